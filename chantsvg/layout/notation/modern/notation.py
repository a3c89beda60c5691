"""Modern notation, as the rest of the layout sees it, and its clef with the key signature."""

from collections.abc import Sequence

from ....model.chant import Syllable
from ....model.elements import Accidental, Alteration, Clef, Gap, Part, Space
from ....model.notes import Liquescence, Neume, Note, Shape, pitch_letter
from ....model.pitch import Tuning
from ....page import Cluster
from ..base import Notation
from ..builder import DrawnNeume, Head
from ..groups import GroupSetter
from ..piece import CLEF, Groups, Piece
from ..staff_signs import draw_accidental
from . import distances
from .slurs import draw_slur
from .transcription import MIDDLE_C, KeyTuning, Treble, WrittenAccidental, WrittenNote, transcribed

_SHARPS = (8, 5, 9, 6, 3, 7)
_FLATS = (4, 7, 3, 6, 2, 5)
"""The places on the staff of the signs of a key signature, in their order."""


class ModernNotation(Notation):
    has_custos = False
    scale = distances.SCALE
    centres_hyphens = True
    extends_melismas = True
    ledger_overhang = distances.LEDGER_OVERHANG
    half_bar_inset = distances.HALF_BAR_INSET

    def transcribe(self, syllables: Sequence[Syllable], semitones: int) -> list[Syllable]:
        return transcribed(syllables, semitones)

    def notes(self, groups: Groups) -> Piece:
        return ModernSetter(self).piece(groups)

    def clef(self, clef: Clef) -> Piece:
        builder, clef = self.builder(), _treble(clef)
        graphics = [builder.glyph(self.font["gClef"], distances.CLEF_INDENT, 1)]
        sign, places = (Alteration.SHARP, _SHARPS) if clef.key > 0 else (Alteration.FLAT, _FLATS)
        for index, pitch in enumerate(places[: abs(clef.key)]):
            x = builder.boxes[-1].right + (distances.WITHIN_KEY if index else distances.BEFORE_KEY)
            graphics.append(builder.glyph(self.font[ACCIDENTALS[sign]], x, pitch / 2))
        builder.parts.append(Cluster(tuple(graphics), "clef", (("clef", str(clef)), ("key", str(clef.key)))))
        return builder.finish(CLEF, builder.boxes[-1].right, clef)

    def width_of(self, space: Space) -> float:
        """A backspace tucks square notes into each other, but round heads have no room to spare."""
        if space.gap is Gap.SCALED:
            return max(super().width_of(space) * self.scale, distances.GAPS[Gap.CUT])
        return distances.GAPS[space.gap]

    def tuning_at_line_start(self, clef: Clef) -> Tuning:
        return KeyTuning(_treble(clef))


def _treble(clef: Clef) -> Treble:
    """A chant with no syllable has had nowhere to put its clef."""
    return clef if isinstance(clef, Treble) else Treble("g", 2)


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
