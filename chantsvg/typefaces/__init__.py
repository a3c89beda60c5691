"""Reads outlines, metrics and kerning from OpenType files. This package imports nothing else of ours."""
