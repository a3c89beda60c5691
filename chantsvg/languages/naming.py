"""Names the language of a text: Latin, English, or another, whose syllables its typist divides."""

import re
from collections.abc import Iterable

from .latin import has_typed_hyphen, plain_spelling

LATIN, ENGLISH, UNKNOWN = "Latin", "English", ""

UNSTRESSED, LIGHT, STRESSED = range(3)
"""The degrees of stress. Only English has the light one."""

_NAMES = {
    **dict.fromkeys(("latin", "latina", "la", "lat"), LATIN),
    **dict.fromkeys(("english", "en", "eng"), ENGLISH),
}
_VOWELS = "aeiouyαεηιουωаеиіоуыэюяєѣ"
_SEVERAL_SYLLABLES = re.compile(f"[{_VOWELS}][^{_VOWELS}]+(?!u?e[sd]?$)[{_VOWELS}]")
_LOOKS_LATIN = re.compile("(?:[eiu][aou][ms]|ae|e[io]|i[ai]|u[ao])$|^(?:ad|cum|est|et|ut)$")
_ENDS_AS_LATIN = re.compile("(?:[^ao]u[ms]|[^e]am|ae|[aeiu]tur|[ai]nt|unt)$")
_NEVER_LATIN = re.compile("[^a-z]|w|sh|[fgkpvyz]$")
_ENGLISH_WORDS = re.compile(
    "the[em]?|and|of|lord|god|your?|ye|thy|thou|my|him|all|for|from|that|with|shall|hath|have|not|our|us|unto"
    "|to|who|which|will|are|we|his|they|their|this|was|be|by|let|praise"
)
_OTHER_WORDS = re.compile(
    "der|den|und|ist|ich|nicht|herrn?|gott|[dms]ein(?:e[mnrs]?)?|het|een|van|zijn"  # German and Dutch
    "|l[aeo]s?|du|je|il|mon|ton|pour|dans|[nvt]ous|dieu|seigneur"  # French
    "|el|del|al|y|que|por|con|dios|senh?or|nao|che|gli|della|nel|signore|dio"  # Spanish to Italian
)
_LATIN_WORDS_TO_A_FOREIGN = 4
"""A common word of another language outweighs this many that could be Latin, as most long words could."""


def language_named(name: str) -> str:
    """LATIN or ENGLISH for any of their names and codes, and any other name as it is."""
    return _NAMES.get(re.split("[-_]", name.strip().lower())[0], name.strip())


def language_of(words: Iterable[str]) -> str:
    """The language of a text: Latin, unless its hyphenated and foreign words outweigh the rest."""
    for_latin = against_latin = for_english = 0
    for word in words:
        spelling = plain_spelling(word)
        is_english = bool(_ENGLISH_WORDS.fullmatch(spelling))
        if is_english or _OTHER_WORDS.fullmatch(spelling):
            against_latin += _LATIN_WORDS_TO_A_FOREIGN
        elif _NEVER_LATIN.search(spelling) or (
            has_typed_hyphen(word) and not _ENDS_AS_LATIN.search(spelling)
        ):
            against_latin += 1
        elif has_several_syllables(word) or _LOOKS_LATIN.search(spelling):
            for_latin += 1
        for_english += is_english
    if for_latin >= against_latin:
        return LATIN
    return ENGLISH if for_english else UNKNOWN


def has_several_syllables(word: str) -> bool:
    """Whether consonants part two vowels of a word, of which the last is no silent e."""
    return bool(_SEVERAL_SYLLABLES.search(plain_spelling(word)))
