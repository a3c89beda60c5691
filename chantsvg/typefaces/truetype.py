"""Reads single glyphs from the bytes of the fonts that come with chantsvg.

fontTools reads every other font. Loading it and unpacking whole tables with it would take a quarter of a
cold start, to draw some forty glyphs. This reader knows only what those fonts use, at their default
instance, and a test holds each glyph equal to what fontTools draws.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from struct import calcsize, iter_unpack, unpack_from

from .outline import Point, Segment

UNICODE_MAP, LAST_CHARACTER = (3, 1), 0xFFFF
"""The map for this platform and encoding has format 4, and goes as far as this character."""
STANDARD_NAMES = 258
"""A name with a lower number is one of the Macintosh's, which the font does not spell out."""

# These are the flags of a point, and then those of a component.
ON_CURVE, SHORT_X, SHORT_Y, REPEAT, SAME_X, SAME_Y = 1, 2, 4, 8, 16, 32
WORD_OFFSETS, ONE_SCALE, MORE_COMPONENTS, TWO_SCALES, MATRIX = 1, 8, 32, 64, 128
FIXED_ONE = 1 << 14

Contour = list[tuple[Point, bool]]
"""Each point comes with whether it lies on the curve."""


class TrueTypeFile:
    """Glyphs are given by number, and lengths are in the font's units."""

    def __init__(self, data: bytes) -> None:
        directory = data[12 : 12 + 16 * unpack_from(">H", data, 4)[0]]
        self._tables = {
            tag.decode(): memoryview(data)[start : start + length]
            for tag, _, start, length in iter_unpack(">4sLLL", directory)
        }
        self.units_per_em: int = unpack_from(">H", self._tables["head"], 18)[0]

    def table(self, tag: str) -> bytes | None:
        return bytes(self._tables[tag]) if tag in self._tables else None

    def glyph_for(self, code: int) -> int | None:
        """Returns the glyph of a character."""
        table, start, ends = self._ranges
        index, column = bisect_left(ends, code), 2 * len(ends)
        first, delta, offset = (unpack_from(">H", table, start + 2 * index + n * column)[0] for n in range(3))
        if code < first:
            return None
        if offset:
            code = unpack_from(">H", table, start + 2 * (index + column + code - first) + offset)[0]
            if not code:
                return None
        return (code + delta) % 0x10000 or None

    def glyph_named(self, name: str) -> int | None:
        return self._names.get(name.encode())

    def drawn(self, glyph: int, scale: float) -> tuple[list[Segment], float]:
        """Returns a glyph's segments and its advance. The last glyphs may all share one advance."""
        widths = unpack_from(">H", self._tables["hhea"], 34)[0]
        advance = unpack_from(">H", self._tables["hmtx"], 4 * min(glyph, widths - 1))[0]
        segments = [segment for contour in self._contours(glyph) for segment in _segments(contour, scale)]
        return segments, advance * scale

    @cached_property
    def _ranges(self) -> tuple[memoryview, int, tuple[int, ...]]:
        """Returns the character map, where its column of first characters starts, and each range's last."""
        table = self._tables["cmap"]
        records = iter_unpack(">HHL", table[4 : 4 + 8 * unpack_from(">H", table, 2)[0]])
        start = next(record[2] for record in records if record[:2] == UNICODE_MAP)
        count = unpack_from(">H", table, start + 6)[0] // 2
        return table, start + 16 + 2 * count, unpack_from(f">{count}H", table, start + 14)

    @cached_property
    def _names(self) -> dict[bytes, int]:
        table = bytes(self._tables["post"])
        count = unpack_from(">H", table, 32)[0]
        names, at = [], 34 + 2 * count
        while at < len(table):
            names.append(table[at + 1 : (at := at + 1 + table[at])])
        numbers = enumerate(unpack_from(f">{count}H", table, 34))
        return {
            names[number - STANDARD_NAMES]: glyph for glyph, number in numbers if number >= STANDARD_NAMES
        }

    def _contours(self, glyph: int) -> list[Contour]:
        if unpack_from(">H", self._tables["head"], 50)[0]:
            start, end = unpack_from(">2L", self._tables["loca"], 4 * glyph)
        else:
            start, end = (2 * half for half in unpack_from(">2H", self._tables["loca"], 2 * glyph))
        if not (data := bytes(self._tables["glyf"][start:end])):
            return []
        count = unpack_from(">h", data)[0]
        return _simple(data, count) if count >= 0 else list(self._components(data))

    def _components(self, data: bytes) -> Iterator[Contour]:
        at, flags = 10, MORE_COMPONENTS
        while flags & MORE_COMPONENTS:
            flags = unpack_from(">H", data, at)[0]
            factors = 1 if flags & ONE_SCALE else 2 if flags & TWO_SCALES else 4 if flags & MATRIX else 0
            layout = f">HH{'hh' if flags & WORD_OFFSETS else 'bb'}{factors}h"
            _, glyph, left, up, *fixed = unpack_from(layout, data, at)
            at += calcsize(layout)
            scales = [each / FIXED_ONE for each in fixed] or [1]
            xx, xy, yx, yy = scales if factors == 4 else (scales[0], 0, 0, scales[-1])
            for contour in self._contours(glyph):
                yield [((xx * x + yx * y + left, xy * x + yy * y + up), on) for (x, y), on in contour]


def _simple(data: bytes, count: int) -> list[Contour]:
    *lasts, instructions = unpack_from(f">{count + 1}H", data, 10)
    ends = [0, *(last + 1 for last in lasts)]
    stream = iter(data[12 + 2 * count + instructions :])
    flags: list[int] = []
    while len(flags) < ends[-1]:
        flag = next(stream)
        flags += [flag] * (1 + next(stream) if flag & REPEAT else 1)
    xs, ys = _coordinates(stream, flags, SHORT_X, SAME_X), _coordinates(stream, flags, SHORT_Y, SAME_Y)
    points: Contour = [((x, y), bool(flag & ON_CURVE)) for x, y, flag in zip(xs, ys, flags, strict=True)]
    return [points[start:end] for start, end in pairwise(ends)]


def _coordinates(stream: Iterator[int], flags: list[int], short: int, same: int) -> list[int]:
    """Each is a step from the one before. For a step of one byte, `same` is its sign."""
    steps = []
    for flag in flags:
        if flag & short:
            steps.append(next(stream) if flag & same else -next(stream))
        else:
            steps.append(0 if flag & same else int.from_bytes((next(stream), next(stream)), signed=True))
    return list(accumulate(steps))


def _segments(contour: Contour, scale: float) -> Iterator[Segment]:
    """Between two controls lies a point that the font leaves unwritten."""
    if (first := next((index for index, (_, on) in enumerate(contour) if on), None)) is None:
        contour, first = [(_midway(contour[-1][0], contour[0][0]), True), *contour], 0
    ring = contour[first:] + contour[: first + 1]
    yield "M", (_scaled(ring[0][0], scale),)
    for (_, was_on), (point, on), (after, will_be_on) in zip(ring, ring[1:], ring[2:], strict=False):
        if not on:
            yield "Q", (_scaled(point, scale), _scaled(after if will_be_on else _midway(point, after), scale))
        elif was_on:
            yield "L", (_scaled(point, scale),)
    yield "Z", ()


def _midway(first: Point, second: Point) -> Point:
    return (first[0] + second[0]) / 2, (first[1] + second[1]) / 2


def _scaled(point: Point, scale: float) -> Point:
    return point[0] * scale, point[1] * scale
