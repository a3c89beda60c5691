"""Sets the round heads of a neume side by side, each with its own signs, under one slur."""

from collections.abc import Sequence

from ....model.elements import Accidental, Alteration, Part
from ....model.notes import Liquescence, Neume, Note, Shape, pitch_letter
from ..accidentals import draw_accidental
from ..base import Notation
from ..builder import DrawnNeume, Head
from ..groups import GroupSetter
from . import distances
from .slurs import draw_slur
from .written import MIDDLE_C, WrittenAccidental, WrittenNote

ACCIDENTALS = {
    Alteration.FLAT: "accidentalFlat",
    Alteration.NATURAL: "accidentalNatural",
    Alteration.SHARP: "accidentalSharp",
}


class ModernSetter(GroupSetter):
    def __init__(self, notation: Notation) -> None:
        super().__init__(notation)
        self.slurred: list[list[Head]] = []

    def parts(self, parts: Sequence[Part]) -> None:
        """A climacus, or any other group of neumes, is one neume to the singer."""
        first = len(self.builder.heads)
        super().parts(parts)
        self.slurred.append(self.builder.heads[first:])

    def neume(self, neume: Neume, after: Neume | None) -> None:
        drawn = DrawnNeume(neume.figure.value, [], [])
        for note in neume.notes:
            self._stand_apart()
            self._head(note, drawn)
            self.end_run()
        self.builder.parts.append(drawn)

    def _stand_apart(self) -> None:
        """Keeps light after what came before, unless a second voice has gone back to its start."""
        if self.builder.boxes and self.x >= self.right:
            self.x += distances.BETWEEN_HEADS

    def _head(self, note: Note, drawn: DrawnNeume) -> None:
        assert isinstance(note, WrittenNote)
        builder = self.builder
        outline = builder.font[_head_name(note)]
        small = note.debilis or note.liquescence is Liquescence.DEMINUTUS
        scale = distances.SMALL_HEAD if small else 1.0
        data = ("pitch", pitch_letter(note.place)), ("shape", note.shape.value), ("sung", note.sung)
        drawn.graphics.append(builder.glyph(outline, self.x, note.pitch / 2, "note", data, scale))
        left, bottom, right, top = builder.boxes[-1]
        drawn.heads.append(Head(note, left, right, bottom, top, drawn))
        builder.heads.append(drawn.heads[-1])
        builder.need_ledgers(note.pitch, left, right)
        self.x = right

    def accidental(self, accidental: Accidental) -> None:
        assert isinstance(accidental, WrittenAccidental)
        builder = self.builder
        self._stand_apart()
        if builder.heads:
            self.x += self._overhang(builder.heads[-1].note.pitch)
        outline = builder.font[ACCIDENTALS[accidental.alteration]]
        draw_accidental(builder, accidental, outline, self.x, pitch_letter(accidental.place))
        self.x = builder.boxes[-1].right + self._overhang(accidental.pitch)

    def _overhang(self, pitch: int) -> float:
        """An accidental keeps clear of the ledger lines of the notes beside it."""
        return 0.0 if MIDDLE_C < pitch < self.builder.top_line + 2 else distances.LEDGER_OVERHANG

    def dots(self, start: int) -> float:
        """A dot stands in its note's space, or in the one above its line."""
        builder, x = self.builder, 0.0
        for head in builder.heads[start:]:
            x, y = head.right, (head.note.pitch | 1) / 2
            for _ in head.note.morae:
                outline, x = builder.font["chantAugmentum"], x + distances.BEFORE_DOT
                head.neume.graphics.append(builder.glyph(outline, x, y, "mora", (), builder.scale))
                x = builder.boxes[-1].right
        return x

    def rhythmic_signs(self) -> None:
        super().rhythmic_signs()
        for heads in self.slurred:
            if len(heads) > 1:
                draw_slur(self.builder, heads)


def _head_name(note: Note) -> str:
    if note.shape in (Shape.LINEA, Shape.LINEA_PUNCTUM):  # a reciting note
        return "noteheadDoubleWhole" if note.cavum else "noteheadBlackLinea"
    if note.cavum:
        return "noteheadHalf"
    return "noteheadQuilisma" if note.shape is Shape.QUILISMA else "noteheadBlack"
