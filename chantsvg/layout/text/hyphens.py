"""Decides where a hyphen stands between two syllables of a word.

A hyphen is drawn when three things hold:

1. The word goes on from the one syllable to the other (`continues`).
2. The text has no hyphen of its own there, and its script uses hyphens (`between`).
3. The two do not touch (`is_drawn`). The spacing joins them wherever their notes leave room, and
   otherwise keeps `room` for the hyphen.
"""

import unicodedata
from dataclasses import dataclass
from typing import Protocol

from ...model.text import UNSPACED_HYPHEN, Look
from ...page import Label
from . import distances

LOOKS = Look.ITALIC | Look.BOLD | Look.RUBRIC | Look.SMALL
"""A hyphen takes these from the letter before it."""

_ENDS_WORD = tuple(".,;:!?*†‡✠)»”")
_CLOSING = ".,;:!?)]»”"
_HYPHENS = ("-", UNSPACED_HYPHEN, "–", "—", "\u2011")
_UNHYPHENATED_SCRIPTS = (
    "CJK", "IDEOGRAPHIC", "HIRAGANA", "KATAKANA", "HALFWIDTH", "BOPOMOFO", "HANGUL", "YI", "THAI", "LAO",
    "KHMER", "MYANMAR", "TIBETAN",
)  # fmt: skip
"""Each starts the Unicode names of a script's letters."""


@dataclass(slots=True)
class Ends:
    """How a syllable meets its neighbours in a word."""

    joins_before: bool
    joins_after: bool
    hyphen_before: bool
    """Whether it accepts a hyphen from the syllable before."""
    hyphen_after: bool
    """Whether it needs a hyphen where the next syllable stands apart."""


class Hyphenable(Protocol):
    """A syllable's text, as far as hyphens depend on it."""

    @property
    def ends(self) -> Ends: ...

    @property
    def hyphen(self) -> Label | None: ...


def ends_of(letters: str) -> Ends:
    """A sign or a number is no part of a word, and punctuation ends one, even on a syllable of its own.

    A syllable has no letters at all where the initial has taken its only one.
    """
    in_word = any(map(str.isalpha, letters)) or not letters
    goes_on = in_word and not letters.endswith(_ENDS_WORD)
    if letters and not letters.strip(_CLOSING):
        return Ends(joins_before=True, joins_after=False, hyphen_before=False, hyphen_after=False)
    hyphenated = letters.isascii() or not any(map(_is_unhyphenated, letters))
    return Ends(
        in_word,
        goes_on,
        hyphenated and not letters.startswith(_HYPHENS),
        hyphenated and goes_on and not letters.endswith(_HYPHENS),
    )


def _is_unhyphenated(letter: str) -> bool:
    return letter >= "\u0e00" and unicodedata.name(letter, "").startswith(_UNHYPHENATED_SCRIPTS)


def continues(before: Hyphenable, after: Hyphenable) -> bool:
    """Tells whether two syllables, written with no space between them, are sung as one word."""
    return before.ends.joins_after and after.ends.joins_before


def between(before: Hyphenable, after: Hyphenable) -> Label | None:
    """Returns the hyphen for where a word continues and its two syllables stand apart."""
    return before.hyphen if after.ends.hyphen_before else None


def room(hyphen: Label | None) -> float:
    return hyphen.width + distances.AFTER_HYPHEN if hyphen else 0.0


def is_drawn(joined: bool, ends_line: bool) -> bool:
    """Syllables that touch need no hyphen, unless a line break has come between them."""
    return not joined or ends_line
