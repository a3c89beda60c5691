"""Makes stacked syllables of aligned verses. A column starts wherever any verse starts a syllable."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..chant import Syllable, Verse
from ..elements import Clef
from ..pitch import SungNote
from ..respelling import respelled
from ..splicing import Music, excerpt
from ..verses import CARRIED_ON, has_bar, with_hollow_notes, words_of
from .aligning import Kind, Slot, Step, first_step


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
