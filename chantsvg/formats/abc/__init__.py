"""Chant in abc, as the BarFly program extended it."""
