"""Decides which letter becomes the large initial."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.chant import Syllable
from ...model.text import BARRED_A, Look, Run, Text, plain
from .cutting import cut

_START = re.compile(r"""\s*(?P<marks>["'«»‹›“”„‘’‚¿¡\s]*)(?P<letter>[^\W\d_][\u0300-\u036f]*) *""")
_LABEL = r"""(?x)
    (?:[VR]|P[Ss])(?:[./:]|\s) | [AVR]/  # a versicle, a response, a psalm
    | \w{1,4}[.:]\s*\S*\w                         # an abbreviation, and more words
    | \S+[.:]\s+\S*\w\S*$                         # a name, such as "Cantor:", and one syllable
"""
_BARRED = (BARRED_A, "ꝟ", "Ꝟ", "ꝶ")
_OF_RUBRICS = Look.RUBRIC | Look.ITALIC | Look.SMALL | Look.SUPERSCRIPT


class Initial(NamedTuple):
    """The letter, the index of the syllable that gives it, and what is left of that syllable."""

    letter: Run
    syllable: int
    rest: Syllable
    marks: Text = ()
    """Quotation marks before the letter stay as small as the lyrics."""


def take_initial(syllables: Sequence[Syllable]) -> Initial | None:
    """The initial is the first letter that is sung. A chant that opens with a rubric or a number has none."""
    for index, syllable in enumerate(syllables):
        if (letters := plain(syllable.text)).strip():
            found = _START.match(letters)
            if not found or not _is_sung(found, syllable):
                return None
            marks, word = cut(syllable.text, found.start("letter"))
            look = next(run.look for run in word if run.text) & Look.RUBRIC
            rest = replace(syllable, text=cut(syllable.text, found.end())[1])
            return Initial(Run(found["letter"].upper(), look), index, rest, marks if found["marks"] else ())
        if syllable.is_sung:
            break
    return None


def _is_sung(start: re.Match[str], syllable: Syllable) -> bool:
    """Tells the first letter of the words from that of a rubric, which may share their syllable."""
    letter, letters = start["letter"], start.string[start.start("letter") :]
    if letter in _BARRED or (not letters.isalpha() and re.match(_LABEL, letters)):
        return False
    if not syllable.is_sung:  # some transcribers give the initial a syllable of its own
        return letters == letter and letter not in ("V", "R")
    return len(syllable.text) == 1 or not _opens_with_rubric(syllable.text)


def _opens_with_rubric(text: Text) -> bool:
    """Words that are red, italic, small or raised stand before a word that is not."""
    letters, end = plain(text), 0
    for index, run in enumerate(text):
        if not run.look & _OF_RUBRICS and any(map(str.isalpha, run.text)):
            before = letters[: end + len(run.text) - len(run.text.lstrip(" .:\xa0"))]
            return bool(index) and any(map(str.isalpha, before)) and not before[-1].isalpha()
        end += len(run.text)
    return False
