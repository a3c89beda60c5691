"""Chooses the figure of a neume from the way its notes rise and fall."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...model.elements import Accidental, Alteration, Gap, Part, Space
from ...model.marks import Side
from ...model.notes import Episema, Figure, Liquescence, Neume, Note, Shape
from ..grouping import join
from .music import Tone
from .settings import Symbol

LONGEST_FIGURE = 5
"""Up to so many notes, the pieces of a neume touch."""
TOUCHING = Space(Gap.NONE)


def parts_of(tones: Sequence[Tone], before: Tone | None) -> list[Part]:
    """`before` is the last note of the neume before, if no space came between."""
    tones = [tone for tone in tones if tone.on_staff]
    notes = list(_notes(tones, before))
    parts: list[Part] = []
    for start, end, accidentals in _stretches(tones):
        parts += accidentals
        for figure in _figures(notes[start:end]):
            parts += _spaced(list(_neumes(_with_inclinata(figure))), len(figure) <= LONGEST_FIGURE)
    return parts


def _notes(tones: Sequence[Tone], before: Tone | None) -> Iterator[Note]:
    episemata: tuple[Episema, ...] = ()
    for index, tone in enumerate(tones):
        episemata = (Episema(),) if Symbol.EPISEMA in tone.symbols else episemata
        note = Note(
            tone.pitch,
            Shape.VIRGA if Symbol.VIRGA in tone.symbols else Shape.PUNCTUM,
            morae=(Side.AUTO,) if tone.dotted else (),
            ictus=Side.AUTO if Symbol.ICTUS in tone.symbols else None,
            episemata=episemata,
            offset=tone.offset,
        )
        after = tones[index + 1] if index + 1 < len(tones) else None
        yield _small(note, before, after, index == 0) if tone.grace else note
        before = tone


def _small(note: Note, before: Tone | None, after: Tone | None, opens: bool) -> Note:
    """A grace note is a quilisma inside a rise, a weak start at its foot, and else a liquescent."""
    if after and not after.grace and after.pitch > note.pitch:
        if before and before.pitch <= note.pitch:
            return replace(note, shape=Shape.QUILISMA)
        if opens:
            return replace(note, debilis=True)
    return replace(note, liquescence=Liquescence.DEMINUTUS)


def _stretches(tones: Sequence[Tone]) -> Iterator[tuple[int, int, list[Accidental]]]:
    """An accidental goes before its whole neume, unless it would alter an earlier note from there."""
    start = 0
    written: dict[int, Alteration | None] = {}
    for index, tone in enumerate(tones):
        if written.setdefault(tone.pitch, tone.alteration) is not tone.alteration and tone.alteration:
            yield start, index, _accidentals(written)
            start, written = index, {tone.pitch: tone.alteration}
    yield start, len(tones), _accidentals(written)


def _accidentals(written: dict[int, Alteration | None]) -> list[Accidental]:
    return [Accidental(pitch, alteration) for pitch, alteration in written.items() if alteration]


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
