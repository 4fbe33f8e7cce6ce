"""Ready-made shops."""
