"""Finds where a syllable's text and its music end, before either is read.

Chant repeats its syllables, so the rules `text` and `music` are given one piece each and remember it.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from .brackets import WORDED_BRACKET
from .notes import looks_like_notes
from .text_tokens import ENCLOSED

# A parenthesis does not count in a comment, after $, or in words that a tag or a bracket encloses.
_TEXT = rf"(?:[^(<$%]++|\$.|{ENCLOSED}|%[^\n]*+|[<$])*+"
_MUSIC = rf"(?:[^()\[%$]++|{WORDED_BRACKET}|%[^\n]*+|\$\[?|\[)*+"
_EXTENT = re.compile(rf"{_TEXT}()\(?{_MUSIC}", re.S)
MUSIC_OF_SYLLABLE = rf"(?s){_TEXT}\(?({_MUSIC}\)?)"
"""Its group has the closing parenthesis too, if there is one."""


def extent(source: str, start: int) -> tuple[int, int]:
    """Gives the offsets of the syllable's ( and of the next parenthesis. Either may be the source's end."""
    found = _EXTENT.match(source, start)
    assert found
    return found.start(1), found.end()


def unclosed_music_end(source: str, start: int, end: int, staff_lines: int) -> int:
    """Where the ) was forgotten, the music is what is surely notes. A doubtful word is never sung."""
    chunks = re.split(r"(?=\s)", source[start:end])
    if end < len(source):
        chunks.pop()  # it is the next syllable's text
    sung = takewhile(lambda chunk: looks_like_notes(chunk.strip(), staff_lines), chunks)
    return start + sum(map(len, sung))


def extents(source: str, start: int) -> Iterator[tuple[int, int, int]]:
    """Where each syllable starts, where its text ends, and where its music ends."""
    while start < len(source):
        opening, end = extent(source, start)
        yield start, opening, end
        start = end + source.startswith(")", end)
