"""Slurs and braces, which are drawn to their length."""

import math
from collections.abc import Iterable

from ...page import Box, Drawn
from ...typefaces.outline import Outline, Point, Segment
from . import distances

_MOST_LIFTS = 24
_FULLNESS = 0.87
"""A parabola raised to this power lies just inside the arcs that are drawn here."""


def arc(start: Point, end: Point, height: float, role: str) -> Drawn:
    """Draws a curve that swells in the middle. A negative height bends it down."""
    (x0, y0), (x1, y1) = start, end
    way = 1 if height > 0 else -1
    length = max(math.dist(start, end), distances.CURVE_TIP)
    shoulder = min(0.25, 1.6 * abs(height) / length)

    def controls(rise: float) -> tuple[Point, Point]:
        # A cubic curve rises three quarters as far as its control points.
        out = rise * 4 / 3 / length
        near, far = (
            (x0 + (x1 - x0) * t - (y1 - y0) * out, y0 + (y1 - y0) * t + (x1 - x0) * out)
            for t in (shoulder, 1 - shoulder)
        )
        return near, far

    tip = way * distances.CURVE_TIP
    inner = controls(height - way * distances.CURVE_THICKNESS)
    segments: tuple[Segment, ...] = (
        ("M", ((x0, y0 + tip),)),
        ("C", (*controls(height), (x1, y1 + tip))),
        ("L", ((x1, y1 - tip),)),
        ("C", (*inner[::-1], (x0, y0 - tip))),
        ("Z", ()),
    )
    return Drawn(segments, role)


def slur(start: Point, end: Point, way: int, ink: Iterable[Box]) -> tuple[Drawn, Box]:
    """Draws an arc that clears the ink between its ends, above (1) or below (-1), and gives its box.

    It swells as far as looks well. Where that is not enough, its ends move away from the notes.
    """
    # A slur below is worked out upside down.
    left, right, y0, y1 = start[0], max(end[0], start[0] + distances.CURVE_TIP), way * start[1], way * end[1]
    corners = [
        (min(max(x, left), right), box.top if way > 0 else -box.bottom)
        for box in ink
        for x in (box.left, box.right)
    ]
    for _ in range(_MOST_LIFTS):
        height, first_half, second_half = _fit((left, y0), (right, y1), corners)
        if max(first_half, second_half) < distances.ROUNDING:
            break
        y0, y1 = y0 + first_half, y1 + second_half
    drawn = arc((left, way * y0), (right, way * y1), way * height, "slur")
    extent, room = Outline.of("", drawn.segments, 0), distances.ROUNDING
    return drawn, Box(extent.left - room, extent.bottom - room, extent.right + room, extent.top + room)


def _fit(start: Point, end: Point, corners: Iterable[Point]) -> tuple[float, float, float]:
    """Returns a slur's height, and how much room it then still lacks in each of its halves."""
    (x0, y0), length = start, math.dist(start, end)
    cos, sin = (end[0] - x0) / length, (end[1] - y0) / length
    height = min(distances.SLUR_HEIGHT + distances.SLUR_GROWTH * length, distances.HIGHEST_SLUR)
    highest = max(height, min(distances.SLUR_ROUNDNESS * length, distances.HIGHEST_SLUR))
    needs = []
    for x, y in corners:
        along = min(max(((x - x0) * cos + (y - y0) * sin) / length, 0.0), 1.0)
        share = (4 * along * (1 - along)) ** _FULLNESS  # of its height, that the arc has there
        need = (y - y0) * cos - (x - x0) * sin + distances.SLUR_OVER_INK + distances.CURVE_THICKNESS * share
        needs.append((need, share, along))
        if need > height * share > 0:
            height = min(need / share, highest)
    lacking = [0.0, 0.0]
    for need, share, along in needs:
        lacking[along > 0.5] = max(lacking[along > 0.5], need - height * share)
    return height, lacking[0], lacking[1]


def curly(left: float, right: float, y: float, role: str) -> Drawn:
    """Each half curls up from its end, runs level, and curls up again to the point."""
    height, half, middle = distances.BRACE_HEIGHT, distances.CURVE_THICKNESS / 2, (left + right) / 2
    level, segments = y + height / 2, list[Segment]()
    for end in (left, right):
        curl = math.copysign(min(height * 0.7, (right - left) / 4), middle - end)
        tip = math.copysign(distances.CURVE_TIP, curl)
        segments += [
            ("M", ((end, y),)),
            ("Q", ((end + tip, level + half), (end + curl, level + half))),
            ("L", ((middle - curl, level + half),)),
            ("Q", ((middle - 2 * tip, level + half), (middle - tip / 2, y + height))),
            ("L", ((middle + tip / 2, y + height),)),
            ("Q", ((middle, level - half), (middle - curl, level - half))),
            ("L", ((end + curl, level - half),)),
            ("Q", ((end + 3 * tip, level - half), (end + tip, y))),
            ("Z", ()),
        ]
    return Drawn(tuple(segments), role)
