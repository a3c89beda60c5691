"""The words under the notes, for formats that give each syllable its place in its word."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.chant import Syllable
from ..model.text import Text
from ..model.verses import CARRIED_ON, verse_count, words_of


class Underlaid(NamedTuple):
    text: Text
    starts_word: bool
    ends_word: bool


def underlay(syllables: Sequence[Syllable], verse: int = 0) -> dict[int, Underlaid]:
    """Returns what a verse, counted from 0, sings, by the index of the syllable. Common words count."""
    found: dict[int, Underlaid] = {}
    last = None
    ended = True
    for index, syllable in enumerate(syllables):
        own = words_of(syllable, verse)
        is_empty_cell = verse and syllable.later_verses and not own.text
        ended = ended or (own.starts_word and not is_empty_cell)
        if syllable.later_verses and own.text == CARRIED_ON.text:
            found[index] = Underlaid(own.text, True, True)
        elif own.text and syllable.is_sung:
            if last is not None and not ended:
                found[last] = found[last]._replace(ends_word=False)
            found[index], last, ended = Underlaid(own.text, ended, True), index, False
    return found


def all_verses(syllables: Sequence[Syllable]) -> list[dict[int, Underlaid]]:
    """Returns the words of each syllable by verse, counted from 1. Common words are the first verse's."""
    found: list[dict[int, Underlaid]] = [{} for _ in syllables]
    for verse in range(verse_count(syllables)):
        for index, words in underlay(syllables, verse).items():
            if not verse or syllables[index].later_verses:
                found[index][verse + 1] = words
    return found
