"""Spacing, line breaking and justifying."""
