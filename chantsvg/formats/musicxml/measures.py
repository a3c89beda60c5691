"""Cuts a chant into measures of notes, with their words. Chant has no metre, so the bars decide."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.chant import Syllable
from ...model.elements import Bar, Division, Group
from ...model.keys import Pitch
from ...model.marks import AboveText
from ...model.notes import Note
from ...model.text import Run, Text
from ..underlay import Underlaid, all_verses, with_elisions_joined

BREATHS = (Division.VIRGULA, Division.MINIMIS, Division.MINIMA)
LONG_BEFORE_WORD = 8
LONG_BEFORE_NEUME = 16
"""An editor breaks lines only between measures, so one with this many notes ends, with no bar line."""


class Remark(NamedTuple):
    """Words that are not sung."""

    text: Text
    placement: str = "above"


@dataclass(slots=True)
class Tone:
    """A note, and what is attached to it."""

    note: Note
    pitch: Pitch
    dotted: bool
    overlaid: bool
    slur: str | None = None
    """start or stop."""
    lyrics: dict[int, Underlaid] = field(default_factory=dict)
    breath: bool = False


@dataclass(slots=True)
class Measure:
    contents: list[Tone | Remark] = field(default_factory=list)
    bar: Division | None = None

    @property
    def tones(self) -> list[Tone]:
        return [each for each in self.contents if isinstance(each, Tone)]


def measures_of(syllables: Sequence[Syllable], pitches: Sequence[Pitch]) -> list[Measure]:
    """`pitches` has one for each note."""
    cutter, syllables = _Cutter(iter(pitches)), with_elisions_joined(syllables)
    for syllable, lyrics in zip(syllables, all_verses(syllables), strict=True):
        cutter.syllable(syllable, lyrics)
    return cutter.finished()


class _Cutter:
    def __init__(self, pitches: Iterator[Pitch]) -> None:
        self.pitches = pitches
        self.measures = [Measure()]
        self.remarks: list[Remark] = []
        """They wait for the next note, which may open a measure."""
        self.prefixes: dict[int, Text] = {}
        """What waits for a verse's next syllable, such as its number."""

    def syllable(self, syllable: Syllable, lyrics: dict[int, Underlaid]) -> None:
        if directions := syllable.directions:
            remarks = Remark(directions.above), Remark(directions.translation, "below")
            self.remarks += [remark for remark in remarks if remark.text]
        if not syllable.is_sung:
            self.unsung(syllable)
        dots = iter(syllable.dots())
        for element in syllable.music:
            if isinstance(element, Bar):
                self.bar(element.division)
            elif isinstance(element, Group):
                self.remarks += [Remark(text) for text in _texts_above(element)]
                tones = [
                    Tone(n, next(self.pitches), bool(next(dots)), element.overlaid) for n in element.notes()
                ]
                if tones:
                    self.neume(tones, lyrics)
                    lyrics = {}

    def unsung(self, syllable: Syllable) -> None:
        """A verse's own text joins its next syllable. What all verses share is a remark."""
        verses = syllable.verses
        if len({verse.text for verse in verses}) == 1:
            verses = verses[:1]
        for number, verse in enumerate(verses, 1):
            if not verse.text:
                continue
            if len(verses) > 1:
                self.prefixes[number] = (*self.prefixes.get(number, ()), *verse.text, Run(" "))
            else:
                self.remarks.append(Remark(verse.text))

    def neume(self, tones: list[Tone], lyrics: dict[int, Underlaid]) -> None:
        measure = self.measures[-1]
        starts_word = bool(lyrics) and all(words.starts_word for words in lyrics.values())
        is_long = len(measure.tones) >= (LONG_BEFORE_WORD if starts_word else LONG_BEFORE_NEUME)
        if measure.bar or (is_long and not measure.tones[-1].overlaid):
            self.measures.append(measure := Measure())
        for number, words in lyrics.items():
            tones[0].lyrics[number] = words._replace(text=self.prefixes.pop(number, ()) + words.text)
        if len(tones) > 1:
            tones[0].slur, tones[-1].slur = "start", "stop"
        measure.contents += [*self.remarks, *tones]
        self.remarks = []

    def bar(self, division: Division) -> None:
        """Of two bars with no note between them, the later stands, unless it is only a breath."""
        measure = self.measures[-1]
        if not (tones := measure.tones):
            return
        if not measure.bar:  # the words at a bar, such as an asterisk, belong to the phrase that it ends
            measure.contents += self.remarks
            self.remarks = []
        if division in BREATHS:
            tones[-1].breath = True
        measure.bar = measure.bar if measure.bar and division in BREATHS else division

    def finished(self) -> list[Measure]:
        self.measures[-1].contents += [*self.remarks, *map(Remark, self.prefixes.values())]
        return self.measures


def _texts_above(group: Group) -> Iterator[Text]:
    marks = [mark for note in group.notes() for mark in note.marks]
    return (each.text for each in (*group.parts, *marks) if isinstance(each, AboveText) and each.text)
