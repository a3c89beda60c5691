"""Writes path data as briefly as it can be written. The page has y up, and SVG has it down."""

from collections.abc import Sequence
from functools import lru_cache

from ...page import Box
from ...typefaces.outline import UNIT, Point, Segment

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
