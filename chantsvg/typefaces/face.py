"""Gives the outlines, kerning and weight of one font file, a glyph at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING

from .kerning import Kerning
from .outline import Outline
from .truetype import LAST_CHARACTER, TrueTypeFile

if TYPE_CHECKING:
    from .opentype import OpenTypeFile

REGULAR, BOLD = 400, 700
"""These are weights, on the scale of OpenType and CSS."""
NORMAL_WIDTH = 5

# fontTools unpacks its tables on first use, which two threads must not do at once.
_LOCK = RLock()


class FontError(ValueError):
    """A font file cannot be read."""


class Face:
    """Glyphs are given by number, and `tag` starts the keys of their outlines.

    A variable font is read at `weight`, or else at its default. A `bundled` one comes with chantsvg, and
    needs fontTools only for what is seldom asked.
    """

    def __init__(self, path: Path, tag: str, weight: float | None = None, bundled: bool = False) -> None:
        self.path = path
        self.tag = tag
        self._weight = weight
        with self._reading():
            self._data = path.read_bytes()
            self._file = TrueTypeFile(self._data) if bundled and not weight else self._whole
            self.units_per_em = self._file.units_per_em

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with _LOCK:
            try:
                yield
            except OSError as error:
                raise FontError(f"the font {self.path} cannot be opened: {error.strerror}") from None
            except Exception as error:  # a damaged file can make fontTools raise anything
                advice = "give a .ttf or .otf file"
                raise FontError(f"{self.path} is not a usable OpenType font ({error}); {advice}") from None

    def __contains__(self, name: str) -> bool:
        return self.glyph_named(name) is not None

    def glyph_named(self, name: str) -> int | None:
        with self._reading():
            return self._file.glyph_named(name)

    def glyph_for(self, code: int) -> int | None:
        """Returns the glyph of a character."""
        with self._reading():
            return (self._file if code <= LAST_CHARACTER else self._whole).glyph_for(code)

    def code_of(self, name: str) -> int | None:
        """Returns the character that has the glyph of this name."""
        with self._reading():
            return self._whole.code_of(name)

    def outline(self, glyph: int, units: float | None = None) -> Outline:
        """Reads a glyph, with `units` of the font (by default an em) as its unit."""
        with self._reading():
            return Outline.of(
                f"{self.tag}{glyph}", *self._file.drawn(glyph, 1 / (units or self.units_per_em))
            )

    def kerning(self, first: int, second: int) -> float:
        with self._reading():
            if self._kerning:
                return self._kerning.between(first, second) / self.units_per_em
            return (
                self._whole.old_kerning(first, second) / self.units_per_em if self._file.table("kern") else 0
            )

    def small_capital(self, glyph: int) -> int | None:
        with self._reading():
            return self._whole.small_capital(glyph)

    def is_italic(self) -> bool:
        with self._reading():
            return self._whole.italic

    def nearest_weight(self, wanted: float) -> float:
        """Returns the weight that the file comes nearest with: any on its axis, or the one that it has."""
        with self._reading():
            if axis := self._whole.weight_axis():
                least, _, most = axis
                return min(max(wanted, least), most)
            weight, _ = self._whole.classes() or (REGULAR, NORMAL_WIDTH)
            return BOLD if self._whole.bold and weight <= REGULAR else weight

    def at_weight(self, wanted: float) -> "Face":
        """Returns the instance of a variable font that is nearest to a weight. Any other font is itself."""
        weight = self.nearest_weight(wanted)
        with self._reading():
            _, default, _ = self._whole.weight_axis() or (weight,) * 3
        return self if weight == default else open_face(self.path, f"{self.tag}{weight:.0f}_", weight)

    def width_class(self) -> int:
        """Returns a number from 1, for the most condensed, to 9, for the most expanded."""
        with self._reading():
            _, width = self._whole.classes() or (REGULAR, NORMAL_WIDTH)
            return width

    @cached_property
    def _whole(self) -> "OpenTypeFile":
        from .opentype import OpenTypeFile  # fontTools is slow to import

        return OpenTypeFile(self._data, self._weight)

    @cached_property
    def _kerning(self) -> Kerning | None:
        table = self._file.table("GPOS")
        return Kerning(table, self._whole.variations() if self._weight else None) if table else None


@lru_cache(maxsize=32)
def _remembered(path: Path, tag: str, weight: float | None, bundled: bool, stamp: object) -> Face:
    return Face(path, tag, weight, bundled)


def stamp(path: Path) -> tuple[int, int] | None:
    """Returns what tells whether a file has changed since it was read."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def open_face(path: Path, tag: str, weight: float | None = None, *, bundled: bool = False) -> Face:
    return _remembered(path, tag, weight, bundled, None if bundled else stamp(path))
