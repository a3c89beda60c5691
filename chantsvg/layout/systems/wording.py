"""The words of a chant as plain text, for those who cannot see the picture."""

from collections.abc import Sequence

from ...model.chant import Syllable
from ...model.text import plain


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
