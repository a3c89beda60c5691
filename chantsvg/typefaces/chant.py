"""The font of the square notes."""

from functools import lru_cache
from pathlib import Path

from .face import Face, open_face
from .outline import Outline

SPACES_PER_EM = 4
STEM = 0.06


def own_face(tag: str) -> Face:
    return open_face(Path(__file__).with_name("Chantsvg.ttf"), tag)


class ChantFont:
    """Glyphs by the names of our own font, in staff spaces.

    A glyph's origin is at its left edge, at the height of its pitch (a porrectus stroke's first).
    """

    stem = STEM
    """The thickness of a stem."""

    def __init__(self) -> None:
        self._face = own_face("c")

    @lru_cache(maxsize=1024)  # noqa: B019 - fonts are few, and the bound lets go of an old one
    def __getitem__(self, name: str) -> Outline:
        return self._read(name)

    def _read(self, name: str) -> Outline:
        if not (glyph := self._face.glyph_named(name)):
            raise KeyError(name)
        return self._face.outline(glyph, self._face.units_per_em / SPACES_PER_EM)
