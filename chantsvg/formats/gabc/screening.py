"""Finds what is past a limit before the slow work of reading a long source begins."""

import re
from collections.abc import Iterator

from ..limits import DEEPEST_NESTING, MOST_TEXT_IN_SYLLABLE, LimitError
from ..tex import LENGTH, length
from . import lyrics, music
from .brackets import BRACKET, UNCLOSED_BRACKET, macro_text
from .context import Context, Macros
from .headers import Header, annotations_of, printed

SHORT_SOURCE = 20_000
"""Reading so much takes a moment, and meets the same limits."""

# What a syllable needs in order to be past a limit, unless it is long: three digits, or two and a large unit.
_LARGE_NUMBER = re.compile(r"\d\d(?:\d|(?:\.\d*+)? ?(?:in|cm))")
_PLAIN_SYLLABLES = re.compile(r"(?:[^(<$%\[]{0,999}+\([^()\[%]{0,999}+\))*+")
_MEASURE = re.compile(rf"({music.SCALED_SPACE})|(?<![\d.]){LENGTH}")
_ARGUMENT = re.compile(rf"/?{BRACKET}|{UNCLOSED_BRACKET}")


def screen(syllable: re.Pattern[str], text: str, start: int, headers: list[Header], context: Context) -> None:
    if context.macros:
        _check_macros(text, start, context.macros)
    if len(text) < SHORT_SOURCE:
        return
    _check_headers(headers)
    for found in _long_or_numbered(syllable, text, start):
        words, _, notes, _ = found.groups("")
        place = found.start(1)
        try:
            if _is_suspect(words):
                lyrics.read_lyric(words)
            place = found.start(3)
            music.check_size(notes)
            for bracket in _ARGUMENT.finditer(notes) if _is_suspect(notes) else ():
                place = found.start(3) + bracket.start()
                if _is_suspect(bracket[0]):
                    music.read_music(bracket[0], context)
        except LimitError as error:
            raise LimitError(place + error.offset, error.message) from None


def _check_macros(text: str, start: int, macros: Macros) -> None:
    """A short source must not grow into a vast one by using a long macro often."""
    room = len(text) + MOST_TEXT_IN_SYLLABLE
    for digit, code in macros:
        use = f"m{digit}]"
        room -= text.count(use, start) * sum(len(run.text) + 1 for run in macro_text(code))
        if room < 0:
            limit = f"the source's own length and {MOST_TEXT_IN_SYLLABLE:,} characters"
            message = f"what the macros print is over the limit of {limit}; shorten def-m{digit}"
            raise LimitError(text.index(use, start), message)


def _check_headers(headers: list[Header]) -> None:
    last = {header.name: header for header in headers}
    printed(last.get("name"), [])
    printed(last.get("commentary"), [])
    annotations_of(headers, [])


def _long_or_numbered(syllable: re.Pattern[str], text: str, start: int) -> Iterator[re.Match[str]]:
    number = -1
    while start < len(text):
        plain = _PLAIN_SYLLABLES.match(text, start)
        found = plain and syllable.match(text, plain.end())
        assert found
        begin, start = found.span()
        if number < begin:
            number = large.start() if (large := _LARGE_NUMBER.search(text, begin)) else len(text)
        if start - begin > DEEPEST_NESTING or number < start:
            yield found


def _is_suspect(text: str) -> bool:
    if len(text) > MOST_TEXT_IN_SYLLABLE or text.count("{") > DEEPEST_NESTING:
        return True
    try:
        for measure in _MEASURE.finditer(text):
            if measure[1]:
                music.space_factor(measure[1][2:-1], 0)
            else:
                length(measure[0], 0)
    except LimitError:
        return True
    return False
