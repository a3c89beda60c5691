"""What the passes hand on: items, which have no place yet, and lines of placed items."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ...model.chant import Directions
from ...model.elements import Clef, LineBreak, Space
from ...page import Label
from ..notation.piece import Piece
from ..text.lyrics import Lyric
from . import distances


class Boundary(Enum):
    """What starts at an item."""

    WORD = auto()
    SYLLABLE = auto()
    NONE = auto()


NEW_WORD, NEW_SYLLABLE, SAME_SYLLABLE = Boundary


@dataclass(slots=True, eq=False)
class Underlay:
    """The text of one syllable in one verse, and its part in its word."""

    lyric: Lyric
    verse: int
    """The verses are counted from 0."""
    starts_word: bool
    ends_word: bool = True
    hyphen: Label | None = None
    """It follows the text if the next syllable of the word stands apart."""
    common: bool = False
    """All the verses sing it, and it is written once, in the row of the first."""


@dataclass(slots=True, eq=False)
class Item:
    """A piece of music, with the texts that go with it and all that the source says of the gap before it."""

    piece: Piece
    syllable: int
    clef: Clef
    """The clef that is in force after the piece."""
    boundary: Boundary = Boundary.NONE
    spaces: tuple[Space, ...] = ()
    """The spaces that the source writes before the piece."""
    kept: bool = False
    """The source forbids a line break before the piece."""
    forced: LineBreak | None = None
    """The source demands this line break before the piece."""
    no_custos: bool = False
    """If a line starts here, the line before has no custos."""
    lyrics: tuple[Underlay, ...] = ()
    """There is one for each verse that has text here, in the order of the verses."""
    directions: Directions | None = None
    nabc: tuple[Label | None, ...] = ()
    """The ancient neumes that start here, by their line."""
    single: bool = False
    """It is one note, and all the music of its syllable."""
    long_text: bool = False
    """Its text starts at the piece and may wrap, and the next item waits for the end of it."""
    step: float | None = None
    """If it is only a word of a long text, it stands so far after the item before. See `long_texts`."""
    number_room: float = 0.0
    """If a line starts here, its words leave this room at the left for the numbers of the verses."""
    in_euouae: bool = False
    """It is a later syllable of a Euouae."""
    in_coda: bool = False
    """It belongs to the Euouae or Amen that closes the chant."""
    in_verses: bool = False
    """It lies among stacked verses, or in a psalm. There lines break at bars, and may be left ragged."""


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
