"""Reads the texts of a score's syllables in turn, and carries over what runs on from one to the next."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ....model.chant import Directions, Verse
from ....model.diagnostics import Fault
from ....model.text import Run, Text
from ...limits import MOST_TEXT_IN_SYLLABLE, LimitError, check_text
from ...macros import Macros
from .text import TextParser, TextSpan, TextSpans, is_among, never_closed
from .text_tokens import token_pattern

_LONGEST_REMEMBERED = 120
"""A cache holds on to its keys, so it takes only short texts."""
_BARE_SYLLABLE = re.compile(r"([ \n]*+)(\w++[.,:;!?]?)")
"""Most syllables have nothing in them to parse."""


class RunningOn(NamedTuple):
    """What one syllable leaves open for the next."""

    spans: TextSpans = ()
    brackets: str = ""


_NOTHING_OPEN = RunningOn()


@dataclass(slots=True)
class SyllableText:
    """The text of one syllable. Offsets count from its start."""

    text: Text
    directions: Directions | None
    starts_word: bool
    space_after: bool
    indent: int
    """The number of blanks before the text."""
    running_on: RunningOn
    opened: TextSpans
    """The spans that run on and were opened here."""
    faults: tuple[Fault, ...]
    later_verses: tuple[Verse, ...] = ()


class LyricReader:
    def __init__(self, text: str, start: int, faults: list[Fault], macros: Macros) -> None:
        """The chant begins at `start` in the source's `text`."""
        self.text = text
        self.start = start
        self.faults = faults
        self.macros = macros
        self.has_tex = "\\" in text or bool(macros.specials)
        self.margin = _margin(text, start) if text.find("%", start) >= 0 else 0
        self.running_on = _NOTHING_OPEN
        self.opened_at: dict[str, int] = {}

    def read(self, start: int, end: int) -> SyllableText:
        """Reads the next syllable's text, and reports its faults."""
        source = self.text[start:end]
        try:
            if end - start > _LONGEST_REMEMBERED or (self.has_tex and ("\\" in source or "<" in source)):
                lyric = read_lyric(source, self.running_on, self.margin, self.macros)
            else:
                lyric = _remembered_lyric(source, self.running_on, self.margin)
        except LimitError as error:
            raise LimitError(start + error.offset, error.message) from None
        self.running_on = lyric.running_on
        if lyric.faults or lyric.opened:
            self.faults += [(start + offset, message) for offset, message in lyric.faults]
            self.opened_at |= {name: start + (offset or 0) for name, offset in lyric.opened}
        return lyric

    def finish(self) -> None:
        """Reports the tags that were never closed."""
        self.faults += never_closed(
            tuple(TextSpan(name, self.opened_at[name]) for name, _ in self.unclosed())
        )

    def unclosed(self) -> TextSpans:
        return self.running_on.spans


def read_lyric(
    source: str, before: RunningOn = _NOTHING_OPEN, margin: int = 0, macros: Macros | None = None
) -> SyllableText:
    check_size(source)
    if before == _NOTHING_OPEN and (bare := _BARE_SYLLABLE.fullmatch(source)):
        return SyllableText((Run(bare[2]),), None, bool(bare[1]), False, len(bare[1]), before, (), ())
    parser = TextParser(source, macros or Macros(), margin, before.brackets)
    unclosed = parser.text(before.spans)
    text = parser.written.finished()
    if unclosed or before.spans:
        # A closing tag follows the text that it covers, so the syllable that holds it is still inside.
        if is_among("eu", unclosed) or (text and is_among("eu", before.spans)):
            parser.direct(euouae=True)
        if is_among("nlba", before.spans):
            parser.direct(kept=True)
    return SyllableText(
        text,
        parser.directions,
        parser.written.space_before,
        parser.written.ends_in_space(),
        len(source) - len(source.lstrip()),
        RunningOn(tuple([TextSpan(span.name) for span in unclosed]), parser.written.brackets),
        tuple([span for span in unclosed if span.offset is not None]),
        tuple(parser.faults),
    )


_remembered_lyric = lru_cache(maxsize=8192)(read_lyric)
"""This is for texts that no macro can change."""


def check_size(source: str, offset: int = 0) -> None:
    if len(source) <= MOST_TEXT_IN_SYLLABLE:
        return
    # Blanks and comments do not count.
    tokens = (token for token in token_pattern(True).finditer(source) if token.lastgroup != "comment")
    sizes = (len("".join(token[0].split()) if token.lastgroup == "words" else token[0]) for token in tokens)
    start = offset + len(source) - len(source.lstrip())
    for size in accumulate(sizes):
        check_text(size, start)


def _margin(text: str, start: int) -> int:
    """Finds the indentation that all lines share, as in a triple-quoted string."""
    return min(map(len, re.findall(r"\n( *+)\S", text[start:])), default=0)
