"""Ancient neumes, as nabc spells them. Each enum's values are its codes."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum


class Script(StrEnum):
    ST_GALL = "St Gall"
    LAON = "Laon"


class Base(StrEnum):
    VIRGA = "vi"
    PUNCTUM = "pu"
    TRACTULUS = "ta"
    GRAVIS = "gr"
    UNCINUS = "un"
    CLIVIS = "cl"
    PES = "pe"
    PORRECTUS = "po"
    TORCULUS = "to"
    CLIMACUS = "ci"
    SCANDICUS = "sc"
    PORRECTUS_FLEXUS = "pf"
    SCANDICUS_FLEXUS = "sf"
    TORCULUS_RESUPINUS = "tr"
    STROPHA = "st"
    DISTROPHA = "ds"
    TRISTROPHA = "ts"
    TRIGONUS = "tg"
    BIVIRGA = "bv"
    TRIVIRGA = "tv"
    PRESSUS_MAIOR = "pr"
    PRESSUS_MINOR = "pi"
    VIRGA_STRATA = "vs"
    ORISCUS = "or"
    ORISCUS_CLIVIS = "oc"
    SALICUS = "sa"
    PES_QUASSUS = "pq"
    QUILISMA = "ql"
    SHORT_QUILISMA = "qi"
    PES_STRATUS = "pt"
    # Gregorio 6.0 lacks these two, but the Nocturnale Romanum encloses passages in them.
    OPENING_BRACKET = "ob"
    CLOSING_BRACKET = "cb"


class Modifier(StrEnum):
    """In the order in which the fonts' glyph names give them."""

    MARK = "S"
    GROUPING = "G"
    MELODIC = "M"
    EPISEMA = "-"
    AUGMENTED = ">"
    DIMINISHED = "~"


class Dot(StrEnum):
    """The shape of a subpunctum or prepunctum."""

    PUNCTUM = ""
    TRACTULUS = "t"
    TRACTULUS_EPISEMA = "u"
    TRACTULUS_TWO_EPISEMATA = "v"
    GRAVIS = "w"
    LIQUESCENT = "x"
    GRAVIS_EPISEMA = "y"
    UNCINUS = "n"
    QUILISMA = "q"
    VIRGA = "z"


class Place(IntEnum):
    UPPER_LEFT = 1
    ABOVE = 2
    UPPER_RIGHT = 3
    LEFT = 4
    INSIDE = 5
    RIGHT = 6
    LOWER_LEFT = 7
    BELOW = 8
    LOWER_RIGHT = 9


class Skip(StrEnum):
    LARGE_RIGHT = "//"
    RIGHT = "/"
    LARGE_LEFT = "``"
    LEFT = "`"


@dataclass(frozen=True, slots=True)
class Sign:
    base: Base
    modifiers: tuple[Modifier, ...] = ()
    variant: int = 0
    height: int = 0
    """Steps above the usual height, which nabc calls f."""

    @property
    def code(self) -> str:
        """Without its height."""
        return f"{self.base}{''.join(self.modifiers)}{self.variant or ''}"


@dataclass(frozen=True, slots=True)
class Puncta:
    dot: Dot
    count: int


@dataclass(frozen=True, slots=True)
class Letter:
    """A significative letter, or a Tironian note."""

    name: str
    place: Place
    tironian: bool = False

    @property
    def code(self) -> str:
        """Without its place."""
        return ("lt" if self.tironian else "ls") + self.name


@dataclass(frozen=True, slots=True)
class AncientNeume:
    signs: tuple[Sign, ...]
    """More than one are joined in a compound."""
    prepuncta: tuple[Puncta, ...] = ()
    subpuncta: tuple[Puncta, ...] = ()
    letters: tuple[Letter, ...] = ()
    skips: tuple[Skip, ...] = ()
    """They come before it."""


@dataclass(frozen=True, slots=True)
class Snippet:
    """The neumes over one run of square notes, and what could not be read among them."""

    neumes: tuple[AncientNeume, ...]
    faults: tuple[str, ...] = ()


_ONLY_LAON = frozenset((Base.UNCINUS, Base.ORISCUS_CLIVIS, Dot.UNCINUS, Dot.QUILISMA, Dot.VIRGA))
_LAON_LETTERS = frozenset(("a", "eq-", "equ", "f", "h", "hn", "hp", "md", "n", "nl", "nt", "sp", "th"))
_ONLY_ST_GALL = frozenset(
    (Base.STROPHA, Base.SHORT_QUILISMA, Modifier.EPISEMA, Dot.TRACTULUS, Dot.TRACTULUS_EPISEMA, Dot.GRAVIS)
)


def script_of(neume: AncientNeume) -> Script | None:
    """The script that a neume must be in, if it uses something that the other lacks."""
    parts = {part for sign in neume.signs for part in (sign.base, *sign.modifiers)}
    parts |= {puncta.dot for puncta in neume.prepuncta + neume.subpuncta}
    if parts & _ONLY_LAON or any(each.tironian or each.name in _LAON_LETTERS for each in neume.letters):
        return Script.LAON
    return Script.ST_GALL if parts & _ONLY_ST_GALL else None
