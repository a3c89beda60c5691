"""Changes that suit a chant to its place in a book, so that its source need not be edited."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from unicodedata import normalize

from ..model.chant import Syllable, Verse, has_bar
from ..model.diagnostics import ChantError
from ..model.elements import Bar, Group
from ..model.notes import Neume, Note, Shape
from ..model.text import Look, Run, Text, cut, plain
from ..model.walking import OPENS_VERSE, after_double_bars, euouaes

SIGNS = r"([℣℟]\.?|[✠*†‡])"
FEWEST_IN_BRIEF = 5
"""Fewer syllables keep their own notes."""
_REACH = 40
"""So many syllables after a double bar are read to see what follows it."""
_NAMES = re.compile("(?i)d[oó]min|de[uiío]|[ij]es|christ|mar[ií]")


def _with_texts(syllable: Syllable, change: Callable[[Text], Text]) -> Syllable:
    first, *later = verses = [Verse(change(verse.text), verse.starts_word) for verse in syllable.verses]
    return (
        syllable
        if tuple(verses) == syllable.verses
        else replace(syllable, text=first.text, later_verses=tuple(later))
    )


def with_red_signs(syllables: Sequence[Syllable]) -> tuple[Syllable, ...]:
    signs = re.compile(SIGNS)
    return tuple(
        [
            _with_texts(each, reddened) if each.later_verses or signs.search(each.plain) else each
            for each in syllables
        ]
    )


def reddened(text: Text) -> Text:
    """The text with each sign, and the stop after ℣ or ℟, as a rubric."""
    for found in re.finditer(SIGNS, plain(text)):
        head, tail = cut(text, found.end())
        before, sign = cut(head, found.start())
        text = (*before, *(replace(run, look=run.look | Look.RUBRIC) for run in sign), *tail)
    return text


def as_repeated(syllables: Sequence[Syllable]) -> tuple[Syllable, ...]:
    """An antiphon as it is printed after its psalm: in ordinary letters, with no asterisk and no Euouae.

    An introit is repeated without its verse.
    """
    result = list(_before(syllables, lambda words: bool(re.match(OPENS_VERSE, words))))
    for euouae in reversed(euouaes(result)):
        sung = [at for at, each in enumerate(result) if each.is_sung]
        last, following = (
            max((at for at in sung if at < euouae.start), default=-1),
            min((at for at in sung if at >= euouae.stop), default=len(result)),
        )
        bars = [at for at in range(max(last, 0), euouae.start) if has_bar(result[at])]
        if last >= 0 and bars and following == len(result):
            result[bars[0] :] = [_as_last(result[bars[0]])]
    result = [_with_texts(each, _without_star) for each in result]
    return _in_ordinary_case(
        [each for each in result if each.text or each.music or each.directions or each.later_verses]
    )


def until(syllables: Sequence[Syllable], words: str) -> tuple[Syllable, ...]:
    """The chant as far as the double bar that these words follow."""

    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, normalize("NFD", text.lower())))

    wanted = letters(words)
    result = _before(syllables, lambda following: letters(following).startswith(wanted))
    if not wanted or len(result) == len(syllables):
        raise ChantError(
            f'until={words!r:.60}: no double bar has these words after it; give some, as in until="Ps."'
        )
    return result


def _before(syllables: Sequence[Syllable], is_end: Callable[[str], bool]) -> tuple[Syllable, ...]:
    """Ends a chant at the first double bar whose next words say so."""
    first = next((at for at, each in enumerate(syllables) if each.is_sung), 0)
    for index, ahead in after_double_bars(syllables, first, _REACH):
        if index < len(syllables) - 1 and is_end("".join(each.plain for each in ahead)):
            return (*syllables[:index], _as_last(syllables[index]))
    return tuple(syllables)


def _as_last(syllable: Syllable) -> Syllable:
    """Without what follows its bar, or stands under that."""
    size = 1 + max(at for at, each in enumerate(syllable.music) if isinstance(each, Bar))
    return replace(syllable, music=syllable.music[:size], text=syllable.text * syllable.is_sung)


def _without_star(text: Text) -> Text:
    if not (found := re.search(r"\s*\*+", plain(text))):
        return text
    rest = cut(text, found.start())[0] + cut(text, found.end())[1]
    return rest if plain(rest).strip() else ()


def _in_ordinary_case(syllables: list[Syllable]) -> tuple[Syllable, ...]:
    """A book follows its initial with capitals, as in CAntémus or O SApiéntia."""
    words: list[list[int]] = []
    for index, syllable in enumerate(syllables):
        if syllable.is_sung and syllable.text:
            words += [[]] if syllable.starts_word or not words else []
            words[-1].append(index)
    spelt = ["".join(syllables[index].plain for index in word) for word in words[:2]]
    for number, word in enumerate(words[: 2 if spelt and len(spelt[0]) == 1 else 1]):
        if number and not spelt[1][:2].isupper():
            continue
        keeps_capital = not number or spelt[0] == "O" or bool(_NAMES.match(spelt[1]))
        for index in word:
            opening = re.match(r"\W*\w?", syllables[index].plain)
            head, tail = cut(
                syllables[index].text, opening.end() if opening and keeps_capital and index == word[0] else 0
            )
            lower = tuple([run if run.special else replace(run, text=run.text.lower()) for run in tail])
            syllables[index] = replace(syllables[index], text=head + lower)
    return tuple(syllables)


def in_brief(syllables: Sequence[Syllable]) -> tuple[Syllable, ...]:
    """Whole words that are recited on one pitch stand under one reciting note.

    The first word keeps its notes.
    """
    result: list[Syllable] = []
    words = list(_words(syllables))
    first = next((word for word in words if word[0].is_sung), None)
    for pitch, alike in groupby(words, lambda word: None if word is first else _reciting_pitch(word)):
        run = [syllable for word in alike for syllable in word]
        if pitch is None or len(run) < FEWEST_IN_BRIEF or not any(each.starts_word for each in run[1:]):
            result += run
            continue
        text = "".join(" " * each.starts_word + each.plain for each in run).strip()
        note = Group((Neume.of(Note(pitch, Shape.LINEA_PUNCTUM, cavum=True)),))
        result.append(replace(run[0], text=(Run(text),), music=(note,), origins=()))
    return tuple(result)


def _words(syllables: Sequence[Syllable]) -> Iterator[list[Syllable]]:
    word: list[Syllable] = []
    for syllable in syllables:
        if word and syllable.starts_word:
            yield word
            word = []
        word.append(syllable)
    yield word


def _reciting_pitch(word: Sequence[Syllable]) -> int | None:
    """The pitch of a word whose syllables each have one plain note, all alike, and plain letters."""
    note = next(word[0].notes(), None)
    music = (Group((Neume.of(note.pitch),)),) if note else ()
    is_plain = all(
        each.music == music and each.text == (Run(each.plain),) and not (each.directions or each.later_verses)
        for each in word
    )
    return note.pitch if note and is_plain else None
