"""The syllables of a psalm's words, and which of them are stressed."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..languages.latin import has_typed_hyphen, plain_spelling, syllabify
from ..model.diagnostics import Fault
from .languages import has_several_syllables

_STRESS = "\u2060"
"""Stands for a typed stress mark while the word is divided. Decoding has taken it out of the text."""
_STRESS_MARK = re.compile(
    r"""(?xi) [ˈ´′]
    | (?<!\w)'(?=\w)                                                # 'shep-herd
    | '(?=-) | (?<=\w)(?<![^s]s)'(?!\w)                             # shep'-herd and Lord', but not fa-thers'
    | (?<=[aeiouyæœ])(?<!qu)'(?!(?:[sdm]|ll|[rv]e|e[nr])(?![\w-]))  # Do'minus, but not he's or qu'il
    """
)
_ACUTE = "\u0301"
_ACUTES_TO_A_MARK = 3
_CAPITAL_VOWEL = re.compile(r"\W*[AEIOUYÆŒ]")
_MOST_SYLLABLES_FROM_STRESS = 3


class TypedWord(NamedTuple):
    """A word as it was typed, with its punctuation."""

    text: str
    offset: int
    before: str = ""
    after: str = ""
    """The rubrics that are printed on either side of it."""


class TextSyllable(NamedTuple):
    """A syllable of plain words, before it has notes."""

    text: str
    starts_word: bool
    stressed: bool
    offset: int
    before: str = ""
    after: str = ""


class Spelling(NamedTuple):
    """How a text shows its syllables and stresses."""

    latin: bool
    apostrophes: bool
    """They mark stresses, and then outrank an acute in the same word, which is part of its spelling."""


class Doubt(NamedTuple):
    """A word that does not show how it is sung."""

    word: TypedWord
    stress: str = ""
    """The syllable that was stressed for want of an accent. Without one, the word lacks its hyphens."""


def faults_of(doubts: Sequence[Doubt], words: Sequence[str], latin: bool, guessed: bool) -> list[Fault]:
    """A fault for each doubtful word, or one for all of them if the text has no marks."""
    hint = ", or give language= if this is not Latin" * (latin and guessed)
    is_marked = any(map(_has_acute if latin else has_typed_hyphen, words))
    if len(doubts) > 1 and not is_marked:
        which = f"{_bare(doubts[0].word)} and {len(doubts) - 1} more"
        if latin:
            message = (
                f"this text has no accents, so {which} are stressed on the last syllable but one; "
                f"put an acute on the stress of each long word{hint}"
            )
        else:
            message = (
                f"this text is not Latin and has no hyphens, so {which} are sung as one syllable each; "
                "part the syllables and mark the stresses, as in: all ye 'na-tions"
            )
        return [(doubts[0].word.offset, message)]
    return [
        (
            word.offset,
            f"{_bare(word)} has no accent, so it is stressed on {stress}; put an acute on its stress{hint}",
        )
        if stress
        else (word.offset, f"{_bare(word)} is sung as one syllable; if it has more, part them with hyphens")
        for word, stress in doubts
    ]


def apostrophes_mark_stress(words: Sequence[str]) -> bool:
    """Whether apostrophes mark stress. Where acutes are far more common, they are quotation marks."""
    marked = sum(bool(_STRESS_MARK.search(word)) for word in words)
    return marked * _ACUTES_TO_A_MARK >= sum(map(_has_acute, words))


def syllables_of(word: TypedWord, spelling: Spelling, doubts: list[Doubt]) -> list[TextSyllable]:
    """A word's syllables. Latin is divided by rule, and any other language at its hyphens alone."""
    marked = _STRESS_MARK.sub(_STRESS, word.text) if spelling.apostrophes else word.text
    parts = syllabify(marked) if spelling.latin or has_typed_hyphen(marked) else (marked,)
    if len(parts) == 1 and has_several_syllables(word.text):
        doubts.append(Doubt(word))
    stresses = [_STRESS in part if _STRESS in marked else _has_acute(part) for part in parts]
    if len(parts) > 1 and not any(stresses):
        stresses[_unmarked_stress(word, parts, doubts)] = True
    offsets = accumulate([len(part) + has_typed_hyphen(marked) for part in parts], initial=word.offset)
    syllables = [
        TextSyllable(_curled(part.replace(_STRESS, "")), offset == word.offset, stressed, offset)
        for part, stressed, offset in zip(parts, stresses, offsets, strict=False)
    ]
    if word.before or word.after:
        syllables[0] = syllables[0]._replace(before=word.before)
        syllables[-1] = syllables[-1]._replace(after=word.after)
    return syllables


def _unmarked_stress(word: TypedWord, parts: tuple[str, ...], doubts: list[Doubt]) -> int:
    """Which syllable is stressed. Books put no acute on a word of two, nor on a capital as in Oculi."""
    opens_with_capital_vowel = _CAPITAL_VOWEL.match(parts[0]) and not _opens_with_consonantal_i(parts[0])
    if len(parts) == 2 or (opens_with_capital_vowel and len(parts) <= _MOST_SYLLABLES_FROM_STRESS):
        return 0
    doubts.append(Doubt(word, parts[-2]))
    return len(parts) - 2


def _opens_with_consonantal_i(syllable: str) -> bool:
    return bool(re.match("ih?[aeou]", plain_spelling(syllable)))


def _curled(text: str) -> str:
    return re.sub(r"^'(?=\w)", "‘", text).replace("'", "’") if "'" in text else text


def _has_acute(text: str) -> bool:
    return not text.isascii() and _ACUTE in unicodedata.normalize("NFD", text)


def _bare(word: TypedWord) -> str:
    return word.text[:40].strip('\xa0.,:;!?«»“”"()')
