"""Draws the heads, slurs and clef of modern notation."""

from collections.abc import Sequence

from ....model.chant import Syllable
from ....model.elements import Accidental, Alteration, Clef, Gap, Space
from ....model.notes import Liquescence, Neume, Note, Shape, pitch_letter
from ....page import Cluster
from .. import distances
from ..accidentals import draw_accidental
from ..base import Notation
from ..builder import DrawnNeume, Head, PieceBuilder
from ..curves import slur
from ..groups import ChoralSignSetter, GroupSetter
from ..piece import CLEF, Groups, Piece
from .transcription import Transcriber, WrittenAccidental, WrittenNote

_B_IN_THE_KEY = 4
_ACCIDENTALS = {
    Alteration.FLAT: "accidentalFlat",
    Alteration.NATURAL: "accidentalNatural",
    Alteration.SHARP: "accidentalSharp",
}


class ModernSetter(GroupSetter):
    def __init__(self, builder: PieceBuilder, choral_sign: ChoralSignSetter) -> None:
        super().__init__(builder, choral_sign)
        self.slurred: list[list[Head]] = [[]]

    def space(self, space: Space) -> None:
        """A climacus, or any notes that touch in square notation, are one neume to the singer."""
        super().space(space)
        if space.gap is not Gap.NONE:
            self.slurred.append([])

    def neume(self, neume: Neume, after: Neume | None) -> None:
        builder, drawn = self.builder, DrawnNeume(neume.figure.value, [], [])
        self.end_run()
        for note in neume.notes:
            self.x += distances.MODERN_NOTE_GAP * bool(builder.heads)
            self._head(note, drawn)
            self.end_run()
        self.slurred[-1] += drawn.heads
        builder.parts.append(drawn)

    def _head(self, note: Note, drawn: DrawnNeume) -> None:
        assert isinstance(note, WrittenNote)
        builder = self.builder
        name = "Half" if note.cavum else "Quilisma" if note.shape is Shape.QUILISMA else "Black"
        outline = builder.font[f"notehead{name}"]
        small = note.debilis or note.liquescence is Liquescence.DEMINUTUS
        scale = distances.MODERN_SMALL_HEAD if small else distances.MODERN_HEAD
        data = ("pitch", pitch_letter(note.place)), ("shape", note.shape.value), ("sung", note.sung)
        drawn.graphics.append(builder.glyph(outline, self.x, note.pitch / 2, "note", data, scale))
        left, bottom, right, top = builder.boxes[-1]
        drawn.heads.append(Head(note, left, right, bottom, top, drawn))
        builder.heads.append(drawn.heads[-1])
        builder.need_ledgers(note.pitch, left, right)
        self.x = right

    def accidental(self, accidental: Accidental) -> None:
        assert isinstance(accidental, WrittenAccidental)
        self.x += distances.AFTER_ACCIDENTAL * bool(self.builder.heads)
        outline = self.builder.font[_ACCIDENTALS[accidental.alteration]]
        self.x = draw_accidental(self.builder, accidental, outline, self.x, pitch_letter(accidental.place))

    def signs(self) -> None:
        super().signs()
        for heads in self.slurred:
            if len(heads) > 1:
                first, last = heads[0], heads[-1]
                ends = [(head.middle, self._above(head)) for head in (first, last)]
                inner = self.builder.boxes_between(first.right, last.left)
                figure, box = slur(ends[0], ends[1], 1, inner)
                self.builder.boxes.append(box)
                first.neume.graphics.append(figure)

    def _above(self, head: Head) -> float:
        tops = [box.top for box in self.builder.boxes_between(head.middle, head.middle)]
        return max([head.top, *tops]) + distances.SIGN_CLEARANCE


class ModernNotation(Notation):
    has_custos = False

    def transcribe(self, syllables: Sequence[Syllable]) -> list[Syllable]:
        return Transcriber().syllables(syllables)

    def notes(self, groups: Groups) -> Piece:
        return ModernSetter(self.builder(), self.choral_sign).piece(groups)

    def clef(self, clef: Clef) -> Piece:
        builder = self.builder()
        graphics = [builder.glyph(self.font["gClef"], distances.MODERN_CLEF_INDENT, 1)]
        if clef.flat:
            x = builder.boxes[-1].right + distances.CUSTOS_TO_BAR
            graphics.append(builder.glyph(self.font["accidentalFlat"], x, _B_IN_THE_KEY / 2))
        builder.parts.append(Cluster(tuple(graphics), "clef", (("clef", "gb2" if clef.flat else "g2"),)))
        return builder.finish(CLEF, builder.boxes[-1].right, clef)
