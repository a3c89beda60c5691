"""A justified line, which is what the passes along the line hand on to the systems."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...model.chant import Directions
from ...page import Label
from ..notation.piece import Piece
from ..text.lyrics import Lyric
from . import distances

NO_SYLLABLE = -1
"""The clef that opens a line and the custos that ends it belong to no syllable."""


class Margins(NamedTuple):
    """The room that the staves have on the page."""

    indents: Sequence[float]
    """The first staves start so much later, beside the initial."""
    right: float

    def left(self, line: int) -> float:
        return distances.EDGE + (self.indents[line] if line < len(self.indents) else 0.0)


@dataclass(slots=True, eq=False)
class PlacedLyric:
    """The text of one syllable in one verse. Its measurements are counted from `x`."""

    lyric: Lyric
    verse: int
    """The verses are counted from 0."""
    x: float
    hyphen: Label | None
    """It is drawn after the text, whose word goes on after a gap or on the next line."""
    ends_word: bool


@dataclass(slots=True, eq=False)
class PlacedItem:
    """A piece at its place on the staff, with the texts that go with it."""

    piece: Piece
    syllable: int
    x: float
    lyrics: tuple[PlacedLyric, ...] = ()
    """There is one for each verse that has text here, in the order of the verses."""
    directions: Directions | None = None
    nabc: tuple[Label | None, ...] = ()
    """The ancient neumes that start here. The first stands above the staff, and the second below it."""


@dataclass(slots=True, eq=False)
class Line:
    """What stands on one staff, from its clef to its custos. The staff runs from `left` to `right`."""

    items: tuple[PlacedItem, ...]
    left: float
    right: float
