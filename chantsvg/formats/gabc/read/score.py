"""The rules `score` and `syllable`, at the top of the grammar that this package's docstring gives."""

import re
from collections.abc import Hashable, Iterable, Iterator

from ....model.chant import Syllable
from ....model.checking import unchecked
from ....model.diagnostics import Fault, Source
from ....model.elements import Clef, Group, Space
from ....model.marks import Edge, pair_key
from ....model.text import plain
from ...headers import Transcript, check_older_headers
from ...limits import DEEPEST_NESTING, MOST_TEXT_IN_SYLLABLE, SHORT_SOURCE, LimitError, count_notes
from ...macros import Macros
from . import extents
from .dialect import Dialect, dialect_of
from .headers import read_headers
from .headings import headings_of
from .lyrics import LyricReader, SyllableText
from .music import Music, read_music, tally
from .scanner import Paired

NO_CHANT = "there is no chant here; notes go in parentheses after each syllable, as in (c4) A(g)men.(gh) (::)"

_NEVER_ENDED = "this is never ended; add its partner with }"
_NEVER_STARTED = "this ends what was never started; add its partner with { before it"
_NUMBER = re.compile(r"\d\d")
_MISTYPED_END = r"\[[^\]]*[{}]\] is not understood"


def check_pairs(marks: Iterable[Paired], faults: list[Fault]) -> None:
    if unpaired := list(_unpaired(marks)):
        # A mistyped end of a pair is reported already, and its partner is no second fault.
        faults += unpaired[sum(bool(re.match(_MISTYPED_END, message)) for _, message in faults) :]


def _unpaired(marks: Iterable[Paired]) -> Iterator[Fault]:
    starts: dict[Hashable, int] = {}
    for offset, mark in marks:
        start = starts.pop(pair_key(mark), None)
        if mark.edge is Edge.START:
            starts[pair_key(mark)] = offset
            if start is not None:
                yield start, _NEVER_ENDED
        elif start is None:
            yield offset, _NEVER_STARTED
    yield from ((start, _NEVER_ENDED) for start in starts.values())


_syllable = unchecked(Syllable)


def read_gabc(source: Source, faults: list[Fault], macros: Macros) -> Transcript:
    is_long = len(source.text) >= SHORT_SOURCE
    if is_long and "(" not in source.text:
        raise source.error(0, NO_CHANT)
    headers, start = read_headers(source.text, faults)
    check_older_headers(headers, faults)
    dialect = dialect_of(headers, faults, macros)
    _check_macros(source.text, start, dialect)
    if is_long:
        _count(source.text, start, dialect)
        headings_of(headers, [], macros.fresh())
        _Parser(source.text, start, dialect, [], macros.fresh()).largest_syllables()
    syllables = _Parser(source.text, start, dialect, faults, macros).score()
    if all(isinstance(element, Space) for syllable in syllables for element in syllable.music):
        raise source.error(syllables[0].offset if syllables else 0, NO_CHANT)
    _check_clef(syllables, faults)
    return Transcript(syllables, headers, faults, dialect.staff_lines)


def _count(text: str, start: int, dialect: Dialect) -> None:
    """Refuses a long source that has too many notes, or nothing on its staff, before any note is made."""
    has_chant = False

    def notes_in(music: str) -> int:
        nonlocal has_chant
        if not music.endswith(")"):
            music = music[: extents.unclosed_music_end(f"{music}(", 0, len(music), dialect.staff_lines)]
        try:
            notes, drawn = tally(music.removesuffix(")"), dialect)
        except LimitError:  # it is met again, with its place, when the syllable is read
            notes, drawn = 0, True
        has_chant |= drawn
        return notes

    count_notes(re.compile(extents.MUSIC_OF_SYLLABLE), text, notes_in, start, len(text))
    if not has_chant:
        raise LimitError(start, NO_CHANT)


def _check_macros(text: str, start: int, dialect: Dialect) -> None:
    """A short source must not grow into a vast one by using a long macro often."""
    room = len(text) + MOST_TEXT_IN_SYLLABLE
    for digit, _, printed in dialect.numbered_macros:
        use = f"m{digit}]"
        room -= text.count(use, start) * sum(len(run.text) + 1 for run in printed)
        if room < 0:
            limit = f"the source's own length and {MOST_TEXT_IN_SYLLABLE:,} characters"
            message = f"what the macros print is over the limit of {limit}; shorten def-m{digit}"
            raise LimitError(text.index(use, start), message)


class _Parser:
    def __init__(self, text: str, start: int, dialect: Dialect, faults: list[Fault], macros: Macros) -> None:
        self.text = text
        self.position = start
        self.dialect = dialect
        self.tex_dialect = dialect._replace(macros=macros) if "\\" in text else None
        self.faults = faults
        self.lyrics = _lyric_reader(text, start, faults, macros)
        self.paired: list[Paired] = []

    def score(self) -> list[Syllable]:
        syllables: list[Syllable] = []
        while self.position < len(self.text):
            if syllable := self.syllable(is_first=not syllables):
                syllables.append(syllable)
        self.lyrics.finish()
        check_pairs(self.paired, self.faults)
        return syllables

    def largest_syllables(self) -> None:
        """Reads those that are long, deep or hold a number, to meet a limit before the rest is read."""
        for start, _, end in extents.extents(self.text, self.position):
            written = self.text[start:end]
            if (
                len(written) > MOST_TEXT_IN_SYLLABLE
                or written.count("{") > DEEPEST_NESTING
                or _NUMBER.search(written)
            ):
                self.position = start
                self.syllable(is_first=False)

    def syllable(self, is_first: bool) -> Syllable | None:
        """Gives None for the blanks and comments after the last one."""
        start = self.position
        opening, end = extents.extent(self.text, start)
        lyric = self.lyrics.read(start, opening)
        if opening < len(self.text):
            music = self.parenthesised_music(opening, end)
        else:
            self.position, music = opening, Music()
            if not self.last_words(lyric, start):
                return None
        return _syllable(
            lyric.text,
            music.elements,
            lyric.starts_word or is_first,
            lyric.directions,
            start + lyric.indent,
            opening + 1,
            music.origins,
            lyric.later_verses,
        )

    def parenthesised_music(self, opening: int, end: int) -> Music:
        start = opening + 1
        if self.text.startswith(")", end):
            self.position = end + 1
        else:
            self.faults.append((opening, "this ( is never closed; end the notes with )"))
            self.position = end = extents.unclosed_music_end(self.text, start, end, self.dialect.staff_lines)
        written = self.text[start:end]
        try:
            music = read_music(
                written, self.tex_dialect if self.tex_dialect and "\\" in written else self.dialect
            )
        except LimitError as error:
            raise LimitError(start + error.offset, error.message) from None
        if music.faults or music.paired:
            self.faults += [(start + offset, message) for offset, message in music.faults]
            self.paired += [(start + offset, mark) for offset, mark in music.paired]
        return music

    def last_words(self, lyric: SyllableText, start: int) -> bool:
        """Tells whether text follows the last music, and reports that it has no notes."""
        directions = lyric.directions
        text = lyric.text or (directions.above + directions.translation if directions else ())
        text = text or next((verse.text for verse in lyric.later_verses if verse.text), ())
        words = plain(text)
        if words and not (lyric.faults and words[-1] in "[])"):  # the stray bracket is the fault
            message = f"{words[:30]} has no notes; add them in parentheses, or () for none"
            self.faults.append((start + lyric.indent, message))
        return bool(text)


def _lyric_reader(text: str, start: int, faults: list[Fault], macros: Macros) -> LyricReader:
    if "|" in text and any("|" in text[begin:opening] for begin, opening, _ in extents.extents(text, start)):
        from .verses import lyric_reader

        return lyric_reader(text, start, faults, macros)
    return LyricReader(text, start, faults, macros)


def _check_clef(syllables: list[Syllable], faults: list[Fault]) -> None:
    for syllable in syllables:
        for element in syllable.music:
            if isinstance(element, Clef):
                return
            if isinstance(element, Group) and any(element.notes()):
                message = "the clef is missing, so c3 is assumed; start with one, such as (c4) or (f3)"
                faults.append((syllable.offset, message))
                return
