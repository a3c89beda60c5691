"""Slurs and braces, which are drawn to their length."""

import math
from collections.abc import Iterable

from ...page import Box, Drawn
from ...typefaces.outline import Outline, Point, Segment
from . import distances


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
    """Draws an arc that clears the ink between its ends, above (1) or below (-1), and gives its box."""
    (left, y0), (right, y1) = start, end
    length = max(right - left, distances.CURVE_TIP)
    height = distances.SLUR_HEIGHT + 0.06 * length
    needs = []
    for start_x, bottom, end_x, top in ink:
        if 0.05 < (t := ((start_x + end_x) / 2 - left) / length) < 0.95:
            clearance = way * ((top if way > 0 else bottom) - y0 - (y1 - y0) * t) + distances.SLUR_OVER_INK
            needs.append((clearance, (4 * t * (1 - t)) ** 0.8))
    height = min(max([height, *(need / share for need, share in needs)]), distances.HIGHEST_SLUR)
    lift = way * max([0.0, *(need - height * share for need, share in needs)])
    drawn = arc((left, y0 + lift), (right, y1 + lift), way * height, "slur")
    extent, room = Outline.of("", drawn.segments, 0), distances.ROUNDING
    return drawn, Box(extent.left - room, extent.bottom - room, extent.right + room, extent.top + room)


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
