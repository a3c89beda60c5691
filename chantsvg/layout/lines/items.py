"""The chant as one row of items, before any of them has a place."""

from dataclasses import dataclass
from enum import Enum, auto

from ...model.chant import Directions
from ...model.elements import Clef, LineBreak, Space
from ...page import Label
from ..notation.piece import Piece
from ..text.lyrics import Lyric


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
