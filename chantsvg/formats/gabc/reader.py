"""Reads gabc by recursive descent. Each rule goes on after a fault, so one pass finds them all.

score    = headers { syllable }
syllable = text "(" music ")"
"""

import re
from collections.abc import Hashable
from itertools import takewhile

from ...model.chant import Chant, Syllable
from ...model.diagnostics import Fault, Source
from ...model.elements import Clef, Group
from ...model.marks import Edge, EpisemaTuning, LedgerLine, Span, pair_key
from ...model.text import plain
from ..finishing import chant_of
from ..headers import Header
from ..limits import LimitError
from . import lyrics, music
from .brackets import UNDEFINED_MACRO, WORDED_BRACKET
from .context import Context
from .headers import context_of, read_headers
from .screening import screen

_TEXT = rf"(?:[^(<$%]++|\$.|{lyrics.ENCLOSED}|%[^\n]*+|[<$])*+"
_MUSIC = rf"(?:[^()\[%$]++|{WORDED_BRACKET}|%[^\n]*+|\$\[?|\[)*+"
SYLLABLE = re.compile(rf"({_TEXT})(?:(\()({_MUSIC})(\))?)?", re.S)
NO_CHANT = "there is no chant here; notes go in parentheses after each syllable, as in (c4) A(g)men.(gh) (::)"
_NEVER_ENDED = "this is never ended; add its partner with }"
_NEVER_STARTED = "this ends what was never started; add its partner with { before it"
_MISTYPED_END = re.compile(r"\[[^\]]*[{}]\] is not understood")
_SAID_ONCE = (UNDEFINED_MACRO, music.NO_NABC_HEADER)
"""The starts of messages that have one cause, however often it shows."""


def read_gabc(source: Source, faults: list[Fault]) -> Chant:
    try:
        headers, start = read_headers(source.text, faults)
        context = context_of(headers, faults)
        screen(SYLLABLE, source.text, start, headers, context)
        syllables = _Reader(source.text, context, faults).syllables(start)
        _check_clef(syllables, faults)
        if not any(syllable.music for syllable in syllables):
            raise source.error(syllables[0].offset if syllables else 0, NO_CHANT)
        shared = [Header(*header) for header in headers]
        return chant_of(syllables, shared, source, faults, context.staff_lines, lyrics.read_aside, _SAID_ONCE)
    except LimitError as error:
        raise source.error(error.offset, error.message) from None


def _check_clef(syllables: list[Syllable], faults: list[Fault]) -> None:
    for syllable in syllables:
        for element in syllable.music:
            if isinstance(element, Clef):
                return
            if isinstance(element, Group) and any(element.notes()):
                message = "the clef is missing, so c3 is assumed; start with one, such as (c4) or (f3)"
                faults.append((syllable.offset, message))
                return


class _Reader:
    def __init__(self, text: str, context: Context, faults: list[Fault]) -> None:
        self.text = text
        self.context = context
        self.faults = faults
        self.tags: dict[str, int] = {}
        self.pairs: dict[Hashable, int] = {}
        self.unpaired: list[Fault] = []

    def syllables(self, position: int) -> list[Syllable]:
        text, context, longest = self.text, self.context, self.context.longest_remembered()
        margin = _margin(text, position) if text.find("%", position) >= 0 else 0
        syllables: list[Syllable] = []
        open_tags: tuple[str, ...] = ()
        while position < len(text):
            found = SYLLABLE.match(text, position)
            assert found
            words, opened, notes, closed = found.groups("")
            start = place = position
            music_start, position = start + len(words) + 1, found.end()
            if opened and not closed:
                notes = self.unclosed_music(notes, music_start)
                position = music_start + len(notes)
            try:
                read_lyric = lyrics.remembered_lyric if len(words) <= longest else lyrics.read_lyric
                lyric = read_lyric(words, open_tags, margin)
                place = music_start
                sung = (music.remembered_music if len(notes) <= longest else music.read_music)(notes, context)
            except LimitError as error:
                raise LimitError(place + error.offset, error.message) from None
            open_tags = lyric.open_tags
            if lyric.faults or lyric.opened or sung.faults or sung.paired:
                self.take_note(lyric, start, sung, music_start)
            if opened or self.text_without_notes(lyric, start):
                syllables.append(
                    Syllable(
                        lyric.text,
                        sung.elements,
                        lyric.starts_word or not syllables,
                        lyric.directions,
                        start + lyric.indent,
                        music_start,
                        sung.origins,
                    )
                )
        self.faults += [(self.tags[tag], fault) for tag in open_tags if (fault := lyrics.unclosed(tag))]
        self.unpaired += [(offset, _NEVER_ENDED) for offset in self.pairs.values()]
        # A mistyped end of a pair is reported already, and its partner is no second fault.
        self.faults += self.unpaired[sum(bool(_MISTYPED_END.match(message)) for _, message in self.faults) :]
        return syllables

    def unclosed_music(self, rest: str, start: int) -> str:
        """What is surely notes, of the text up to the next "(". A doubtful word is never sung."""
        self.faults.append((start - 1, "this ( is never closed; end the notes with )"))
        chunks = re.split(r"(?=\s)", rest)
        if start + len(rest) < len(self.text):
            chunks.pop()  # it is the next syllable's text
        return "".join(takewhile(lambda chunk: music.looks_like_notes(chunk.strip(), self.context), chunks))

    def text_without_notes(self, lyric: lyrics.Lyric, start: int) -> bool:
        aside = lyric.directions and lyric.directions.above + lyric.directions.translation
        words = plain(lyric.text or aside or ())
        if words and not (lyric.faults and words[-1] in "[])"):  # the stray bracket is the fault
            message = f"{words[:30]} has no notes; add them in parentheses, or () for none"
            self.faults.append((start + lyric.indent, message))
        return bool(lyric.text or aside)

    def take_note(self, lyric: lyrics.Lyric, start: int, sung: music.Music, music_start: int) -> None:
        self.faults += [(start + offset, message) for offset, message in lyric.faults]
        self.faults += [(music_start + offset, message) for offset, message in sung.faults]
        self.tags.update((tag, start + offset) for tag, offset in lyric.opened)
        for offset, mark in sung.paired:
            self.pair(mark, music_start + offset)

    def pair(self, mark: Span | LedgerLine | EpisemaTuning, offset: int) -> None:
        opened = self.pairs.pop(pair_key(mark), None)
        if mark.edge is Edge.START:
            self.pairs[pair_key(mark)] = offset
            if opened is not None:
                self.unpaired.append((opened, _NEVER_ENDED))
        elif opened is None:
            self.unpaired.append((offset, _NEVER_STARTED))


def _margin(text: str, start: int) -> int:
    """The indentation that all lines share, as in a triple-quoted string."""
    return min(map(len, re.findall(r"\n( *+)\S", text[start:])), default=0)
