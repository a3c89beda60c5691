"""What the layout hands to the painters: outlines and rectangles in their places, and no music.

Lengths are in staff spaces, and heights grow upwards. No value is changed once it is made, so pages
can share them. A graphic's `role` becomes its class in SVG, and its `data` its data attributes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import starmap
from typing import Any, NamedTuple, Self

from .typefaces.outline import Outline, Segment

Data = tuple[tuple[str, str], ...]
"""Pairs of a name and a value, such as ("pitch", "g")."""


class Box(NamedTuple):
    """An upright rectangle, by its four edges."""

    left: float
    bottom: float
    right: float
    top: float


class Paint(IntEnum):
    """The kinds of ink, each of which can have a colour of its own."""

    NOTES = 0
    STAFF = 1
    TEXT = 2
    RUBRIC = 3
    INITIAL = 4


class _Replaceable:
    __slots__ = ()

    def _replace(self, **changes: Any) -> Self:
        return replace(self, **changes)  # type: ignore[type-var]


@dataclass(slots=True, eq=False)
class Glyph(_Replaceable):
    """An outline from a music font, with its origin at `x` and `y`."""

    outline: Outline
    x: float
    y: float
    role: str = ""
    data: Data = ()
    scale: float = 1.0


class Rules(NamedTuple):
    """Filled rectangles that count as one thing, such as the two lines of a double bar."""

    boxes: tuple[Box, ...]
    role: str = ""
    data: Data = ()
    paint: Paint = Paint.NOTES


class Drawn(NamedTuple):
    """A filled shape that no font holds, such as a slur."""

    segments: tuple[Segment, ...]
    role: str = ""


@dataclass(slots=True)
class PlacedLetter(_Replaceable):
    """A letter in a line of text. Its place and its size are in that text's ems."""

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
    """A line of text, with its origin at the start of its baseline.

    Like a cluster it is equal only to itself, which makes it quick to find in a painter's cache.
    """

    letters: tuple[PlacedLetter, ...]
    size: float
    """An em is this many staff spaces high."""
    role: str = ""
    data: Data = ()
    paint: Paint = Paint.TEXT
    underlines: tuple[Box, ...] = ()
    """These are in ems, as the letters are."""


@dataclass(slots=True, eq=False)
class Cluster:
    """Graphics that belong together, as the notes and signs of a neume do."""

    graphics: "tuple[Graphic, ...]"
    role: str = ""
    data: Data = ()


@dataclass(slots=True)
class Placed(_Replaceable):
    """A graphic that many pages may share, with its origin at `x` and `y`."""

    graphic: Cluster | Words
    x: float
    y: float


Place = tuple[Cluster | Words, float, float]
"""The fields of a `Placed`."""


class Series(NamedTuple):
    """Many clusters of one role, such as the syllables of a system, each given by its data and its places.

    Most of a page is such clusters, and making them would take longer than painting them.
    """

    members: Sequence[tuple[Data, Sequence[Place]]]
    role: str

    def clusters(self) -> list[Cluster]:
        return [Cluster(tuple(starmap(Placed, places)), self.role, data) for data, places in self.members]


Graphic = Glyph | Rules | Drawn | Cluster | Placed | Series


@dataclass(slots=True, eq=False)
class System(_Replaceable):
    """A strip of the page that is never split: a staff with all that goes with it, or the titles.

    Its four edges are measured from its origin, and enclose its ink and the room that it keeps free.
    """

    graphic: Cluster
    top: float
    bottom: float
    right: float
    words: str = ""
    """The words that are sung in it, as plain text."""
    left: float = 0.0
    joined: bool = False
    """It shares ink, such as a tall initial, with the system before, so no page may break there."""


class Page(NamedTuple):
    """A whole picture: systems, one under the other, each one's top on the last one's bottom."""

    systems: tuple[System, ...]
    width: float
    title: str
    words: str
    """All the words as plain text, for those who cannot see the picture."""
    language: str = ""
    """Their ISO 639 code, if it is known."""


@dataclass(slots=True)
class Label:
    """A text or sign that is set beside the staff, measured from its origin on its baseline."""

    graphic: Cluster | Words
    width: float
    """What follows it starts this far to the right."""
    box: Box
    """The box round its ink."""
    faults: tuple[str, ...] = ()
    """Messages on what could not be set as it was written."""
