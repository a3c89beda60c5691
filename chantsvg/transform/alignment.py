"""Lays a verse against the melody of the verses before it, note by note, at the least cost in differences."""

from collections.abc import Hashable, Iterator, Sequence
from enum import Enum, auto
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from ..model.chant import Syllable, has_bar, has_double_bar
from ..model.diagnostics import ChantError
from ..model.elements import Group
from ..model.marks import AboveText, ChoralSign, Edge, EpisemaTuning, LedgerLine, Nabc, Span, Verbatim
from ..model.notes import Neume
from ..model.pitch import SungNote
from ..model.text import Look

DIFFERENCE = 100
"""The cost of a note or a bar that only one side has, or of a syllable that only one side starts there."""
NICETY = 1
"""The cost of what only decides between equal alignments, such as an ictus."""
INTERRUPTION = 10
"""The further cost of an extra note in the middle of the other side's syllable."""
OTHER_NOTE = 90
"""The cost of one note in place of another, which must not pass for an extra note and a missing one."""
SYLLABLES_PER_DIFFERENCE = 7
MOST_DIFFERENCES = 12
FEW_EXTRA_NOTES = 3
NOTES_PER_EXTRA_NOTE = 12
"""With more notes that only some verses sing, the stack would be harder to read than the stanzas."""

FREE_STEPS, STEPS_PER_NOTE = 50_000, 5

_EXTRA = Look.ELISION | Look.ITALIC


class Kind(Enum):
    NOTE = auto()
    BAR = auto()
    DOUBLE_BAR = auto()
    UNSUNG = auto()
    """Text without notes, a line break and the like."""


class Step(NamedTuple):
    """One note of a verse, or one of its syllables that has no notes."""

    kind: Kind
    syllable: Syllable
    remarks: tuple[Hashable, ...]
    """What the syllable says besides its words and its notes. All verses would have to share it."""
    sung: SungNote | None = None
    place: int = 0
    """The number of notes before it in its syllable."""

    @property
    def key(self) -> Hashable:
        sung = self.sung
        return (sung.note.pitch, sung.midi, sung.overlaid) if sung else self.kind


Slot = dict[int, Step]
"""A place in the shared melody, with the step of each verse that has one there. Verses count from 0."""


def steps_of(syllables: Sequence[Syllable], melody: Sequence[SungNote]) -> Iterator[Step]:
    notes = iter(melody)
    for syllable in syllables:
        remarks = tuple(_remarks(syllable))
        if syllable.is_sung:
            for place, _ in enumerate(syllable.notes()):
                yield Step(Kind.NOTE, syllable, remarks, next(notes), place)
        elif has_bar(syllable):
            yield Step(Kind.DOUBLE_BAR if has_double_bar(syllable) else Kind.BAR, syllable, remarks)
        else:
            yield Step(Kind.UNSUNG, syllable, remarks)


def _remarks(syllable: Syllable) -> Iterator[Hashable]:
    if (directions := syllable.directions) and (directions.above or directions.translation):
        yield directions.above, directions.translation
    for element in syllable.music:
        for part in element.parts if isinstance(element, Group) else (element,):
            marks = (
                [mark for note in part.notes for mark in note.marks] if isinstance(part, Neume) else [part]
            )
            yield from filter(_is_remark, marks)


def _is_remark(mark: object) -> bool:
    """The ends of a brace or the like count too, since both must come from one verse."""
    if isinstance(mark, Span | LedgerLine | EpisemaTuning):
        return mark.edge is not Edge.WHOLE
    return isinstance(mark, Nabc) or (isinstance(mark, AboveText | ChoralSign | Verbatim) and bool(mark.text))


def search_allowance(notes: int) -> Iterator[int]:
    """One item for each step that the search may take in a chant of so many notes, which keeps it linear."""
    return iter(range(FREE_STEPS + STEPS_PER_NOTE * notes))


def aligned(
    slots: Sequence[Slot], steps: Sequence[Step], verse: int, allowance: Iterator[int]
) -> list[Slot] | None:
    """Returns the slots with one more verse, or None if it has another melody."""
    syllables = sum(step.kind is Kind.NOTE and not step.place for step in steps)
    allowed = min(1 + syllables // SYLLABLES_PER_DIFFERENCE, MOST_DIFFERENCES)
    path = _cheapest_path(slots, steps, verse, (allowed + 1) * DIFFERENCE, allowance)
    if path is None:
        return None
    result = [
        (slots[slot] if next_slot > slot else {}) | ({verse: steps[step]} if next_step > step else {})
        for (slot, step), (next_slot, next_step) in pairwise(path)
    ]
    if any(verse in slot and slot[verse].key != first_step(slot).key for slot in result):
        return None
    return result if _is_one_melody(result, verse + 1) and not _parts_a_word(result, verse + 1) else None


_Point = tuple[int, int]
"""How many slots and how many steps have been dealt with."""


def _cheapest_path(
    slots: Sequence[Slot], steps: Sequence[Step], verse: int, limit: int, allowance: Iterator[int]
) -> list[_Point] | None:
    """This is Dijkstra's search. Among equals the furthest goes first, so an extra note comes late."""
    end = len(slots), len(steps)
    came_from: dict[_Point, _Point] = {}
    queue = [(0, 0, (0, 0), (0, 0))]
    while queue and end not in came_from:
        cost, _, point, before = heappop(queue)
        if point in came_from:
            continue
        if next(allowance, None) is None:
            raise ChantError("too many stanzas are nearly alike for them to be folded; split the chant")
        came_from[point] = before
        for price, target in _moves(slots, steps, verse, point):
            if cost + price < limit:
                heappush(queue, (cost + price, -sum(target), target, point))
    if end not in came_from:
        return None
    path = [end]
    while path[-1] != (0, 0):
        path.append(came_from[path[-1]])
    return path[::-1]


def _moves(
    slots: Sequence[Slot], steps: Sequence[Step], verse: int, at: _Point
) -> Iterator[tuple[int, _Point]]:
    slot = slots[at[0]] if at[0] < len(slots) else None
    step = steps[at[1]] if at[1] < len(steps) else None
    if slot and step and (price := _price_together(slot, step, verse)) is not None:
        yield price, (at[0] + 1, at[1] + 1)
    if slot and (price := _price_alone(first_step(slot), step)) is not None:
        yield price if len(slot) == verse else 0, (at[0] + 1, at[1])
    if step and (price := _price_alone(step, first_step(slot) if slot else None)) is not None:
        yield price, (at[0], at[1] + 1)


def first_step(slot: Slot) -> Step:
    return next(iter(slot.values()))


def _price_together(slot: Slot, step: Step, verse: int) -> int | None:
    """The cost of a step in the same place as the others'; None if it cannot be."""
    first = first_step(slot)
    starts_alike = any(bool(other.place) == bool(step.place) for other in slot.values())
    if first.key != step.key:
        replaces = starts_alike and len(slot) == verse and all(map(_is_essential, (step, *slot.values())))
        return OTHER_NOTE if replaces else None
    if step.remarks not in ((), first.remarks):
        return None
    looks_alike = not (first.sung and step.sung) or first.sung.note == step.sung.note
    return DIFFERENCE * (not starts_alike) + NICETY * (not looks_alike)


def _is_essential(step: Step) -> bool:
    """Tells whether it is a note of the melody. Books mark an extra syllable as elided, or in italics."""
    return bool(step.sung) and not any(run.look & _EXTRA for run in step.syllable.text)


def _price_alone(step: Step, waiting: Step | None) -> int | None:
    """The cost of a step that the other side lacks, while that waits at its own; None if it cannot be."""
    if step.kind is Kind.DOUBLE_BAR or step.remarks:
        return None
    if step.kind is Kind.UNSUNG:
        return NICETY
    return DIFFERENCE + INTERRUPTION * bool(waiting and waiting.place)


def _is_one_melody(slots: Sequence[Slot], verses: int) -> bool:
    """Verses may add notes. Where some sing one note and the rest another, there are two melodies."""
    singers = [slot.keys() for slot in slots if first_step(slot).kind is Kind.NOTE]
    if any(one.isdisjoint(other) and len(one) + len(other) == verses for one, other in pairwise(singers)):
        return False
    extra = sum(len(each) < verses for each in singers)
    return extra <= FEW_EXTRA_NOTES + (len(singers) - extra) // NOTES_PER_EXTRA_NOTE


def _parts_a_word(slots: Sequence[Slot], verses: int) -> bool:
    """Tells whether a bar that only some verses have would stand inside a word of another."""
    passing: set[int] = set()
    for slot in slots:
        if first_step(slot).kind is Kind.BAR:
            passing |= set(range(verses)) - slot.keys()
        elif any(
            slot[verse].place or not slot[verse].syllable.starts_word for verse in passing & slot.keys()
        ):
            return True
        passing -= slot.keys()
    return False
