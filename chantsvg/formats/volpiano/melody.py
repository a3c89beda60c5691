"""Reads a melody into words, syllables and neumes. It goes on after a fault, so one pass finds them all."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.elements import Bar, Division
from . import alphabet
from .alphabet import LIQUESCENTS, LOWEST_DEGREES, NEUME_END, NOTES, SYLLABLE_END, TREBLE, WORD_END

NOTE = re.compile(f"[{NOTES}{LIQUESCENTS}]")

_TOKEN = re.compile(
    rf"(?P<note>{NOTE.pattern})|(?P<hyphens>[-–—]++)|(?P<accidental>[{''.join(alphabet.ACCIDENTALS)}])"
    r"|(?P<clef>[12])|(?P<lacuna>6[-–—7]*+6)|(?P<bar>[3-6])|(?P<manuscript_break>7++)| ++|(?P<stray>.)"
)
_DASHES = {"-": 1, "–": 2, "—": 3}
_BARS = {sign: Bar(division) for sign, division in alphabet.BARS.items()}


class MelodyNote(NamedTuple):
    """A note as Volpiano writes it, before a clef of chant gives it a place and its neume a shape."""

    degree: int
    offset: int
    liquescent: bool
    accidentals: str
    """The letters of those that stand just before it."""


class PlacedBar(NamedTuple):
    bar: Bar
    offset: int


Melisma = list[list[MelodyNote] | PlacedBar]
"""The neumes of one syllable, and the bars among and after them."""


@dataclass(slots=True)
class MelodyWord:
    """The music of one word."""

    offset: int
    syllables: list[Melisma] = field(default_factory=list)
    is_lost: bool = False
    """It stands for lost pitches, and has one syllable with no neumes."""

    def neumes(self) -> Iterator[list[MelodyNote]]:
        return (item for syllable in self.syllables for item in syllable if isinstance(item, list))

    def closing_bar(self) -> Division | None:
        last = self.syllables[-1][-1:]
        return next((item.bar.division for item in last if isinstance(item, PlacedBar)), None)

    def ends_with_double_bar(self) -> bool:
        return self.closing_bar() is Division.FINALIS


class Melody(NamedTuple):
    opening_bars: list[PlacedBar]
    words: list[MelodyWord]


def read_melody(text: str, lines: Iterable[tuple[int, int]], faults: list[Fault]) -> Melody:
    """`lines` has the start and the end of each line of the melody in `text`."""
    reader = _Reader(faults)
    for start, end in lines:
        for token in _TOKEN.finditer(text, start, end):
            reader.token(token)
    if reader.accidentals:
        faults.append((reader.accidentals_offset, "this accidental has no note and was left out; remove it"))
    return reader.melody


class _Reader:
    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults
        self.melody = Melody([], [])
        self.clef: str | None = None
        self.gap = WORD_END  # the most hyphens in a row since the last note
        self.accidentals = ""
        self.accidentals_offset = 0
        self.has_dashes = False

    def token(self, token: re.Match[str]) -> None:
        written, offset = token[0], token.start()
        match token.lastgroup:
            case "note":
                self.note(written, offset)
            case "hyphens":
                self.hyphens(written, offset)
            case "accidental":
                self.accidentals = self.accidentals.replace(written, "") + written
                self.accidentals_offset = offset
            case "clef":
                self.clef = written
            case "bar":
                self.bar(PlacedBar(_BARS[written], offset))
            case "lacuna":
                self.melody.words.append(MelodyWord(offset, [[]], is_lost=True))
                self.gap = WORD_END
            case "stray":
                advice = "pitches are 8, 9, a to h and j to s, and words go on a line of their own"
                self.faults.append(
                    (offset, f"{written} is not a sign of Volpiano and was left out; {advice}")
                )

    def note(self, letter: str, offset: int) -> None:
        if self.clef is None:
            self.faults.append((offset, "the clef is missing, so the treble is assumed; start with 1---"))
            self.clef = TREBLE
        liquescent = letter in LIQUESCENTS
        degree = LOWEST_DEGREES[self.clef] + (LIQUESCENTS if liquescent else NOTES).index(letter)
        self.neume(offset).append(MelodyNote(degree, offset, liquescent, self.accidentals))
        self.gap, self.accidentals = 0, ""

    def neume(self, offset: int) -> list[MelodyNote]:
        """Gives the neume to which the next note belongs, and starts what the hyphens before it ask for."""
        words = self.melody.words
        if self.gap >= WORD_END:
            words.append(MelodyWord(offset))
        if self.gap >= SYLLABLE_END:
            words[-1].syllables.append([])
        if self.gap >= NEUME_END:
            words[-1].syllables[-1].append([])
        neume = words[-1].syllables[-1][-1]
        assert isinstance(neume, list)
        return neume

    def hyphens(self, written: str, offset: int) -> None:
        if not written.isascii() and not self.has_dashes:
            message = "a word processor has turned hyphens into dashes, so – is read as -- and — as ---"
            self.faults.append((offset, f"{message}; retype them as hyphens"))
            self.has_dashes = True
        self.gap = max(self.gap, sum(_DASHES[dash] for dash in written[:WORD_END]))

    def bar(self, bar: PlacedBar) -> None:
        if self.melody.words:
            self.melody.words[-1].syllables[-1].append(bar)
        else:
            self.melody.opening_bars.append(bar)
        self.gap = max(self.gap, NEUME_END)
