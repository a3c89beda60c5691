"""A glyph that is unpacked by itself is the one that fontTools draws from the whole font."""

import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from chantsvg.typefaces.chant import own_face
from chantsvg.typefaces.family import garamond_file
from chantsvg.typefaces.numbered import numbered_font


def drawn(glyphs, name):
    pen = DecomposingRecordingPen(glyphs)
    glyphs[name].draw(pen)
    return pen.value, glyphs[name].width


@pytest.mark.parametrize("path", [own_face("c").path, garamond_file(False)], ids=["chant", "text"])
def test_every_character_and_glyph(path):
    whole, numbered = TTFont(path), numbered_font(path.read_bytes())
    assert numbered.getBestCmap() == {
        code: str(whole.getGlyphID(name)) for code, name in whole.getBestCmap().items()
    }
    ours, theirs = numbered.getGlyphSet(), whole.getGlyphSet()
    for number, name in enumerate(whole.getGlyphOrder()):
        assert drawn(ours, str(number)) == drawn(theirs, name), name
