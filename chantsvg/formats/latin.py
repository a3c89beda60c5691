"""Divides liturgical Latin into syllables, as the books of Solesmes do.

A word is first cut after its prefixes. In each part, an i or u that is a consonant is respelt, which leaves
one vowel or diphthong for each syllable. The consonants between two of them are then shared out.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from . import latin_words

_LIGATURES = {"æ": "ae", "œ": "oe"}
_ACUTE, _DIAERESIS = "\u0301", "\u0308"
_MOST_PREFIXES = 3


def _any_of(entries: str) -> str:
    """One pattern for a list in `latin_words`. What follows an entry's hyphen is only looked at."""
    return "(?:" + "|".join(re.sub(r"(?<!\[a)-(.*)", r"(?=\1)", entry) for entry in entries.split()) + ")"


_PREFIXES = "|".join(f"{_any_of(prefixes)}(?={_any_of(roots)})" for prefixes, roots in latin_words.PREFIXES)
_PREFIX = re.compile(f"{_any_of(latin_words.HIATUS)}|(?!{_any_of(latin_words.NO_PREFIX)})(?:{_PREFIXES})")
_BEFORE_CONSONANT = re.compile(_any_of(latin_words.CONSONANTS))
_DIPHTHONG = re.compile(_any_of(latin_words.DIPHTHONGS))
_FORM_OF_IRE = re.compile(_any_of(latin_words.FORMS_OF_IRE))
_ROOT_IN_J_OR_V = re.compile(_any_of(latin_words.ROOTS_IN_J_OR_V))

# From here on, a capital is a vowel with an acute or a diaeresis.
_VOWEL = "[aeiouyAEIOUY]"
_V_OR_J_AS_VOWEL = re.compile(f"[jv](?!{_VOWEL})")
_U_AS_CONSONANT = re.compile(f"(?<=q)u|(?<=ng)u(?={_VOWEL})")
_I_OR_U_AS_CONSONANT = re.compile(f"(^|{_VOWEL})[iuy](?={_VOWEL})|^(h)i(?=[eE]r)|^i(?=h{_VOWEL})")
_SUNG_VOWEL = re.compile(f"[aAoO]e|[aA]u|^[eE]u(?=s)|[eE]u(?![ms](?!{_VOWEL})|n[dt])|{_VOWEL}")
_OPENING_CONSONANTS = re.compile(r"(?:(?:[cpt]h|[bcdfgpt])r|(?:[cp]h|[bcfgp])l|[cpt]h|gn|[gq]w|.)?$")
_SOFT_SC = re.compile("sc(?:[eiy]|[ao]e)", re.IGNORECASE)
_TYPED_HYPHEN = re.compile(r"(?<=[^-‐‑\s])[-‐‑](?=\W?\w)(?![-‐‑\s])")


def syllabify(word: str) -> tuple[str, ...]:
    """The syllables of a Latin word, with its case, accents and punctuation.

    A word with hyphens is divided at these and nowhere else.

    >>> syllabify("Dóminus")
    ('Dó', 'mi', 'nus')
    """
    syllables: list[str] = []
    for each in re.findall(r"[\S\xa0]+", word):
        syllables += _TYPED_HYPHEN.split(each) if has_typed_hyphen(each) else _divided(each)
    return tuple(syllables)


def has_typed_hyphen(word: str) -> bool:
    return bool(_TYPED_HYPHEN.search(word))


@lru_cache(maxsize=4096)
def plain_spelling(word: str) -> str:
    """The word's letters alone, small, with no accents or ligatures."""
    return "".join(letter for letter, _ in _letters(word)).lower()


@lru_cache(maxsize=4096)
def _divided(word: str) -> tuple[str, ...]:
    letters = list(_letters(word))
    spelling, places = "".join(letter for letter, _ in letters), [place for _, place in letters]
    cuts = [end for end in _ends_of_prefixes(spelling) if places[end] != places[end - 1]]  # not in æ or œ
    starts = [
        places[start + inside]
        for start, end in pairwise([0, *cuts, len(spelling)])
        for inside in _starts_of_syllables(_respelt(spelling[start:end], opens_word=start == 0))
    ]
    return tuple(word[start:end] for start, end in pairwise([0, *starts[1:], len(word)]))


def _letters(word: str) -> Iterator[tuple[str, int]]:
    """Each letter and its place in the word. It is small, unless it has an acute or a diaeresis."""
    for found in re.finditer(r"[^\W\d_][\u0300-\u036f]*", word):
        decomposed = unicodedata.normalize("NFD", found[0].lower())
        letters = _LIGATURES.get(decomposed[0], decomposed[0])
        marked = letters[0] in "aeiouy" and (_ACUTE in decomposed or _DIAERESIS in decomposed)
        for letter in letters.capitalize() if marked else letters:
            yield letter, found.start()


def _ends_of_prefixes(spelling: str) -> Iterator[int]:
    plain, end = spelling.lower().replace("j", "i"), 0
    for _ in range(_MOST_PREFIXES):
        if prefix := _PREFIX.match(plain, end):
            yield (end := prefix.end())


def _starts_of_syllables(part: str) -> list[int]:
    """Where the syllables of a prefix or a root start. There are none if it has no vowel."""
    vowels = [found.span() for found in _SUNG_VOWEL.finditer(part)]
    starts = [0] if vowels else []
    for (_, first), (last, _) in pairwise(vowels):
        if last - first >= len("sc") and _SOFT_SC.match(part, last - len("sc")):
            starts.append(last - len("sc"))
        elif opening := _OPENING_CONSONANTS.search(part, first, last):
            starts.append(opening.start())
    return starts


def _respelt(part: str, opens_word: bool) -> str:
    """With w for an i, u or y that is a consonant, i for a j or v that is a vowel, and plain diphthongs."""
    plain = part.lower()
    if root := _DIPHTHONG.match(plain):
        part = root[0] + part[root.end() :]
    if part.startswith(("i", "u")) and (
        _FORM_OF_IRE.match(plain) if opens_word else not _ROOT_IN_J_OR_V.match(plain)
    ):
        part = part[0].upper() + part[1:]
    if opens_word and (before := _BEFORE_CONSONANT.match(plain)) and part[before.end()].islower():
        part = f"{part[: before.end()]}w{part[before.end() + 1 :]}"
    part = _U_AS_CONSONANT.sub("w", _V_OR_J_AS_VOWEL.sub("i", part))
    return _I_OR_U_AS_CONSONANT.sub(r"\1\2w", part)
