"""Writes gabc that reads back as an equal score."""
