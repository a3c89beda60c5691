"""Cuts a whole book of chant into sections, so that only one of them need be laid out at a time.

A layout takes a hundred times the memory of its source. Each section starts a new system.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..model.chant import Chant, Syllable, has_double_bar
from ..model.elements import Clef, Custos, Element, Group
from ..model.marks import Nabc
from ..model.notes import Neume
from ..style import Style

LONGEST_WHOLE = 200_000
"""A chant of more signs than this is cut. Notes, bars, spaces and letters are all signs."""
SECTION = 20_000
"""After so many signs a section ends at a double bar; after twice as many, at a word; then anywhere."""


def is_long(chant: Chant) -> bool:
    return sum(map(_signs, chant.syllables)) > LONGEST_WHOLE


def sections(chant: Chant, style: Style) -> Iterator[tuple[Chant, Style]]:
    """Only the first has the titles and the initial, and only the last has the style's last line."""
    passages = list(_passages(part for syllable in chant.syllables for part in _in_parts(syllable)))
    clef: Clef | None = None
    for index, passage in enumerate(passages):
        following = passages[index + 1] if index + 1 < len(passages) else ()
        opening = [Syllable(music=(clef,))] if clef and not isinstance(_first_on_staff(passage), Clef) else []
        closing = _custos_for(following) if style.custos else []
        section = Chant(
            (*opening, *passage, *closing),
            chant.headers,
            chant.staff_lines,
            chant.title,
            chant.commentary,
            () if index else chant.annotations,
            source=chant.source,
        )
        own_style = replace(style, initial=0, titles=False) if index else style
        yield section, replace(own_style, last_line="ragged") if following else own_style
        clef = [clef, *(each for each in _music(passage) if isinstance(each, Clef))][-1]


def _passages(syllables: Iterable[Syllable]) -> Iterator[Sequence[Syllable]]:
    passage: list[Syllable] = []
    size = 0
    for syllable in syllables:
        if size > SECTION and size > SECTION * _reluctance(passage[-1], syllable):
            yield passage
            passage, size = [], 0
        passage.append(syllable)
        size += _signs(syllable)
    yield passage


def _reluctance(before: Syllable, after: Syllable) -> int:
    if not after.starts_word or not after.is_sung:
        return 3
    return 1 if has_double_bar(before) else 2


def _in_parts(syllable: Syllable) -> Iterator[Syllable]:
    """A syllable that is longer than a section goes on in others that have no text."""
    if len(syllable.music) <= SECTION:
        yield syllable
        return
    for start in range(0, len(syllable.music), SECTION):
        part = slice(start, start + SECTION)
        whole = (
            replace(syllable, text=(), later_verses=(), directions=None, starts_word=False)
            if start
            else syllable
        )
        yield replace(whole, music=syllable.music[part], origins=syllable.origins[part])


def _custos_for(passage: Sequence[Syllable]) -> list[Syllable]:
    first = _first_on_staff(passage)
    return [Syllable(music=(Custos(next(first.notes()).pitch),))] if isinstance(first, Group) else []


def _first_on_staff(passage: Sequence[Syllable]) -> Element | None:
    """Finds the first clef or group of notes."""
    found = (
        each
        for each in _music(passage)
        if isinstance(each, Clef) or (isinstance(each, Group) and any(each.notes()))
    )
    return next(found, None)


def _music(passage: Sequence[Syllable]) -> Iterator[Element]:
    return (element for syllable in passage for element in syllable.music)


def _signs(syllable: Syllable) -> int:
    texts = [syllable.text, *(verse.text for verse in syllable.later_verses)]
    if syllable.directions:
        texts += syllable.directions.above, syllable.directions.translation
    size = len(texts) + sum(len(run.text) for text in texts for run in text)
    for element in syllable.music:
        if isinstance(element, Group):
            size += sum(len(part.notes) if isinstance(part, Neume) else 1 for part in element.parts)
        else:
            size += len(element.code) if isinstance(element, Nabc) else 1
    return size
