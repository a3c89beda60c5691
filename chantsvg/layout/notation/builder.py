"""Collects the ink of a piece while it is drawn, and finds where there is still room for a sign."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from ...model.elements import Alteration, Bar, Clef, Custos
from ...model.marks import LedgerHint, Mark, Side
from ...model.notes import Note
from ...page import Box, Cluster, Data, Glyph, Graphic, Label, Placed
from ...typefaces.chant import ChantFont
from ...typefaces.outline import Outline
from . import distances
from .piece import Groups, Hole, Kind, Piece, PlacedMark, ruled_line

CELL = 4
"""Ink is filed in columns of this width, so that a search need not go through all of a long piece."""
MOST_NEIGHBOURS = 64
"""Backspaces can pile any number of notes in one place; only so many are steered round."""


class Tier(Enum):
    """The place of a head where two stand one above the other, as in a podatus."""

    NONE = auto()
    LOWER = auto()
    UPPER = auto()


_OPEN_SIDES = {Tier.NONE: None, Tier.LOWER: Side.BELOW, Tier.UPPER: Side.ABOVE}


@dataclass(slots=True, eq=False)
class Head:
    """A note that has been drawn, and the room that its head takes."""

    note: Note
    left: float
    right: float
    bottom: float
    top: float
    neume: "DrawnNeume"
    tier: Tier = Tier.NONE
    gap: float = 0.0
    """The space that the source put between it and the head before."""
    ends_stroke: bool = False
    """It has no head of its own, but is the foot of a porrectus stroke."""

    @property
    def y(self) -> float:
        return self.note.pitch / 2

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def open_side(self) -> Side | None:
        """In a stack a sign on the other side would be read as the other note's."""
        return _OPEN_SIDES[self.tier]

    def neighbours(self) -> list["Head"]:
        heads = self.neume.heads
        index = heads.index(self)
        return heads[max(0, index - 1) : index] + heads[index + 1 : index + 2]


@dataclass(slots=True, eq=False)
class DrawnNeume:
    """A neume that has been drawn, to which its signs are added."""

    name: str
    heads: list[Head]
    graphics: list[Graphic]


class PieceBuilder:
    def __init__(self, font: ChantFont, top_line: int, scale: float, ledger_overhang: float) -> None:
        """`scale` enlarges the lines and small signs, for a notation whose staff is small."""
        self.font = font
        self.top_line = top_line
        self.scale = scale
        self.ledger_overhang = ledger_overhang
        self.parts: list[Graphic | DrawnNeume] = []
        self.heads: list[Head] = []
        self.boxes: list[Box] = []
        self.holes: list[Hole] = []
        self.marks: list[PlacedMark] = []
        self.faults: list[str] = []
        self.ledgers: dict[int, list[tuple[float, float]]] = {}
        self.opening_accidentals: dict[int, Alteration] = {}  # those before the first note, by pitch
        self.has_accidental = False
        self.ends_with_accidental = self.depends_on_neighbours = self.depends_on_line = False
        self._cells: dict[int, list[Box]] = {}
        self._filed = 0

    def glyph(
        self, outline: Outline, x: float, y: float, role: str = "", data: Data = (), scale: float = 1.0
    ) -> Glyph:
        """Takes the room for a glyph, and returns it for the caller to put among the graphics."""
        self.boxes.append(
            Box(
                x + outline.left * scale,
                y + outline.bottom * scale,
                x + outline.right * scale,
                y + outline.top * scale,
            )
        )
        return Glyph(outline, x, y, role, data, scale)

    def label(self, label: Label, x: float, y: float) -> Graphic:
        left, bottom, right, top = label.box
        self.boxes.append(Box(x + left, y + bottom, x + right, y + top))
        return Placed(label.graphic, x, y)

    def hollow(self, pitch: int, left: float, right: float) -> None:
        """Keeps the staff line from showing through a sign."""
        if pitch % 2 == 0:
            self.holes.append(Hole(pitch, left + distances.HOLLOW_WALL, right - distances.HOLLOW_WALL))

    def need_ledgers(self, pitch: int, left: float, right: float, marks: tuple[Mark, ...] = ()) -> None:
        if not marks and -2 < pitch < self.top_line + 2:
            return
        levels = {*range(-2, pitch - 1, -2), *range(self.top_line + 2, pitch + 1, 2)}
        for mark in marks:
            if isinstance(mark, LedgerHint) and mark.drawn:
                (levels.add if mark.present else levels.discard)(self.ledger_pitch(mark.side))
        for level in sorted(levels):
            spans = self.ledgers.setdefault(level, [])
            start, end = left - self.ledger_overhang, right + self.ledger_overhang
            if spans and start <= spans[-1][1]:
                start, end = min(start, spans[-1][0]), max(end, spans.pop()[1])
            spans.append((start, end))

    def ledger_pitch(self, side: Side) -> int:
        return self.top_line + 2 if side is Side.ABOVE else -2

    def has_line(self, pitch: int, note: Note) -> bool:
        """Tells whether the signs and stem of a note reckon with a line at an even pitch."""
        for mark in note.marks:
            if isinstance(mark, LedgerHint) and pitch == self.ledger_pitch(mark.side):
                return mark.present
        return 0 <= pitch <= self.top_line or pitch in self.ledgers

    def boxes_between(self, left: float, right: float) -> list[Box]:
        cells = self._cells
        for box in self.boxes[self._filed :]:
            for cell in range(int(box.left // CELL), int(box.right // CELL) + 1):
                cells.setdefault(cell, []).append(box)
        self._filed = len(self.boxes)
        return [
            box
            for cell in range(int(left // CELL), int(right // CELL) + 1)
            for box in cells.get(cell, [])[-MOST_NEIGHBOURS:]
            if box.left < right and left < box.right
        ]

    def ink_in(self, left: float, bottom: float, right: float, top: float) -> Box | None:
        """Returns the box of some ink that lies within the given edges, if any does."""
        for box in self.boxes_between(left, right):
            if box.bottom < top and bottom < box.top:
                return box
        return None

    def free_height(
        self,
        left: float,
        right: float,
        edge: float,
        way: int,
        half: float,
        gaps: tuple[float, float],
        note: Note,
    ) -> float:
        """Returns the middle of the nearest free place for a sign, above `edge` (way 1) or below it (-1).

        `half` is half of the sign's height, and `gaps` are its distances from ink and from staff lines.
        """
        for _ in range(MOST_NEIGHBOURS):
            y = edge + way * (gaps[0] + half)
            # It squeezes in before a line rather than leap it and seem to be another note's.
            beyond = way * (y - round(y))
            if -half - gaps[1] / 2 < beyond < half + gaps[1] and self.has_line(2 * round(y), note):
                y = round(y) + way * (half + gaps[1])
            room = half + gaps[0] / 2
            if not (box := self.ink_in(left, y - room, right, y + room)):
                break
            edge = box.top if way > 0 else box.bottom
        return y

    def finish(
        self, kind: Kind, width: float, element: Bar | Clef | Custos | None = None, groups: Groups = ()
    ) -> Piece:
        graphics: list[Graphic] = []
        for pitch, spans in self.ledgers.items():
            holes = sorted([hole for hole in self.holes if hole.pitch == pitch], reverse=True)
            for left, right in spans:
                near = [holes.pop() for _ in range(len(holes)) if holes[-1].left < right] if holes else []
                graphics.append(ruled_line(pitch, left, right, near, "ledger-line", self.scale))
                self.boxes.append(
                    Box(left, pitch / 2 - distances.STAFF_LINE, right, pitch / 2 + distances.STAFF_LINE)
                )
        for part in self.parts:
            if isinstance(part, DrawnNeume):
                part.heads.clear()  # they refer back to it, and would wait for the garbage collector
                part = Cluster(tuple(part.graphics), "neume", _named(part.name))
            graphics.append(part)
        lefts, bottoms, rights, tops = zip(*self.boxes or [Box(0.0, 0.0, 0.0, 0.0)], strict=True)
        first = self.heads[0] if self.heads else None
        return Piece(
            kind,
            Cluster(tuple(graphics)) if graphics else None,
            width,
            tuple(self.boxes),
            min(lefts),
            min(bottoms),
            max(rights),
            max(tops),
            first.middle if first else width / 2,
            first.note.pitch if first else None,
            len(self.heads),
            element,
            groups,
            tuple(self.holes),
            tuple(self.marks),
            tuple(self.faults),
            self.ends_with_accidental,
            self.depends_on_neighbours,
            self.depends_on_line,
            self.opening_accidentals.get(first.note.pitch) if first else None,
            self.heads[-1].right if first else 0.0,
            isinstance(element, Bar) and element.brace,
            self.has_accidental,
        )


@cache
def _named(figure: str) -> Data:
    """Pieces are kept, so all the neumes of one figure share their data."""
    return (("neume", figure),)
