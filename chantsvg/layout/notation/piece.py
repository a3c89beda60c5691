"""A piece: what stands on the staff and is never stretched or broken."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from ...model.elements import Bar, Clef, Custos, Group, Space
from ...model.marks import Mark
from ...page import Box, Cluster, Paint, Rules
from . import distances

Chunk = tuple[Group | Space, ...]
Hole = tuple[int, float, float]
"""The pitch of a line, and the stretch of it that would show through something hollow."""


class Kind(Enum):
    NOTES = auto()
    BAR = auto()
    CLEF = auto()
    CUSTOS = auto()
    BLANK = auto()
    """It carries text that has no music."""


NOTES, BAR, CLEF, CUSTOS, BLANK = Kind


@dataclass(slots=True, eq=False)
class Piece:
    kind: Kind
    graphic: Cluster | None = None
    width: float = 0.0
    boxes: tuple[Box, ...] = ()
    left: float = 0.0
    bottom: float = 0.0
    right: float = 0.0
    top: float = 0.0
    """The bounds of its ink."""
    anchor: float = 0.0
    """The place under which the text is centred."""
    pitch: int | None = None
    """Of its first note."""
    element: Bar | Clef | Custos | None = None
    holes: tuple[Hole, ...] = ()
    marks: tuple[tuple[Mark, float, float], ...] = ()
    """Those that reach beyond it, and their places."""
    faults: tuple[str, ...] = ()
    clings: bool = False
    """It ends with an accidental, so no line ends with it."""
    needs_context: bool = False
    """Its look may depend on other syllables."""
    chunk: Chunk = ()
    """What its notes were set from."""


NOTHING = Piece(BLANK)


def line(pitch: int, left: float, right: float, holes: Iterable[Hole], role: str) -> Rules:
    y, half = pitch / 2, distances.STAFF_LINE / 2
    gaps = sorted([hole[1:] for hole in holes if hole[0] == pitch])
    boxes = tuple([(start, y - half, end, y + half) for start, end in _between(left, right, gaps)])
    return Rules(boxes, role, paint=Paint.STAFF)


def _between(left: float, right: float, gaps: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    for start, end in gaps:
        if left < start < right:
            yield left, start
        left = max(left, end) if start < right else left
    yield min(left, right), right
