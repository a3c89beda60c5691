"""Reads one OpenType file through fontTools, a glyph at a time."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from io import BytesIO
from pathlib import Path
from threading import RLock
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from .kerning import Kerning
from .outline import Outline, Point, Segment

REGULAR, BOLD = 400, 700
"""These are weights, on the scale of OpenType and CSS."""
NORMAL_WIDTH = 5
SINGLE, LIGATURE = 1, 4
"""The kinds of substitution that put one glyph for one, and for several."""

# fontTools unpacks its tables on first use, which two threads must not do at once.
_LOCK = RLock()


class FontError(ValueError):
    """A font file cannot be read."""


class Face:
    """One font file. Glyphs are given by number, and `tag` starts the keys of their outlines.

    A variable font is read at `weight`, or else at its default instance.
    """

    def __init__(self, path: Path, tag: str, weight: float | None = None) -> None:
        self.path = path
        self.tag = tag
        self._weight = weight
        with self._reading():
            data = path.read_bytes()
            self._font = font = TTFont(BytesIO(data), lazy=True, fontNumber=0)
            head = font["head"]
            self.units_per_em: int = head.unitsPerEm
            self._says_bold, self.italic = bool(head.macStyle & 1), bool(head.macStyle & 2)
            if not any(table in font for table in ("glyf", "CFF ", "CFF2")) or not self.units_per_em:
                raise ValueError("it has no outlines")
            self._drawn = _default_instance(data) if "glyf" in font and not weight else font
            """The glyphs come from here, and all that needs their names from the whole font."""
            self._characters: dict[int, str] = self._drawn.getBestCmap() or {}

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with _LOCK:
            try:
                yield
            except OSError as error:
                raise FontError(
                    f"the font {self.path} cannot be opened: {error.strerror}"
                    + ", and no installed font has that name" * (self.path.name == str(self.path))
                ) from None
            except Exception as error:  # a damaged file can make fontTools raise anything
                advice = "give a .ttf or .otf file"
                raise FontError(f"{self.path} is not a usable OpenType font ({error}); {advice}") from None

    def __contains__(self, name: str) -> bool:
        return self.glyph_named(name) is not None

    def glyph_named(self, name: str) -> int | None:
        with self._reading():
            return self._font.getReverseGlyphMap().get(name) or None

    def glyph_for(self, code: int) -> int | None:
        """Returns the glyph of a character."""
        with self._reading():
            return self._drawn.getGlyphID(self._characters[code]) if code in self._characters else None

    def code_of(self, name: str) -> int | None:
        """Returns the character that has the glyph of this name."""
        glyph = self.glyph_named(name)
        return next((code for code in self._characters if self.glyph_for(code) == glyph), None)

    def outline(self, glyph: int, units: float | None = None) -> Outline:
        """Reads a glyph, with `units` of the font (by default an em) as its unit."""
        scale = 1 / (units or self.units_per_em)
        with self._reading():
            pen, source = _Pen(self._glyphs, scale), self._glyphs[self._drawn.getGlyphName(glyph)]
            source.draw(pen)
            return Outline.of(f"{self.tag}{glyph}", pen.segments, source.width * scale)

    def kerning(self, first: int, second: int) -> float:
        with self._reading():
            if self._kerning:
                return self._kerning.between(first, second) / self.units_per_em
            if "kern" not in self._font:
                return 0
            pair = self._font.getGlyphName(first), self._font.getGlyphName(second)
            units: int = sum(
                getattr(each, "kernTable", {}).get(pair, 0) for each in self._font["kern"].kernTables
            )
            return units / self.units_per_em

    def small_capital(self, glyph: int) -> int | None:
        with self._reading():
            small = self._small_capitals.get(self._drawn.getGlyphName(glyph))
            return self._drawn.getGlyphID(small) if small else None

    def ligature(self, glyphs: Sequence[int]) -> int | None:
        """Returns the glyph that the font puts for these."""
        with self._reading():
            first, *rest = map(self._drawn.getGlyphName, glyphs)
            found = (
                each
                for table in self._substitutions("liga", LIGATURE)
                for each in table.ligatures.get(first, ())
            )
            return next(
                (self._drawn.getGlyphID(each.LigGlyph) for each in found if each.Component == rest), None
            )

    def nearest_weight(self, wanted: float) -> float:
        """Returns the weight that the file comes nearest with: any on its axis, or the one that it has."""
        with self._reading():
            if axis := self._weight_axis:
                return float(min(max(wanted, axis.minValue), axis.maxValue))
            weight = self._font["OS/2"].usWeightClass if "OS/2" in self._font else REGULAR
            return BOLD if self._says_bold and weight <= REGULAR else weight

    def at_weight(self, wanted: float) -> "Face":
        """Returns the instance of a variable font that is nearest to a weight. Any other font is itself."""
        weight = self.nearest_weight(wanted)
        if not self._weight_axis or weight == self._weight_axis.defaultValue:
            return self
        return open_face(self.path, f"{self.tag}{weight:.0f}_", weight)

    def width_class(self) -> int:
        """Returns a number from 1, for the most condensed, to 9, for the most expanded."""
        with self._reading():
            return int(self._font["OS/2"].usWidthClass) if "OS/2" in self._font else NORMAL_WIDTH

    @cached_property
    def _weight_axis(self) -> Any:
        axes = self._font["fvar"].axes if "fvar" in self._font else ()
        return next((axis for axis in axes if axis.axisTag == "wght"), None)

    @cached_property
    def _kerning(self) -> Kerning | None:
        return Kerning(self._font.reader["GPOS"], self._variations()) if "GPOS" in self._font else None

    def _variations(self) -> Mapping[int, float] | None:
        """Returns what this instance of a variable font adds to the default one's values."""
        if not (self._weight and "GDEF" in self._font):
            return None
        from fontTools.varLib.varStore import VarStoreInstancer  # it is slow to import

        store = getattr(self._font["GDEF"].table, "VarStore", None)
        return store and VarStoreInstancer(store, self._font["fvar"].axes, self._glyphs.location)

    @cached_property
    def _small_capitals(self) -> dict[str, str]:
        return {old: new for each in self._substitutions("smcp", SINGLE) for old, new in each.mapping.items()}

    def _substitutions(self, feature: str, kind: int) -> Iterator[Any]:
        """The subtables of a feature as most languages have it. Turkish, for one, has its own dotted i."""
        layout = self._drawn["GSUB"].table if "GSUB" in self._drawn else None
        if not (layout and layout.FeatureList and layout.ScriptList):
            return
        systems = [record.Script.DefaultLangSys for record in layout.ScriptList.ScriptRecord]
        records = [
            layout.FeatureList.FeatureRecord[at] for each in systems if each for at in each.FeatureIndex
        ]
        lookups = {
            at for record in records if record.FeatureTag == feature for at in record.Feature.LookupListIndex
        }
        for index in sorted(lookups):
            subtables = [
                getattr(each, "ExtSubTable", each) for each in layout.LookupList.Lookup[index].SubTable
            ]
            yield from (each for each in subtables if each.LookupType == kind)

    @cached_property
    def _glyphs(self) -> Any:
        return self._drawn.getGlyphSet(location={"wght": self._weight} if self._weight else None)


def _default_instance(data: bytes) -> TTFont:
    """A TrueType font without its variations and glyph names, which take longer to read than a chant."""
    font = TTFont(BytesIO(data), lazy=True, fontNumber=0)
    for table in {"fvar", "gvar", "vmtx"}.intersection(font.keys()):
        del font[table]
    font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))
    return font


@lru_cache(maxsize=32)
def _remembered(path: Path, tag: str, weight: float | None, stamp: object) -> Face:
    return Face(path, tag, weight)


def stamp(path: Path) -> tuple[int, int] | None:
    """Returns what tells whether a file has changed since it was read."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def open_face(path: Path, tag: str, weight: float | None = None) -> Face:
    return _remembered(path, tag, weight, stamp(path))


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
