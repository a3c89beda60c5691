"""Looks up pair kerning in the bytes of a GPOS table.

fontTools' own reader of that table takes longer to load than a chant takes to engrave.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from functools import cache
from struct import unpack_from

PAIR_ADJUSTMENT, EXTENSION = 2, 9
VARIATION_INDEX = 0x8000
X_ADVANCE, X_ADVANCE_DEVICE = 4, 64
"""These are flags of a value format. Each flag that is set stands for one word of a value record."""


class Kerning:
    """The kerning pairs of a font. Glyphs are given by number, and a subtable by its offset.

    `variations` holds what an instance of a variable font adds to a value, by its variation index.
    """

    def __init__(self, table: bytes, variations: Mapping[int, float] | None = None) -> None:
        self._table = table
        self._variations = variations
        self._array = cache(self._read_array)
        _, _, _, features, lookups = self._words(0, 5)
        records = self._array(features, 3) if features else ((), (), ())
        indices = {
            index
            for *tag, offset in zip(*records, strict=True)
            if tuple(tag) == unpack_from(">2H", b"kern")
            for index in self._array(features + offset + 2, 1)[0]
        }
        self._lookups = [self._subtables(lookups + self._array(lookups, 1)[0][index]) for index in indices]

    def __bool__(self) -> bool:
        return any(self._lookups)

    def between(self, first: int, second: int) -> float:
        return sum([self._adjustment(lookup, first, second) for lookup in self._lookups])

    def _words(self, offset: int, count: int) -> tuple[int, ...]:
        return unpack_from(f">{count}H", self._table, offset)

    def _read_array(self, offset: int, size: int) -> list[tuple[int, ...]]:
        """Reads a count, then records of `size` words. Each field is returned as a column."""
        words = self._words(offset + 2, self._words(offset, 1)[0] * size)
        return [words[field::size] for field in range(size)]

    def _subtables(self, lookup: int) -> list[int]:
        kind, subtables = self._words(lookup, 1)[0], [lookup + each for each in self._array(lookup + 4, 1)[0]]
        if kind == EXTENSION:
            extensions = [(start, *unpack_from(">HL", self._table, start + 2)) for start in subtables]
            return [start + offset for start, kind, offset in extensions if kind == PAIR_ADJUSTMENT]
        return subtables if kind == PAIR_ADJUSTMENT else []

    def _adjustment(self, lookup: list[int], first: int, second: int) -> float:
        """The first subtable that knows the pair decides."""
        for start in lookup:
            form, coverage, first_format, second_format = self._words(start, 4)
            if (index := self._covered(start + coverage, first)) is None:
                continue
            size = first_format.bit_count() + second_format.bit_count()
            if form == 2:
                firsts, seconds, _, columns = self._words(start + 8, 4)
                cell = self._class(start + firsts, first) * columns + self._class(start + seconds, second)
                return self._advance(start, start + 16 + 2 * size * cell, first_format)
            pairs = start + self._array(start + 8, 1)[0][index]
            if (index := _position(self._array(pairs, 1 + size)[0], second)) is not None:
                return self._advance(pairs, pairs + 4 + 2 * (1 + size) * index, first_format)
        return 0

    def _covered(self, coverage: int, glyph: int) -> int | None:
        if self._words(coverage, 1) == (1,):
            return _position(self._array(coverage + 2, 1)[0], glyph)
        found = self._range(coverage + 2, glyph)
        return found and found[1] + glyph - found[0]

    def _class(self, classes: int, glyph: int) -> int:
        form, start = self._words(classes, 2)
        if form == 1:
            values = self._array(classes + 4, 1)[0]
            return values[glyph - start] if 0 <= glyph - start < len(values) else 0
        found = self._range(classes + 2, glyph)
        return found[1] if found else 0

    def _range(self, ranges: int, glyph: int) -> tuple[int, int] | None:
        """Returns the first glyph and the value of the range that holds a glyph."""
        starts, ends, values = self._array(ranges, 3)
        index = bisect_right(starts, glyph) - 1
        return (starts[index], values[index]) if index >= 0 and glyph <= ends[index] else None

    def _advance(self, parent: int, record: int, value_format: int) -> float:
        """The offsets in a value record start at its parent table."""
        advance: float = self._field(record, value_format, X_ADVANCE, ">h")
        if self._variations is not None and (
            device := self._field(record, value_format, X_ADVANCE_DEVICE, ">H")
        ):
            index, kind = unpack_from(">LH", self._table, parent + device)
            advance += self._variations[index] if kind == VARIATION_INDEX else 0
        return advance

    def _field(self, record: int, value_format: int, flag: int, code: str) -> int:
        if not value_format & flag:
            return 0
        return int(unpack_from(code, self._table, record + 2 * (value_format % flag).bit_count())[0])


def _position(glyphs: tuple[int, ...], glyph: int) -> int | None:
    index = bisect_left(glyphs, glyph)
    return index if index < len(glyphs) and glyphs[index] == glyph else None
