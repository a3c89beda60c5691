"""Reads a score whose syllables hold several verses, parted by strokes.

Two spellings are in use. They differ in where a later verse has its word spaces:

    Pas|In (g)chá|hac (g)le|tri(h)              a space after a syllable ends its word
    Sanc|Sanc(h)ta|ta(h) Ma| De(g)rí|i(h)       a space before a syllable starts a word
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ....model.chant import Directions, Verse
from ....model.diagnostics import Fault
from ....model.text import Text, plain
from ...macros import Macros
from .extents import extents
from .lyrics import LyricReader, RunningOn, SyllableText, check_size
from .text import TextSpans, joined
from .text_tokens import COMMENT, ENCLOSED, STYLES, TRANSLATION, name_and_argument, token_pattern

FEWEST_RUN_TOGETHER = 4
"""In syllables. Fewer may well be one word, wherever the first verse has its spaces."""
FEWEST_SPACES_PASSED = 2
LONGEST_SLIP = 2
"""More syllables than this with another number of verses are alternative words."""


class TypedSyllable(NamedTuple):
    """One syllable of a later verse."""

    text: str
    offset: int
    starts_word: bool
    has_space: bool
    """One was typed before or after it."""
    first_verse_starts_word: bool


class Count(NamedTuple):
    """How many verses a syllable has."""

    verses: int
    offset: int


def is_evident_word_start(before: str, text: str) -> bool:
    """No word goes on after closing punctuation, or with a capital after a small letter."""
    before, text = before.rstrip("»”’\"')]\xa0"), text.lstrip("«“‘\"'([¿¡\xa0")
    if before.endswith(tuple(",.;:!?")):
        return text[:1].isalpha()
    return text[:1].isupper() and (before[-1:].islower() or text[1:2].islower())


def missing_spaces(verses: Sequence[Sequence[TypedSyllable]]) -> list[Fault]:
    """Takes the verses from the second on, and gives one fault for all that lack their spaces."""
    found = {number: place for number, verse in enumerate(verses, 2) if (place := _missing_space(verse))}
    if not found:
        return []
    first, *others = found
    which = f"verse {first} has" if not others else f"verse {first} and {len(others)} more have"
    advice = "where a later verse starts a word, type a space after its |, as in lu|cul(h)cis| re(h)"
    return [(found[first].offset, f"{which} no word spaces, so the words run together; {advice}")]


def _missing_space(verse: Sequence[TypedSyllable]) -> TypedSyllable | None:
    """A verse with one accent may be one long word, and a script without capitals may have no spaces."""
    letters = unicodedata.normalize("NFD", "".join(each.text for each in verse))
    if len(verse) < FEWEST_RUN_TOGETHER or any(each.has_space for each in verse):
        return None
    if letters.lower() == letters.upper():
        return None
    if letters.count("\u0301") == 1 and not any(each.starts_word for each in verse[1:]):
        return None
    passed = [each for each in verse[1:] if each.first_verse_starts_word and not each.starts_word]
    return passed[0] if len(passed) >= FEWEST_SPACES_PASSED else None


def miscounts(passage: Sequence[Count]) -> Iterator[Fault]:
    """Finds a syllable that has more or fewer verses than those round it. The passage has no common words."""
    runs = [list(run) for _, run in groupby(passage, lambda count: count.verses)]
    for index, run in enumerate(runs):
        around = runs[max(index - 1, 0) : index] + runs[index + 1 : index + 2]
        if len({each[0].verses for each in around}) != 1 or sum(map(len, around)) <= len(run):
            continue
        has, usual = run[0].verses, around[0][0].verses
        if len(run) > (LONGEST_SLIP if has < usual and len(around) > 1 else 1):
            continue
        if len(run) == 1 and 2 * sum(count.verses == has for count in passage) > len(passage):
            continue  # it is right, and stands between two slips
        advice = "add the missing syllable, or a bare | for a verse that has none"
        advice = advice if has < usual else "remove a |, or write $| to print one"
        yield run[0].offset, f"{has} verses here, {usual} in the syllables round it; {advice}"


Stretch = tuple[int, int]
"""Where one verse of one syllable starts and ends in the source."""

_STROKE = re.compile(rf"(\|)|\$.|{ENCLOSED}|{TRANSLATION}|{COMMENT}|\{{[^{{}}]*+\}}", re.S)


def lyric_reader(text: str, start: int, faults: list[Fault], macros: Macros) -> LyricReader:
    """A stroke parts verses only in a score where some syllable has letters after one."""
    syllables = [_verses_in(text, begin, opening) for begin, opening, _ in extents(text, start)]
    trial = LyricReader(text, start, [], macros.fresh())
    if any(_has_letters(trial.read(*verse).text) for verses in syllables for verse in verses[1:]):
        return _VerseReader(text, start, faults, macros, syllables)
    return LyricReader(text, start, faults, macros)


def _verses_in(text: str, start: int, end: int) -> list[Stretch]:
    if text.find("|", start, end) < 0:
        return [(start, end)]
    check_size(text[start:end], start)
    strokes = [found.start() for found in _STROKE.finditer(text, start, end) if found[1]]
    return list(zip([start, *(stroke + 1 for stroke in strokes)], [*strokes, end], strict=True))


class _VerseReader(LyricReader):
    def __init__(
        self, text: str, start: int, faults: list[Fault], macros: Macros, syllables: list[list[Stretch]]
    ) -> None:
        super().__init__(text, start, faults, macros)
        self.spaces_end_words = not _has_spaces_before_words(text, syllables)
        self.own_tags = set(_tags_of_one_verse(text, syllables))
        self.shared: TextSpans = ()
        self.own: dict[int, RunningOn] = defaultdict(RunningOn)
        self.word_ended: dict[int, bool] = {}
        """For each later verse in mid-passage. One that is missing starts a word where the first does."""
        self.typed: dict[int, list[TypedSyllable]] = defaultdict(list)
        self.passages: list[list[Count]] = [[]]
        """A double bar parts them, and so do words that are common to all verses."""
        self.last_end = start

    def read(self, start: int, end: int) -> SyllableText:
        stretches = _verses_in(self.text, start, end)
        first, *later = lyrics = [self.verse(index, *each) for index, each in enumerate(stretches)]
        self.count(lyrics, start, end)
        if not later:
            if first.text:
                self.word_ended.clear()
            return first
        opens_word = first.starts_word or start == self.start
        verses = [
            self.later_verse(index, lyric, stretches[index + 1][0], opens_word)
            for index, lyric in enumerate(later)
        ]
        return replace(first, directions=_all_directions(lyrics), later_verses=tuple(verses))

    def count(self, lyrics: Sequence[SyllableText], start: int, end: int) -> None:
        """Signs and numbers are not counted, since they put no word under a wrong note."""
        has_words = any(_has_letters(lyric.text) for lyric in lyrics)
        if "::" in self.text[self.last_end : start] or (has_words and len(lyrics) == 1):
            self.passages.append([])
        if has_words and len(lyrics) > 1:
            self.passages[-1].append(Count(len(lyrics), start + lyrics[0].indent))
        self.last_end = end

    def verse(self, index: int, start: int, end: int) -> SyllableText:
        """Reads one verse inside its own tags, and inside those that span all verses."""
        own = self.own[index]
        self.running_on = own._replace(spans=(*self.shared, *own.spans))
        lyric = super().read(start, end)
        names = {name for name, offset in lyric.opened if start + (offset or 0) in self.own_tags}
        still_own = tuple(span for span in lyric.running_on.spans if span.name in names or span in own.spans)
        self.own[index] = lyric.running_on._replace(spans=still_own)
        self.shared = tuple(span for span in lyric.running_on.spans if span not in still_own)
        return lyric

    def later_verse(self, index: int, lyric: SyllableText, offset: int, first_opens_word: bool) -> Verse:
        """The end of a word is carried over the syllables that the verse leaves empty."""
        if not lyric.text:
            if lyric.starts_word:
                self.word_ended[index] = True
            return Verse()
        typed, letters = self.typed[index], plain(lyric.text)
        starts = lyric.starts_word or (
            index in self.word_ended and bool(typed) and is_evident_word_start(typed[-1].text, letters)
        )
        starts = self.word_ended.pop(index, first_opens_word) or starts
        if _has_letters(lyric.text):
            has_space = lyric.starts_word or lyric.space_after or " " in letters.lstrip("0123456789.) ")
            typed.append(TypedSyllable(letters, offset, starts, has_space, first_opens_word))
        ends = lyric.space_after and self.spaces_end_words
        if ends or not starts or _has_letters(lyric.text):
            self.word_ended[index] = ends
        return Verse(lyric.text, starts)

    def finish(self) -> None:
        super().finish()
        self.faults += missing_spaces([self.typed[at] for at in range(max(self.typed, default=-1) + 1)])
        self.faults += [fault for passage in self.passages for fault in miscounts(passage)]

    def unclosed(self) -> TextSpans:
        return (*self.shared, *(span for own in self.own.values() for span in own.spans))


def _has_letters(text: Text) -> bool:
    return any(map(str.isalpha, plain(text)))


def _has_spaces_before_words(text: str, syllables: list[list[Stretch]]) -> bool:
    """The majority decides, so that a stray space, or one that lines up the strokes, splits no word."""
    before = after = 0
    for verses in syllables:
        for start, end in verses[1:]:
            if (verse := text[start:end]).strip():
                before += verse[0].isspace()
                after += verse[-1].isspace() and not verse[0].isspace() and end == verses[-1][1]
    return before > after


def _tags_of_one_verse(text: str, syllables: list[list[Stretch]]) -> Iterator[int]:
    """Finds the styles that belong to one verse alone: it closes them itself, or nothing does.

    Any other covers all verses up to its closing tag, as in <i>Dó|De</i>, and so does one
    that opens and closes in syllables that the verses share.
    """
    opened: dict[str, dict[int, tuple[int, bool]]] = defaultdict(dict)
    for verses in syllables:
        shared = len(verses) == 1
        for index, (start, end) in enumerate(verses):
            for offset, name, closes in _style_tags(text, start, end):
                if not closes:
                    opened[name].setdefault(index, (offset, shared))
                elif index in opened[name]:
                    offset, opened_in_shared = opened[name].pop(index)
                    if not (shared and opened_in_shared):
                        yield offset
                elif opened[name]:
                    opened[name].popitem()
    yield from (offset for tags in opened.values() for offset, _ in tags.values())


def _style_tags(text: str, start: int, end: int) -> Iterator[tuple[int, str, bool]]:
    for token in token_pattern(True).finditer(text, start, end):
        if token.lastgroup == "tag" and (name := name_and_argument(token[0])[0]) in STYLES:
            yield token.start(), name, token[0][1] == "/"


def _all_directions(lyrics: Sequence[SyllableText]) -> Directions | None:
    """Directions belong to the syllable, in whichever verse they are written."""
    merged = None
    for each in filter(None, (lyric.directions for lyric in lyrics)):
        so_far: Directions = merged or Directions()
        merged = replace(
            so_far,
            above=joined(so_far.above, each.above),
            translation=joined(so_far.translation, each.translation),
            ends_translation=so_far.ends_translation or each.ends_translation,
            clear=so_far.clear or each.clear,
            euouae=so_far.euouae or each.euouae,
            kept=bool(lyrics[0].directions and lyrics[0].directions.kept),
        )
    return None if merged == Directions() else merged
