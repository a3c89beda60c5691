"""What the layout hands to a writer: placed outlines and rules, and no music.

Figures are shared between pages and never changed, except that a writer may keep what it made
of one in its `memo`.
"""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any, NamedTuple, Self

from .typefaces.outline import Outline, Segment

Data = tuple[tuple[str, str], ...]


class Box(NamedTuple):
    """An upright rectangle, given by its four edges. Heights grow upwards."""

    left: float
    bottom: float
    right: float
    top: float


class Paint(Enum):
    NOTES = auto()
    STAFF = auto()
    TEXT = auto()
    RUBRIC = auto()
    INITIAL = auto()


class _Replaceable:
    __slots__ = ()

    def _replace(self, **changes: Any) -> Self:
        return replace(self, **changes)  # type: ignore[type-var]


@dataclass(slots=True, eq=False)
class Glyph(_Replaceable):
    outline: Outline
    x: float
    y: float
    role: str = ""
    data: Data = ()
    scale: float = 1.0


@dataclass(slots=True, eq=False)
class Rules(_Replaceable):
    """Filled boxes that count as one thing."""

    boxes: tuple[Box, ...]
    role: str = ""
    data: Data = ()
    paint: Paint = Paint.NOTES


@dataclass(slots=True, eq=False)
class Drawn(_Replaceable):
    """A filled shape that no font holds, such as a slur."""

    segments: tuple[Segment, ...]
    role: str = ""


class PlacedLetter(NamedTuple):
    """A letter in a line of text, with its place and size in that text's ems."""

    text: str
    outline: Outline
    x: float
    scale: float = 1.0
    vowel: bool = False
    rubric: bool = False
    missing: bool = False
    """No font has it, so the viewer must find one."""


@dataclass(slots=True, eq=False)
class Words:
    letters: tuple[PlacedLetter, ...]
    size: float
    role: str = ""
    data: Data = ()
    paint: Paint = Paint.TEXT
    underlines: tuple[Box, ...] = ()
    memo: Any = field(default=None, init=False)


@dataclass(slots=True, eq=False)
class Cluster:
    graphics: "tuple[Graphic, ...]"
    role: str = ""
    data: Data = ()
    memo: Any = field(default=None, init=False)


class Placed(NamedTuple):
    """A graphic that may be shared between pages, and the place where its origin stands on this one."""

    graphic: Cluster | Words
    x: float
    y: float


Graphic = Glyph | Rules | Drawn | Cluster | Placed


@dataclass(slots=True, eq=False)
class System(_Replaceable):
    """A system, or the titles: a strip of the page that is never split."""

    graphic: Cluster
    top: float
    bottom: float
    right: float
    words: str = ""
    left: float = 0.0
    joined: bool = False
    """It shares ink with the band before."""


@dataclass(slots=True, eq=False)
class Page(_Replaceable):
    """Bands stand one under the other, each reaching from its `top` down to its `bottom`."""

    systems: tuple[System, ...]
    width: float
    title: str
    words: str


class Label(NamedTuple):
    """Anything set beside the staff, measured from its origin on its baseline."""

    graphic: Cluster | Words
    width: float
    box: Box
    faults: tuple[str, ...] = ()
