"""Writes a `Page` as SVG: as text, which is quick, or as a tree of svgwrite elements, which can be edited."""
