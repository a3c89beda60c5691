"""The syllables of a psalm's words, and which of them are stressed."""

import re
import unicodedata
from itertools import accumulate
from typing import NamedTuple

from ..formats.latin import has_typed_hyphen, plain_spelling, syllabify
from ..model.diagnostics import Fault
from .languages import has_several_syllables

_STRESS = "\u2060"
"""Stands for a typed stress mark while the word is divided. Decoding has taken it out of the text."""
_STRESS_MARK = re.compile(
    r"""(?xi) [ˈ´′]
    | (?<![^\W_])'                                    # 'shep-herd
    | '(?=-) | (?<![^s]s)'(?![^\W_])                  # shep'-herd and Lord', but not fa-thers'
    | (?<=[aeiouyæœ])'(?!(?:[sdm]|ll|[rv]e|e[nr])(?![\w-]))  # Do'minus, but not he's
    """
)
_ACUTE = "\u0301"
_CAPITAL_VOWEL = re.compile(r"\W*[AEIOUYÆŒ]")
_MOST_SYLLABLES_FROM_STRESS = 3


class Word(NamedTuple):
    """A word as it was typed, with its punctuation."""

    text: str
    offset: int


class TextSyllable(NamedTuple):
    text: str
    starts_word: bool
    stressed: bool
    offset: int


def syllables_of(word: Word, latin: bool, faults: list[Fault]) -> list[TextSyllable]:
    """Latin is divided by rule, and any other language at its hyphens alone."""
    marked = word.text if _has_acute(word.text) else _STRESS_MARK.sub(_STRESS, word.text)
    parts = syllabify(marked) if latin or has_typed_hyphen(marked) else (marked,)
    if not latin and len(parts) == 1 and has_several_syllables(word.text):
        message = f"{_bare(word)} is sung as one syllable; if it has more, part them with hyphens"
        faults.append((word.offset, message))
    stresses = [_STRESS in part or _has_acute(part) for part in parts]
    if len(parts) > 1 and not any(stresses):
        stresses[_unmarked_stress(word, parts, faults)] = True
    offsets = accumulate([len(part) + has_typed_hyphen(marked) for part in parts], initial=word.offset)
    return [
        TextSyllable(part.replace(_STRESS, "").replace("'", "’"), offset == word.offset, stressed, offset)
        for part, stressed, offset in zip(parts, stresses, offsets, strict=False)
    ]


def _unmarked_stress(word: Word, parts: tuple[str, ...], faults: list[Fault]) -> int:
    """Books leave the acute off a word of two syllables, and off a capital as in Oculi."""
    opens_with_capital_vowel = _CAPITAL_VOWEL.match(parts[0]) and not _opens_with_consonantal_i(parts[0])
    if len(parts) == 2 or (opens_with_capital_vowel and len(parts) <= _MOST_SYLLABLES_FROM_STRESS):
        return 0
    message = f"{_bare(word)} has no accent, so it is stressed on {parts[-2]}; put an acute on its stress"
    faults.append((word.offset, message))
    return len(parts) - 2


def _opens_with_consonantal_i(syllable: str) -> bool:
    return bool(re.match("ih?[aeou]", plain_spelling(syllable)))


def _has_acute(text: str) -> bool:
    return not text.isascii() and _ACUTE in unicodedata.normalize("NFD", text)


def _bare(word: Word) -> str:
    return word.text[:40].strip('\xa0.,:;!?«»“”"()')
