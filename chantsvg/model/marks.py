"""Marks that stand at a note, or between notes, and are not sung."""

from dataclasses import dataclass
from enum import StrEnum, auto

from .checking import Checked
from .text import Text

MILLIMETRES_PER_SPACE = 2.87
"""Sources give lengths for a staff of Gregorio's default size; the model keeps staff spaces."""


class Side(StrEnum):
    AUTO = auto()
    ABOVE = auto()
    BELOW = auto()


class Edge(StrEnum):
    """Whether a mark has a length of its own, or is one end of a pair."""

    WHOLE = auto()
    START = auto()
    END = auto()


class Curve(StrEnum):
    ROUND_BRACE = auto()
    CURLY_BRACE = auto()
    ACCENTED_BRACE = auto()
    SLUR = auto()


@dataclass(frozen=True, slots=True, repr=False)
class Span(Checked):
    """A brace or a slur."""

    curve: Curve
    side: Side
    edge: Edge
    shift: float = 0.0
    """Punctum widths to the left of the end of the neume (for a slur, of the note)."""
    length: float = 0.0
    height: float = 0.0


@dataclass(frozen=True, slots=True, repr=False)
class LedgerLine(Checked):
    """A ledger line placed by the source. An overhang of None is the usual one."""

    side: Side
    edge: Edge
    left: float | None = 0.0
    right: float | None = 0.0


@dataclass(frozen=True, slots=True, repr=False)
class LedgerHint(Checked):
    """Whether stems and episemata reckon with a ledger line; if `drawn`, whether there is one."""

    side: Side
    present: bool
    drawn: bool = False


@dataclass(frozen=True, slots=True, repr=False)
class EpisemaTuning(Checked):
    """A change in the height of one episema, or of all those between two such marks."""

    side: Side
    edge: Edge
    position: str = ""
    """Its place in the space: m, l, h, ol, oh, ul or uh, as in gabc; empty for the usual one."""
    nudge: float = 0.0
    level: int | None = None
    """The pitch that it clears, once the layout has given one to all the notes of a block."""


@dataclass(frozen=True, slots=True, repr=False)
class ChoralSign(Checked):
    """A small text that stands at a note."""

    text: Text


@dataclass(frozen=True, slots=True, repr=False)
class Stroke(Checked):
    """A request that a clivis be drawn as one stroke."""


@dataclass(frozen=True, slots=True, repr=False)
class AboveText(Checked):
    """Words that stand above the staff."""

    text: Text


@dataclass(frozen=True, slots=True, repr=False)
class Verbatim(Checked):
    """TeX among the notes. It is never run; `text` is what it would plainly print."""

    level: str
    """n, g or e: it belongs to a note, or ends a neume (glyph), or ends a group (element)."""
    tex: str
    text: Text = ()


@dataclass(frozen=True, slots=True, repr=False)
class Nabc(Checked):
    """Ancient neumes. As an element they stand over the notes that follow; on a note, as a choral sign."""

    code: str
    line: int = 1
    """The first line of neumes stands above the staff, and the second between the staff and the words."""


Mark = Span | LedgerLine | LedgerHint | EpisemaTuning | ChoralSign | Stroke | AboveText | Verbatim | Nabc


def pair_key(mark: Span | LedgerLine | EpisemaTuning) -> tuple[object, Side]:
    """What the two ends of a pair have in common."""
    return (mark.curve if isinstance(mark, Span) else type(mark)), mark.side
