"""Notes, and the neumes that they join into."""

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum, auto

from .marks import Mark, Side

PITCH_LETTERS = "abcdefghijklmnp"
LOWEST_PITCH = -3
"""A pitch is a place on the staff: 0 is the bottom line, and each step is half a staff space."""


def pitch_letter(pitch: int) -> str:
    return PITCH_LETTERS[pitch - LOWEST_PITCH]


def top_line(staff_lines: int) -> int:
    return 2 * (staff_lines - 1)


def highest_pitch(staff_lines: int) -> int:
    return top_line(staff_lines) - LOWEST_PITCH


class Shape(StrEnum):
    PUNCTUM = "punctum"
    INCLINATUM = "inclinatum"
    VIRGA = "virga"
    VIRGA_REVERSA = "virga-reversa"
    QUILISMA = "quilisma"
    ORISCUS = "oriscus"
    STROPHA = "stropha"
    LINEA = "linea"
    LINEA_PUNCTUM = "linea-punctum"


class Liquescence(StrEnum):
    DEMINUTUS = auto()
    ASCENDING = auto()
    DESCENDING = auto()


class Lean(StrEnum):
    """The way that an oriscus points or an inclinatum leans."""

    DESCENDING = auto()
    ASCENDING = auto()
    UPRIGHT = auto()


class Sign(IntEnum):
    """Signs above the staff; the values are gabc's, after r."""

    ACCENTUS = 1
    ACCENTUS_REVERSUS = 2
    CIRCULUS = 3
    SEMICIRCULUS = 4
    SEMICIRCULUS_REVERSUS = 5
    FICTA_FLAT = 6
    FICTA_NATURAL = 7
    FICTA_SHARP = 8


class Extent(StrEnum):
    """The part of its note that an episema covers."""

    WHOLE = auto()
    LEFT = auto()
    CENTRE = auto()
    RIGHT = auto()


@dataclass(frozen=True, slots=True)
class Episema:
    side: Side = Side.AUTO
    extent: Extent = Extent.WHOLE
    bridges: bool = True


@dataclass(frozen=True, slots=True)
class Note:
    pitch: int
    shape: Shape = Shape.PUNCTUM
    liquescence: Liquescence | None = None
    lean: Lean | None = None
    """None leaves it to the notes around."""
    debilis: bool = False
    cavum: bool = False
    quadratum: bool = False
    scapus: bool = False
    morae: tuple[Side, ...] = ()
    """A second mora belongs to the note before, where there is one."""
    ictus: Side | None = None
    episemata: tuple[Episema, ...] = ()
    sign: Sign | None = None
    marks: tuple[Mark, ...] = ()
    offset: int = field(default=0, compare=False)
    """Where it is in the source, counted from its element's origin (see `Syllable.origins`)."""


class Figure(StrEnum):
    SINGLE = "single"
    PODATUS = "podatus"
    PES_QUADRATUM = "pes-quadratum"
    PES_ORISCUS = "pes-oriscus"
    CLIVIS = "clivis"
    TORCULUS = "torculus"
    TORCULUS_LIQUESCENS = "torculus-liquescens"
    TORCULUS_RESUPINUS = "torculus-resupinus"
    TORCULUS_RESUPINUS_FLEXUS = "torculus-resupinus-flexus"
    PORRECTUS = "porrectus"
    PORRECTUS_FLEXUS = "porrectus-flexus"
    SCANDICUS = "scandicus"
    SALICUS = "salicus"
    SALICUS_FLEXUS = "salicus-flexus"
    ANCUS = "ancus"


@dataclass(frozen=True, slots=True)
class Neume:
    """One joined figure, or a single note."""

    figure: Figure
    notes: tuple[Note, ...]
    fused: bool = False
    """It is joined to the neume before, and so has no opening stem."""
