"""Holds a glyph's outline and its measures, apart from the font that it came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

UNIT = 1000
"""An outline's path has this many units to an em of text, or to a staff space of music."""

Point = tuple[float, float]
Segment = tuple[str, tuple[Point, ...]]
"""A segment is an SVG path command (M, L, Q, C or Z) and its points, with y up."""
_PEN_METHODS = {"M": "moveTo", "L": "lineTo", "Q": "qCurveTo", "C": "curveTo", "Z": "closePath"}


@dataclass(slots=True, eq=False)
class Outline:
    """The contours of a glyph. Its measures are in ems or staff spaces, with y up."""

    key: str
    """This is short, and unique among the outlines of one page."""
    segments: tuple[Segment, ...]
    advance: float
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, key: str, segments: Iterable[Segment], advance: float) -> "Outline":
        segments = tuple(segments)
        return cls(key, segments, advance, *_bounds(segments))

    def moved(self, x: float, y: float = 0, scale: float = 1, slant: float = 0) -> tuple[Segment, ...]:
        return tuple(
            (command, tuple((x + scale * (px + slant * py), y + scale * py) for px, py in points))
            for command, points in self.segments
        )


def draw(segments: Iterable[Segment], pen: object) -> None:
    """Draws segments with a fontTools pen."""
    for command, points in segments:
        getattr(pen, _PEN_METHODS[command])(*points)


def _bounds(segments: Sequence[Segment]) -> tuple[float, float, float, float]:
    """Fonts put points at their extremes; points along the curves catch those that don't."""
    drawn = [points for _, points in segments if points]
    ends = [points[-1] for points in drawn]
    left, bottom, right, top = _box_round(ends or [(0.0, 0.0)])
    bulging = [
        (start, *points)
        for start, points in zip(ends, drawn[1:], strict=False)
        for x, y in points[:-1]
        if not (left <= x <= right and bottom <= y <= top)
    ]
    along = [_along(curve, step / 8) for curve in bulging for step in range(1, 8)]
    return _box_round([(left, bottom), (right, top), *along])


def _box_round(points: Sequence[Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _along(points: Sequence[Point], t: float) -> Point:
    while len(points) > 1:
        points = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in pairwise(points)]
    return points[0]
