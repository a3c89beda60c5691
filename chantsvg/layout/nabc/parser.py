"""Reads a nabc code. A method is named for the rule that it reads.

snippet = { neume }
neume   = { skip } sign { "!" sign } { puncta | letter }
sign    = base { modifier } [ digit ] [ "h" pitch ]
puncta  = ( "pp" | "su" ) [ dot ] digit
letter  = ( "ls" | "lt" ) name digit

What cannot be read is left out, with a fault. It is still read as far as its rule goes, so that
its tail is not taken for another neume.
"""

import re
from dataclasses import dataclass
from enum import IntEnum, StrEnum

from ...model.notes import PITCH_LETTERS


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


USUAL_HEIGHT = PITCH_LETTERS.index("f")
LONGEST_QUOTE = 24

_SKIP = re.compile(r"//?|``?")
_SIGN = re.compile(r"(?!pp|su|l[st])([a-z]{2})([-SGM>~]*)([0-9]*)(?:h([a-z]?))?")
_JOIN = re.compile("!")
_PUNCTA = re.compile(r"(pp|su)([a-z]?)([0-9]*)")
_LETTER = re.compile(r"l([st])([-a-z]*)([0-9]*)")
_STRAY = re.compile(r"(?s).[^a-z/`]*")
_BASES = frozenset(Base)
_DOTS = frozenset(Dot)
_DIGITS = frozenset("123456789")


def parse_nabc(code: str) -> Snippet:
    return _Parser(code).snippet()


def quoted(code: str) -> str:
    return code if len(code) <= LONGEST_QUOTE else code[:LONGEST_QUOTE] + "…"


class _Parser:
    def __init__(self, code: str) -> None:
        self.code = code
        self.position = 0
        self.skips: list[Skip] = []
        self.faults: dict[str, None] = {}

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.code, self.position):
            self.position = found.end()
        return found

    def fault(self, text: str, advice: str) -> None:
        self.faults[f"the nabc {quoted(text)} is not drawn; {advice}"] = None

    def snippet(self) -> Snippet:
        neumes = []
        while self.position < len(self.code):
            if skip := self.take(_SKIP):
                self.skips.append(Skip(skip[0]))
            elif first := self.take(_SIGN):
                if neume := self.neume(first):
                    neumes.append(neume)
            elif loose := self.take(_PUNCTA) or self.take(_LETTER):
                self.fault(loose[0], "write it right after its neume, as in visu2 or cllsc3")
            elif stray := self.take(_STRAY):
                self.fault(stray[0], "a neume starts with two letters, such as vi, pe or cl")
        return Snippet(tuple(neumes), tuple(self.faults))

    def neume(self, first: re.Match[str]) -> AncientNeume | None:
        signs = self.compound(first)
        puncta: dict[str, list[Puncta]] = {"pp": [], "su": []}
        letters = []
        while found := self.take(_PUNCTA) or self.take(_LETTER):
            if found.re is _PUNCTA:
                puncta[found[1]] += filter(None, [self.puncta(found)])
            elif letter := self.letter(found):
                letters.append(letter)
        if not signs:
            return None
        skips, self.skips = tuple(self.skips), []
        return AncientNeume(signs, tuple(puncta["pp"]), tuple(puncta["su"]), tuple(letters), skips)

    def compound(self, first: re.Match[str]) -> tuple[Sign, ...]:
        signs = [self.sign(first)]
        while self.take(_JOIN):
            if found := self.take(_SIGN):
                signs.append(self.sign(found))
            else:
                self.fault("!", "it stands between two neumes, as in cl!pi")
        return tuple(filter(None, signs))

    def sign(self, found: re.Match[str]) -> Sign | None:
        base, modifiers, variant, pitch = found.groups()
        if base not in _BASES:
            self.fault(found[0], f"there is no neume {base}; neumes have names such as vi, pe and cl")
        elif variant and variant not in _DIGITS:
            self.fault(found[0], "a variant is one digit from 1 to 9, as in toS2")
        elif pitch is not None and not (pitch and pitch in PITCH_LETTERS):
            self.fault(found[0], "h is followed by a pitch, a to n or p, as in vihg")
        else:
            height = PITCH_LETTERS.index(pitch) - USUAL_HEIGHT if pitch else 0
            ordered = tuple([modifier for modifier in Modifier if modifier in modifiers])
            return Sign(Base(base), ordered, int(variant or 0), height)
        return None

    def puncta(self, found: re.Match[str]) -> Puncta | None:
        side, dot, count = found.groups()
        if dot not in _DOTS:
            self.fault(found[0], f"the shapes after {side} are {', '.join(filter(None, Dot))}")
        elif count not in _DIGITS:
            self.fault(found[0], f"it ends with a count from 1 to 9, as in {side}2")
        else:
            return Puncta(Dot(dot), int(count))
        return None

    def letter(self, found: re.Match[str]) -> Letter | None:
        kind, name, place = found.groups()
        if name and place in _DIGITS:
            return Letter(name, Place(int(place)), kind == "t")
        self.fault(found[0], "a letter has a name and then a place from 1 to 9, as in lsc3")
        return None
