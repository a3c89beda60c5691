"""Reads SMuFL fonts that have the plainchant ranges. Our own font gives the code point of each name."""

from .borrowing import BorrowingFont, centred, likely_stem, transformed
from .chant import SPACES_PER_EM
from .face import Face
from .outline import Outline

FIRST_OPTIONAL = 0xF400
"""From here on each font has glyphs of its own choosing."""
PUNCTUM, CONNECTING_LINE = 0xE990, 0xE9BD
LIKELY_SPACES = (0.18, 0.4)
"""A staff space of chant lies between these, in ems."""
LARGEST_ACCIDENTAL = 1.15
"""An accidental is at most this many times ours. SMuFL's also serve the larger notes of mensural music."""

# Forms that SMuFL does not tell apart.
NEAREST = {
    "chantPodatusLowerWide": "chantPodatusLower",
    "chantQuilismaLower": "chantQuilisma",
    "chantCephalicus": "chantAuctumDesc",
    "chantEpiphonus": "chantAuctumAsc",
    "chantInitioDebilis": "chantDeminutumLower",
    "chantPunctumInclinatumAscending": "chantPunctumInclinatum",
    "chantPunctumInclinatumUpright": "chantPunctumInclinatum",
}
PARED = ("chantPodatusLower", "chantPodatusUpper", "chantQuilismaLower")
"""Heads that stand a step apart take the height of ours, so that light shows between them."""
CENTRED = (
    "chantPodatusLowerWide", "chantAugmentum", "chantIctusBelow", "chantVirgula", "chantAccentusAbove",
    "chantCirculusAbove", "chantSemicirculusAbove", "chantSemicirculusBelow",
)  # fmt: skip


class SmuflFont(BorrowingFont):
    @staticmethod
    def reads(face: Face) -> bool:
        return bool(face.glyph_for(PUNCTUM)) or "chantPunctum" in face

    def __init__(self, face: Face) -> None:
        super().__init__(face)
        self._space = self._chant_space()
        if line := face.glyph_for(CONNECTING_LINE):
            outline = face.outline(line, self._space)
            self.stem = likely_stem(outline.right - outline.left)

    def _chant_space(self) -> float:
        """Measures a staff space in font units by the strokes, for chant may be drawn for a wider staff."""
        em = self.face.units_per_em
        third, fifth = self._glyph("chantLigaturaDesc3rd", em), self._glyph("chantLigaturaDesc5th", em)
        space = third.bottom - fifth.bottom if third and fifth else 0
        return em * space if LIKELY_SPACES[0] <= space <= LIKELY_SPACES[1] else em / SPACES_PER_EM

    def _glyph(self, name: str, units: float) -> Outline | None:
        code = self._face.code_of(name) or FIRST_OPTIONAL
        glyph = (code < FIRST_OPTIONAL and self.face.glyph_for(code)) or self.face.glyph_named(name)
        outline = self.face.outline(glyph, units) if glyph else None
        return outline if outline and outline.top > outline.bottom and outline.right > outline.left else None

    def borrow(self, name: str, own: Outline) -> Outline | None:
        if name.startswith("accidentalParens"):  # they are too tall for the chant's accidentals
            return None
        if not name.startswith(("chant", "medRen")):
            return self._glyph(name, self.face.units_per_em / SPACES_PER_EM)
        glyph = self._glyph(name, self._space) or self._glyph(NEAREST.get(name, name), self._space)
        return glyph and _fitted(name, glyph, own)


def _fitted(name: str, glyph: Outline, own: Outline) -> Outline:
    heights = (own.top - own.bottom) / (glyph.top - glyph.bottom)
    if name in PARED:
        return transformed(glyph, 0, own.bottom - glyph.bottom * heights, 1, heights)
    if name.startswith("medRen"):
        scale = min(1, LARGEST_ACCIDENTAL * min(heights, own.right / (glyph.right - glyph.left)))
        return transformed(glyph, 0, 0, scale, scale)
    # A note that missed its pitch would be a wrong note.
    return centred(glyph, own) if name in CENTRED or not glyph.bottom < 0 < glyph.top else glyph
