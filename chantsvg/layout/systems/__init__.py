"""Builds a system round each justified line, and a page of the systems. `assemble` is the way in."""
