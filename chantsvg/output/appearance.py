"""What a painter needs to know beside the page itself."""

from typing import NamedTuple


class OutputError(ValueError):
    """The picture cannot be written in the way that was asked for."""


CSS_DPI = 96
"""An inch has this many CSS pixels."""
POINTS_IN_PIXEL = 72 / CSS_DPI


class Palette(NamedTuple):
    """The CSS colour of each `Paint`. The fields are in its order, so `palette[paint]` finds a colour."""

    notes: str
    staff: str
    text: str
    rubric: str
    initial: str


class Appearance(NamedTuple):
    """How large a page is painted, in which colours, and how its letters and ids are written."""

    staff_size: float
    """A staff space is this many pixels high."""
    palette: Palette
    live_text: bool = False
    """Letters are written as text in an embedded font, and not as outlines."""
    id_prefix: str | None = None
    """Every id starts with this. Without one, the picture takes a prefix from its own content."""
