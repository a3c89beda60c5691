"""What stands on the staff in one syllable."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum, StrEnum, auto
from math import isfinite

from .checking import Checked, refuse
from .marks import Mark, Nabc
from .notes import STAFF_LINES, Neume, Note, check_pitch, top_line


class Alteration(StrEnum):
    FLAT = "flat"
    NATURAL = "natural"
    SHARP = "sharp"


@dataclass(frozen=True, slots=True, repr=False)
class Accidental(Checked):
    """A flat, natural or sharp. It alters the notes of its pitch, up to the next word or bar."""

    pitch: int
    alteration: Alteration = Alteration.FLAT
    parenthesised: bool = False
    soft: bool = False
    """Drawn only where it changes what is in force on its line."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        check_pitch(self, self.pitch)


class Gap(StrEnum):
    NONE = auto()
    HALF = auto()
    SMALL = auto()
    CUT = auto()
    DOUBLE_CUT = auto()
    LARGE = auto()
    SCALED = auto()


@dataclass(frozen=True, slots=True, repr=False)
class Space(Checked):
    """Blank between notes. NONE, HALF and SMALL stand inside a group, and the wider gaps between groups."""

    gap: Gap
    breakable: bool = True
    factor: float = 1.0
    overlaid: bool = False
    """It moves a second voice, and nothing after it."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if not isfinite(self.factor):
            refuse(self, "factor", self.factor, "give a number")


@dataclass(frozen=True, slots=True, repr=False)
class Bracket(Checked):
    """The opening or the closing square bracket round some notes."""

    opens: bool


Part = Neume | Accidental | Space | Bracket | Mark


class _Hashed(Checked):
    """Room for a value's hash. It is no field, so it is neither compared, copied nor pickled."""

    __slots__ = ("_hash",)
    _hash: int


@dataclass(frozen=True, slots=True, repr=False)
class Group(_Hashed):
    """Neumes that a line break never parts: Gregorio's "element"."""

    parts: tuple[Part, ...]
    overlaid: bool = False
    """It takes no width, so it stands above or below what follows, as a second voice."""

    def __hash__(self) -> int:
        """Groups are the keys of the layout's caches, so each works out its hash only once."""
        try:
            return self._hash
        except AttributeError:
            object.__setattr__(self, "_hash", hash((self.parts, self.overlaid)))
            return self._hash

    def notes(self) -> Iterator[Note]:
        for part in self.parts:
            if isinstance(part, Neume):
                yield from part.notes


class Pause(IntEnum):
    """How much a bar ends, from the least. Notations that have fewer bars than gabc go by this."""

    BREATH = auto()
    HALF = auto()
    FULL = auto()
    END = auto()


class Division(StrEnum):
    """The kinds of bar. Each has its name, its sign in gabc, its pause, and the beats of rest at it."""

    VIRGULA = "virgula", "`", Pause.BREATH, 0.25
    MINIMIS = "minimis", "^", Pause.BREATH, 0.25
    MINIMA = "minima", ",", Pause.BREATH, 0.5
    MINOR = "minor", ";", Pause.HALF, 1.0
    MAIOR = "maior", ":", Pause.FULL, 1.5
    FINALIS = "finalis", "::", Pause.END, 2.0
    DOMINICAN = "dominican", ";", Pause.HALF, 0.5

    sign: str
    pause: Pause
    rest: float

    def __new__(cls, name: str, sign: str, pause: Pause, rest: float) -> "Division":
        member = str.__new__(cls, name)
        member._value_, member.sign, member.pause, member.rest = name, sign, pause, rest
        return member


@dataclass(frozen=True, slots=True, repr=False)
class Bar(Checked):
    """A division line, where the singers breathe or pause."""

    division: Division
    position: int = 0
    """Which of the Dominican bars it is, from 1."""
    high: bool = False
    dotted: bool = False
    parenthesised: bool = False
    ictus: bool = False
    brace: bool = False

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        most = top_line(STAFF_LINES[-1])
        if self.position not in (range(1, most + 1) if self.division is Division.DOMINICAN else (0,)):
            refuse(self, "position", self.position, f"only a Dominican bar has one, from 1 to {most}")


@dataclass(frozen=True, slots=True, repr=False)
class Clef(Checked):
    """The sign that names one line of the staff as do (c) or fa (f)."""

    letter: str
    """c or f."""
    line: int
    """The staff line that it stands on, from 1 at the bottom."""
    flat: bool = False
    second: "Clef | None" = None

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if self.letter not in ("c", "f"):
            refuse(self, "letter", self.letter, 'give "c" or "f"')
        if not 1 <= self.line <= STAFF_LINES[-1]:
            refuse(self, "line", self.line, f"give 1 to {STAFF_LINES[-1]}, counting from the bottom")
        if self.second and self.second.second:
            refuse(self, "second", str(self.second), "two clefs at most stand together")

    def __str__(self) -> str:
        name = f"{self.letter}{'b' * self.flat}{self.line}"
        return f"{name}@{self.second}" if self.second else name

    @property
    def pitch(self) -> int:
        return 2 * (self.line - 1)

    @property
    def middle_c(self) -> int:
        """The pitch at which middle C would stand: do is the C above it, and fa the F above it."""
        return self.pitch - (7 if self.letter == "c" else 3)


DEFAULT_CLEF = Clef("c", 3)


@dataclass(frozen=True, slots=True, repr=False)
class Custos(Checked):
    """A small sign that shows the pitch of the note that comes next."""

    pitch: int | None = None
    """None follows the next note."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if self.pitch is not None:
            check_pitch(self, self.pitch)


@dataclass(frozen=True, slots=True, repr=False)
class LineBreak(Checked):
    """A line break that the source asks for."""

    justified: bool = True
    custos: bool | None = None
    """Whether the line ends with a custos. None leaves it to the style."""


class Control(StrEnum):
    NO_CUSTOS = auto()
    KEEP_START = auto()
    KEEP_END = auto()


Element = Group | Space | Bar | Clef | Custos | LineBreak | Control | Nabc
