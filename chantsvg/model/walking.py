"""The words of a chant, its range and its final."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .chant import Chant, Syllable, has_double_bar
from .diagnostics import ChantError
from .notes import Note
from .pitch import SungNote, sung_notes
from .text import plain

# What opens a psalm tone or a verse. Neither need end on the final.
_AFTER_THE_CHANT = r"(?i)\W*(?:℣|v/|v\.|ps\.|e\W*u\W*o\W*u\W*a\W*e)"
_EUOUAE_REACH = 8
"""Syllables, with room for a rubric or a clef before the six."""


class Word(NamedTuple):
    """A sung word. Its syllables include those without text that carry on its melisma, and elided ones."""

    text: str
    syllables: tuple[Syllable, ...]

    def notes(self) -> Iterator[Note]:
        return (note for syllable in self.syllables for note in syllable.notes())


class Ambitus(NamedTuple):
    lowest: SungNote
    highest: SungNote

    @property
    def semitones(self) -> int:
        return self.highest.midi - self.lowest.midi


def words(chant: Chant) -> Iterator[Word]:
    """Rubrics, asterisks and other text without notes are not words."""
    gathered: list[list[Syllable]] = []
    ended = True
    for syllable in chant.syllables:
        ended = ended or syllable.starts_word
        elided = not ended and plain(syllable.text)[:1].isalpha()
        if not (syllable.is_sung or elided):
            continue
        if ended and any(letter.isalpha() for letter in plain(syllable.text)):
            gathered.append([])
            ended = False
        if gathered:
            gathered[-1].append(syllable)
    return (Word("".join(plain(each.text) for each in word), tuple(word)) for word in gathered)


def ambitus(chant: Chant) -> Ambitus:
    notes = sorted(_all_notes(chant), key=lambda note: note.midi)
    return Ambitus(notes[0], notes[-1])


def final(chant: Chant) -> SungNote:
    notes = _all_notes(chant)
    end = next(_verse_starts(chant, notes[0].syllable + 1), len(chant.syllables))
    return next((note for note in reversed(notes) if note.syllable < end and not note.overlaid), notes[-1])


def _verse_starts(chant: Chant, start: int) -> Iterator[int]:
    """The places after a double bar where a verse or a psalm ending begins."""
    for index, syllable in enumerate(chant.syllables[start:], start):
        if has_double_bar(syllable):
            # The rubric may be the bar's own text.
            ahead = chant.syllables[index + syllable.is_sung : index + 1 + _EUOUAE_REACH]
            if re.match(_AFTER_THE_CHANT, "".join(plain(each.text) for each in ahead)):
                yield index + 1


def _all_notes(chant: Chant) -> tuple[SungNote, ...]:
    if not (notes := sung_notes(chant)):
        raise ChantError("this score has no notes, so it has neither an ambitus nor a final")
    return notes
