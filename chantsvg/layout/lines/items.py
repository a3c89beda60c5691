"""What the passes from spacing to systems work on."""

from dataclasses import dataclass

from ...model.chant import Directions
from ...model.elements import Clef, LineBreak
from ...page import Label
from ..notation.piece import Piece
from ..text.lyrics import Lyric


@dataclass(slots=True, eq=False)
class Item:
    """A piece in its place. Stretch, shrink and penalty are those of the gap before it."""

    piece: Piece
    syllable: int
    clef: Clef
    """In force after it."""
    x: float
    stretch: float
    penalty: float
    shrink: float = 0.0
    spare: float = 0.0
    """The room, up to here, of the clefs and custodes that go if the line ends before another note."""
    lyric: Lyric | None = None
    goes_on: bool = False
    """The lyric's word does."""
    joined: bool = False
    """The next lyric touches this one."""
    forced: LineBreak | None = None
    no_custos: bool = False
    """There is none if a line starts here."""
    directions: Directions | None = None
    nabc: Label | None = None
