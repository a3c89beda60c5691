"""The words of a chant, its range and its final."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from .chant import Chant, Syllable, has_double_bar
from .diagnostics import ChantError
from .notes import Note
from .pitch import SungNote, sung_notes
from .text import plain

OPENS_VERSE = r"(?i)\W*(?:℣|v/|v\.|ps\.)"
_VERSE_REACH = 8
"""A verse shows within so many syllables of its double bar, which leaves room for a rubric or a clef."""
EUOUAE = re.compile(r"(?i)\be\W*+[uv]\W*+o\W*+[uv]\W*+(?:a\W*+e|æ)\b")
"""The vowels of "saeculorum amen", which stand under the ending of a psalm tone."""


class Word(NamedTuple):
    """A sung word. Its syllables include those without text that carry on its melisma, and elided ones."""

    text: str
    syllables: tuple[Syllable, ...]

    def notes(self) -> Iterator[Note]:
        return (note for syllable in self.syllables for note in syllable.notes())


class Ambitus(NamedTuple):
    """The range of a chant: its lowest and highest sung notes."""

    lowest: SungNote
    highest: SungNote

    @property
    def semitones(self) -> int:
        return self.highest.midi - self.lowest.midi


def words(chant: Chant) -> Iterator[Word]:
    """The sung words. Rubrics, asterisks and other text without notes are left out."""
    gathered: list[list[Syllable]] = []
    ended = True
    for syllable in chant.syllables:
        ended = ended or syllable.starts_word
        elided = not ended and plain(syllable.text)[:1].isalpha()
        if not (syllable.is_sung or elided):
            continue
        if ended and _has_letters(syllable):
            gathered.append([])
            ended = False
        if gathered:
            gathered[-1].append(syllable)
    return (Word("".join(plain(each.text) for each in word), tuple(word)) for word in gathered)


def euouaes(syllables: Sequence[Syllable]) -> list[range]:
    """Finds the syllables of each Euouae by its letters, however they are divided."""
    texts = [plain(syllable.text) for syllable in syllables]
    if not (found := list(EUOUAE.finditer(" ".join(texts)))):
        return []
    ends = list(accumulate(len(text) + 1 for text in texts))
    return [range(bisect(ends, each.start()), bisect(ends, each.end() - 1) + 1) for each in found]


def ambitus(chant: Chant) -> Ambitus:
    notes = sorted(_all_notes(chant), key=lambda note: note.midi)
    return Ambitus(notes[0], notes[-1])


def final(chant: Chant) -> SungNote:
    notes = _all_notes(chant)
    end = next(_verse_starts(chant, notes[0].syllable + 1), len(chant.syllables))
    return next((note for note in reversed(notes) if note.syllable < end and not note.overlaid), notes[-1])


def _verse_starts(chant: Chant, start: int) -> Iterator[int]:
    """The places after a double bar where a verse or a psalm ending begins."""
    for index, ahead in after_double_bars(chant.syllables, start, _VERSE_REACH):
        opens_euouae = any(not any(map(_has_letters, ahead[: each.start])) for each in euouaes(ahead))
        if opens_euouae or re.match(OPENS_VERSE, "".join(plain(each.text) for each in ahead)):
            yield index + 1


def after_double_bars(
    syllables: Sequence[Syllable], start: int, reach: int
) -> Iterator[tuple[int, Sequence[Syllable]]]:
    """The index of each double bar, and the syllables within reach after it. A rubric may be its own text."""
    for index, syllable in enumerate(syllables[start:], start):
        if has_double_bar(syllable):
            yield index, syllables[index + syllable.is_sung : index + 1 + reach]


def _has_letters(syllable: Syllable) -> bool:
    return any(map(str.isalpha, plain(syllable.text)))


def _all_notes(chant: Chant) -> tuple[SungNote, ...]:
    if not (notes := sung_notes(chant)):
        raise ChantError("this score has no notes, so it has neither an ambitus nor a final")
    return notes
