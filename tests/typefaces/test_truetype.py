"""The quick reader of the bundled fonts finds in them just what fontTools finds."""

import pytest
from fontTools.ttLib.standardGlyphOrder import standardGlyphOrder

from chantsvg.typefaces.chant import own_face
from chantsvg.typefaces.family import Cut, Family, garamond_file
from chantsvg.typefaces.opentype import OpenTypeFile
from chantsvg.typefaces.truetype import LAST_CHARACTER, TrueTypeFile


@pytest.fixture(scope="module", params=["chant", "upright", "italic"])
def readers(request):
    path = own_face("c").path if request.param == "chant" else garamond_file(request.param == "italic")
    return TrueTypeFile(path.read_bytes()), OpenTypeFile(path.read_bytes(), None)


def test_every_character(readers):
    quick, whole = ([each.glyph_for(code) for code in range(LAST_CHARACTER + 1)] for each in readers)
    assert quick == whole and any(quick)


def test_every_glyph(readers):
    def flat(segments, advance):
        return [command for command, _ in segments], [
            advance,
            *(round(number, 6) for _, points in segments for point in points for number in point),
        ]

    for glyph in range(readers[1]._font["maxp"].numGlyphs):
        quick, whole = (flat(*each.drawn(glyph, 0.5)) for each in readers)
        assert quick == whole, glyph


def test_every_name_that_the_font_spells_out(readers):
    quick, whole = readers
    names = [name for name in whole._font.getGlyphOrder() if name not in standardGlyphOrder]
    for name in (*names, "absent"):
        assert quick.glyph_named(name) == whole.glyph_named(name)
    assert len(names) > 50


def test_a_character_beyond_the_quick_readers_map():
    assert Family().letter("\U0001f1e6", Cut()).face
