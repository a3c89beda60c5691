"""A font of just some letters, made from the very outlines that the layout measured."""

from base64 import b64encode
from io import BytesIO
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

from .outline import UNIT, Outline, draw

_ASCENT, _DESCENT = 900, 300


def embedded_font(letters: dict[str, Outline]) -> str:
    """A data: URL."""
    return f"data:font/woff;base64,{b64encode(font_of(letters)).decode()}"


def font_of(letters: dict[str, Outline]) -> bytes:
    outlines = {".notdef": Outline.of("", (), 0)} | {
        f"u{ord(c):X}": outline for c, outline in letters.items()
    }
    glyphs = {name: _glyph(outline) for name, outline in outlines.items()}
    builder = FontBuilder(UNIT, isTTF=True)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(character): f"u{ord(character):X}" for character in letters})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {name: (max(0, round(outlines[name].advance * UNIT)), glyph.xMin) for name, glyph in glyphs.items()}
    )
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=-_DESCENT)
    builder.setupNameTable({"familyName": "Lyrics", "styleName": "Regular"}, mac=False)
    builder.setupOS2(usWinAscent=_ASCENT, usWinDescent=_DESCENT, fsType=0)
    builder.setupPost(keepGlyphNames=False)
    builder.font.flavor = "woff"
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


def _glyph(outline: Outline) -> Any:
    glyph = TTGlyphPen(None)
    draw(outline.moved(0, 0, UNIT), Cu2QuPen(glyph, max_err=1))
    return glyph.glyph()
