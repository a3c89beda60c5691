"""Parts long text that has no music into its words, so that lines can break between them."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.chant import Syllable
from ...model.text import plain
from ..text.lettering import words_of

LONGEST_RUBRIC = 24
"""A rubric of more letters than this is parted."""


def with_rubrics_parted(syllables: Sequence[Syllable]) -> list[Syllable]:
    result: list[Syllable] = []
    for syllable in syllables:
        if (
            syllable.music
            or len(plain(syllable.text)) <= LONGEST_RUBRIC
            or not (words := list(words_of(syllable.text)))
        ):
            result.append(syllable)
        else:
            result.append(replace(syllable, text=words[0]))
            result += [replace(syllable, text=word, starts_word=True, directions=None) for word in words[1:]]
    return result
