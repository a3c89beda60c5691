"""Chooses square figures from the way notes rise and fall, for notations that write no shapes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..model.elements import Accidental, Gap, Part, Space
from ..model.notes import Figure, Neume, Note, Shape
from ..transform.grouping import join

LONGEST_FIGURE = 5
"""Up to so many notes, the pieces of a neume touch."""
TOUCHING = Space(Gap.NONE)


def figured(notes: list[Note], accidentals: Sequence[Sequence[Accidental]]) -> list[Part]:
    """Shapes the notes of one neume. `accidentals` has, for each note, those written just before it."""
    parts: list[Part] = []
    for start, end, signs in _stretches(notes, accidentals):
        parts += signs
        for figure in _figures(notes[start:end]):
            parts += _spaced(list(_neumes(_with_inclinata(figure))), len(figure) <= LONGEST_FIGURE)
    return parts


def _stretches(
    notes: list[Note], accidentals: Sequence[Sequence[Accidental]]
) -> Iterator[tuple[int, int, list[Accidental]]]:
    """An accidental goes before its whole neume, unless it would alter an earlier note from there."""
    start = 0
    met: dict[int, Accidental | None] = {}
    for index, (note, signs) in enumerate(zip(notes, accidentals, strict=True)):
        for sign in signs:
            if met.setdefault(sign.pitch, sign) != sign:
                yield start, index, list(filter(None, met.values()))
                start, met = index, {sign.pitch: sign}
        met.setdefault(note.pitch, None)
    yield start, len(notes), list(filter(None, met.values()))


def _figures(notes: list[Note]) -> Iterator[list[Note]]:
    """A repeated pitch starts a new figure, and a liquescent ends one."""
    start = 0
    for index, (before, note) in enumerate(pairwise(notes), 1):
        if note.pitch == before.pitch or before.liquescence:
            yield notes[start:index]
            start = index
    if notes:
        yield notes[start:]


def _with_inclinata(notes: list[Note]) -> list[Note]:
    """Two or more falling steps are diamonds; but just two, ending in a liquescent, are an ancus."""
    shaped, peak = notes.copy(), 0
    for end in range(1, len(notes) + 1):
        if end < len(notes) and notes[end].pitch < notes[end - 1].pitch and notes[end].shape is Shape.PUNCTUM:
            continue
        fall = notes[peak + 1 : end]
        if len(fall) > 2 or (len(fall) == 2 and not fall[-1].liquescence):
            shaped[peak + 1 : end] = [replace(note, shape=Shape.INCLINATUM) for note in fall]
        peak = end
    return shaped


def _neumes(notes: list[Note]) -> Iterator[Neume]:
    start = 0
    while start < len(notes):
        neume = next(join(notes[start : start + _most_joined(notes, start)]))
        if neume.figure is Figure.SINGLE and _is_peak(notes, start):
            neume = Neume(Figure.SINGLE, (replace(notes[start], shape=Shape.VIRGA),))
        yield neume
        start += len(neume.notes)


def _most_joined(notes: list[Note], start: int) -> int:
    """A scandicus may only end a figure, and four rising notes are punctum, podatus and virga."""
    if len(notes) == 4 and _rises(notes) and all(map(_is_plain, notes)):
        return 2 if start else 1
    return 2 if start + 3 < len(notes) and _rises(notes[start : start + 3]) else LONGEST_FIGURE


def _rises(notes: list[Note]) -> bool:
    return all(before.pitch < after.pitch for before, after in pairwise(notes))


def _is_plain(note: Note) -> bool:
    return note.shape is Shape.PUNCTUM and not note.liquescence and not note.debilis


def _is_peak(notes: list[Note], index: int) -> bool:
    """A lone note takes a stem at the head of diamonds, or where it crowns a joined figure."""
    note = notes[index]
    if not _is_plain(note):
        return False
    if index + 1 < len(notes):
        return notes[index + 1].shape is Shape.INCLINATUM
    return (
        index > 1 and notes[index - 1].pitch < note.pitch and notes[index - 1].shape is not Shape.INCLINATUM
    )


def _spaced(neumes: list[Neume], touching: bool) -> Iterator[Part]:
    """Diamonds find their own distance, and a quilisma always clings to the note before."""
    yield neumes[0]
    for before, neume in pairwise(neumes):
        shapes = before.notes[-1].shape, neume.notes[0].shape
        if Shape.INCLINATUM not in shapes and (touching or shapes[1] is Shape.QUILISMA):
            yield TOUCHING
        yield neume
