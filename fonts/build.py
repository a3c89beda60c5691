"""Builds the chant font, byte for byte the same each time, and its specimen sheet."""

from io import BytesIO
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

from . import heads, modern, signs
from .specimen import specimen

ROOT = Path(__file__).parent.parent
FONT = ROOT / "chantsvg/typefaces/Chantsvg.ttf"
SPECIMEN = ROOT / "docs/images/specimen.svg"
UNITS_PER_EM = 2000
UNITS_PER_HUNDREDTH = UNITS_PER_EM / 400  # in SMuFL an em is four staff spaces
DATE = 3_880_000_000  # any fixed date, in seconds from 1904

GLYPHS = heads.GLYPHS | signs.GLYPHS | modern.GLYPHS | signs.LETTERS
CODE_POINTS = {
    "asterisk": 0x2A, "solidus": 0x338, "maltese": 0x2720, "gClef": 0xE050, "noteheadHalf": 0xE0A3,
    "noteheadBlack": 0xE0A4, "accidentalFlat": 0xE260, "accidentalNatural": 0xE261, "accidentalSharp": 0xE262,
    "accidentalParensLeft": 0xE26A, "accidentalParensRight": 0xE26B, "chantVirgula": 0xE8F7,
    "chantFclef": 0xE902, "chantCclef": 0xE906, "chantPunctum": 0xE990, "chantPunctumInclinatum": 0xE991,
    "chantPunctumInclinatumAuctum": 0xE992, "chantPunctumInclinatumDeminutum": 0xE993,
    "chantAuctumAsc": 0xE994, "chantAuctumDesc": 0xE995, "chantPunctumCavum": 0xE998,
    "chantPunctumLinea": 0xE999, "chantPunctumLineaCavum": 0xE99A, "chantQuilisma": 0xE99B,
    "chantOriscusAscending": 0xE99C, "chantOriscusDescending": 0xE99D, "chantOriscusLiquescens": 0xE99E,
    "chantStrophicus": 0xE99F, "chantStrophicusAuctus": 0xE9A0, "chantPunctumDeminutum": 0xE9A1,
    "chantPodatusLower": 0xE9B0, "chantPodatusUpper": 0xE9B1, "chantDeminutumUpper": 0xE9B2,
    "chantDeminutumLower": 0xE9B3, "chantLigaturaDesc2nd": 0xE9B9, "chantLigaturaDesc3rd": 0xE9BA,
    "chantLigaturaDesc4th": 0xE9BB, "chantLigaturaDesc5th": 0xE9BC, "chantIctusBelow": 0xE9D1,
    "chantCirculusAbove": 0xE9D2, "chantSemicirculusAbove": 0xE9D4, "chantSemicirculusBelow": 0xE9D5,
    "chantAccentusAbove": 0xE9D6, "chantAugmentum": 0xE9D9, "medRenFlatSoftB": 0xE9E0,
    "medRenNatural": 0xE9E2, "medRenSharpCroix": 0xE9E3, "chantCustosStemUpPosLow": 0xEA05,
    "chantCustosStemUpPosMiddle": 0xEA06, "chantCustosStemDownPosMiddle": 0xEA07,
    "chantCustosStemDownPosHigh": 0xEA08, "noteheadDoubleWhole": 0xE0A0,
    "undertie": 0x203F, "overtie": 0x2040, "doubletie": 0x2050,
}  # fmt: skip
FIRST_OPTIONAL = 0xF400
"""SMuFL leaves the code points from here on to each font."""


def build() -> bytes:
    glyphs, metrics = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (0, 0)}
    for name, ink in GLYPHS.items():
        pen = TTGlyphPen(None)
        scaled = ink.scaled(UNITS_PER_HUNDREDTH)
        scaled.draw(Cu2QuPen(pen, max_err=1))
        glyphs[name] = pen.glyph()
        glyphs[name].recalcBounds(None)
        bearing = glyphs[name].xMin if name in signs.LETTERS else 0
        metrics[name] = round(scaled.bounds()[2]) + bearing, glyphs[name].xMin
    optional = [name for name in GLYPHS if name not in CODE_POINTS]
    builder = FontBuilder(UNITS_PER_EM, isTTF=True)
    builder.updateHead(created=DATE, modified=DATE)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(
        {code: name for name, code in CODE_POINTS.items()} | dict(enumerate(optional, FIRST_OPTIONAL))
    )
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    ascent, descent = UNITS_PER_EM * 11 // 10, UNITS_PER_EM * 8 // 10
    builder.setupHorizontalHeader(ascent=ascent, descent=-descent)
    builder.setupNameTable(
        {
            "copyright": "Copyright 2026 The chantsvg authors",
            "familyName": "Chantsvg",
            "styleName": "Regular",
            "fullName": "Chantsvg",
            "psName": "Chantsvg-Regular",
            "licenseDescription": "SIL Open Font License, Version 1.1",
        }
    )
    builder.setupOS2(usWinAscent=ascent, usWinDescent=descent, fsType=0)
    builder.setupPost()
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


if __name__ == "__main__":
    FONT.write_bytes(build())
    SPECIMEN.write_text(specimen(GLYPHS), encoding="utf-8")
