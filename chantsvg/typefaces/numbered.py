"""Opens a TrueType font so that fontTools unpacks little more than the glyphs that are drawn.

Left to itself it unpacks the names, records and variations of thousands of glyphs, where a chant needs
some forty.
"""

from io import BytesIO

from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._g_l_y_f import Glyph

NOT_NEEDED = ("fvar", "gvar", "vmtx")


def numbered_font(data: bytes) -> TTFont:
    """Returns the font's default instance, in which the name of each glyph is its number."""
    font = TTFont(BytesIO(data), lazy=True, fontNumber=0)
    for tag in NOT_NEEDED:
        if tag in font:
            del font[tag]
    order = list(map(str, range(font["maxp"].numGlyphs)))
    font.setGlyphOrder(order)
    font["glyf"], records = newTable("glyf"), _Records(font)
    font["glyf"].glyphOrder, font["glyf"].glyphs = order, records
    return font


class _Records(dict[str, Glyph]):
    """Cuts a glyph's record out of the glyf table when it is first asked for."""

    def __init__(self, font: TTFont) -> None:
        self._table, self._starts = font.reader["glyf"], font["loca"].locations

    def __missing__(self, name: str) -> Glyph:
        start, end = self._starts[int(name) : int(name) + 2]
        return self.setdefault(name, Glyph(self._table[start:end]))
