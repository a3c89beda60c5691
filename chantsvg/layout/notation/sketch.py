"""A piece in the making: its ink so far, and where there is still room."""

from dataclasses import dataclass
from enum import Enum, auto

from ...model.elements import Bar, Clef, Custos
from ...model.marks import LedgerHint, Mark, Side
from ...model.notes import Note
from ...page import Box, Cluster, Data, Glyph, Graphic, Label
from ...typefaces.chant import ChantFont
from ...typefaces.outline import Outline
from . import distances
from .piece import Hole, Kind, Piece, line

CELL = 4
MOST_NEIGHBOURS = 64
"""Backspaces can pile any number of notes in one place; only so many are steered round."""


class Stack(Enum):
    NONE = auto()
    LOWER = auto()
    UPPER = auto()


@dataclass(slots=True, eq=False)
class Head:
    """A drawn note."""

    note: Note
    left: float
    right: float
    bottom: float
    top: float
    neume: "Outlined"
    stack: Stack = Stack.NONE
    gap: float = 0.0
    """The space that the source put between it and the head before."""

    @property
    def y(self) -> float:
        return self.note.pitch / 2

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def neighbours(self) -> list["Head"]:
        heads = self.neume.heads
        index = heads.index(self)
        return heads[max(0, index - 1) : index] + heads[index + 1 : index + 2]


@dataclass(slots=True, eq=False)
class Outlined:
    """A drawn neume, to which its signs are added."""

    name: str
    heads: list[Head]
    graphics: list[Graphic]


class Sketch:
    def __init__(self, font: ChantFont, top_line: int) -> None:
        self.font = font
        self.top_line = top_line
        self.parts: list[Graphic | Outlined] = []
        self.heads: list[Head] = []
        self.boxes: list[Box] = []
        self.holes: list[Hole] = []
        self.marks: list[tuple[Mark, float, float]] = []
        self.faults: list[str] = []
        self.ledgers: dict[int, list[tuple[float, float]]] = {}
        self._cells: dict[int, list[Box]] = {}
        self._filed = 0

    def glyph(
        self, outline: Outline, x: float, y: float, role: str = "", data: Data = (), scale: float = 1.0
    ) -> Glyph:
        self.boxes.append(
            (
                x + outline.left * scale,
                y + outline.bottom * scale,
                x + outline.right * scale,
                y + outline.top * scale,
            )
        )
        return Glyph(outline, x, y, role, data, scale)

    def label(self, label: Label, x: float, y: float) -> Graphic:
        left, bottom, right, top = label.box
        self.boxes.append((x + left, y + bottom, x + right, y + top))
        return label.graphic, x, y

    def hollow(self, pitch: int, left: float, right: float) -> None:
        if pitch % 2 == 0:
            self.holes.append((pitch, left + distances.HOLLOW_WALL, right - distances.HOLLOW_WALL))

    def need_ledgers(self, pitch: int, left: float, right: float, marks: tuple[Mark, ...] = ()) -> None:
        if not marks and -2 < pitch < self.top_line + 2:
            return
        levels = {*range(-2, pitch - 1, -2), *range(self.top_line + 2, pitch + 1, 2)}
        for mark in marks:
            if isinstance(mark, LedgerHint) and mark.drawn:
                (levels.add if mark.present else levels.discard)(self.ledger_pitch(mark.side))
        for level in sorted(levels):
            spans = self.ledgers.setdefault(level, [])
            start, end = left - distances.LEDGER_OVERHANG, right + distances.LEDGER_OVERHANG
            if spans and start <= spans[-1][1]:
                start, end = min(start, spans[-1][0]), max(end, spans.pop()[1])
            spans.append((start, end))

    def ledger_pitch(self, side: Side) -> int:
        return self.top_line + 2 if side is Side.ABOVE else -2

    def has_line(self, pitch: int, note: Note) -> bool:
        """Whether the signs and stem of a note reckon with a line at an even pitch."""
        for mark in note.marks:
            if isinstance(mark, LedgerHint) and pitch == self.ledger_pitch(mark.side):
                return mark.present
        return 0 <= pitch <= self.top_line or pitch in self.ledgers

    def boxes_between(self, left: float, right: float) -> list[Box]:
        cells = self._cells
        for box in self.boxes[self._filed :]:
            for cell in range(int(box[0] // CELL), int(box[2] // CELL) + 1):
                cells.setdefault(cell, []).append(box)
        self._filed = len(self.boxes)
        return [
            box
            for cell in range(int(left // CELL), int(right // CELL) + 1)
            for box in cells.get(cell, [])[-MOST_NEIGHBOURS:]
            if box[0] < right and left < box[2]
        ]

    def hit(self, left: float, bottom: float, right: float, top: float) -> Box | None:
        """Some ink that lies in a box."""
        for box in self.boxes_between(left, right):
            if box[1] < top and bottom < box[3]:
                return box
        return None

    def clear(
        self,
        left: float,
        right: float,
        edge: float,
        way: int,
        half: float,
        gaps: tuple[float, float],
        note: Note,
    ) -> float:
        """The middle of the nearest place beyond `edge` for a sign, `gaps` from ink and from lines."""
        for _ in range(MOST_NEIGHBOURS):
            y = edge + way * (gaps[0] + half)
            # It squeezes in before a line rather than leap it and seem to be another note's.
            beyond = way * (y - round(y))
            if -half - gaps[1] / 2 < beyond < half + gaps[1] and self.has_line(2 * round(y), note):
                y = round(y) + way * (half + gaps[1])
            room = half + gaps[0] / 2
            if not (box := self.hit(left, y - room, right, y + room)):
                break
            edge = box[3] if way > 0 else box[1]
        return y

    def finish(self, kind: Kind, width: float, element: Bar | Clef | Custos | None = None) -> Piece:
        figures: list[Graphic] = []
        for pitch, spans in self.ledgers.items():
            holes = sorted([hole for hole in self.holes if hole[0] == pitch], reverse=True)
            for left, right in spans:
                near = [holes.pop() for _ in range(len(holes)) if holes[-1][1] < right] if holes else []
                figures.append(line(pitch, left, right, near, "ledger-line"))
                self.boxes.append(
                    (left, pitch / 2 - distances.STAFF_LINE, right, pitch / 2 + distances.STAFF_LINE)
                )
        for part in self.parts:
            if isinstance(part, Outlined):
                part = Cluster(tuple(part.graphics), "neume", (("neume", part.name),))
            figures.append(part)
        lefts, bottoms, rights, tops = zip(*self.boxes or [(0.0, 0.0, 0.0, 0.0)], strict=True)
        first = self.heads[0] if self.heads else None
        return Piece(
            kind,
            Cluster(tuple(figures)) if figures else None,
            width,
            tuple(self.boxes),
            min(lefts),
            min(bottoms),
            max(rights),
            max(tops),
            first.middle if first else width / 2,
            first.note.pitch if first else None,
            element,
            tuple(self.holes),
            tuple(self.marks),
            tuple(self.faults),
        )
