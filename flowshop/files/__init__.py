"""Shops from files, and shops, schedules and charts to files. docs/formats.md has the rules."""

from flowshop.files.reading import read
from flowshop.files.saving import save

__all__ = ["read", "save"]
