"""Finds what is past a limit in a long line before the slow work of reading begins."""

import re

from ..building import check_header, check_notes, check_text
from ..limits import MOST_NOTES_IN_SYLLABLE, MOST_TEXT_IN_SYLLABLE
from .lines import MUSIC, Line, lines_of
from .tune import HEADERS

_LONG_LINE = re.compile(rf"(?m)^[^\n]{{{MOST_TEXT_IN_SYLLABLE},}}+")
_LONG_RUN = re.compile(rf"(?<![^ |xy])[^ |xy]{{{MOST_NOTES_IN_SYLLABLE},}}+")
_LONG_SYLLABLE = re.compile(rf"(?<![^-*_| ])[^-*_| ]{{{MOST_TEXT_IN_SYLLABLE},}}+")
_ONLY_WORDS = re.compile(r"\n *+w:([^\n|\\]*+)(?=\n(?! *+\+:)|\Z)")


def screen(text: str) -> None:
    for found in _LONG_LINE.finditer(text):
        for line in lines_of(text, *found.span()):
            if line.letter == MUSIC:
                _screen_music(line, _ONLY_WORDS.match(text, found.end()))
            elif line.letter == "w":
                for word in _LONG_SYLLABLE.finditer(line.text):
                    check_text(len(word[0]), line.offset + word.start())
            elif line.letter in HEADERS:
                check_header(len(line.text), line.offset)


def _screen_music(line: Line, words: re.Match[str] | None) -> None:
    for run in _LONG_RUN.finditer(line.text):
        check_notes(len(re.findall("[A-Ga-g]", run[0])), line.offset + run.start())
    if words and words[1].strip():
        # No character of the words takes more than one run, and the last syllable takes all that are left.
        check_notes(len(re.findall("[A-Ga-g][^ ]*+", line.text)) - len(words[1]), words.start(1))
