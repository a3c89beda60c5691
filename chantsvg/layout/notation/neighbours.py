"""Decides what a note takes from notes of other syllables: an oriscus's direction, an episema's height."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from ...model.elements import Element, Group, Part
from ...model.marks import Edge, EpisemaTuning, Side
from ...model.notes import Figure, Lean, Liquescence, Neume, Note, Shape

Music = tuple[Element, ...]


def _parts(music: Music) -> Iterator[Part]:
    return (part for element in music if isinstance(element, Group) for part in element.parts)


def with_neighbours_considered(musics: Sequence[Music], legacy_oriscus: bool) -> dict[int, Music]:
    """Writes the decisions into the notes, and returns the music that changed, under its index."""
    notes: list[Note] = []
    alone: set[int] = set()
    tunings: list[tuple[int, EpisemaTuning]] = []
    starts = []
    for music in musics:
        starts.append(len(notes))
        for part in _parts(music):
            if isinstance(part, EpisemaTuning):
                tunings.append((len(notes) - (part.edge is Edge.END), part))
            elif isinstance(part, Neume):
                if part.figure is Figure.SINGLE:
                    alone.add(len(notes))
                for note in part.notes:
                    if note.marks:
                        tunings += [
                            (len(notes), mark) for mark in note.marks if isinstance(mark, EpisemaTuning)
                        ]
                    notes.append(note)
    before = notes.copy()
    _orient_orisci(notes, alone if legacy_oriscus else set())
    _level_episemata(notes, tunings)
    return {
        index: _with_notes(musics[index], iter(notes[start:end]))
        for index, (start, end) in enumerate(pairwise([*starts, len(notes)]))
        if notes[start:end] != before[start:end]
    }


def _with_notes(music: Music, notes: Iterator[Note]) -> Music:
    def changed(part: Part) -> Part:
        return replace(part, notes=tuple(islice(notes, len(part.notes)))) if isinstance(part, Neume) else part

    return tuple(
        replace(each, parts=tuple(map(changed, each.parts))) if isinstance(each, Group) else each
        for each in music
    )


def _orient_orisci(notes: list[Note], by_hand: set[int]) -> None:
    """An oriscus points to the next note that is not in unison with it."""
    rises = False
    for index in range(len(notes) - 1, -1, -1):
        note = notes[index]
        if index + 1 < len(notes) and notes[index + 1].pitch != note.pitch:
            rises = notes[index + 1].pitch > note.pitch
        undecided = note.shape is Shape.ORISCUS and note.lean is None
        if undecided and (note.liquescence is Liquescence.ASCENDING if index in by_hand else rises):
            notes[index] = replace(note, lean=Lean.ASCENDING)


def _level_episemata(notes: list[Note], tunings: list[tuple[int, EpisemaTuning]]) -> None:
    """Gives the episemata of each block one height."""
    opened: dict[Side, tuple[int, EpisemaTuning]] = {}
    for end, mark in tunings:
        if mark.edge is Edge.START:
            opened[mark.side] = end, mark
        elif mark.edge is Edge.END and mark.side in opened:
            start, tuning = opened.pop(mark.side)
            marked = [index for index in range(start, end + 1) if notes[index].episemata]
            level = (max if mark.side is Side.ABOVE else min)((notes[i].pitch for i in marked), default=0)
            whole = replace(tuning, edge=Edge.WHOLE, level=level)
            for index in marked:
                notes[index] = replace(notes[index], marks=(whole, *notes[index].marks))
