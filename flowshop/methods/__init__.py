"""Ways to choose a sequence, and to judge one."""
