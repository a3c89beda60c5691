"""Finds what is past a limit, or has no notes, before the slow work of reading a long source begins."""

import re
from functools import partial

from ..limits import (
    MOST_NOTES_IN_SYLLABLE,
    MOST_TEXT_IN_SYLLABLE,
    SHORT_SOURCE,
    LimitError,
    check_header,
    check_notes,
    check_text,
    count_notes,
)
from .lines import MUSIC, Line, lines_of
from .music import is_prose, note_letters
from .settings import Settings
from .tune import HEADERS

NO_CHANT = "there is no chant here; write its notes under the line K:, as in G (GA) || and then w:A-men."

_MAY_HAVE_NOTES = re.compile(r"(?m)^(?! *+[A-Za-z+]:(?![|:]))([^\n%A-Ga-g]*+[A-Ga-g][^\n%]*+)")
_NEW_SYMBOL = re.compile(r"U: *+([h-w] *+=[^\n%\]]*+)")
_LONG_LINE = re.compile(rf"(?m)^[^\n]{{{MOST_TEXT_IN_SYLLABLE},}}+")
_LONG_RUN = re.compile(rf"(?<![^ |xy])[^ |xy]{{{MOST_NOTES_IN_SYLLABLE},}}+")
_LONG_SYLLABLE = re.compile(rf"(?<![^-*_| ])[^-*_| ]{{{MOST_TEXT_IN_SYLLABLE},}}+")
_ONLY_WORDS = re.compile(r"\n *+w:([^\n|\\]*+)(?=\n(?! *+\+:)|\Z)")


def screen(text: str, start: int, end: int) -> None:
    """The tunes that are to be read lie between `start` and `end`."""
    if len(text) < SHORT_SOURCE:
        return
    settings = Settings()
    for definition in set(_NEW_SYMBOL.findall(text)):
        settings.read_symbol(definition.strip(), 0, [])
    if not count_notes(_MAY_HAVE_NOTES, text, partial(_notes_in, settings), start, end):
        raise LimitError(start, NO_CHANT)
    for found in _LONG_LINE.finditer(text):
        for line in lines_of(text, *found.span()):
            if line.letter == MUSIC:
                _screen_music(line, _ONLY_WORDS.match(text, found.end()))
            elif line.letter == "w":
                for word in _LONG_SYLLABLE.finditer(line.text):
                    check_text(len(word[0]), line.offset + word.start())
            elif line.letter in HEADERS:
                check_header(len(line.text), line.offset)


def _notes_in(settings: Settings, line: str) -> int:
    return 0 if is_prose(line, settings) else note_letters(line)


def _screen_music(line: Line, words: re.Match[str] | None) -> None:
    for run in _LONG_RUN.finditer(line.text):
        check_notes(len(re.findall("[A-Ga-g]", run[0])), line.offset + run.start())
    if words and words[1].strip():
        # No character of the words takes more than one run, and the last syllable takes all that are left.
        check_notes(len(re.findall("[A-Ga-g][^ ]*+", line.text)) - len(words[1]), words.start(1))
