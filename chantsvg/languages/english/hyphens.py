"""Finds where the syllables of an English word start, as a hymnal divides them."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ..naming import LIGHT, STRESSED, UNSTRESSED

_CONSONANTS = {
    "CH": "ch tch t ti c te", "DH": "th", "F": "f ph gh", "G": "g gu gh x", "HH": "h wh",
    "JH": "j g dg d gi ge di",
    "K": "k c ck ch q qu x", "NG": "ng n", "S": "s c sc ps", "SH": "sh ti ci si sci ch s c ce t xi",
    "TH": "th", "V": "v f ph", "W": "w u wh", "Y": "y i j", "Z": "z s x", "ZH": "si s z g", "T": "t d th",
}  # fmt: skip
"""The spellings of each sound that is not always written with its own letter."""
_VOWEL = re.compile("[aeiouy]|[aeo][aeiouyw]|i[e]|u[eiya]|eau|ieu|iew|iou|[ae]?igh|[ao]ugh|[ae]ye")
_SHORT = ("AE", "EH", "IH", "AH", "UH")
_STRESSES = {"0": UNSTRESSED, "1": STRESSED, "2": LIGHT}
_OPENS_SYLLABLE = re.compile(
    "(?:(?<=.)s[tpc]r?|[bcfgp]l|[bcdfgpt]r|[tcsp]hr|[cstpw]h|[qg]u|(?:sc|[tcsgx])i|.)$"
)
_PREFIX = re.compile(
    "un(?![aeiou])|up|out|dis|mis(?![ce])|sub|(?:be|de|re)(?=s[ptc][aeiour]|tw)|a(?=s[lt][aeiour])"
)
_SPELT_VOWEL = re.compile(
    "(?<![tscgx])i(?=[aou])|(?<!q)[aeiou]+[yw]?(?![aeiou])|(?<!q)[aeiou]+|(?<=q)u[aeiouy]+|y(?![aeiou])"
)
_SILENT_E = re.compile(
    "(?:(?<![bcdfgkptz]l)(?<![csxzg])(?<![cs]h)es|(?<![td])(?<![bcdfgkptz]l)ed|(?<![bcdfgkptz]l)e)$"
)


class Division(NamedTuple):
    """Where each syllable starts, and its stress."""

    starts: tuple[int, ...]
    stresses: tuple[int, ...]


class _Vowel(NamedTuple):
    """The letters that spell the vowel of one syllable."""

    start: int
    end: int
    stress: int
    is_short: bool = False


def by_sound(word: str, sounds: Sequence[str]) -> Division:
    """Divides a word whose sounds are known. A vowel that has no letters, as in fire, makes no syllable."""

    @cache
    def best(at: int, sound: int) -> tuple[float, tuple[_Vowel, ...]]:
        """The cheapest way to spell the sounds from `sound` on with the letters from `at` on."""
        ways: list[tuple[float, tuple[_Vowel, ...]]] = []
        if at < len(word):
            cost, vowels = best(at + 1, sound)
            is_often_silent = word[at] in "e'h" or word[at] == word[at - 1]
            ways.append((cost + (1 if is_often_silent else 2.5), vowels))
        for price, end, vowel in _spellings(word, at, sounds, sound) if sound < len(sounds) else ():
            cost, vowels = best(end, sound + 1)
            ways.append((cost + price, (vowel, *vowels) if vowel else vowels))
        return min(ways, default=(0, ()), key=lambda way: way[0])

    return _divided(word, best(0, 0)[1])


def _spellings(
    word: str, at: int, sounds: Sequence[str], index: int
) -> Iterator[tuple[float, int, _Vowel | None]]:
    """Each way to spell one sound: its cost, where its letters end, and the vowel that it is."""
    sound, stress = sounds[index].rstrip("012"), _STRESSES.get(sounds[index][-1])
    if stress is None:
        yield (0.3 if sound in "YW" else 2), at, None
        for spelling in _CONSONANTS.get(sound, sound.lower()).split():
            if word.startswith(spelling, at):
                yield 0, at + len(spelling), None
        return
    follows_consonant = at > 0 and word[at - 1] not in "aeiouywl"
    if follows_consonant and re.match("le(?!st|th)|re[sd]?$", word[at:]):  # tem-ple, a-cre
        yield 0.5, at + (sound == "ER"), _Vowel(at, at + (sound == "ER"), stress)
    is_glide = sound == "ER" and word.startswith("r", at) and not follows_consonant  # fire, hour
    yield (0.3 if is_glide else 2), at + is_glide, None
    if at and word[at - 1 : at + 1] in ("ou", "qu"):
        return
    is_before_stress = stress == UNSTRESSED and "".join(sounds[index + 1 : index + 2]).endswith("1")
    for end in range(at + 1, min(at + 4, len(word)) + 1):
        has_r = sound == "ER" and word.startswith("r", end)
        if _VOWEL.fullmatch(word, at, end) and (has_r or sound != "ER"):
            vowel = _Vowel(
                at,
                end + (has_r and not is_before_stress),
                stress,
                sound in _SHORT or sound + word[at] == "AAo",
            )
            yield (
                0.1 * (end - at) + (word[end - 1] == "y" and "Y" in sounds[index + 1 : index + 2]),
                end + has_r,
                vowel,
            )


def by_spelling(word: str) -> Division:
    """Guesses from the letters alone. The stress is put as in Latin, whence most such words come."""
    spans = [found.span() for found in _SPELT_VOWEL.finditer(word)]
    if len(spans) > 1 and (silent := _SILENT_E.search(word)) and silent.start() == spans[-1][0]:
        spans.pop()
    is_heavy = (
        len(spans) < 3 or spans[-1][0] - spans[-2][1] > 1 or bool(re.search("[tscg]i[aeou]+[^aeiou]*$", word))
    )
    stressed = max(len(spans) - (2 if is_heavy else 3), 0)
    return _divided(word, [_Vowel(*span, STRESSED * (at == stressed)) for at, span in enumerate(spans)])


def _divided(word: str, vowels: Sequence[_Vowel]) -> Division:
    starts = (0, *(_cut(word, before, after) for before, after in pairwise(vowels)))
    stresses = tuple(vowel.stress for vowel in vowels)
    if len(starts) == 1:
        return Division(starts, (STRESSED,))
    if stresses.count(STRESSED) > 1:  # the last is the main one, as in thir-teen
        last = max(at for at, stress in enumerate(stresses) if stress == STRESSED)
        stresses = tuple(stress if at == last else min(stress, LIGHT) for at, stress in enumerate(stresses))
    return Division(starts, stresses)


def _cut(word: str, before: _Vowel, after: _Vowel) -> int:
    """Shares out the letters between two vowels."""
    between = word[before.end : after.start]
    if word[after.start] in "lr":  # the consonant is the vowel
        return after.start - (bool(between) and not between.endswith("ck"))
    if (
        (prefix := _PREFIX.match(word))
        and before.end <= prefix.end() <= after.start
        and not (before.is_short and before.stress and before.end == prefix.end())
    ):
        return prefix.end()
    if closing := re.search("e(?=[^aeiou])|ck|x(?!i)|^gh(?!t)", between):
        return before.end + closing.end()
    is_closed = before.is_short and before.stress != UNSTRESSED and after.stress != STRESSED
    if is_closed and (closing := re.fullmatch("([cstp]h|[^aeiou])(?:(?<=q)u|(?<=[bcgp])[lr])?", between)):
        return before.end + closing.end(1)
    opening = _OPENS_SYLLABLE.search(between)
    return before.end + (opening.start() if opening else 0)
