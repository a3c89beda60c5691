"""Takes the numbers of stacked verses out of their words, and repeats them at the left of each system."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ...model.chant import Syllable, Verse, has_verses
from ...model.elements import Group, LineBreak
from ...model.text import Text, cut, plain
from ...page import Label
from ..engraver import Engraver
from ..lines.items import Item
from . import distances
from .skyline import PlacedLabel
from .underlay import Row

_NUMBER = re.compile(r"\s*(?P<number>(?P<digits>\d{1,3}[a-z]?[.)]|\d{1,3}(?!\S))|[℣℟]\.?)\s*")


class Passage(NamedTuple):
    """A stretch of the chant whose stacked verses have numbers."""

    syllables: range
    numbers: tuple[Label | None, ...]
    """There is one for each verse."""
    width: float
    """The numbers stand flush right in a column of this width."""
    room: float
    """The words start at least this far from the left of the column."""

    def with_room(self, items: Sequence[Item], with_initial: int) -> list[Item]:
        """Returns the items with room for the numbers, but for the first line: they precede its initial."""
        within = range(max(self.syllables.start, with_initial + 1), self.syllables.stop)
        return [replace(item, number_room=self.room) if item.syllable in within else item for item in items]

    def column(self, rows: Sequence[Row], baselines: Sequence[float], left: float) -> list[PlacedLabel]:
        """Returns the number of each verse that has words in a system."""
        return [
            PlacedLabel(label, left + self.width - label.width, baseline)
            for label, row, baseline in zip(self.numbers, rows, baselines, strict=False)
            if label and row
        ]


def take_numbers(syllables: Sequence[Syllable], engraver: Engraver) -> tuple[list[Syllable], list[Passage]]:
    """Returns the syllables without those numbers, and the passages that they open.

    A system has one column, so each passage starts a line, and so does a numbered verse that follows it.
    """
    result, passages = list(syllables), list[Passage]()
    if not has_verses(syllables):
        return result, passages
    starts = [index for index, syllable in enumerate(syllables) if _is_numbered(syllable)]
    # One verse may have its number on a syllable of its own, and another before its first word.
    later = {after for start, after in pairwise(starts) if _are_one_opening(syllables[start : after + 1])}
    for start, stop in pairwise([*(each for each in starts if each not in later), len(syllables)]):
        if not syllables[start].later_verses:
            continue
        numbers: list[Text] = []
        for index in [start, *(at for at in range(start, stop) if at in later)]:
            own, result[index] = _parted(syllables[index])
            numbers = [old or new for old, new in zip_longest(numbers, own, fillvalue=())]
        numbers[0] = numbers[0] or _number_before(numbers[1])
        last = max(index for index in range(start, stop) if syllables[index].later_verses)
        passages.append(_passage(range(_start_line(result, start), last + 1), numbers, engraver))
        if stop < len(syllables) and not syllables[stop].later_verses:
            _start_line(result, stop)
    return result, passages


def _is_numbered(syllable: Syllable) -> bool:
    """The first of several verses often goes without its number."""
    found = [_NUMBER.match(verse.plain) for verse in syllable.verses]
    # A ℣ or ℟ is a number only where it tells one verse from another.
    signs = {each["number"] if each and not each["digits"] else "" for each in found}
    return any(each and each["digits"] for each in found[1:] or found) or len(signs) > 1


def _are_one_opening(syllables: Sequence[Syllable]) -> bool:
    return bool(syllables[0].later_verses and syllables[-1].later_verses) and not any(
        each.is_sung for each in syllables[:-1]
    )


def _parted(syllable: Syllable) -> tuple[list[Text], Syllable]:
    """Returns the number of each verse, and what is left of the syllable."""
    numbers, verses = list[Text](), []
    for verse in syllable.verses:
        found = _NUMBER.match(plain(verse.text))
        numbers.append(
            cut(cut(verse.text, found.end("number"))[0], found.start("number"))[1] if found else ()
        )
        verses.append(Verse(cut(verse.text, found.end())[1], True) if found else verse)
    return numbers, replace(syllable, text=verses[0].text, later_verses=tuple(verses[1:]))


def _number_before(number: Text) -> Text:
    found = re.fullmatch(r"(\d+)([.)]?)", plain(number))
    if not found or int(found[1]) < 2:
        return ()
    return (replace(number[0], text=f"{int(found[1]) - 1}{found[2]}", special=None),)


def _passage(syllables: range, numbers: Sequence[Text], engraver: Engraver) -> Passage:
    size, label = engraver.lyric_size, engraver.typesetter.label
    labels = [
        label(text, size, "verse-number", data=(("text", plain(text)), ("verse", str(verse))))
        if text
        else None
        for verse, text in enumerate(numbers, 1)
    ]
    width = max(each.width for each in labels if each)
    return Passage(syllables, tuple(labels), width, width + distances.AFTER_VERSE_NUMBER * size)


def _start_line(syllables: list[Syllable], index: int) -> int:
    """Breaks the line after the last music before a syllable's words, and returns the next line's start."""
    syllable = syllables[index]
    has_words = syllable.is_sung or any(verse.text for verse in syllable.verses)
    earlier = range(index - 1 if has_words else index, -1, -1)
    ends = (
        each
        for at in earlier
        for each in reversed(syllables[at].music)
        if isinstance(each, Group | LineBreak)
    )
    if not (end := next(ends, None)):
        return 0
    last = next(at for at in earlier if syllables[at].music)
    if not isinstance(end, LineBreak):
        syllables[last] = replace(syllables[last], music=(*syllables[last].music, LineBreak(justified=False)))
    return last + 1
