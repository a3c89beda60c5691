"""Finds the slips that are easily made in typing verses: forgotten word spaces, and a forgotten syllable."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...model.diagnostics import Fault

FEWEST_RUN_TOGETHER = 4
"""In syllables. Fewer may well be one word, wherever the first verse has its spaces."""
FEWEST_SPACES_PASSED = 2
LONGEST_SLIP = 2
"""More syllables than this with another number of verses are alternative words."""


class TypedSyllable(NamedTuple):
    """One syllable of a later verse."""

    text: str
    offset: int
    starts_word: bool
    has_space: bool
    """One was typed before or after it."""
    first_verse_starts_word: bool


class Count(NamedTuple):
    """How many verses a syllable has."""

    verses: int
    offset: int


def is_evident_word_start(before: str, text: str) -> bool:
    """No word goes on after closing punctuation, or with a capital after a small letter."""
    before, text = before.rstrip("»”’\"')]\xa0"), text.lstrip("«“‘\"'([¿¡\xa0")
    if before.endswith(tuple(",.;:!?")):
        return text[:1].isalpha()
    return text[:1].isupper() and (before[-1:].islower() or text[1:2].islower())


def missing_spaces(verses: Sequence[Sequence[TypedSyllable]]) -> list[Fault]:
    """Takes the verses from the second on, and gives one fault for all that lack their spaces."""
    found = {number: place for number, verse in enumerate(verses, 2) if (place := _missing_space(verse))}
    if not found:
        return []
    first, *others = found
    which = f"verse {first} has" if not others else f"verse {first} and {len(others)} more have"
    advice = "where a later verse starts a word, type a space after its |, as in lu|cul(h)cis| re(h)"
    return [(found[first].offset, f"{which} no word spaces, so the words run together; {advice}")]


def _missing_space(verse: Sequence[TypedSyllable]) -> TypedSyllable | None:
    """A verse with one accent may be one long word, and a script without capitals may have no spaces."""
    letters = unicodedata.normalize("NFD", "".join(each.text for each in verse))
    if len(verse) < FEWEST_RUN_TOGETHER or any(each.has_space for each in verse):
        return None
    if letters.lower() == letters.upper():
        return None
    if letters.count("\u0301") == 1 and not any(each.starts_word for each in verse[1:]):
        return None
    passed = [each for each in verse[1:] if each.first_verse_starts_word and not each.starts_word]
    return passed[0] if len(passed) >= FEWEST_SPACES_PASSED else None


def miscounts(passage: Sequence[Count]) -> Iterator[Fault]:
    """Finds a syllable that has more or fewer verses than those round it. The passage has no common words."""
    runs = [list(run) for _, run in groupby(passage, lambda count: count.verses)]
    for index, run in enumerate(runs):
        around = runs[max(index - 1, 0) : index] + runs[index + 1 : index + 2]
        if len({each[0].verses for each in around}) != 1 or sum(map(len, around)) <= len(run):
            continue
        has, usual = run[0].verses, around[0][0].verses
        if len(run) > (LONGEST_SLIP if has < usual and len(around) > 1 else 1):
            continue
        if len(run) == 1 and 2 * sum(count.verses == has for count in passage) > len(passage):
            continue  # it is right, and stands between two slips
        advice = "add the missing syllable, or a bare | for a verse that has none"
        advice = advice if has < usual else "remove a |, or write $| to print one"
        yield run[0].offset, f"{has} verses here, {usual} in the syllables round it; {advice}"
