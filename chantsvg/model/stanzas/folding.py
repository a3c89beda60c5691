"""Chooses the stanzas that share a melody, and puts their stack in their place."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ..chant import Chant, Syllable
from ..elements import Bar, Clef, Custos, Division, LineBreak
from ..text import plain
from ..verses import clef_after, has_bar, has_double_bar, is_numbered
from .aligning import Slot, Step, aligned, steps_of
from .columns import stacked_syllables
from .cutting import Stanza, stanzas_of

LONGEST_VERSE = 4
"""In stanzas. A verse has more than one where it has a refrain, or where two melodies take turns."""
MOST_VERSES = 100

_NEW_LINE = Syllable(music=(LineBreak(justified=False, custos=False),))
"""It has no custos, since all verses but the last go back to the start of their stack."""
_AMEN = re.compile(r"(?i)\W*[aá]m[eé]n\W*(?:allel[uú][ij]a\W*)?")

AnyChant = TypeVar("AnyChant", bound=Chant)


def stacked(chant: AnyChant) -> AnyChant:
    """Only stanzas that follow each other are folded, so the order of singing stays as it was."""
    stanzas = stanzas_of(chant)
    syllables: list[Syllable] = []
    start, after_stack, has_folded = 0, False, False
    while start < len(stanzas):
        folds = [(_fold(stanzas, start, size), size) for size in range(1, LONGEST_VERSE + 1)]
        (slots, verses), size = max(folds, key=lambda fold: fold[0][1] * fold[1] * (fold[0][1] > 1))
        run = stanzas[start : start + verses * size] if verses > 1 else [stanzas[start]]
        if start and (verses > 1 or after_stack) and not _is_amen(run[0]):
            syllables += _line_break(syllables[-1], run[0])
        syllables += _stack(run, slots, verses) if verses > 1 else run[0].written
        start, after_stack, has_folded = start + len(run), verses > 1, has_folded or verses > 1
    return replace(chant, syllables=tuple(syllables)) if has_folded else chant


def _fold(stanzas: Sequence[Stanza], start: int, size: int) -> tuple[list[Slot], int]:
    """Aligns as many verses of `size` stanzas as have one melody. Returns their slots and their number."""
    slots: list[Slot] = []
    for verse in range(MOST_VERSES):
        own = stanzas[start + verse * size : start + (verse + 1) * size]
        if len(own) < size or not all(_can_fold(stanza, stanzas[start].clef) for stanza in own):
            return slots, verse
        if any(is_numbered(stanza.opening + stanza.body) for stanza in own[1:]):
            return slots, verse
        steps = list(_steps(own, is_first=not verse))
        longer = aligned(slots, steps, verse) if verse else [{0: step} for step in steps]
        if longer is None:
            return slots, verse
        slots = longer
    return slots, MOST_VERSES


def _can_fold(stanza: Stanza, clef: Clef) -> bool:
    """A stanza that has verses of its own, or changes its clef, stays as it is."""
    if not stanza.melody or _is_amen(stanza) or any(each.later_verses for each in stanza.written):
        return False
    inner = [each for syllable in stanza.body[:-1] for each in syllable.music if isinstance(each, Clef)]
    return all(each == clef for each in (stanza.clef, *inner))


def _is_amen(stanza: Stanza) -> bool:
    return bool(_AMEN.fullmatch("".join(plain(each.text) for each in stanza.body if each.is_sung)))


def _steps(stanzas: Sequence[Stanza], is_first: bool) -> Iterator[Step]:
    """The stack has the very first opening before it, and of the others only their words."""
    for stanza in stanzas:
        opening = () if is_first and stanza is stanzas[0] else stanza.opening
        words = [replace(each, music=()) for each in opening if each.text or each.directions]
        yield from steps_of([*words, *_closed(stanza.body)], stanza.melody)


def _closed(body: Sequence[Syllable]) -> Sequence[Syllable]:
    """Ends a stanza with a bare double bar, whatever led on to the next one."""
    bar = Bar(Division.FINALIS)
    if not has_bar(body[-1]) or body[-1].is_sung:
        return [*body, Syllable(music=(bar,))]
    kept = [each for each in body[-1].music if not isinstance(each, Clef | Custos | LineBreak)]
    music = [bar if isinstance(each, Bar) and not has_double_bar(body[-1]) else each for each in kept]
    return [*body[:-1], replace(body[-1], music=tuple(music))]


def _stack(run: Sequence[Stanza], slots: Sequence[Slot], verses: int) -> list[Syllable]:
    """The last stanza's double bar leads on to what follows, so its clef, custos and line break are kept."""
    *body, bar = stacked_syllables(slots, verses, run[0].clef)
    end = run[-1].body[-1]
    if has_double_bar(end) and not end.is_sung:
        bar = replace(bar, music=end.music)
    elif (clef := clef_after([end], run[0].clef)) != run[0].clef:
        bar = replace(bar, music=(*bar.music, clef))
    return [*run[0].opening, *body, bar]


def _line_break(before: Syllable, stanza: Stanza) -> list[Syllable]:
    """A stack has its lines to itself."""
    around = [each for syllable in (before, *stanza.opening) for each in syllable.music]
    has_break = any(isinstance(each, LineBreak) for each in around)
    return [] if has_break or not stanza.melody else [_NEW_LINE]
