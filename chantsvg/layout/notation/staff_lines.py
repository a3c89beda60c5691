"""Rules the lines of a staff and ledger lines, leaving gaps where they would show through hollow signs."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...page import Box, Paint, Rules
from . import distances


class Hole(NamedTuple):
    """The stretch of the line at a pitch that lies behind a hollow note or an accidental."""

    pitch: int
    left: float
    right: float


def ruled_line(
    pitch: int, left: float, right: float, holes: Iterable[Hole], role: str, scale: float = 1.0
) -> Rules:
    y, half = pitch / 2, distances.STAFF_LINE * scale / 2
    gaps = sorted([(start, end) for at, start, end in holes if at == pitch])
    boxes = [Box(start, y - half, end, y + half) for start, end in _between(left, right, gaps)]
    return Rules(tuple(boxes), role, paint=Paint.STAFF)


def _between(left: float, right: float, gaps: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    for start, end in gaps:
        if left < start < right:
            yield left, start
        left = max(left, end) if start < right else left
    yield min(left, right), right
