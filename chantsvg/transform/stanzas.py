"""Folds a hymn that is written out stanza after stanza, so that its verses stand under one melody.

The chant is cut into stanzas, and those that share a melody are laid against it (see `alignment`).
A column of stacked syllables then starts wherever any verse starts a syllable.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ..model.chant import Chant, Syllable, Verse, has_bar, has_double_bar
from ..model.elements import DEFAULT_CLEF, Bar, Clef, Custos, Division, Element, Group, LineBreak
from ..model.pitch import SungNote, melodies
from ..model.text import plain
from .alignment import Kind, Slot, Step, aligned, first_step, search_allowance, steps_of
from .respelling import respelled
from .splicing import Music, excerpt
from .verses import CARRIED_ON, clef_after, is_numbered, with_hollow_notes, words_of

_NUMBER = re.compile(r"\s*\d{1,3}[.)]")


_CUE = re.compile(rf"{_NUMBER.pattern}|\s*[℣℟]\.?")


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
        if following and not notes and _CUE.fullmatch(plain(syllable.text)):  # as in 2.(::)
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


class _Column(NamedTuple):
    start: Slot
    melody: tuple[SungNote, ...]


def stacked_syllables(slots: Sequence[Slot], verses: int, clef: Clef) -> tuple[Syllable, ...]:
    columns = [column for column in _columns(slots) if _is_wanted(column)]
    syllables = [_music(column, verses) for column in columns]
    rows = [list(_words(columns, syllables, verse, verses)) for verse in range(verses)]
    stack = [_with_words(*each) for each in zip(syllables, zip(*rows, strict=True), strict=True)]
    return _spelled(stack, columns, clef)


def _columns(slots: Sequence[Slot]) -> Iterator[_Column]:
    start, melody = slots[0], list[SungNote]()
    for slot in slots:
        if slot is not start and (slot.keys() != start.keys() or not all(s.place for s in slot.values())):
            yield _Column(start, tuple(melody))
            start, melody = slot, []
        melody += filter(None, [first_step(slot).sung])
    yield _Column(start, tuple(melody))


def _is_wanted(column: _Column) -> bool:
    """The first verse decides the line breaks and the spaces."""
    steps = column.start
    return (
        first_step(steps).kind is not Kind.UNSUNG
        or 0 in steps
        or any(s.syllable.text for s in steps.values())
    )


def _music(column: _Column, verses: int) -> Syllable:
    """Returns a syllable with the column's notes, in the form that most verses give them.

    A verse that has them on a syllable of their own comes before one whose neume would be cut.
    """
    steps, size = list(column.start.values()), len(column.melody)
    if steps[0].remarks or steps[0].kind is Kind.UNSUNG:
        steps = steps[:1]
    steps = [step for step in steps if len(list(step.syllable.notes())) == size] or steps
    forms = [excerpt(step.syllable.music, range(step.place, step.place + size)) for step in steps]
    music = Counter(forms).most_common(1)[0][0]
    step = steps[forms.index(music)]
    if size and len(column.start) < verses:
        music = with_hollow_notes(music, True)
    return _with_music(step, music, first_step(column.start))


def _with_music(step: Step, music: Music, first: Step) -> Syllable:
    origins = step.syllable.origins if len(music) == len(step.syllable.music) else ()
    directions = None if first.place else first.syllable.directions
    return replace(
        step.syllable, music=music, origins=origins, directions=directions, offset=first.syllable.offset
    )


def _words(
    columns: Sequence[_Column], syllables: Sequence[Syllable], verse: int, verses: int
) -> Iterator[Verse]:
    """Yields what one verse has under each column. It must be read as the module `verses` reads it."""
    singing = False
    for column, syllable in zip(columns, syllables, strict=True):
        step = column.start.get(verse)
        if step and not step.place and step.syllable.text:
            yield Verse(step.syllable.text, step.syllable.starts_word)
        elif step and column.melody and _needs_dash(column, syllable, singing, verses):
            yield CARRIED_ON
        else:
            yield Verse(starts_word=_ends_word(step) if step else not column.melody and has_bar(syllable))
        singing = (bool(step) if column.melody else singing) and not has_bar(syllable)


def _ends_word(textless: Step) -> bool:
    return not textless.place and textless.syllable.starts_word


def _needs_dash(column: _Column, syllable: Syllable, singing: bool, verses: int) -> bool:
    if len(column.start) == verses and not any(
        s.syllable.text and not s.place for s in column.start.values()
    ):
        return False  # no verse has words here, so the notes are common to all
    return not singing or all(note.cavum for note in syllable.notes())


def _with_words(syllable: Syllable, words: Sequence[Verse]) -> Syllable:
    first, *later = words
    if not any(each.text for each in words):  # it is common to all, so it must end no verse's word too soon
        return replace(syllable, text=(), starts_word=all(each.starts_word for each in words))
    later = [each if each.text else Verse() for each in later]
    return replace(syllable, text=first.text, starts_word=first.starts_word, later_verses=tuple(later))


def _spelled(stack: list[Syllable], columns: Sequence[_Column], clef: Clef) -> tuple[Syllable, ...]:
    """Adds accidentals until every verse, with its own words and its own notes, reads the right pitches.

    An accidental for one verse may reach further in another, so they are gone through until none is added.
    """
    verses = sorted({verse for column in columns for verse in column.start})
    everything = dict.fromkeys(range(len(stack)), 0)
    readings = [
        {index: verse for index, column in enumerate(columns) if verse in column.start or not column.melody}
        for verse in verses
    ]
    before = None
    while stack != before:
        before = stack.copy()
        for reading in (everything, *readings):
            row = [_as_read(stack[index], verse) for index, verse in reading.items()]
            melody = [note for index in reading for note in columns[index].melody]
            _, *mended = respelled([Syllable(music=(clef,)), *row], melody)
            for index, syllable in zip(reading, mended, strict=True):
                if syllable.music != stack[index].music:
                    stack[index] = replace(stack[index], music=syllable.music)
    return tuple(stack)


def _as_read(syllable: Syllable, verse: int) -> Syllable:
    own = words_of(syllable, verse)
    return Syllable(own.text, syllable.music, own.starts_word)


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
    allowance = search_allowance(sum(len(stanza.melody) for stanza in stanzas))
    start, after_stack, has_folded = 0, False, False
    while start < len(stanzas):
        folds = [(_fold(stanzas, start, size, allowance), size) for size in range(1, LONGEST_VERSE + 1)]
        (slots, verses), size = max(folds, key=lambda fold: fold[0][1] * fold[1] * (fold[0][1] > 1))
        run = stanzas[start : start + verses * size] if verses > 1 else [stanzas[start]]
        if start and (verses > 1 or after_stack) and not _is_amen(run[0]):
            syllables += _line_break(syllables[-1], run[0])
        syllables += _stack(run, slots, verses) if verses > 1 else run[0].written
        start, after_stack, has_folded = start + len(run), verses > 1, has_folded or verses > 1
    # The later stanzas have no syllables of their own now, and their faults must stay.
    return replace(chant, syllables=tuple(syllables), owned_faults=()) if has_folded else chant


def _fold(
    stanzas: Sequence[Stanza], start: int, size: int, allowance: Iterator[int]
) -> tuple[list[Slot], int]:
    """Aligns as many verses of `size` stanzas as have one melody. Returns their slots and their number."""
    slots: list[Slot] = []
    for verse in range(MOST_VERSES):
        own = stanzas[start + verse * size : start + (verse + 1) * size]
        if len(own) < size or not all(_can_fold(stanza, stanzas[start].clef) for stanza in own):
            return slots, verse
        if any(is_numbered(stanza.opening + stanza.body) for stanza in own[1:]):
            return slots, verse
        steps = list(_steps(own, is_first=not verse))
        longer = aligned(slots, steps, verse, allowance) if verse else [{0: step} for step in steps]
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
