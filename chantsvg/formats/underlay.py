"""The words under the notes, for formats that give each syllable its place in its word."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.chant import Syllable, Verse
from ..model.diagnostics import ChantError
from ..model.text import Text, plain
from ..transform.verses import CARRIED_ON, MOST_SUNG_IN_TURN, verse_count, words_of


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
    if (verses := verse_count(syllables)) * len(syllables) > MOST_SUNG_IN_TURN and verses > 1:
        limit = f"{MOST_SUNG_IN_TURN:,} syllables"
        raise ChantError(f"these {verses:,} verses come to over {limit}; take one with score.verse(n)")
    for verse in range(verses):
        for index, words in underlay(syllables, verse).items():
            if not verse or syllables[index].later_verses:
                found[index][verse + 1] = words
    return found


def with_elisions_joined(syllables: Sequence[Syllable]) -> list[Syllable]:
    """Letters with no notes inside a word, as in e(g)le(g)i()son(g), go to the syllable sung before them."""
    changed: dict[int, list[Verse]] = {}  # the verses of each syllable that gives or takes letters
    last_sung: dict[int, int] = {}  # by verse
    for index, syllable in enumerate(syllables):
        is_sung = syllable.is_sung
        for verse, own in enumerate(syllable.verses):
            if is_sung:
                if own.text and own.text != CARRIED_ON.text:
                    last_sung[verse] = index
            elif verse in last_sung and not own.starts_word and plain(own.text)[:1].isalpha():
                for at in {index, last_sung[verse]} - changed.keys():
                    changed[at] = list(syllables[at].verses)
                host = changed[last_sung[verse]]
                host[verse] = Verse(host[verse].text + own.text, host[verse].starts_word)
                changed[index][verse] = Verse((), False)
    return [
        replace(each, text=changed[at][0].text, later_verses=tuple(changed[at][1:]))
        if at in changed
        else each
        for at, each in enumerate(syllables)
    ]
