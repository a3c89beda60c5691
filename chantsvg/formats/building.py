"""Builds syllables and headers for the notations other than gabc, just as gabc would give them.

So their scores engrave alike, and can be written as gabc without loss.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..model.chant import Syllable, Verse
from ..model.elements import Bar, Clef, Element, Gap, Group, Part, Space
from ..model.notes import Neume
from ..model.text import as_text
from ..transform.grouping import group
from .decoding import ACCENT_PILE
from .headers import Header, one_header
from .limits import (
    check_header,
    check_notes,
    check_text,
)

_TEX_SYNTAX = str.maketrans(
    {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "{": r"\{", "}": r"\}", "$": r"\$"}
)


@dataclass(slots=True)
class _Draft:
    text: str
    starts_word: bool
    offset: int
    music: list[tuple[Element, int]] = field(default_factory=list)
    """Each element, with its offset in the source."""
    notes: int = 0
    later_verses: tuple[Verse, ...] = ()


class Builder:
    """Takes a chant piece by piece. The offsets given, those of notes too, are offsets in the source."""

    def __init__(self) -> None:
        self.drafts: list[_Draft] = []
        self.parts: list[Part] = []
        self.parts_offset = 0

    def begin(self, text: str, starts_word: bool, offset: int, later_verses: Sequence[Verse] = ()) -> None:
        self.end_parts()
        self.drafts.append(
            _Draft(_lyric(text, offset), starts_word, offset, later_verses=tuple(later_verses))
        )

    def sing(self, parts: Sequence[Part], offset: int) -> None:
        """Adds neumes, with only the cuts between them that they need."""
        draft = self.current(offset)
        draft.notes += sum(len(part.notes) for part in parts if isinstance(part, Neume))
        check_notes(draft.notes, draft.offset)
        if not self.parts:
            self.parts_offset = offset
        self.parts += parts

    def add(self, element: Element, offset: int) -> None:
        self.end_parts()
        self.current(offset).music.append((element, offset))

    def current(self, offset: int) -> _Draft:
        if not self.drafts:
            self.begin("", True, offset)
        return self.drafts[-1]

    def end_parts(self) -> None:
        """More neumes will stand apart from these, unless a bar or a syllable comes between."""
        if self.parts:
            music, origin = self.drafts[-1].music, self.parts_offset
            if music and isinstance(music[-1][0], Group):
                music.append((Space(Gap.LARGE), origin))
            music += [(element, origin) for element in group([_from(origin, part) for part in self.parts])]
            self.parts = []

    def syllables(self) -> list[Syllable]:
        self.end_parts()
        syllables: list[Syllable] = []
        for draft, following in zip(self.drafts, [*self.drafts[1:], None], strict=False):
            end = _end_of_melisma(draft)
            syllables.append(_syllable(draft, draft.music[:end], draft.starts_word or not syllables))
            if rest := draft.music[end:]:
                ends_word = following is None or following.starts_word
                syllables.append(_syllable(_Draft("", ends_word, rest[0][1]), rest, ends_word))
        return syllables


def verse(text: str, starts_word: bool, offset: int) -> Verse:
    return Verse(as_text(_lyric(text, offset)), starts_word)


def _lyric(text: str, offset: int) -> str:
    check_text(len(text), offset)
    return tidy(text).replace("'", "’")


def _from(origin: int, part: Part) -> Part:
    if not isinstance(part, Neume):
        return part
    notes = tuple([replace(note, offset=note.offset - origin) for note in part.notes])
    return Neume(part.figure, notes, part.fused)


def _end_of_melisma(draft: _Draft) -> int:
    """A bar or clef after the last note is a syllable of its own, and so stands clear of the text."""
    end = len(draft.music)
    for index in reversed(range(end)):
        if isinstance(element := draft.music[index][0], Group):
            return end
        if isinstance(element, Bar | Clef):
            end = index
    return len(draft.music)


def _syllable(draft: _Draft, music: list[tuple[Element, int]], starts_word: bool) -> Syllable:
    start = music[0][1] if music else draft.offset
    return Syllable(
        as_text(draft.text),
        tuple([element for element, _ in music]),
        starts_word,
        offset=draft.offset,
        music_offset=start,
        origins=tuple([offset - start for _, offset in music]),
        later_verses=draft.later_verses,
    )


def header(name: str, text: str, offset: int) -> Header:
    """The header that prints as this plain text."""
    check_header(len(text), offset)
    value = one_header(tidy(text).translate(_TEX_SYNTAX))
    check_header(len(value) + 2, offset)  # with the ; that ends it in gabc
    return Header(name, value, offset)


def tidy(text: str) -> str:
    """An escape can write what decoding would have changed: odd spaces, and accents not composed."""
    text = " ".join(text.split())
    return text if text.isascii() or re.search(ACCENT_PILE, text) else unicodedata.normalize("NFC", text)


def character(code: int) -> str:
    """The character that an escape gives by number; empty for one that cannot be seen or written."""
    if code > 0x10FFFF or code in (0xFE0E, 0xFE0F, 0xFFFE, 0xFFFF):
        return ""
    unwritable = unicodedata.category(chr(code)) in ("Cc", "Cf", "Cs") and chr(code) not in "\t\n\r"
    return "" if unwritable else chr(code)
