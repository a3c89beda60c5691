"""Cuts a chant into stanzas."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..chant import Chant, Syllable
from ..elements import DEFAULT_CLEF, Bar, Clef, Element, Group
from ..pitch import SungNote, melodies
from ..text import plain
from ..verses import clef_after, has_bar, has_double_bar

_NUMBER = re.compile(r"\s*\d{1,3}[.)]")


class Stanza(NamedTuple):
    written: tuple[Syllable, ...]
    """Its syllables as the chant has them."""
    opening: tuple[Syllable, ...]
    """What comes before its notes, up to the last clef or line break."""
    body: tuple[Syllable, ...]
    """The rest. Here a bar or a clef at either end of a syllable's notes is a syllable of its own."""
    melody: tuple[SungNote, ...]
    clef: Clef
    """The clef of its first note."""


def stanzas_of(chant: Chant) -> list[Stanza]:
    """A stanza ends at a double bar, or at any bar before a stanza's number."""
    stanzas: list[Stanza] = []
    written: list[Syllable] = []
    melody: list[SungNote] = []
    clef = DEFAULT_CLEF
    syllables = chant.syllables
    for index, (syllable, notes) in enumerate(zip(syllables, melodies(chant), strict=True)):
        written.append(syllable)
        melody += notes
        following = syllables[index + 1] if index + 1 < len(syllables) else None
        if following and not (melody and _ends_stanza(syllable, following)):
            continue
        number = []
        if following and not notes and _NUMBER.fullmatch(plain(syllable.text)):  # as in 2.(::)
            written[-1], number = replace(syllable, text=()), [replace(syllable, music=(), directions=None)]
        stanzas.append(_stanza(written, melody, clef))
        written, melody, clef = number, [], clef_after(written, clef)
    return stanzas


def _ends_stanza(syllable: Syllable, following: Syllable) -> bool:
    if not has_bar(syllable) or any(isinstance(each, Group) for each in _from_last_bar(syllable.music)):
        return False
    return has_double_bar(syllable) or bool(_NUMBER.match(plain(following.text)))


def _from_last_bar(music: Sequence[Element]) -> Sequence[Element]:
    return music[max(index for index, element in enumerate(music) if isinstance(element, Bar)) :]


def _stanza(written: Sequence[Syllable], melody: Sequence[SungNote], clef: Clef) -> Stanza:
    pieces = [piece for syllable in written for piece in _pieces(syllable)]
    first = next((index for index, piece in enumerate(pieces) if piece.is_sung), len(pieces))
    start = max((index + 1 for index in range(first) if _is_staff_matter(pieces[index])), default=0)
    opening = tuple(pieces[:start])
    return Stanza(tuple(written), opening, tuple(pieces[start:]), tuple(melody), clef_after(opening, clef))


def _is_staff_matter(syllable: Syllable) -> bool:
    return not all(isinstance(element, Group) for element in syllable.music)


def _pieces(syllable: Syllable) -> Iterator[Syllable]:
    music = syllable.music
    groups = [index for index, element in enumerate(music) if isinstance(element, Group)]
    if not groups:
        yield syllable
        return
    start = max((index + 1 for index in range(groups[0]) if isinstance(music[index], Bar | Clef)), default=0)
    stop = groups[-1] + 1 if _has_bar_or_clef(music[groups[-1] :]) else len(music)
    if start:
        yield Syllable(music=music[:start], starts_word=syllable.starts_word)
    yield replace(syllable, music=music[start:stop], origins=syllable.origins[start:stop])
    if stop < len(music):
        yield Syllable(music=music[stop:], starts_word=False)


def _has_bar_or_clef(music: Sequence[Element]) -> bool:
    return any(isinstance(element, Bar | Clef) for element in music)
