"""Stacking: what stands above and below each staff, the initial and the titles."""
