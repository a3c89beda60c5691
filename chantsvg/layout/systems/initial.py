"""Decides which letter becomes the large initial."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.chant import Syllable
from ...model.elements import Group
from ...model.text import BARRED_A, Look, Run, plain

_FIRST_LETTER = re.compile(r"[^\W\d_][\u0300-\u036f]*")


class Initial(NamedTuple):
    """The letter, the index of the syllable that gives it, and what is left of that syllable."""

    letter: Run
    syllable: int
    rest: Syllable


def take_initial(syllables: Sequence[Syllable]) -> Initial | None:
    """A chant that opens with a rubric or a number has no initial."""
    for index, syllable in enumerate(syllables):
        sung = any(isinstance(element, Group) for element in syllable.music)
        if letters := plain(syllable.text):
            at = next(at for at, run in enumerate(syllable.text) if run.text)
            run = syllable.text[at]
            found = _FIRST_LETTER.match(run.text)
            if not found or found[0] == BARRED_A or not (sung or found[0] == letters):
                return None
            rest = run.text[found.end() :].lstrip()
            text = ((replace(run, text=rest),) if rest else ()) + syllable.text[at + 1 :]
            return Initial(Run(found[0].upper(), run.look & Look.RUBRIC), index, replace(syllable, text=text))
        if sung:
            break
    return None
