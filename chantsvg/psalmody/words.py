"""The syllables of plain words, and which of them are stressed."""

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum, auto
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..languages.latin import has_long_penult, has_typed_hyphen, plain_spelling, syllabify
from ..languages.naming import (
    ENGLISH,
    LATIN,
    STRESSED,
    UNSTRESSED,
    has_several_syllables,
    language_named,
    language_of,
)
from ..model.diagnostics import Fault

_STRESS = "\u2060"
"""Stands for a typed stress mark while the word is divided. Decoding has taken it out of the text."""
_STRESS_MARK = re.compile(
    r"""(?xi) [ˈ´′]
    | (?<!\w)'(?=\w)                                                # 'shep-herd
    | '(?=-) | (?<=\w)(?<![^s]s)'(?!\w)                             # shep'-herd and Lord', but not fa-thers'
    | (?<=[aeiouyæœ])(?<!qu)'(?!(?:[sdm]|ll|[rv]e|e[nr])(?![\w-]))  # Do'minus, but not he's or qu'il
    """
)
_PRINTED_HYPHEN = re.compile(r"(?<=\w)--(?=\W?\w)")
_NO_VOWEL = re.compile(r"(?i)\W*(?:[b-df-hj-np-tvwxzбвгджзклмнпрстфхцчшщьъ]|[b-df-hjkmnpqs-tvwxz]{2})['’]?")
_ACUTE = "\u0301"
_ACUTES_TO_A_MARK = 3
_CAPITAL_VOWEL = re.compile(r"\W*[AEIOUYÆŒ]")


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
    stress: int
    offset: int
    before: str = ""
    after: str = ""
    guess: str = ""
    """How its word was divided and stressed, if that is a guess which matters only in a cadence."""


class Stressing(Enum):
    """Where the syllables and the stresses of a text come from."""

    LATIN = auto()
    ENGLISH = auto()
    TYPED = auto()


class _Doubt(NamedTuple):
    """A word that does not show how it is sung."""

    word: TypedWord
    stress: str = ""
    """The syllable that was stressed for want of an accent. Without one, the word lacks its hyphens."""


class Divider:
    """Divides the words of one text, and gathers what it had to guess."""

    def __init__(self, words: Sequence[str], language: str | None) -> None:
        self._words, self._is_named = words, bool(language)
        self.language = language_named(language) if language else language_of(words)
        self.stressing = Stressing.LATIN if self.language == LATIN else Stressing.TYPED
        self._advice = "part the syllables and mark the stresses, as in: all ye 'na-tions"
        marked = sum(bool(_STRESS_MARK.search(word)) for word in words)
        # Where acutes are far more common, apostrophes are quotation marks.
        self._apostrophes = marked * _ACUTES_TO_A_MARK >= sum(map(_has_acute, words))
        if self.language == ENGLISH and not _is_marked_by_hand(words, marked):
            from ..languages.english.dictionary import ADVICE, is_installed

            self.stressing = Stressing.ENGLISH if is_installed() else Stressing.TYPED
            self._advice = f"{ADVICE}; or {self._advice}"
        self._doubts: list[_Doubt] = []

    def syllables(self, words: Sequence[TypedWord]) -> list[TextSyllable]:
        """In a language that its typist divides, a word with no vowel is sung with the next."""
        syllables: list[TextSyllable] = []
        waiting: list[TypedWord] = []
        for index, word in enumerate(words, 1):
            if (
                self.language not in (LATIN, ENGLISH)
                and index < len(words)
                and _NO_VOWEL.fullmatch(word.text)
            ):
                waiting.append(word)
                continue
            first, *rest = self._word(word)
            joined = "\xa0".join([*(_curled(each.text) for each in waiting), first.text])
            before = " ".join(
                filter(None, [*(rubric for each in waiting for rubric in each[2:]), word.before])
            )
            syllables += first._replace(text=joined, before=before), *rest
            if word.after:
                syllables[-1] = syllables[-1]._replace(after=word.after)
            waiting = []
        return syllables

    def _word(self, word: TypedWord) -> list[TextSyllable]:
        marked = _STRESS_MARK.sub(_STRESS, word.text) if self._apostrophes else word.text
        compound = _PRINTED_HYPHEN.split(marked)
        if self.stressing is Stressing.ENGLISH:
            parts, stresses, guess = _english(compound)
        else:
            parts = _with_hyphens([self._divided(each) for each in compound])
            stresses, guess = self._stresses(word, parts), ""
        offsets = accumulate([len(part) + has_typed_hyphen(marked) for part in parts], initial=word.offset)
        return [
            TextSyllable(
                _curled(part.replace(_STRESS, "")), offset == word.offset, stress, offset, guess=guess
            )
            for part, stress, offset in zip(parts, stresses, offsets, strict=False)
        ]

    def _divided(self, word: str) -> Sequence[str]:
        return syllabify(word) if self.stressing is Stressing.LATIN or has_typed_hyphen(word) else (word,)

    def _stresses(self, word: TypedWord, parts: Sequence[str]) -> list[int]:
        if len(parts) == 1 and has_several_syllables(word.text):
            self._doubts.append(_Doubt(word))
        stresses = _typed_stresses(parts)
        if len(parts) > 1 and not any(stresses):
            stresses[self._unmarked_stress(word, parts)] = STRESSED
        return stresses

    def _unmarked_stress(self, word: TypedWord, parts: Sequence[str]) -> int:
        """Books put no acute on a word of two syllables, nor on a capital as in Oculi."""
        is_latin, penult = self.stressing is Stressing.LATIN, len(parts) - 2
        if not penult or (is_latin and has_long_penult(parts)):
            return penult
        if (
            penult == 1
            and _CAPITAL_VOWEL.match(parts[0])
            and not re.match("ih?[aeou]", plain_spelling(parts[0]))
        ):
            return 0
        # In Latin, an i or u before another vowel is mostly short.
        is_short = is_latin and re.fullmatch(r".*[iu] [aeiou].*", " ".join(map(plain_spelling, parts[-2:])))
        stressed = penult - bool(is_short)
        self._doubts.append(_Doubt(word, parts[stressed]))
        return stressed

    def faults(self) -> list[Fault]:
        """A fault for each doubtful word, or one for all of them if the text has no marks."""
        is_latin, doubts = self.stressing is Stressing.LATIN, self._doubts
        hint = ", or give language= if this is not Latin" * (is_latin and not self._is_named)
        is_marked = any(map(_has_acute if is_latin else has_typed_hyphen, self._words))
        if doubts and not is_marked and (len(doubts) > 1 or self.language == ENGLISH):
            which = _bare(doubts[0].word) + f" and {len(doubts) - 1} more" * (len(doubts) > 1)
            if is_latin:
                message = (
                    f"this text has no accents, so the stress of {which} is a guess; "
                    f"put an acute on the stress of each long word{hint}"
                )
            else:
                message = (
                    "this text is not Latin and has no hyphens, "
                    f"so {which} are sung as one syllable each; {self._advice}"
                )
            return [(doubts[0].word.offset, message)]
        return [
            (
                word.offset,
                f"{_bare(word)} has no accent, so it is stressed on {stress}; "
                f"put an acute on its stress{hint}",
            )
            if stress
            else (
                word.offset,
                f"{_bare(word)} is sung as one syllable; if it has more, part them with hyphens",
            )
            for word, stress in doubts
        ]


def _is_marked_by_hand(words: Sequence[str], stress_marks: int) -> bool:
    """Whether the typist has divided most long words, so that an unmarked monosyllable has no stress."""
    undivided = sum(any(map(has_several_syllables, word.split("-"))) for word in words)
    divided = sum(has_typed_hyphen(word) for word in words)
    return divided > undivided or (bool(stress_marks) and not undivided)


def _english(compound: Sequence[str]) -> tuple[list[str], list[int], str]:
    """The syllables of a word, their stresses, and the guess if they are one. What is typed wins."""
    from ..languages.english import spoken

    if len(compound) == 1 and has_typed_hyphen(compound[0]):
        typed = syllabify(compound[0])
        if all(len(spoken(part).syllables) == 1 for part in typed) or not any(
            map(has_several_syllables, typed)
        ):
            known = spoken("".join(typed)).stresses
            unmarked = (
                list(known) if len(known) == len(typed) else [STRESSED, *[UNSTRESSED] * (len(typed) - 1)]
            )
            return list(typed), stresses if any(stresses := _typed_stresses(typed)) else unmarked, ""
        compound = typed  # such as stumbling-block
    words = [spoken(each) for each in compound]
    parts = _with_hyphens([each.syllables for each in words])
    for index, (before, after) in enumerate(pairwise(parts)):  # a mark stands before its syllable
        if before.endswith(_STRESS):
            parts[index : index + 2] = parts[index].removesuffix(_STRESS), _STRESS + after
    if any(typed_stresses := _typed_stresses(parts)):
        return parts, typed_stresses, ""
    stresses = [stress for each in words for stress in each.stresses]
    shown = "-".join(
        "'" * (stress == STRESSED) + plain_spelling(part)
        for part, stress in zip(parts, stresses, strict=True)
    )
    return parts, stresses, shown * any(each.guessed for each in words)


def _with_hyphens(words: Sequence[Sequence[str]]) -> list[str]:
    """The syllables of the words of a compound, with a hyphen after each word but the last."""
    return [*(part for *parts, last in words[:-1] for part in (*parts, f"{last}-")), *words[-1]]


def _typed_stresses(parts: Sequence[str]) -> list[int]:
    """A stress mark outranks an acute in the same word, which is then part of its spelling."""
    has_mark = any(_STRESS in part for part in parts)
    return [STRESSED * (_STRESS in part if has_mark else _has_acute(part)) for part in parts]


def _curled(text: str) -> str:
    return re.sub(r"^'(?=\w)", "‘", text).replace("'", "’") if "'" in text else text


def _has_acute(text: str) -> bool:
    return not text.isascii() and _ACUTE in unicodedata.normalize("NFD", text)


def _bare(word: TypedWord) -> str:
    return word.text[:40].strip('\xa0.,:;!?«»“”"()')
