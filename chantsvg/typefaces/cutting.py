"""Takes a head out of a glyph that holds a whole neume, by cutting through its stem."""

from typing import NamedTuple

from .outline import Outline, Point, Segment


class _Side(NamedTuple):
    """A side is one line or curve of a contour."""

    start: Point
    segment: Segment

    @property
    def end(self) -> Point:
        return self.segment[1][-1]

    @property
    def x(self) -> float:
        return (self.start[0] + self.end[0]) / 2


def cut(outline: Outline, y: float, keep_upper: bool) -> Outline | None:
    """Returns what lies on one side of the rightmost stem at a height, without the stem."""
    sides = _sides(outline)
    if not (stem := _stem(sides, y)):
        return None
    inner, outer = stem
    # The contour comes into the part that is kept along one side of the stem, and leaves by the other.
    arrival, departure = stem if (sides[inner].end[1] > y) == keep_upper else (outer, inner)
    kept = (sides + sides)[arrival + 1 : departure + len(sides) * (departure < arrival)]
    if not kept:
        return None
    first, last = kept[0].start, kept[-1].end
    corner = (last[0], first[1]) if arrival == inner else (first[0], last[1])
    segments = [("M", (first,)), *(side.segment for side in kept), ("L", (corner,)), ("Z", ())]
    return Outline.of(outline.key, segments, outline.advance)


def stem_thickness(outline: Outline, y: float) -> float:
    sides = _sides(outline)
    return sides[stem[1]].x - sides[stem[0]].x if (stem := _stem(sides, y)) else 0.0


def _stem(sides: list[_Side], y: float) -> tuple[int, int] | None:
    crossing = [index for index, side in enumerate(sides) if (side.start[1] > y) != (side.end[1] > y)]
    crossing.sort(key=lambda index: sides[index].x)
    return (crossing[-2], crossing[-1]) if len(crossing) > 1 else None


def _sides(outline: Outline) -> list[_Side]:
    """Returns no sides unless the outline is one contour, as a solid neume is."""
    drawn = [segment for segment in outline.segments if segment[0] != "Z"]
    if sum(command == "M" for command, _ in drawn) != 1:
        return []
    closed = [*drawn[1:], ("L", drawn[0][1])]
    return [_Side(before[1][-1], segment) for before, segment in zip(drawn, closed, strict=True)]
