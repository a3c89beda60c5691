"""Writes path data as briefly as it can be written. The page has y up, and SVG has it down."""

from collections.abc import Sequence
from functools import lru_cache

from ...page import Box
from ...typefaces.outline import UNIT, Segment

GRID = 100
"""A staff space has this many SVG user units. Places are whole numbers of them."""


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
        steps = [number for px, py in points for number in (px - x, py - y)]
        letter = command.lower()
        if command == "Q" and reflected == points[0]:
            letter, steps = "t", steps[2:]
        elif command == "L" and 0 in steps:
            letter, steps = ("v", steps[1:]) if steps[0] == 0 else ("h", steps[:1])
        parts.append((" " if letter == last != "m" else letter) + " ".join(map(str, steps)))
        last = letter
        x, y = points[-1] if points else (start_x, start_y)
        if command == "M":
            start_x, start_y = x, y
        reflected = (2 * x - points[0][0], 2 * y - points[0][1]) if command == "Q" else None
    return "".join(parts).replace(" -", "-")


def _rounded(segments: Sequence[Segment]) -> list[tuple[str, list[tuple[int, int]]]]:
    """TrueType puts most points midway between two controls, where SVG can leave a control unwritten.

    Even numbers keep those points whole.
    """
    rounded = [
        (command, [(2 * round(x * UNIT / 2), 2 * round(-y * UNIT / 2)) for x, y in points])
        for command, points in segments
    ]
    for index in range(len(segments) - 1):
        if segments[index][0] == "Q" == segments[index + 1][0]:
            (x0, y0), (x, y), (x1, y1), _ = *segments[index][1], *segments[index + 1][1]
            if abs(x0 + x1 - 2 * x) + abs(y0 + y1 - 2 * y) < 1 / UNIT:
                before, after = rounded[index][1], rounded[index + 1][1]
                before[1] = (before[0][0] + after[0][0]) // 2, (before[0][1] + after[0][1]) // 2
    return rounded
