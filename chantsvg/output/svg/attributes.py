"""The values of attributes that both SVG painters write: path data, transforms and ids.

The page has y up, and SVG has it down.
"""

from collections.abc import Sequence
from functools import lru_cache
from string import ascii_letters
from zlib import crc32

from ...page import Box, Cluster, PlacedLetter
from ...typefaces.outline import UNIT, Point, Segment
from ..appearance import Appearance
from ..painter import Frame

GRID = 100
"""A staff space has this many SVG user units. Places are whole numbers of them."""
_HALF_UNIT = UNIT / 2


@lru_cache(maxsize=1024)
def boxes_path(boxes: tuple[Box, ...]) -> str:
    """Adding 0 clears the sign of a negative zero, which the cache cannot tell from a plain one."""
    return "".join(
        [
            f"M{round(left * GRID)} {round(-top * GRID, 1) + 0:g}h{(width := round((right - left) * GRID))}"
            f"v{round((top - bottom) * GRID, 1) + 0:g}h{-width}z"
            for left, bottom, right, top in boxes
        ]
    ).replace(" -", "-")


def outline_path(segments: Sequence[Segment]) -> str:
    """Writes relative commands between rounded points, so that no error adds up."""
    parts: list[str] = []
    x = y = start_x = start_y = 0
    reflected, last = None, ""
    for command, points in _rounded(segments):
        end_x, end_y = points[-1] if points else (start_x, start_y)
        letter, steps, mirrored = command.lower(), f"{end_x - x} {end_y - y}", None
        if command == "Q":
            control_x, control_y = points[0]
            mirrored = 2 * end_x - control_x, 2 * end_y - control_y
            if reflected == points[0]:
                letter = "t"
            else:
                steps = f"{control_x - x} {control_y - y} {steps}"
        elif command == "L" and (end_x == x or end_y == y):
            letter, steps = ("v", str(end_y - y)) if end_x == x else ("h", str(end_x - x))
        elif command == "M":
            start_x, start_y = end_x, end_y
        elif command != "L":
            steps = " ".join([f"{point_x - x} {point_y - y}" for point_x, point_y in points])
        parts.append((" " if letter == last != "m" else letter) + steps)
        x, y, reflected, last = end_x, end_y, mirrored, letter
    return "".join(parts).replace(" -", "-")


def _rounded(segments: Sequence[Segment]) -> list[tuple[str, list[tuple[int, int]]]]:
    """TrueType puts most points midway between two controls, where SVG can leave a control unwritten.

    Even numbers keep those points whole.
    """
    rounded: list[tuple[str, list[tuple[int, int]]]] = []
    curve_before: tuple[Point, ...] = ()
    for command, points in segments:
        even = [(2 * round(x * _HALF_UNIT), -2 * round(y * _HALF_UNIT)) for x, y in points]
        if command == "Q" and curve_before:
            ((x0, y0), (x, y)), (x1, y1) = curve_before, points[0]
            if abs(x0 + x1 - 2 * x) + abs(y0 + y1 - 2 * y) < 1 / UNIT:
                before = rounded[-1][1]
                before[1] = (before[0][0] + even[0][0]) // 2, (before[0][1] + even[0][1]) // 2
        curve_before = points if command == "Q" else ()
        rounded.append((command, even))
    return rounded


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


PREFIX = "\0"
"""This stands for the prefix of ids until the picture is whole. No escaped text can hold it."""
MOST_WIDE_PARTS = 1000
"""A picture of more systems than this is written in ASCII."""


def joined(parts: list[str], prefix: str | None) -> str:
    """Joins markup and fills in its ids. It uses up the list, since a copy of a whole book is costly."""
    encoding = "ascii" if len(parts) > MOST_WIDE_PARTS else "utf-8"
    parts.reverse()
    # Bytes are searched several times as fast as a string.
    markup = b"".join([parts.pop().encode(encoding, "xmlcharrefreplace") for _ in range(len(parts))])
    markup = markup.replace(PREFIX.encode(), (prefix or _letters(crc32(markup))).encode())
    return markup.decode()


def in_ascii(markup: str) -> str:
    """One ǽ would make Python keep every character of a document in two bytes."""
    return markup.encode("ascii", "xmlcharrefreplace").decode()


def name_for(*texts: str) -> str:
    """Returns five letters that other texts are most unlikely to get."""
    number = 0
    for text in texts:
        number = crc32(text.encode(errors="replace"), number)
    return _letters(number)


def _letters(number: int) -> str:
    return "".join([ascii_letters[number // 52**place % 52] for place in range(5)])
