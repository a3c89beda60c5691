"""Decides whether a line ends with a custos, and which note a custos shows."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.elements import Accidental, Clef, Custos, Group
from ..engraver import Engraver
from ..notation.piece import CLEF, CUSTOS, NOTES, NOTHING, Piece
from . import distances
from .items import Item

AUTOMATIC = Custos()
"""The source asks for a custos, and leaves its pitch to the next note."""


class Custodes:
    """The custodes of a row of items. `wanted` is the style's choice, which the source may overrule."""

    def __init__(self, items: Sequence[Item], engraver: Engraver, wanted: bool) -> None:
        self._items = items
        self._engraver = engraver
        self._possible = engraver.notation.has_custos
        self._wanted = wanted and self._possible
        self._next_notes = _next_notes(items)

    def rooms(self) -> list[float]:
        """Returns for each item what the line before keeps free after its last note, if one starts there."""
        gap = distances.BEFORE_CUSTOS * self._engraver.notation.scale
        if not self._possible:
            return [gap] * len(self._next_notes)
        custos = self._engraver.custos
        plain = gap + custos(None).width
        return [
            gap + custos(None, True, note.piece.alteration).width if note and note.piece.alteration else plain
            for note in self._next_notes
        ]

    def announces(self, start: int) -> bool:
        """Says whether a custos ends the line before the one that starts at an item."""
        if not self._next_notes[start]:
            return False
        item = self._items[start]
        if item.forced and item.forced.custos is not None:
            return item.forced.custos and self._possible
        return self._wanted and not item.no_custos

    def within_line(self, index: int) -> Piece:
        """Returns the piece for an automatic custos. With no note to follow, it has nothing to show."""
        return self._showing(index, self._items[index].clef, at_margin=False) or NOTHING

    def at_line_end(self, span: range) -> tuple[Piece | None, list[int]]:
        """Returns the custos at a line's margin, and the items of the line that give way to it.

        A clef after the last note is left to the next line. A custos that the source writes there goes
        to the margin, and keeps its pitch if it was written under the old clef.
        """
        items, wanted = self._items, self.announces(span.stop)
        last_note = next((index for index in reversed(span) if items[index].piece.kind is NOTES), span.start)
        tail = range(last_note + 1, span.stop)
        dropped = [index for index in tail if leaves_line_end(items[index].piece)]
        written = [index for index in tail if items[index].piece.kind is CUSTOS and index not in dropped]
        if written and (wanted or written[-1] == tail[-1]):
            custos = items[written[-1]].piece.element
            dropped.append(written[-1])
            new_clef = any(items[index].piece.kind is CLEF for index in range(tail.start, written[-1]))
            if isinstance(custos, Custos) and not new_clef:
                return self._engraver.custos(custos.pitch, True), dropped
        return self._showing(span.stop, items[last_note].clef, at_margin=True) if wanted else None, dropped

    def _showing(self, index: int, clef: Clef, at_margin: bool) -> Piece | None:
        """A custos shows the next note as the clef in force would write it."""
        note = self._next_notes[index]
        if not note or note.piece.pitch is None:
            return None
        pitch = note.piece.pitch - note.clef.middle_c + clef.middle_c
        return self._engraver.custos(pitch, at_margin, note.piece.alteration)


def leaves_line_end(piece: Piece) -> bool:
    """Says whether a piece is left out when its line ends before another note."""
    return piece.kind is CLEF or is_automatic(piece)


def is_automatic(piece: Piece) -> bool:
    return piece.kind is CUSTOS and piece.element == AUTOMATIC


def _next_notes(items: Sequence[Item]) -> list[Item | None]:
    """Finds for each item the first one from there on that has a note."""
    note = None
    notes: list[Item | None] = [None]
    for item in reversed(items):
        if item.piece.pitch is not None:
            note = item
        elif note and item.piece.ends_with_accidental:
            note = _with_accidental_of(item.piece, note)
        notes.append(note)
    return notes[::-1]


def _with_accidental_of(piece: Piece, note: Item) -> Item:
    """An accidental may be written apart from its note, as in `(ix) De(i)`."""
    for part in [part for group in piece.groups if isinstance(group, Group) for part in group.parts]:
        if isinstance(part, Accidental) and part.pitch == note.piece.pitch and not note.piece.alteration:
            return replace(note, piece=replace(note.piece, alteration=part.alteration))
    return note
