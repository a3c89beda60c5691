"""Makes syllables of a tune's lines of music, with the verses that stand under them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import zip_longest

from ...model.chant import Verse
from ...model.diagnostics import Fault
from ..building import Builder, verse
from ..limits import MOST_CHARACTERS, LimitError
from .lines import Line
from .music import AbcNote, NoteRun, StaffSign
from .neumes import parts_of
from .words import AbcSyllable, WordReader, align

_SILENT = Verse()
_VERSE_NUMBER = re.compile(r"(\d{1,3}[.)]|\d{1,3}(?=~))[~ ]*+")


@dataclass(slots=True)
class Passage:
    """One or more lines of music, and the verses under them. A verse may run over several lines."""

    items: list[NoteRun | StaffSign]
    verses: list[list[Line]] = field(default_factory=list)
    measures: int = 0

    def runs(self) -> list[NoteRun]:
        return [item for item in self.items if isinstance(item, NoteRun)]


class Setter:
    """Takes the passages of a tune in order. One without words waits, as the next words may be its own."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults
        self.builder = Builder()
        self.readers: dict[int, WordReader] = defaultdict(partial(WordReader, faults))  # by verse
        self.waiting: list[Passage] = []
        self.cells = 0  # a place in one verse under one run
        self.in_word = False  # whether the first verse's last words ended with a hyphen
        self.singing = False  # whether there is a syllable to which more notes may be added

    def add(self, passage: Passage) -> None:
        if not passage.verses:
            self.waiting.append(passage)
            return
        numbers = _take_numbers(passage.verses)
        for index, number in enumerate(numbers):
            self.readers[index].in_word &= number is None
        verses = [self.readers[index].read(lines) for index, lines in enumerate(passage.verses)]
        while len(verses) > 1 and not any(lyric.text for lyric in verses[-1]):
            del verses[-1], numbers[-1]
        if self.starts_earlier(passage, verses):
            passage, self.waiting = _joined([*self.waiting, passage]), []
        self.finish()
        self.set(passage, verses, numbers)
        self.in_word = self.readers[0].in_word

    def finish(self) -> None:
        for passage in self.waiting:
            self.set(passage, [], [])
        self.waiting = []

    def starts_earlier(self, passage: Passage, verses: list[list[AbcSyllable]]) -> bool:
        """abc 2.1 starts words at the first note that has none, and BarFly at the line above them."""
        wanted = max(sum(lyric.notes for lyric in lyrics) for lyrics in verses)
        wordless = sum(run.size for each in self.waiting for run in each.runs())
        if not wanted or not wordless:
            return False
        if wanted > sum(run.size for run in passage.runs()):
            return True
        message = "these words were put under the last line of music only, but abc 2.1 starts them at the"
        advice = "put an empty w: under the lines that have none"
        self.faults.append((passage.verses[0][0].offset, f"{message} first note without words; {advice}"))
        return False

    def set(
        self, passage: Passage, verses: list[list[AbcSyllable]], numbers: list[AbcSyllable | None]
    ) -> None:
        runs = passage.runs()
        self.count_cells(verses, runs)
        aligned = [align(lyrics, runs, self.faults) for lyrics in verses]
        has_words = any(len(lyrics) > 1 or lyrics[0].notes for lyrics in verses)
        index = 0
        for item in passage.items:
            if isinstance(item, StaffSign):
                self.builder.add(*item)
                continue
            if index == 0 and self.begin(numbers):
                self.singing = False
            self.run(item, [placed.get(index) for placed, _ in aligned], has_words)
            index += 1
        for lyrics in zip_longest(*(left for _, left in aligned)):
            self.begin(lyrics)

    def count_cells(self, verses: list[list[AbcSyllable]], runs: list[NoteRun]) -> None:
        """Many short verses under a long melody must not make a vast score of a small source."""
        self.cells += len(verses) * max([len(runs), *map(len, verses)]) if len(verses) > 1 else 0
        if self.cells > MOST_CHARACTERS:
            message = f"the verses go over the limit of {MOST_CHARACTERS:,} syllables here; split the tune"
            raise LimitError(runs[0].offset if runs else 0, message)

    def begin(self, lyrics: Sequence[AbcSyllable | None]) -> bool:
        """Starts a syllable if any verse has one here, and tells whether it did."""
        if not (found := next(filter(None, lyrics), None)):
            return False
        first, *rest = lyrics
        later = [verse(each.text, each.starts_word, each.offset) if each else _SILENT for each in rest]
        starts_word = first.starts_word if first else False
        self.builder.begin(first.text if first else "", starts_word, found.offset, later)
        return True

    def run(self, run: NoteRun, lyrics: Sequence[AbcSyllable | None], has_words: bool) -> None:
        """On a line without words, each run is a syllable of its own."""
        if self.begin(lyrics):
            pass
        elif not (self.singing and (has_words or run.tied)):
            self.builder.begin("", not self.in_word, run.offset)
        elif not run.tied:
            self.builder.end_parts()
        self.singing = True
        before: AbcNote | None = None
        for item in run.items:
            if isinstance(item, StaffSign):
                self.builder.add(*item)
                before = None
            else:
                self.builder.sing(parts_of(item, before), item[0].offset)
                before = item[-1]


def _take_numbers(verses: list[list[Line]]) -> list[AbcSyllable | None]:
    """Where there are several verses, the number that opens one is not sung, and leaves its line."""
    numbers: list[AbcSyllable | None] = []
    for lines in verses if len(verses) > 1 else ():
        letter, text, offset = lines[0]
        if number := _VERSE_NUMBER.match(text):
            lines[0] = Line(letter, text[number.end() :], offset + number.end())
        numbers.append(AbcSyllable(number[1], True, offset) if number else None)
    return numbers


def _joined(passages: Iterable[Passage]) -> Passage:
    whole = Passage([])
    for passage in passages:
        for run in passage.runs():
            run.measure += whole.measures
        whole.items += passage.items
        whole.measures += passage.measures
    return whole
