"""Square notation, and how close together its neumes stand."""

import math

from ...model.elements import Accidental, Alteration, Clef
from ...model.marks import Side
from ...model.notes import Figure, Lean, Neume, Note, Shape, pitch_letter
from ...typefaces.outline import Point
from . import distances
from .base import Notation
from .builder import MOST_NEIGHBOURS, Head, PieceBuilder, Tier
from .groups import GroupSetter
from .neumes import INCLINATUM, POINTED, draw_neume, joins
from .piece import Groups, Piece
from .staff_signs import SQUARE_ACCIDENTALS, draw_accidental, draw_clef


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
        if first.shape is Shape.QUILISMA and not self.gap:
            self.x = max(self.x, last.right + distances.BEFORE_QUILISMA)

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


_LOW_ENDINGS = (
    Figure.TORCULUS,
    Figure.PORRECTUS_FLEXUS,
    Figure.TORCULUS_RESUPINUS_FLEXUS,
    Figure.SALICUS_FLEXUS,
)
_LONGEST_FIGURE = 6
_WITHIN_A_STEP = 0.6


def draw_morae(builder: PieceBuilder, start: int) -> float:
    """Dots the heads from `start` on, and returns how far the dots reach."""
    heads, reach = builder.heads, 0.0
    for index in range(start, len(heads)):
        head = heads[index]
        if not (morae := head.note.morae):
            continue
        dots = [(head, Side.BELOW if morae == (Side.AUTO,) and _ends_fall(heads, index) else morae[-1])]
        if len(morae) > 1:
            dots.insert(0, (heads[index - 1] if index else head, morae[0]))
        x = max(owner.right for owner, _ in dots) + distances.BEFORE_MORA
        heights = [_height(*dot, other) for dot, (other, _) in zip(dots, reversed(dots), strict=True)]
        if len(heights) > 1 and abs(heights[0] - heights[1]) < 0.5:  # two dots in unison take two spaces
            heights[0] += 1
        near = heads[max(0, index - 1) : index + _LONGEST_FIGURE]
        rivals = [each for each in near if each is not head and each is not dots[0][0]]
        for (owner, _), y in zip(dots, heights, strict=True):
            reach = max(reach, _dot(builder, owner, x, y, rivals))
    return reach


def _ends_fall(heads: list[Head], index: int) -> bool:
    """The dot after a falling run of inclinata goes on falling."""

    def falls(at: int) -> bool:
        if not 0 < at < len(heads) or heads[at].gap:
            return False
        before, note = heads[at - 1].note, heads[at].note
        return before.shape is note.shape is Shape.INCLINATUM and note.pitch < before.pitch

    return falls(index) and not falls(index + 1)


def _height(head: Head, side: Side, partner: Head) -> float:
    """A dot stands in its note's space. A note on a line takes the space above, unless that is another's."""
    pitch = head.note.pitch
    if pitch % 2:
        return head.y
    if side is Side.AUTO:
        step_above = any(near.note.pitch == pitch + 1 for near in head.neighbours())
        ends_low = head.neume.name in _LOW_ENDINGS and head is head.neume.heads[-1]
        crowded = step_above and (head.tier is Tier.LOWER or ends_low or head is not head.neume.heads[-1])
        side = Side.BELOW if crowded or partner.note.pitch == pitch + 1 else Side.ABOVE
    return head.y + (distances.MORA_FROM_LINE if side is Side.ABOVE else -distances.MORA_FROM_LINE)


def _dot(builder: PieceBuilder, head: Head, x: float, y: float, rivals: list[Head]) -> float:
    """Where a dot would be read as that of a rival, it tries the other spaces near its own note."""
    outline = builder.font["chantAugmentum"]
    place = _clear_of_ink(builder, head, x, y)
    if _is_claimed(head, place, rivals):
        step = distances.MORA_PAST_LINE if head.note.pitch % 2 else distances.MORA_FROM_LINE
        others = [_clear_of_ink(builder, head, x, head.y + way * step) for way in (1, -1)]
        place = min([each for each in others if not _is_claimed(head, each, rivals)], default=place)
    head.neume.graphics.append(builder.glyph(outline, *place, "mora"))
    return place[0] + outline.right


def _clear_of_ink(builder: PieceBuilder, head: Head, x: float, y: float) -> Point:
    outline = builder.font["chantAugmentum"]
    if head.note.shape is Shape.INCLINATUM and y != head.y:
        x -= distances.BEFORE_MORA / 2  # a diamond's corner is empty
    for _ in range(MOST_NEIGHBOURS):
        if not (box := builder.ink_in(x, y + outline.bottom / 2, x + outline.right, y + outline.top / 2)):
            break
        x = box.right + distances.BEFORE_MORA
    return x, y


def _is_claimed(head: Head, place: Point, rivals: list[Head]) -> bool:
    """A singer gives a dot to the last head before it that lies at about its height."""
    x, y = place
    return any(
        head.right - distances.ROUNDING < rival.right < x and abs(rival.y - y) < _WITHIN_A_STEP
        for rival in rivals
        if rival.right > head.right + distances.ROUNDING or abs(rival.y - y) < abs(head.y - y)
    )
