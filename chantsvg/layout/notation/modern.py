"""Modern notation, as hymnals print chant: round heads on five lines, and a slur over each neume."""

from collections.abc import Sequence

from ...model.chant import Syllable
from ...model.elements import Accidental, Alteration, Clef, Gap, Space
from ...model.notes import Liquescence, Neume, Note, Shape, pitch_letter
from ...page import Cluster
from . import distances
from .curves import slur
from .groups import GroupSetter, Labeller
from .piece import CLEF, Piece
from .sketch import Head, Outlined, Sketch
from .square import Notation
from .transcription import Transcriber, WrittenAccidental, WrittenNote

_B_IN_THE_KEY = 4


class ModernSetter(GroupSetter):
    ACCIDENTALS = (
        (Alteration.FLAT, "accidentalFlat"),
        (Alteration.NATURAL, "accidentalNatural"),
        (Alteration.SHARP, "accidentalSharp"),
    )

    def __init__(self, sketch: Sketch, labeller: Labeller) -> None:
        super().__init__(sketch, labeller)
        self.slurred: list[list[Head]] = [[]]

    def space(self, space: Space) -> None:
        """A climacus, or any notes that touch in square notation, are one neume to the singer."""
        super().space(space)
        if space.gap is not Gap.NONE:
            self.slurred.append([])

    def neume(self, neume: Neume, after: Neume | None) -> None:
        sketch, drawn = self.sketch, Outlined(neume.figure.value, [], [])
        self.close()
        for note in neume.notes:
            self.x += distances.MODERN_NOTE_GAP * bool(sketch.heads)
            self._head(note, drawn)
            self.close()
        self.slurred[-1] += drawn.heads
        sketch.parts.append(drawn)

    def _head(self, note: Note, drawn: Outlined) -> None:
        assert isinstance(note, WrittenNote)
        sketch = self.sketch
        name = "Half" if note.cavum else "Quilisma" if note.shape is Shape.QUILISMA else "Black"
        outline = sketch.font[f"notehead{name}"]
        small = note.debilis or note.liquescence is Liquescence.DEMINUTUS
        scale = distances.MODERN_SMALL_HEAD if small else distances.MODERN_HEAD
        data = ("pitch", pitch_letter(note.place)), ("shape", note.shape.value), ("sung", note.sung)
        drawn.graphics.append(sketch.glyph(outline, self.x, note.pitch / 2, "note", data, scale))
        left, bottom, right, top = sketch.boxes[-1]
        drawn.heads.append(Head(note, left, right, bottom, top, drawn))
        sketch.heads.append(drawn.heads[-1])
        sketch.need_ledgers(note.pitch, left, right)
        self.x = right

    def accidental(self, accidental: Accidental, letter: str = "") -> None:
        assert isinstance(accidental, WrittenAccidental)
        self.close()
        self.x += distances.AFTER_ACCIDENTAL * bool(self.sketch.heads)
        super().accidental(accidental, pitch_letter(accidental.place))

    def signs(self) -> None:
        super().signs()
        for heads in self.slurred:
            if len(heads) > 1:
                first, last = heads[0], heads[-1]
                ends = [(head.middle, self._above(head)) for head in (first, last)]
                inner = self.sketch.boxes_between(first.right, last.left)
                figure, box = slur(ends[0], ends[1], 1, inner)
                self.sketch.boxes.append(box)
                first.neume.graphics.append(figure)

    def _above(self, head: Head) -> float:
        tops = [box[3] for box in self.sketch.boxes_between(head.middle, head.middle)]
        return max([head.top, *tops]) + distances.SIGN_CLEARANCE


class ModernNotation(Notation):
    setter = ModernSetter
    has_custos = False

    def transcribe(self, syllables: Sequence[Syllable]) -> list[Syllable]:
        return Transcriber().syllables(syllables)

    def _clef(self, clef: Clef) -> Piece:
        sketch = self.sketch()
        figures = [sketch.glyph(self.font["gClef"], distances.MODERN_CLEF_INDENT, 1)]
        if clef.flat:
            x = sketch.boxes[-1][2] + distances.CUSTOS_TO_BAR
            figures.append(sketch.glyph(self.font["accidentalFlat"], x, _B_IN_THE_KEY / 2))
        sketch.parts.append(Cluster(tuple(figures), "clef", (("clef", "gb2" if clef.flat else "g2"),)))
        return sketch.finish(CLEF, sketch.boxes[-1][2], clef)
