"""What the rest of the layout may ask of a notation, square or modern."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ...model.chant import Syllable
from ...model.elements import Bar, Clef
from ...model.notes import top_line
from ...typefaces.chant import ChantFont
from .bars import draw_bar
from .builder import PieceBuilder
from .custos import draw_custos
from .groups import ChoralSignSetter
from .piece import Groups, Piece


class Notation(ABC):
    """Draws the piece for each element. It remembers nothing: that is left to the engraver."""

    has_custos = True

    def __init__(self, font: ChantFont, staff_lines: int, choral_sign: ChoralSignSetter) -> None:
        self.font = font
        self.top_line = top_line(staff_lines)
        self.choral_sign = choral_sign

    def transcribe(self, syllables: Sequence[Syllable]) -> list[Syllable]:
        """Returns the syllables with their notes where this notation writes them."""
        return list(syllables)

    @abstractmethod
    def notes(self, groups: Groups) -> Piece: ...

    @abstractmethod
    def clef(self, clef: Clef) -> Piece: ...

    def bar(self, bar: Bar) -> Piece:
        return draw_bar(self.builder(), bar)

    def custos(self, pitch: int | None, at_margin: bool = False) -> Piece:
        return draw_custos(self.builder(), pitch, at_margin)

    def builder(self) -> PieceBuilder:
        return PieceBuilder(self.font, self.top_line)
