"""Lets the glyphs of other people's chant fonts stand in for ours."""

from abc import ABC, abstractmethod

from .chant import STEM, ChantFont
from .face import Face
from .outline import Outline

LIKELY_STEMS = (0.03, 0.15)


class BorrowingFont(ChantFont, ABC):
    """It takes from our font what the face lacks."""

    def __init__(self, face: Face) -> None:
        super().__init__()
        self.face = face

    @abstractmethod
    def borrow(self, name: str, own: Outline) -> Outline | None:
        """Returns the face's glyph for one of ours, in staff spaces and at the same height."""

    def _read(self, name: str) -> Outline:
        own = super()._read(name)
        glyph = self.borrow(name, own)
        if not glyph or not (width := round(glyph.right - glyph.left, 2)):
            return own
        # The layout rules stems at whole hundredths, and they must be flush with a head's sides.
        scale = width / (glyph.right - glyph.left)
        placed = transformed(glyph, -glyph.left * scale, 0, scale)
        return Outline.of(self.face.tag + own.key, placed.segments, width)


def transformed(outline: Outline, x: float, y: float, x_scale: float = 1, y_scale: float = 1) -> Outline:
    segments = [
        (command, tuple([(x + px * x_scale, y + py * y_scale) for px, py in points]))
        for command, points in outline.segments
    ]
    return Outline.of(outline.key, segments, outline.advance * x_scale)


def centred(glyph: Outline, own: Outline, scale: float = 1) -> Outline:
    """Moves a glyph to the height of ours, for each font puts such a sign at a height of its own."""
    return transformed(
        glyph, 0, (own.top + own.bottom - (glyph.top + glyph.bottom) * scale) / 2, scale, scale
    )


def likely_stem(thickness: float) -> float:
    return round(thickness, 2) if LIKELY_STEMS[0] <= thickness <= LIKELY_STEMS[1] else STEM
