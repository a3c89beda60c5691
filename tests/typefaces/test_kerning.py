"""Kerning is read from every form that a font may keep it in."""

import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from polygon_fonts import build_font, rectangle

from chantsvg.typefaces.face import Face, FontError

LETTERS = "abcdefghijklmnopqrstuvwxyz"
RULES = {
    "pairs": ("pos a b -10; pos a z 20; pos c b -30;", {"ab": -10, "az": 20, "cb": -30, "ac": 0, "ba": 0}),
    "classes": ("pos [a c] [b d] -10; pos [e] [f] 20;", {"ad": -10, "cb": -10, "ef": 20, "af": 0, "bb": 0}),
    "ranges": ("pos [a - h p - x] [c - n] -10; pos [z] [a] 5;", {"qn": -10, "za": 5, "ao": 0, "ic": 0}),
    "exception": ("pos a b -30; pos [a c] [b d] -10;", {"ab": -30, "ad": -10, "cb": -10}),
    "long records": ("pos a <1 2 -10 0> b <3 0 4 0>; pos a <1 2 -20 0> c <3 0 4 0>;", {"ab": -10, "ac": -20}),
    "no advance": ("pos a b <7 0 0 0>;", {"ab": 0}),
    "two lookups": ("lookup x { pos a b -10; } x; lookup y { pos a b -5; } y;", {"ab": -15}),
    "extension": ("lookup x useExtension { pos a b -10; } x;", {"ab": -10, "ba": 0}),
    "single": ("pos a -10;", {"ab": 0}),
}


@pytest.fixture
def font(tmp_path):
    return TTFont(build_font(tmp_path / "plain.ttf", dict.fromkeys(LETTERS, rectangle(0, 0, 500, 500))))


def kerning(font, path, pairs):
    font.save(path)
    face = Face(path, "t")
    return {pair: round(1000 * face.kerning(*map(face.glyph_named, pair))) for pair in pairs}


@pytest.mark.parametrize(("rules", "expected"), RULES.values(), ids=RULES)
def test_a_gpos_table(font, tmp_path, rules, expected):
    addOpenTypeFeaturesFromString(
        font, f"feature dist {{ pos a b 99; }} dist; feature kern {{{rules}}} kern;"
    )
    assert kerning(font, tmp_path / "kerned.ttf", expected) == expected


def test_an_old_kern_table(font, tmp_path):
    pairs, font["kern"] = KernTable_format_0(), newTable("kern")
    pairs.coverage, pairs.kernTable = 1, {("a", "b"): -10}
    font["kern"].version, font["kern"].kernTables = 0, [pairs]
    assert kerning(font, tmp_path / "kerned.ttf", ["ab", "ba"]) == {"ab": -10, "ba": 0}


def test_a_damaged_table_is_explained(font, tmp_path):
    font["GPOS"] = newTable("junk")
    font["GPOS"].data = b"\0\1\0\0\0\0\xff\xff\xff\xff"
    with pytest.raises(FontError, match="not a usable OpenType font"):
        kerning(font, tmp_path / "kerned.ttf", ["ab"])
