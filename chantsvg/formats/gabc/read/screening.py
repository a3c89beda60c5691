"""Finds what is past a limit, or has no chant, before the slow work of reading a long source begins."""

import re
from collections.abc import Callable, Iterator

from ....model.notes import highest_pitch, pitch_letter
from ...headers import Header
from ...limits import (
    DEEPEST_NESTING,
    MOST_NOTES,
    MOST_TEXT_IN_SYLLABLE,
    SHORT_SOURCE,
    LimitError,
    count_notes,
)
from ...macros import Macros
from ...typography import LENGTH, length
from . import lyrics, music
from .brackets import BRACKET, UNCLOSED_BRACKET
from .dialect import Dialect, NumberedMacros
from .extents import MUSIC_OF_SYLLABLE, extents, unclosed_music_end
from .headings import headings_of
from .scanner import CLEF, CUSTOS, SCALED_SPACE
from .signs import space_factor

NO_CHANT = "there is no chant here; notes go in parentheses after each syllable, as in (c4) A(g)men.(gh) (::)"

# Left to `re` to compile on first use, as few sources are long.
_BARS = ",;:`^"
_SIGN = f"a-npA-NP{_BARS}"
"""Every note, clef and bar has one of these."""
_UNSUNG = rf"%[^\n]*+|</?nlba>|&[^|]*+|{BRACKET}|{UNCLOSED_BRACKET}"
_NO_NOTE = rf"{CLEF}|{CUSTOS}|[a-np][xyXY#]"
_NOTE = r"[a-npA-NP]|(?<=[a-np](?:v|s|V))[vsV]|(?<=[a-np](?:vv|ss|VV))[vsV]"

# What a syllable needs in order to be past a limit, unless it is long: three digits, or two and a large unit.
_LARGE_NUMBER = r"\d\d(?:\d|(?:\.\d*+)? ?(?:in|cm))"
_MEASURE = rf"({SCALED_SPACE})|(?<![\d.]){LENGTH}"
_ARGUMENT = rf"/?{BRACKET}|{UNCLOSED_BRACKET}"


def look_for_chant(text: str) -> None:
    """A first glance, which needs no headers."""
    if len(text) >= SHORT_SOURCE and not re.search(rf"\([^(){_SIGN}]*+[{_SIGN}]", text):
        raise LimitError(0, NO_CHANT)


def screen(text: str, start: int, headers: list[Header], dialect: Dialect) -> None:
    if dialect.numbered_macros:
        _check_macros(text, start, dialect.numbered_macros)
    if len(text) < SHORT_SOURCE:
        return
    _check_notes(text, start, dialect)
    headings_of(headers, [], Macros())
    for place, opening, end in _long_or_numbered(text, start):
        words, notes = text[place:opening], text[opening + 1 : end]
        try:
            if _is_suspect(words):
                lyrics.read_lyric(words)
            place = opening + 1
            music.check_size(notes)
            for bracket in re.finditer(_ARGUMENT, notes) if _is_suspect(notes) else ():
                place = opening + 1 + bracket.start()
                if _is_suspect(bracket[0]):
                    music.read_music(bracket[0], dialect)
        except LimitError as error:
            raise LimitError(place + error.offset, error.message) from None


def _check_notes(text: str, start: int, dialect: Dialect) -> None:
    """There must be something on the staff, and not too many notes."""
    music_of_syllable, sung = re.compile(MUSIC_OF_SYLLABLE), _sung_part(dialect)
    highest = pitch_letter(highest_pitch(dialect.staff_lines))
    on_staff = re.compile(f"[a-{highest}A-{highest.upper()}{_BARS}]")
    if not any(on_staff.search(sung(each)) for each in set(music_of_syllable.findall(text, start))):
        raise LimitError(start, NO_CHANT)
    if len(text) > MOST_NOTES:
        no_note, note = re.compile(_NO_NOTE), re.compile(_NOTE)

        def notes_in(music: str) -> int:
            return len(note.findall(no_note.sub(" ", sung(music))))

        count_notes(music_of_syllable, text, notes_in, start, len(text))


def _sung_part(dialect: Dialect) -> Callable[[str], str]:
    """Gives a function that leaves out of a syllable's music all that only looks like notes and bars."""
    unsung = re.compile(rf"{_UNSUNG}|\|(?:[^|]*+\|?){{{max(dialect.nabc_lines, 1)}}}")

    def sung(music: str) -> str:
        if not music.endswith(")"):
            music = music[: unclosed_music_end(f"{music}(", 0, len(music), dialect.staff_lines)]
        return unsung.sub(" ", music)

    return sung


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
    number, large_number = -1, re.compile(_LARGE_NUMBER)
    for begin, opening, end in extents(text, start):
        if number < begin:
            number = large.start() if (large := large_number.search(text, begin)) else len(text)
        if end - begin > DEEPEST_NESTING or number < end:
            yield begin, opening, end


def _is_suspect(text: str) -> bool:
    if len(text) > MOST_TEXT_IN_SYLLABLE or text.count("{") > DEEPEST_NESTING:
        return True
    try:
        for measure in re.finditer(_MEASURE, text):
            if measure[1]:
                space_factor(measure[1][2:-1], 0)
            else:
                length(measure[0], 0)
    except LimitError:
        return True
    return False
