"""Sets the parts of groups side by side, as one piece. Each notation adds how its neumes are drawn."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

from ...model.elements import Accidental, Bracket, Part, Space
from ...model.marks import (
    AboveText,
    ChoralSign,
    Curve,
    Edge,
    EpisemaTuning,
    LedgerLine,
    Mark,
    Nabc,
    Span,
    Verbatim,
)
from ...model.notes import Neume, Shape
from ...model.text import plain
from ...page import Box, Label, Rules
from . import distances
from .base import Notation
from .builder import Head, PieceBuilder
from .episemata import draw_episemata
from .piece import NOTES, Groups, Piece, PlacedMark
from .signs import draw_choral_sign, draw_ictus, draw_sign

_ORISCUS = Shape.ORISCUS
_LONE_BRACKET_NOTES = 4
"""A closing bracket whose partner is in another piece is as tall as this many notes before it."""


class GroupSetter(ABC):
    """Walks the parts of one piece from left to right; `x` is where the next may start."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.builder = notation.builder()
        self.x = self.right = 0.0
        self.touching: Head | None = None  # the last head, if no space has followed it
        self.gap = 0.0  # the space that the source has written since the last head
        self.dotted = 0  # how many heads have had their dots drawn
        self.open_bracket: tuple[float, int] | None = None  # its place, and how many heads come before it

    @abstractmethod
    def neume(self, neume: Neume, after: Neume | None) -> None:
        """Draws a neume at `x`, and moves `x` past it."""

    @abstractmethod
    def accidental(self, accidental: Accidental) -> None:
        """Draws an accidental at `x`, and moves `x` past it."""

    @abstractmethod
    def dots(self, start: int) -> float:
        """Dots the heads from `start` on, and returns how far the dots reach."""

    def piece(self, groups: Groups) -> Piece:
        resume = None  # where the first voice goes on, while a second is being drawn
        for element in groups:
            if element.overlaid:
                resume = self.x if resume is None else resume
            elif resume is not None:
                self.end_run()
                self.x, self.gap, resume = resume, math.inf, None
            if isinstance(element, Space):
                self.space(element)
            else:
                self.parts(element.parts)
        self.end_run()
        if self.open_bracket:
            self.brackets(None)
        self.rhythmic_signs()
        for head in self.builder.heads:
            if head.note.sign:
                draw_sign(self.builder, head, head.note.sign)
        return self.builder.finish(NOTES, max(self.right, self.x), groups=groups)

    def parts(self, parts: Sequence[Part]) -> None:
        for index, part in enumerate(parts):
            if isinstance(part, Neume):
                after = parts[index + 1] if index + 1 < len(parts) else None
                first = len(self.builder.heads)
                self.neume(part, after if isinstance(after, Neume) else None)
                self.after_neume(self.builder.heads[first:])
            elif isinstance(part, Space):
                self.space(part)
            elif isinstance(part, Accidental):
                self.end_run()
                self.accidental(part)
                self.gap, self.builder.ends_with_accidental = math.inf, True
                self.builder.depends_on_line |= part.soft
                if not self.builder.heads:
                    self.builder.opening_accidentals[part.pitch] = part.alteration
            elif isinstance(part, Bracket):
                self.bracket(part)
            else:
                self.mark(part, None)

    def end_run(self) -> None:
        """Ends a run of notes that touch, so that their dots and choral signs can take their room."""
        heads = self.builder.heads
        if self.dotted < len(heads):
            self.x = max(self.x, self.dots(self.dotted))
            for head in heads[self.dotted :]:
                for mark in head.note.marks:
                    if isinstance(mark, ChoralSign | Nabc) and (label := self.label(mark)):
                        self.x = max(self.x, draw_choral_sign(self.builder, head, label))
            self.dotted = len(heads)
        self.right, self.touching = max(self.right, self.x), None

    def space(self, space: Space) -> None:
        self.end_run()
        width = self.notation.width_of(space)
        self.x += width
        self.gap += abs(width)

    def after_neume(self, heads: list[Head]) -> None:
        heads[0].gap, self.gap, self.builder.ends_with_accidental = self.gap, 0.0, False
        self.touching = heads[-1]
        for head in heads:
            if head.note.shape is _ORISCUS and head.note.lean is None:
                self.builder.depends_on_neighbours = True
            for mark in head.note.marks:
                self.mark(mark, head)

    def bracket(self, bracket: Bracket) -> None:
        self.end_run()
        if not bracket.opens:
            self.x += distances.BRACKET_GAP
            self.brackets(self.x)
            self.x += self.builder.font.stem
            return
        if self.open_bracket:
            self.brackets(None)
        self.open_bracket = self.x, len(self.builder.heads)
        self.x += self.builder.font.stem + distances.BRACKET_GAP

    def brackets(self, right: float | None) -> None:
        """Draws the open bracket, if there is one, and the closing one at `right`."""
        left, first = self.open_bracket or (None, -_LONE_BRACKET_NOTES)
        draw_brackets(self.builder, self.builder.heads[first:], left, right)
        self.open_bracket = None

    def mark(self, mark: Mark, head: Head | None) -> None:
        """Takes a mark on a head or between notes. What may reach beyond the piece is left to the system."""
        builder = self.builder
        near = head or (builder.heads[-1] if builder.heads else None)
        x, y = self.x, near.y if near else builder.top_line / 4
        if isinstance(mark, Span):
            end = head.right if head and mark.curve is Curve.SLUR else x
            builder.marks.append(PlacedMark(mark, end - mark.shift * builder.font["chantPunctum"].right, y))
        elif isinstance(mark, Verbatim) and not plain(mark.text).strip():
            self.x += sum(run.space for run in mark.text)
        elif isinstance(mark, AboveText | Verbatim | LedgerLine):
            builder.marks.append(PlacedMark(mark, head.left if head else x, y))
        elif isinstance(mark, EpisemaTuning):
            builder.depends_on_neighbours |= mark.edge is not Edge.WHOLE
        elif isinstance(mark, ChoralSign | Nabc) and not head and (label := self.label(mark)):
            builder.parts.append(builder.label(label, x, builder.top_line / 2 + distances.SIGN_ABOVE_STAFF))

    def label(self, mark: ChoralSign | Nabc) -> Label | None:
        """Sets a choral sign, and returns it if it has any ink."""
        if label := self.notation.choral_sign(mark):
            self.builder.faults += label.faults
        return label if label and any(label.box) else None

    def rhythmic_signs(self) -> None:
        builder = self.builder
        marked = [head for head in builder.heads if head.note.episemata or head.note.ictus]
        if any(head.note.episemata for head in marked):
            draw_episemata(builder)
        for head in marked:
            if head.note.ictus:
                draw_ictus(builder, head)


def draw_brackets(builder: PieceBuilder, heads: list[Head], left: float | None, right: float | None) -> None:
    """Both reach from the space under the heads to the space above. Either may lie in another piece."""
    thick, hook = builder.font.stem, distances.BRACKET_HOOK
    pitches = [head.note.pitch for head in heads] or [builder.top_line // 2]
    bottom, top = min(pitches) / 2 - _reach(min(pitches)), max(pitches) / 2 + _reach(max(pitches))
    for x, start in ((left, 0), (right, thick - hook)):
        if x is not None:
            hooks = [Box(x + start, y, x + start + hook, y + thick) for y in (bottom, top - thick)]
            builder.boxes.append(Box(x, bottom, x + thick, top))
            builder.parts.append(Rules((builder.boxes[-1], *hooks), "bracket"))


def _reach(pitch: int) -> float:
    return distances.BRACKET_PAST_SPACE if pitch % 2 else distances.BRACKET_PAST_LINE
