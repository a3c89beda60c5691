"""Paints a `Page` as a file: SVG, PNG or PDF. It knows no music and decides no position."""
