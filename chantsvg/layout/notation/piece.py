"""A piece is what stands on the staff and is never stretched or broken: some notes, a bar, a clef."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ...model.elements import Alteration, Bar, Clef, Custos, Group, Space
from ...model.marks import Mark
from ...page import Box, Cluster, Paint, Rules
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


Groups = tuple[Group | Space, ...]
"""One group of notes, or several that are drawn as one piece, with the spaces between them."""


class Kind(Enum):
    NOTES = auto()
    BAR = auto()
    CLEF = auto()
    CUSTOS = auto()
    BLANK = auto()
    """It carries text that has no music."""


NOTES, BAR, CLEF, CUSTOS, BLANK = Kind


class PlacedMark(NamedTuple):
    """A mark that may reach beyond its piece, such as a brace, and so is left for the system to draw."""

    mark: Mark
    x: float
    y: float


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    """Drawn music. It is measured in staff spaces, rightwards from its start and up from the bottom line."""

    kind: Kind
    graphic: Cluster | None = None
    width: float = 0.0
    """The room that it takes along the staff. A ledger line or a brace may overhang it."""
    boxes: tuple[Box, ...] = ()
    """There is one round each part of its ink, and the next four fields bound them all."""
    left: float = 0.0
    bottom: float = 0.0
    right: float = 0.0
    top: float = 0.0
    anchor: float = 0.0
    """The text is centred under this place."""
    pitch: int | None = None
    """The pitch of its first note, if it has notes."""
    note_count: int = 0
    element: Bar | Clef | Custos | None = None
    """What it shows, if it is a bar, a clef or a custos."""
    groups: Groups = ()
    """What it shows, if it is notes."""
    holes: tuple[Hole, ...] = ()
    marks: tuple[PlacedMark, ...] = ()
    faults: tuple[str, ...] = ()
    ends_with_accidental: bool = False
    depends_on_neighbours: bool = False
    """It has an oriscus or an episema that takes its direction or height from notes of other pieces."""
    depends_on_line: bool = False
    """It has an accidental that is left out where the line already has it in force."""
    alteration: Alteration | None = None
    """The accidental that it shows for its first note, and that a custos must show too."""
    last_note_right: float = 0.0
    """Its last head ends here, before any dot."""
    has_brace: bool = False
    """It is a bar whose brace must clear the pieces beside it."""
    has_accidental: bool = False


NOTHING = Piece(BLANK)
