"""Writes a `Page` as SVG. It knows no music and decides no position."""
