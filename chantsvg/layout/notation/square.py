"""Square notation, and how close together its neumes stand."""

import math

from ...model.elements import Accidental, Alteration, Clef
from ...model.marks import Side
from ...model.notes import Lean, Neume, Note, pitch_letter
from . import distances
from .accidentals import SQUARE_ACCIDENTALS, draw_accidental
from .base import Notation
from .builder import Head
from .clefs import draw_clef
from .groups import GroupSetter
from .morae import draw_morae
from .neumes import INCLINATUM, POINTED, draw_neume, joins
from .piece import Groups, Piece


class SquareNotation(Notation):
    def notes(self, groups: Groups) -> Piece:
        return SquareSetter(self).piece(groups)

    def clef(self, clef: Clef) -> Piece:
        return draw_clef(self.builder(), clef)


class SquareSetter(GroupSetter):
    def neume(self, neume: Neume, after: Neume | None) -> None:
        first, before = neume.notes[0], self.touching
        fused = before if before and neume.fused and joins(before.note, first) else None
        if not fused and self.builder.heads:
            self.stand_apart(self.builder.heads[-1], neume)
        onward = after.notes[0] if after and after.fused and joins(neume.notes[-1], after.notes[0]) else None
        lean = _lean(before, first, after) if first.shape is INCLINATUM else None
        draw_neume(self.builder, neume, self.x, fused, onward, lean)
        self.x = self.builder.heads[-1].right

    def accidental(self, accidental: Accidental) -> None:
        builder, pitch = self.builder, accidental.pitch
        outline = builder.font[SQUARE_ACCIDENTALS[accidental.alteration]]
        sign = draw_accidental(builder, accidental, outline, self.x, pitch_letter(pitch))
        builder.need_ledgers(pitch, sign.left, sign.right)
        if accidental.alteration is not Alteration.SHARP:
            builder.hollow(pitch, sign.left, sign.right)
        self.x = builder.boxes[-1].right + distances.AFTER_ACCIDENTAL

    def dots(self, start: int) -> float:
        return draw_morae(self.builder, start)

    def stand_apart(self, last: Head, neume: Neume) -> None:
        """Moves `x` to where a neume starts that is not fused to the last head."""
        first = neume.notes[0]
        if self.touching:
            if not self.slips_under_dots(last, first):
                self.end_run()
            self.x += _gap(last.note, first) if self.x <= last.right else distances.REPEATED_NOTE
        elif last.note.pitch == first.pitch and self.x == last.right:
            self.x += distances.UNISON_JOIN
        elif not self.gap and self.x > last.right:
            self.x = last.right if self.passes_dot(last, neume) else self.x + distances.AFTER_MORA

    def slips_under_dots(self, last: Head, note: Note) -> bool:
        """A falling diamond slips under the dot of the note before, but waits for any that stands lower."""
        if note.shape is not INCLINATUM or note.pitch >= last.note.pitch:
            return False
        earlier = any(head.note.morae for head in last.neume.heads[:-1])
        return not earlier and last.note.morae in ((), (Side.AUTO,), (Side.ABOVE,))

    def passes_dot(self, last: Head, neume: Neume) -> bool:
        """The dot of an earlier note does not part a figure that rises clear of it, as in g.h!iwj."""
        punctum, lowest = self.builder.font["chantPunctum"], min(note.pitch for note in neume.notes)
        if last.note.morae or lowest <= last.note.pitch or self.x - last.right >= punctum.right:
            return False
        left, bottom = last.right + distances.ROUNDING, lowest / 2 + punctum.bottom - distances.BEFORE_MORA
        return not self.builder.ink_in(left, bottom, self.x, math.inf)


def _gap(before: Note, note: Note) -> float:
    """Returns the gap between two neumes that are written with nothing between them."""
    steps = abs(note.pitch - before.pitch)
    if before.shape is INCLINATUM and note.shape is INCLINATUM:
        gap = distances.INCLINATUM_STEPS[min(steps, len(distances.INCLINATUM_STEPS) - 1)]
        return max(gap, 0.0) if before.liquescence or note.liquescence else gap
    return distances.BEFORE_INCLINATUM if steps and note.shape in POINTED else distances.REPEATED_NOTE


def _lean(before: Head | None, note: Note, after: Neume | None) -> Lean:
    """An inclinatum leans with the run that it is in."""
    step = note.pitch - before.note.pitch if before else 0
    if (
        after
        and after.notes[0].shape is INCLINATUM
        and not (before and before.note.shape is note.shape and step)
    ):
        step = after.notes[0].pitch - note.pitch or step
    return Lean.UPRIGHT if step == 0 else Lean.ASCENDING if step > 0 else Lean.DESCENDING
