"""Reads Gregorio's fonts of square notes, such as greciliae, by their glyph names.

They hold each neume whole, so the heads and strokes that never stand alone are cut out of one.
"""

from functools import cached_property
from typing import NamedTuple

from .borrowing import BorrowingFont, centred, likely_stem, transformed
from .cutting import cut, stem_thickness
from .face import Face, open_face
from .outline import Outline

EMS_PER_SPACE = 0.315
PITCH = 0.22
"""A note's pitch is this many staff spaces above its baseline."""
CLEF_LINE = PITCH + 0.5
PES_WAIST = 0.205
"""Two heads that are a step apart meet this far above the first pitch."""
MID_STEM = 1.25
"""The middle of a stem of five steps is this far from either end."""


class Piece(NamedTuple):
    """Heights are in staff spaces from the neume's first pitch."""

    neume: str
    cut_at: float
    pitch: float = 0.0


AT_PITCH = {
    "chantPunctum": "Punctum",
    "chantPunctumDeminutum": "PunctumDeminutus",
    "chantAuctumAsc": "PunctumAscendens",
    "chantAuctumDesc": "PunctumDescendens",
    "chantPunctumInclinatum": "DescendensPunctumInclinatum",
    "chantPunctumInclinatumAscending": "AscendensPunctumInclinatum",
    "chantPunctumInclinatumUpright": "StansPunctumInclinatum",
    "chantPunctumInclinatumAuctum": "PunctumInclinatumAuctus",
    "chantPunctumInclinatumDeminutum": "PunctumInclinatumDeminutus",
    "chantQuilisma": "Quilisma",
    "chantOriscusAscending": "AscendensOriscus",
    "chantOriscusDescending": "DescendensOriscus",
    "chantOriscusLiquescens": "OriscusDeminutus",
    "chantStrophicus": "Stropha",
    "chantStrophicusAuctus": "StrophaAucta",
    "chantLinea": "Linea",
    "chantPunctumLinea": "LineaPunctum",
    "chantCustosStemUpPosMiddle": "CustosUpShort",
    "chantCustosStemUpPosLow": "CustosUpLong",
    "chantCustosStemDownPosMiddle": "CustosDownShort",
    "chantCustosStemDownPosHigh": "CustosDownLong",
    "medRenFlatSoftB": "Flat",
    "medRenNatural": "Natural",
    "medRenSharpCroix": "Sharp",
}
CLEFS = {"chantCclef": "CClef", "chantFclef": "FClef"}
SIGNS = {
    "chantAugmentum": "AuctumMora",
    "chantIctusBelow": "VEpisema",
    "chantVirgula": "VirgulaFour",
    "chantAccentusAbove": "Accentus",
    "chantAccentusReversus": "AccentusReversus",
    "chantCirculusAbove": "Circulus",
    "chantSemicirculusAbove": "SemicirculusReversus",
    "chantSemicirculusBelow": "Semicirculus",
}
_STROKES = {"2nd": "One", "3rd": "Two", "4th": "Three", "5th": "Four", "6th": "Five"}
PIECES = {
    "chantPodatusLower": Piece("PesOneNothing", PES_WAIST),
    "chantPodatusUpper": Piece("PesOneNothing", PES_WAIST, 0.5),
    "chantQuilismaLower": Piece("QuilismaPesOneNothing", PES_WAIST),
    "chantPodatusLowerWide": Piece("PesFiveNothing", MID_STEM),
    "chantInitioDebilis": Piece("PesFiveInitioDebilis", MID_STEM),
    "chantEpiphonus": Piece("PesFiveDeminutus", MID_STEM),
    "chantDeminutumUpper": Piece("PesFiveDeminutus", MID_STEM, 2.5),
    "chantCephalicus": Piece("FlexusNobarFiveDeminutus", -MID_STEM),
    "chantDeminutumLower": Piece("FlexusNobarFiveDeminutus", -MID_STEM, -2.5),
}
STROKES = {
    f"chantLigaturaDesc{interval}": (f"PorrectusNobar{word}FiveNothing", MID_STEM - steps / 2)
    for steps, (interval, word) in enumerate(_STROKES.items(), 1)
}


class GregorioFont(BorrowingFont):
    @staticmethod
    def reads(face: Face) -> bool:
        return AT_PITCH["chantPunctum"] in face

    def __init__(self, face: Face) -> None:
        super().__init__(face)
        pes = _glyph(face, PIECES["chantPodatusLowerWide"].neume)
        self.stem = likely_stem(stem_thickness(pes, MID_STEM) if pes else 0)

    def borrow(self, name: str, own: Outline) -> Outline | None:
        if name in AT_PITCH:
            return _glyph(self.face, AT_PITCH[name])
        if name in CLEFS:
            return _glyph(self.face, CLEFS[name], CLEF_LINE)
        if name in SIGNS:
            return (sign := _glyph(self.face, SIGNS[name])) and centred(sign, own)
        if name in PIECES:
            neume, cut_at, pitch = PIECES[name]
            return self._part(neume, cut_at, pitch > cut_at, pitch)
        if name in STROKES:
            return self._part(*STROKES[name], keep_upper=False)
        solid = AT_PITCH.get(name.removesuffix("Cavum"))
        return _glyph(self._hollow, solid) if solid and self._hollow else None

    def _part(self, name: str, cut_at: float, keep_upper: bool, pitch: float = 0) -> Outline | None:
        neume = _glyph(self.face, name, PITCH + pitch)
        return neume and cut(neume, cut_at - pitch, keep_upper)

    @cached_property
    def _hollow(self) -> Face | None:
        """Hollow notes have the names of the solid ones, in a second file."""
        path = self.face.path.with_stem(self.face.path.stem + "-hollow")
        return open_face(path, "h") if path.is_file() else None


def _glyph(face: Face, name: str, origin: float = PITCH) -> Outline | None:
    if not (glyph := face.glyph_named(name)):
        return None
    return transformed(face.outline(glyph, face.units_per_em * EMS_PER_SPACE), 0, -origin)
