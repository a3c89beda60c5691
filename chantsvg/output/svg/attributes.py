"""The values of attributes that both SVG painters write. The page has y up, and SVG has it down."""

from ...page import Cluster, PlacedLetter
from ...typefaces.outline import UNIT
from ..appearance import Appearance
from ..frame import Frame
from .paths import GRID

MUSIC_SCALE = f"scale({GRID / UNIT})"
"""This brings an outline of music to its size on the staff."""
UNDERLINE_SCALE = f"scale({UNIT // GRID})"
"""This brings boxes to the units of the letters that they stand among."""
LAST_RESORT_FONT = "serif"
"""The viewer draws in this font a letter that none of ours has."""


def size_and_ink(frame: Frame, appearance: Appearance) -> dict[str, str]:
    """Returns the attributes of the svg element that holds a page."""
    return {
        "width": number(frame.width * appearance.staff_size),
        "height": number(frame.height * appearance.staff_size),
        "viewBox": " ".join([number(length * GRID) for length in (frame.left, 0, frame.width, frame.height)]),
        "fill": appearance.palette.notes,
    }


def system_transform(depth: float) -> str:
    return f"translate(0 {number(depth * GRID)})"


def scaled_transform(scale: float, x: int, y: int) -> str:
    return f"matrix({scale:.4g} 0 0 {scale:.4g} {x} {y})"


def text_scale(size: float) -> str:
    """Returns the factor that makes an em of the letters' outlines `size` staff spaces high."""
    return f"{size * GRID / UNIT:.4g}".removeprefix("0") or "0"


def letter_classes(letter: PlacedLetter) -> str:
    if letter.rubric:
        return "vowel rubric" if letter.vowel else "rubric"
    return "vowel" if letter.vowel else ""


def unwrapped(cluster: Cluster) -> Cluster:
    """A cluster that has no role and holds only another needs no element of its own."""
    if not cluster.role and len(cluster.graphics) == 1 and isinstance(cluster.graphics[0], Cluster):
        return cluster.graphics[0]
    return cluster


def number(value: float) -> str:
    return f"{value + 0:.2f}".rstrip("0").rstrip(".")
