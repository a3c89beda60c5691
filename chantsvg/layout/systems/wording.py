"""The words of a chant as plain text, for those who cannot see the picture."""

from collections.abc import Sequence
from itertools import pairwise

from ...model.chant import Syllable, Verse
from ...model.text import plain
from ..lines.line import PlacedItem


def wording_by_line(lines: Sequence[Sequence[PlacedItem]], syllables: Sequence[Syllable]) -> list[str]:
    """Returns the words of each line, which is given by its items with lyrics."""
    parts = [list(syllables[line[0].syllable : line[-1].syllable + 1]) if line else [] for line in lines]
    for number, (above, below) in enumerate(pairwise(lines)):
        if above and below and above[-1].syllable == below[0].syllable:  # a long text wraps here
            parts[number][-1], parts[number + 1][0] = _as_shown(above[-1]), _as_shown(below[0])
    return [wording_of(each) for each in parts]


def _as_shown(item: PlacedItem) -> Syllable:
    first, *later = [placed.lyric.source for placed in item.lyrics]
    return Syllable(first, later_verses=tuple(map(Verse, later)))


def wording_of(syllables: Sequence[Syllable]) -> str:
    """Stacked verses are given one after the other, and then the words that follow them."""
    parts: list[str] = []
    later: dict[int, str] = {}  # the words of the verses that wait for the first to end
    for syllable in syllables:
        if syllable.later_verses:
            for number, verse in enumerate(syllable.later_verses):
                space = " " if verse.starts_word and verse.text else ""
                later[number] = later.get(number, " ") + space + plain(verse.text)
        elif later and syllable.starts_word and syllable.text and syllable.is_sung:
            parts += later.values()
            later = {}
        if syllable.starts_word:
            parts.append(" ")
        for run in syllable.text:
            parts.append(run.text)
    return " ".join("".join([*parts, *later.values()]).split())
