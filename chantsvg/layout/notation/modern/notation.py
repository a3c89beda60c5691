"""Modern notation, as the rest of the layout sees it, and its clef with the key signature."""

from collections.abc import Sequence

from ....model.chant import Syllable
from ....model.elements import Alteration, Clef, Gap, Space
from ....model.pitch import Tuning
from ....page import Cluster
from ..base import Notation
from ..piece import CLEF, Groups, Piece
from . import distances
from .neumes import ACCIDENTALS, ModernSetter
from .transcription import transcribed
from .written import KeyTuning, Treble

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
