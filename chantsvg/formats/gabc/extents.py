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
_TEXT = re.compile(rf"(?:[^(<$%]++|\$.|{ENCLOSED}|%[^\n]*+|[<$])*+", re.S)
_MUSIC = re.compile(rf"(?:[^()\[%$]++|{WORDED_BRACKET}|%[^\n]*+|\$\[?|\[)*+", re.S)


def text_end(source: str, start: int) -> int:
    """The offset of the next ( that opens music, or else the end of the source."""
    return found.end() if (found := _TEXT.match(source, start)) else start


def music_end(source: str, start: int) -> int:
    """The offset of the next parenthesis, or else the end of the source."""
    return found.end() if (found := _MUSIC.match(source, start)) else start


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
        opening = text_end(source, start)
        end = music_end(source, opening + 1)
        yield start, opening, end
        start = end + source.startswith(")", end)
