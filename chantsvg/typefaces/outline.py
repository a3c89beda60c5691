"""Holds a glyph's outline and its measures, apart from the font that it came from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

UNIT = 1000
"""An outline's path has this many units to an em of text, or to a staff space of music."""

Point = tuple[float, float]
Segment = tuple[str, tuple[Point, ...]]
"""A segment is an SVG path command (M, L, Q, C or Z) and its points, with y up."""
_PEN_METHODS = {"M": "moveTo", "L": "lineTo", "Q": "qCurveTo", "C": "curveTo", "Z": "closePath"}


@dataclass(frozen=True, slots=True, eq=False)
class Outline:
    """Its measures are in ems or staff spaces, with y up."""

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
        points = list(_extremes(segments)) or [(0.0, 0.0)]
        xs, ys = zip(*points, strict=True)
        return cls(key, segments, advance, min(xs), min(ys), max(xs), max(ys))

    def moved(self, x: float, y: float = 0, scale: float = 1, slant: float = 0) -> tuple[Segment, ...]:
        return tuple(
            (command, tuple((x + scale * (px + slant * py), y + scale * py) for px, py in points))
            for command, points in self.segments
        )


def draw(segments: Iterable[Segment], pen: object) -> None:
    """Draws segments with a fontTools pen."""
    for command, points in segments:
        getattr(pen, _PEN_METHODS[command])(*points)


def _extremes(segments: Sequence[Segment]) -> Iterator[Point]:
    """Fonts put points at their extremes; points along the curves catch those that don't."""
    here = (0.0, 0.0)
    for _, points in segments:
        if len(points) > 1 and not all(_between(here, control, points[-1]) for control in points[:-1]):
            yield from (_along((here, *points), step / 8) for step in range(1, 8))
        if points:
            here = points[-1]
            yield here


def _between(start: Point, point: Point, end: Point) -> bool:
    return (point[0] - start[0]) * (point[0] - end[0]) <= 0 >= (point[1] - start[1]) * (point[1] - end[1])


def _along(points: Sequence[Point], t: float) -> Point:
    while len(points) > 1:
        points = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in pairwise(points)]
    return points[0]
