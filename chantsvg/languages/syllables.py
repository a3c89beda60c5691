"""Divides a word of any language into syllables."""

import re

from ..model.diagnostics import ChantError
from . import latin
from .naming import ENGLISH, LATIN, language_named
from .pasted import as_typed


def syllabify(word: str, language: str = LATIN) -> tuple[str, ...]:
    """The syllables of a word, with its case, accents and punctuation.

    Latin is divided by rule, and English, with the extra `english`, by a dictionary. A word with hyphens is
    divided at these and nowhere else, in any language.

    >>> syllabify("Dóminus")
    ('Dó', 'mi', 'nus')
    """
    if not isinstance(word, str) or not isinstance(language, str):
        raise ChantError('syllabify takes a word and a language as str, as in syllabify("Dóminus", "Latin")')
    language, syllables = language_named(language), list[str]()
    for each in re.findall(r"[\S\xa0]+", as_typed(word)):
        if language == LATIN or latin.has_typed_hyphen(each):
            syllables += latin.syllabify(each)
        elif language == ENGLISH:
            from .english import spoken

            syllables += spoken(each).syllables
        else:
            raise ChantError(
                f"there are no rules for {language!r:.40}, only for Latin and English; type the hyphens"
            )
    return tuple(syllables)
