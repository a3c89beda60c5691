"""Tells which glyph of the chant font some ink shows, by its outline and never by its label."""

import re
from functools import cache

from chantsvg.output.svg.attributes import outline_path
from chantsvg.typefaces.chant import ChantFont
from fonts.build import GLYPHS

FONT = ChantFont()
XLINK_HREF = "{http://www.w3.org/1999/xlink}href"


@cache
def _names():
    return {outline_path(FONT[name].segments): name for name in GLYPHS}


@cache
def _outlines(root):
    return {f"#{each.get('id')}": each.get("d") for each in root.iterfind(".//*[@id]")}


def glyph(ink):
    """The name in the font of the outline that one <use> places."""
    element = ink.element
    return _names()[
        _outlines(element.getroottree().getroot())[element.get(XLINK_HREF) or element.get("href")]
    ]


def uses(ink):
    """The placed glyphs within some ink, in the order of the SVG."""
    if ink.element.tag.endswith("use"):
        return [ink]
    return [use for part in ink.parts for use in uses(part)]


def glyphs(ink):
    return [glyph(use) for use in uses(ink)]


def place(use):
    """The line or space at which a glyph's own pitch lies, in steps above the bottom line."""
    matrix = re.match(r"matrix\(([\d.]+)", use.element.get("transform", ""))
    steps = 2 * (use.bottom - FONT[glyph(use)].bottom * (float(matrix[1]) if matrix else 1))
    assert abs(steps - round(steps)) < 0.2, "it stands between a line and a space"
    return round(steps)
