"""Reads any OpenType file through fontTools."""

from collections.abc import Mapping
from functools import cached_property
from io import BytesIO
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from .outline import Point, Segment

SINGLE_SUBSTITUTION = 1


class OpenTypeFile:
    """Glyphs are given by number, and lengths are in the font's units.

    A variable font is read at `weight`, or else at its default instance.
    """

    def __init__(self, data: bytes, weight: float | None) -> None:
        self._font = TTFont(BytesIO(data), lazy=True, fontNumber=0)
        self._weight = weight
        head = self._font["head"]
        self.units_per_em: int = head.unitsPerEm
        self.bold, self.italic = bool(head.macStyle & 1), bool(head.macStyle & 2)
        self._characters: dict[int, str] = self._font.getBestCmap() or {}
        if not any(table in self._font for table in ("glyf", "CFF ", "CFF2")) or not self.units_per_em:
            raise ValueError("it has no outlines")

    def table(self, tag: str) -> bytes | None:
        return self._font.reader[tag] if tag in self._font else None

    def glyph_for(self, code: int) -> int | None:
        """Returns the glyph of a character."""
        return self.glyph_named(self._characters.get(code, ""))

    def glyph_named(self, name: str) -> int | None:
        return self._font.getReverseGlyphMap().get(name) or None

    def code_of(self, name: str) -> int | None:
        return next((code for code, each in self._characters.items() if each == name), None)

    def drawn(self, glyph: int, scale: float) -> tuple[list[Segment], float]:
        """Returns a glyph's segments and its advance."""
        pen, source = _Pen(self._glyphs, scale), self._glyphs[self._font.getGlyphName(glyph)]
        source.draw(pen)
        return pen.segments, source.width * scale

    def small_capital(self, glyph: int) -> int | None:
        return self.glyph_named(self._small_capitals.get(self._font.getGlyphName(glyph), ""))

    def old_kerning(self, first: int, second: int) -> float:
        """Looks in the kern table, which older fonts have in place of GPOS."""
        pair = self._font.getGlyphName(first), self._font.getGlyphName(second)
        tables = self._font["kern"].kernTables if "kern" in self._font else ()
        return sum(getattr(table, "kernTable", {}).get(pair, 0) for table in tables)

    def variations(self) -> Mapping[int, float] | None:
        """Returns what this instance of a variable font adds to the default one's values."""
        if not (self._weight and "GDEF" in self._font):
            return None
        from fontTools.varLib.varStore import VarStoreInstancer  # it is slow to import

        store = getattr(self._font["GDEF"].table, "VarStore", None)
        return store and VarStoreInstancer(store, self._font["fvar"].axes, self._glyphs.location)

    def classes(self) -> tuple[int, int] | None:
        """Returns the weight and the width that the font says it has."""
        if "OS/2" not in self._font:
            return None
        return self._font["OS/2"].usWeightClass, self._font["OS/2"].usWidthClass

    def weight_axis(self) -> tuple[float, float, float] | None:
        """Returns the least, the default and the greatest weight of a variable font."""
        axes = self._font["fvar"].axes if "fvar" in self._font else ()
        weights = (
            (axis.minValue, axis.defaultValue, axis.maxValue) for axis in axes if axis.axisTag == "wght"
        )
        return next(weights, None)

    @cached_property
    def _small_capitals(self) -> dict[str, str]:
        if "GSUB" not in self._font or not (layout := self._font["GSUB"].table).FeatureList:
            return {}
        records = [record for record in layout.FeatureList.FeatureRecord if record.FeatureTag == "smcp"]
        return {
            old: new
            for index in sorted({index for record in records for index in record.Feature.LookupListIndex})
            for subtable in layout.LookupList.Lookup[index].SubTable
            for old, new in _single_substitutions(getattr(subtable, "ExtSubTable", subtable)).items()
        }

    @cached_property
    def _glyphs(self) -> Any:
        return self._font.getGlyphSet(location={"wght": self._weight} if self._weight else None)


def _single_substitutions(subtable: Any) -> dict[str, str]:
    return subtable.mapping if subtable.LookupType == SINGLE_SUBSTITUTION else {}


class _Pen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any, scale: float) -> None:
        super().__init__(glyphs)
        self.scale = scale
        self.segments: list[Segment] = []

    def _add(self, command: str, *points: Point) -> None:
        self.segments.append((command, tuple([(x * self.scale, y * self.scale) for x, y in points])))

    def _moveTo(self, point: Point) -> None:
        self._add("M", point)

    def _lineTo(self, point: Point) -> None:
        self._add("L", point)

    def _qCurveToOne(self, *points: Point) -> None:
        self._add("Q", *points)

    def _curveToOne(self, *points: Point) -> None:
        self._add("C", *points)

    def _closePath(self) -> None:
        self._add("Z")
