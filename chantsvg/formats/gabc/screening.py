"""Finds what is past a limit in a long source before the slow work of reading it begins."""

import re

from ..limits import DEEPEST_NESTING, MOST_TEXT_IN_SYLLABLE, LimitError
from . import lyrics, music
from .runs import Context

SHORT_SOURCE = 20_000
"""Reading so much takes a moment, and meets the same limits."""

_LARGE_NUMBER = re.compile(r"\d\d(?:\d|[\d.]{0,20}+ ?(?:in|cm|pc|cc|em))")


def screen(syllable: re.Pattern[str], text: str, start: int, context: Context) -> None:
    if len(text) < SHORT_SOURCE:
        return
    for found in syllable.finditer(text, start):
        if found.end() - found.start() < DEEPEST_NESTING and not _LARGE_NUMBER.search(found[0]):
            continue
        words, _, notes, _ = found.groups("")
        place = found.start(1)
        try:
            if _is_suspect(words):
                lyrics.read_lyric(words)
            place = found.start(3)
            music.check_size(notes)
            if _is_suspect(notes):
                for bracket in re.finditer(r"/?\[[^\[\]]{0,2000}+\]", notes):
                    place = found.start(3) + bracket.start()
                    if _is_suspect(bracket[0]):
                        music.remembered_music(bracket[0], context)
        except LimitError as error:
            raise LimitError(place + error.offset, error.message) from None


def _is_suspect(text: str) -> bool:
    return (
        len(text) > MOST_TEXT_IN_SYLLABLE
        or text.count("{") > DEEPEST_NESTING
        or bool(_LARGE_NUMBER.search(text))
    )
