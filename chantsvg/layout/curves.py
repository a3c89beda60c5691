"""Slurs and braces, which are drawn to their length."""

from ..typefaces.outline import Point, Segment
from . import distances
from .page import Drawn


def arc(start: Point, end: Point, height: float, role: str) -> Drawn:
    """A curve that swells in the middle. A negative height bends it down."""
    (x0, y0), (x1, y1) = start, end
    way = 1 if height > 0 else -1
    shoulder = min(0.25, 1.6 * abs(height) / max(abs(x1 - x0), 0.01))

    def controls(rise: float) -> tuple[Point, Point]:
        # A cubic curve rises three quarters as far as its control points.
        near, far = (
            (x0 + (x1 - x0) * t, y0 + (y1 - y0) * t + rise * 4 / 3) for t in (shoulder, 1 - shoulder)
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


def curly(left: float, right: float, y: float, role: str) -> Drawn:
    height, thickness, middle = distances.BRACE_HEIGHT, distances.CURVE_THICKNESS, (left + right) / 2
    segments: list[Segment] = []
    for end in (left, right):
        near, far = end + (middle - end) * 0.12, middle - (middle - end) * 0.12
        segments += [
            ("M", ((end, y),)),
            ("C", ((near, y + height + thickness), (far, y + thickness / 2), (middle, y + height))),
            ("C", ((far, y - 1.7 * thickness), (near, y + height - 1.3 * thickness), (end, y))),
            ("Z", ()),
        ]
    return Drawn(tuple(segments), role)
