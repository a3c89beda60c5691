"""Notes, and the neumes that they join into."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum, auto
from itertools import pairwise

from .checking import Checked, refuse
from .diagnostics import ChantError
from .marks import Mark, Side

PITCH_LETTERS = "abcdefghijklmnp"
LOWEST_PITCH = -3
"""A pitch is a place on the staff: 0 is the bottom line, and each step is half a staff space."""
HIGHEST_PITCH = LOWEST_PITCH + len(PITCH_LETTERS) - 1
OCTAVE = 7
"""The steps in an octave."""
STAFF_LINES = range(2, 6)
WIDEST_JOIN = 5
"""The most steps between two notes that follow each other in one figure."""


def check_pitch(owner: object, pitch: int) -> None:
    if not LOWEST_PITCH <= pitch <= HIGHEST_PITCH:
        advice = f"give a place on the staff from {LOWEST_PITCH} to {HIGHEST_PITCH}; 0 is the bottom line"
        refuse(owner, "pitch", pitch, advice)


def pitch_of(letter: str) -> int:
    return PITCH_LETTERS.index(letter.lower()) + LOWEST_PITCH


def pitch_letter(pitch: int) -> str:
    return PITCH_LETTERS[pitch - LOWEST_PITCH]


def top_line(staff_lines: int) -> int:
    return 2 * (staff_lines - 1)


def highest_pitch(staff_lines: int) -> int:
    return top_line(staff_lines) - LOWEST_PITCH


def staff_pitches(staff_lines: int) -> range:
    """Every pitch that can be written on a staff, with its ledger lines."""
    return range(LOWEST_PITCH, highest_pitch(staff_lines) + 1)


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


@dataclass(frozen=True, slots=True, repr=False)
class Episema(Checked):
    """A horizontal line over or under a note, which asks that it be sung more broadly."""

    side: Side = Side.AUTO
    extent: Extent = Extent.WHOLE
    bridges: bool = True


@dataclass(frozen=True, slots=True, repr=False)
class Note(Checked):
    """A written note. Its pitch is a place on the staff; the clef says what is sung there."""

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
    offset: int = field(default=0, compare=False, repr=False)
    """Where it is in the source, counted from its element's origin (see `Syllable.origins`)."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        check_pitch(self, self.pitch)
        if len(self.morae) > 2:
            refuse(self, "morae", self.morae, "a note has two dots at most")
        if len(self.episemata) > 2:
            refuse(self, "episemata", self.episemata, "a note has room for one above and one below")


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


_PLAIN_CONTOURS: dict[Figure, tuple[str, ...]] = {
    Figure.SINGLE: (),
    Figure.PODATUS: ("up",),
    Figure.CLIVIS: ("down",),
    Figure.TORCULUS: ("up", "down"),
    Figure.PORRECTUS: ("down", "up"),
    Figure.SCANDICUS: ("up", "up"),
    Figure.TORCULUS_RESUPINUS: ("up", "down", "up"),
    Figure.TORCULUS_RESUPINUS_FLEXUS: ("up", "down", "up", "down"),
    Figure.PORRECTUS_FLEXUS: ("down", "up", "down"),
}
CONTOURS = _PLAIN_CONTOURS | {
    Figure.TORCULUS_LIQUESCENS: ("up", "down", "down"),
    Figure.ANCUS: ("down", "down"),
    Figure.PES_QUADRATUM: ("up",),
    Figure.PES_ORISCUS: ("up",),
    Figure.SALICUS: ("up", "up"),
    Figure.SALICUS_FLEXUS: ("up", "up", "down"),
}
"""The way that each figure moves from note to note."""
_MOVES = {step: "up" if step > 0 else "down" for step in range(-WIDEST_JOIN, WIDEST_JOIN + 1) if step}


def contour(notes: Sequence[Note]) -> tuple[str | None, ...]:
    """The way that notes move. None is a unison or a wide leap, which no figure has."""
    return tuple([_MOVES.get(after.pitch - before.pitch) for before, after in pairwise(notes)])


@dataclass(frozen=True, slots=True, repr=False)
class Neume(Checked):
    """One joined figure, or a single note."""

    figure: Figure
    notes: tuple[Note, ...]
    fused: bool = False
    """It is joined to the neume before, and so has no opening stem."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if not self.notes or contour(self.notes) != CONTOURS[self.figure]:
            moves = " and ".join(CONTOURS[self.figure])
            rule = f"goes {moves}, by 1 to {WIDEST_JOIN} steps at a time" if moves else "has one note"
            pitches = [note.pitch for note in self.notes]
            refuse(self, "figure", self.figure, f"it {rule}, and the pitches are {pitches}")

    @classmethod
    def of(cls, *notes: Note | int) -> "Neume":
        """Makes the usual figure for some notes. A number stands for a plain note of that pitch."""
        members = tuple([note if isinstance(note, Note) else Note(note) for note in notes])
        moves = contour(members)
        for figure in _usual_figures(members) if members else ():
            if CONTOURS[figure] == moves:
                return cls(figure, members)
        pitches = [note.pitch for note in members]
        raise ChantError(f"the pitches {pitches} make no single figure; write them as several neumes")


def _usual_figures(notes: Sequence[Note]) -> Iterator[Figure]:
    """The figures that these notes' shapes ask for come before the plain ones."""
    if notes[0].quadratum:
        yield Figure.PES_QUADRATUM
    if len(notes) > 1 and notes[1].shape is Shape.ORISCUS:
        yield from (Figure.PES_ORISCUS, Figure.SALICUS, Figure.SALICUS_FLEXUS)
    if notes[-1].liquescence is Liquescence.DEMINUTUS:
        yield from (Figure.ANCUS, Figure.TORCULUS_LIQUESCENS)
    yield from _PLAIN_CONTOURS
