"""Builds small fonts from the very outlines that the layout measured."""

from base64 import b64encode
from collections.abc import Iterable
from io import BytesIO
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.timeTools import timestampSinceEpoch
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

from .face import BOLD, REGULAR
from .outline import UNIT, Outline, draw

UNSEEN_FAMILY = "Chantsvg Unseen"
UNSEEN_WIDTH = 0.5
"""Every letter of an unseen font is this many ems wide."""
_ASCENT, _DESCENT, _CAP_HEIGHT = 900, 300, 650
_DATE = timestampSinceEpoch(0)
"""Any fixed date keeps the bytes the same, but fontTools warns of one before 1970."""
_STYLES = {
    (False, False): ("Regular", 0x40),
    (True, False): ("Italic", 0x01),
    (False, True): ("Bold", 0x20),
    (True, True): ("Bold Italic", 0x21),
}
"""Whether a font is italic and whether it is bold give its style's name, and the flags that say the same."""


def embedded_font(letters: dict[str, Outline]) -> str:
    """Returns a web font as a data: URL."""
    return f"data:font/woff;base64,{b64encode(font_of(letters, flavor='woff')).decode()}"


def unseen_font(characters: Iterable[str]) -> bytes:
    """Returns a font whose letters have a width but no ink, for text that is only there to be found."""
    # Typst drops text that has no outline at all, so each letter is a line that encloses nothing.
    line = [("M", ((0.0, 0.0),)), ("L", ((UNSEEN_WIDTH, UNSEEN_WIDTH),)), ("Z", ())]
    return font_of(dict.fromkeys(sorted(characters), Outline.of("", line, UNSEEN_WIDTH)), UNSEEN_FAMILY)


def font_of(
    letters: dict[str, Outline],
    family: str = "Lyrics",
    *,
    italic: bool = False,
    bold: bool = False,
    flavor: str | None = None,
) -> bytes:
    """Returns a TrueType file with a glyph for each character. The same letters give the same bytes."""
    outlines = {".notdef": Outline.of("", (), 0)} | {
        f"u{ord(c):X}": outline for c, outline in letters.items()
    }
    glyphs = {name: _glyph(outline) for name, outline in outlines.items()}
    builder = FontBuilder(UNIT, isTTF=True)
    builder.updateHead(created=_DATE, modified=_DATE, macStyle=bold + 2 * italic)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(character): f"u{ord(character):X}" for character in letters})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {name: (max(0, round(outlines[name].advance * UNIT)), glyph.xMin) for name, glyph in glyphs.items()}
    )
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=-_DESCENT)
    style, selection = _STYLES[italic, bold]
    names = {"familyName": family, "styleName": style, "psName": f"{family}-{style}".replace(" ", "")}
    builder.setupNameTable(names, mac=False)
    builder.setupOS2(
        usWinAscent=_ASCENT,
        usWinDescent=_DESCENT,
        sTypoAscender=_ASCENT,
        sTypoDescender=-_DESCENT,
        sCapHeight=_CAP_HEIGHT,
        usWeightClass=BOLD if bold else REGULAR,
        fsSelection=selection,
        fsType=0,
    )
    builder.setupPost(keepGlyphNames=False)
    builder.font.flavor = flavor
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


def _glyph(outline: Outline) -> Any:
    glyph = TTGlyphPen(None)
    draw(outline.moved(0, 0, UNIT), Cu2QuPen(glyph, max_err=1))
    return glyph.glyph()
