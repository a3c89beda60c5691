"""Lets other people's chant fonts stand in for ours: Gregorio's by their glyph names, SMuFL's by code point.

Gregorio's hold each neume whole, so the heads and strokes that never stand alone are cut out of one.
"""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

from .chant import SPACES_PER_EM, STEM, ChantFont
from .face import Face, FontError, open_face
from .installed import find_font
from .outline import Outline, Point, Segment

LIKELY_STEMS = (0.03, 0.15)


class BorrowingFont(ChantFont, ABC):
    """Another chant font, filled up from ours where it lacks a glyph."""

    def __init__(self, face: Face) -> None:
        super().__init__()
        self.face = face

    @abstractmethod
    def borrow(self, name: str, own: Outline) -> Outline | None:
        """Returns the face's glyph for one of ours, in staff spaces and at the same height."""

    def _read(self, name: str) -> Outline:
        own = super()._read(name)
        glyph = self.borrow(name, own)
        if not glyph or not (width := round(glyph.right - glyph.left, 2)):
            return own
        # The layout rules stems at whole hundredths, and they must be flush with a head's sides.
        scale = width / (glyph.right - glyph.left)
        placed = transformed(glyph, -glyph.left * scale, 0, scale)
        return Outline.of(self.face.tag + own.key, placed.segments, width)


def transformed(outline: Outline, x: float, y: float, x_scale: float = 1, y_scale: float = 1) -> Outline:
    segments = [
        (command, tuple([(x + px * x_scale, y + py * y_scale) for px, py in points]))
        for command, points in outline.segments
    ]
    return Outline.of(outline.key, segments, outline.advance * x_scale)


def centred(glyph: Outline, own: Outline, scale: float = 1) -> Outline:
    """Moves a glyph to the height of ours, for each font puts such a sign at a height of its own."""
    return transformed(
        glyph, 0, (own.top + own.bottom - (glyph.top + glyph.bottom) * scale) / 2, scale, scale
    )


def likely_stem(thickness: float) -> float:
    return round(thickness, 2) if LIKELY_STEMS[0] <= thickness <= LIKELY_STEMS[1] else STEM


class _Side(NamedTuple):
    """A side is one line or curve of a contour."""

    start: Point
    segment: Segment

    @property
    def end(self) -> Point:
        return self.segment[1][-1]

    @property
    def x(self) -> float:
        return (self.start[0] + self.end[0]) / 2


def cut(outline: Outline, y: float, keep_upper: bool) -> Outline | None:
    """Returns what lies on one side of the rightmost stem at a height, without the stem."""
    sides = _sides(outline)
    if not (stem := _stem(sides, y)):
        return None
    inner, outer = stem
    # The contour comes into the part that is kept along one side of the stem, and leaves by the other.
    arrival, departure = stem if (sides[inner].end[1] > y) == keep_upper else (outer, inner)
    kept = (sides + sides)[arrival + 1 : departure + len(sides) * (departure < arrival)]
    if not kept:
        return None
    first, last = kept[0].start, kept[-1].end
    corner = (last[0], first[1]) if arrival == inner else (first[0], last[1])
    segments = [("M", (first,)), *(side.segment for side in kept), ("L", (corner,)), ("Z", ())]
    return Outline.of(outline.key, segments, outline.advance)


def stem_thickness(outline: Outline, y: float) -> float:
    sides = _sides(outline)
    return sides[stem[1]].x - sides[stem[0]].x if (stem := _stem(sides, y)) else 0.0


def _stem(sides: list[_Side], y: float) -> tuple[int, int] | None:
    crossing = [index for index, side in enumerate(sides) if (side.start[1] > y) != (side.end[1] > y)]
    crossing.sort(key=lambda index: sides[index].x)
    return (crossing[-2], crossing[-1]) if len(crossing) > 1 else None


def _sides(outline: Outline) -> list[_Side]:
    """Returns no sides unless the outline is one contour, as a solid neume is."""
    drawn = [segment for segment in outline.segments if segment[0] != "Z"]
    if sum(command == "M" for command, _ in drawn) != 1:
        return []
    closed = [*drawn[1:], ("L", drawn[0][1])]
    return [_Side(before[1][-1], segment) for before, segment in zip(drawn, closed, strict=True)]


EMS_PER_SPACE = 0.315
PITCH = 0.22
"""A note's pitch is this many staff spaces above its baseline."""
CLEF_LINE = PITCH + 0.5
PES_WAIST = 0.205
"""Two heads that are a step apart meet this far above the first pitch."""
MID_STEM = 1.25
"""The middle of a stem of five steps is this far from either end."""


class Cutting(NamedTuple):
    """Where a head is cut out of a whole neume. Heights are in staff spaces from the neume's first pitch."""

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
    "chantPodatusLower": Cutting("PesOneNothing", PES_WAIST),
    "chantPodatusUpper": Cutting("PesOneNothing", PES_WAIST, 0.5),
    "chantQuilismaLower": Cutting("QuilismaPesOneNothing", PES_WAIST),
    "chantPodatusLowerWide": Cutting("PesFiveNothing", MID_STEM),
    "chantInitioDebilis": Cutting("PesFiveInitioDebilis", MID_STEM),
    "chantEpiphonus": Cutting("PesFiveDeminutus", MID_STEM),
    "chantDeminutumUpper": Cutting("PesFiveDeminutus", MID_STEM, 2.5),
    "chantCephalicus": Cutting("FlexusNobarFiveDeminutus", -MID_STEM),
    "chantDeminutumLower": Cutting("FlexusNobarFiveDeminutus", -MID_STEM, -2.5),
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


def other_font(name: str) -> ChantFont:
    if not (path := find_font(name)):
        raise FontError(
            f"the font {name!r:.200} was not found; give an installed font's file name, or a path"
        )
    face = open_face(path, "k")
    for kind in (GregorioFont, SmuflFont):
        if kind.reads(face):
            return kind(face)
    raise FontError(
        f"{path} has no chant glyphs; font takes one of Gregorio's square-note fonts, such as greciliae,"
        " or a SMuFL font with the plainchant ranges (the lyrics' option is text_font)"
    )
