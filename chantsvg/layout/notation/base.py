"""What the rest of the layout may ask of a notation, square or modern."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence

from ...model.chant import Syllable
from ...model.elements import Alteration, Bar, Clef, Space
from ...model.marks import ChoralSign, Nabc
from ...model.notes import top_line
from ...model.pitch import Tuning
from ...page import Label, Rules
from ...typefaces.chant import ChantFont
from . import distances
from .bars import draw_bar
from .builder import PieceBuilder
from .piece import Groups, Hole, Piece, ruled_line
from .staff_signs import draw_custos

ChoralSignSetter = Callable[[ChoralSign | Nabc], Label | None]


class Notation(ABC):
    """Draws the piece for each element. It remembers nothing: that is left to the engraver."""

    has_custos = True
    scale = 1.0
    """Words, gaps and rules take this many times the staff spaces that they take in square notation."""
    centres_hyphens = False
    """A hyphen stands midway between its syllables, and not against the first."""
    extends_melismas = False
    """A line runs from the last syllable of a word to the end of its melisma."""

    ledger_overhang = distances.LEDGER_OVERHANG
    half_bar_inset = distances.SHORT_BAR_REACH
    """A half bar stops this far inside the staff's outer lines."""

    def __init__(self, font: ChantFont, staff_lines: int, choral_sign: ChoralSignSetter) -> None:
        self.font = font
        self.top_line = top_line(staff_lines)
        self.choral_sign = choral_sign

    def transcribe(self, syllables: Sequence[Syllable], semitones: int) -> list[Syllable]:
        """Returns the syllables with their notes where this notation writes them.

        A notation that shows absolute pitch raises them by `semitones`.
        """
        return list(syllables)

    @abstractmethod
    def notes(self, groups: Groups) -> Piece: ...

    @abstractmethod
    def clef(self, clef: Clef) -> Piece: ...

    def bar(self, bar: Bar, over: float = 0.0) -> Piece:
        """`over` is the height of the neighbours' ink, which a brace on the bar must clear."""
        return draw_bar(self.builder(), bar, over, self.half_bar_inset)

    def custos(self, pitch: int | None, at_margin: bool, alteration: Alteration | None) -> Piece:
        return draw_custos(self.builder(), pitch, at_margin, alteration)

    def line(self, pitch: int, left: float, right: float, holes: Iterable[Hole], role: str) -> Rules:
        """Rules a line of the staff, or a ledger line."""
        return ruled_line(pitch, left, right, holes, role, self.scale)

    def width_of(self, space: Space) -> float:
        """Returns the width of a space that the source writes."""
        return distances.width_of(space)

    def tuning_at_line_start(self, clef: Clef) -> Tuning:
        """Returns what a singer takes to be in force before the line has shown any accidental."""
        return Tuning(clef)

    def builder(self) -> PieceBuilder:
        return PieceBuilder(self.font, self.top_line, self.scale, self.ledger_overhang)
