"""Shops from files, and shops, schedules and charts to files. docs/formats.md has the rules."""
