"""What stands on the staff in one syllable."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum, auto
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
    """It alters the notes of its pitch, to the end of the word or to the next bar."""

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
    """NONE, HALF and SMALL stand inside a group; the wider gaps stand between groups."""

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
    """A square bracket opens or closes round some notes."""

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


class Division(StrEnum):
    VIRGULA = "virgula"
    MINIMIS = "minimis"
    MINIMA = "minima"
    MINOR = "minor"
    MAIOR = "maior"
    FINALIS = "finalis"
    DOMINICAN = "dominican"


@dataclass(frozen=True, slots=True, repr=False)
class Bar(Checked):
    """A division line, where the singers breathe or pause."""

    division: Division
    position: int = 0
    """Of a Dominican bar, from 1."""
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
    """It names one line of the staff as do (c) or fa (f)."""

    letter: str
    """c or f."""
    line: int
    """From 1, at the bottom."""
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
    """This small sign shows the pitch of the note that comes next."""

    pitch: int | None = None
    """None follows the next note."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if self.pitch is not None:
            check_pitch(self, self.pitch)


@dataclass(frozen=True, slots=True, repr=False)
class LineBreak(Checked):
    """The source ends a line here."""

    justified: bool = True
    custos: bool | None = None
    """Forced or suppressed; None leaves it to the style."""


class Control(StrEnum):
    NO_CUSTOS = auto()
    KEEP_START = auto()
    KEEP_END = auto()


Element = Group | Space | Bar | Clef | Custos | LineBreak | Control | Nabc
