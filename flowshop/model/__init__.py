"""The shop, a schedule for it, and the arithmetic that both rest on."""
