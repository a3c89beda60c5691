"""Finds what is past a limit before the slow work of reading a long source begins."""

import re
from collections.abc import Iterator

from ..headers import Header
from ..limits import DEEPEST_NESTING, MOST_TEXT_IN_SYLLABLE, LimitError
from ..macros import Macros
from ..typography import LENGTH, length
from . import lyrics, music
from .brackets import BRACKET, UNCLOSED_BRACKET
from .dialect import Dialect, NumberedMacros
from .extents import extents
from .headings import headings_of
from .scanner import SCALED_SPACE
from .signs import space_factor

SHORT_SOURCE = 20_000
"""Reading so much takes a moment, and meets the same limits."""

# What a syllable needs in order to be past a limit, unless it is long: three digits, or two and a large unit.
_LARGE_NUMBER = re.compile(r"\d\d(?:\d|(?:\.\d*+)? ?(?:in|cm))")
_MEASURE = re.compile(rf"({SCALED_SPACE})|(?<![\d.]){LENGTH}")
_ARGUMENT = re.compile(rf"/?{BRACKET}|{UNCLOSED_BRACKET}")


def screen(text: str, start: int, headers: list[Header], dialect: Dialect) -> None:
    if dialect.numbered_macros:
        _check_macros(text, start, dialect.numbered_macros)
    if len(text) < SHORT_SOURCE:
        return
    headings_of(headers, [], Macros())
    for place, opening, end in _long_or_numbered(text, start):
        words, notes = text[place:opening], text[opening + 1 : end]
        try:
            if _is_suspect(words):
                lyrics.read_lyric(words)
            place = opening + 1
            music.check_size(notes)
            for bracket in _ARGUMENT.finditer(notes) if _is_suspect(notes) else ():
                place = opening + 1 + bracket.start()
                if _is_suspect(bracket[0]):
                    music.read_music(bracket[0], dialect)
        except LimitError as error:
            raise LimitError(place + error.offset, error.message) from None


def _check_macros(text: str, start: int, macros: NumberedMacros) -> None:
    """A short source must not grow into a vast one by using a long macro often."""
    room = len(text) + MOST_TEXT_IN_SYLLABLE
    for digit, _, printed in macros:
        use = f"m{digit}]"
        room -= text.count(use, start) * sum(len(run.text) + 1 for run in printed)
        if room < 0:
            limit = f"the source's own length and {MOST_TEXT_IN_SYLLABLE:,} characters"
            message = f"what the macros print is over the limit of {limit}; shorten def-m{digit}"
            raise LimitError(text.index(use, start), message)


def _long_or_numbered(text: str, start: int) -> Iterator[tuple[int, int, int]]:
    number = -1
    for begin, opening, end in extents(text, start):
        if number < begin:
            number = large.start() if (large := _LARGE_NUMBER.search(text, begin)) else len(text)
        if end - begin > DEEPEST_NESTING or number < end:
            yield begin, opening, end


def _is_suspect(text: str) -> bool:
    if len(text) > MOST_TEXT_IN_SYLLABLE or text.count("{") > DEEPEST_NESTING:
        return True
    try:
        for measure in _MEASURE.finditer(text):
            if measure[1]:
                space_factor(measure[1][2:-1], 0)
            else:
                length(measure[0], 0)
    except LimitError:
        return True
    return False
