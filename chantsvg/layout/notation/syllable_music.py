"""The music of one syllable as a row of pieces, and which of its groups are drawn as one piece."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from ...model.elements import (
    Accidental,
    Bar,
    Bracket,
    Clef,
    Control,
    Custos,
    Element,
    Gap,
    Group,
    LineBreak,
    Part,
    Space,
)
from ...model.marks import Edge, EpisemaTuning, Nabc, Side
from ...model.notes import Figure, Lean, Liquescence, Neume, Note, Shape
from .piece import BAR, NOTES, Groups, Piece

Content = Piece | Space | LineBreak | Control | Nabc
"""A piece, or something that stands between pieces and is left to the spacing of the line."""

LONGEST_JOINED = 24
"""A piece takes no more groups and spaces than this, so that a line can break somewhere."""
_BRIDGED_GAPS = (Gap.CUT, Gap.DOUBLE_CUT)


@dataclass(slots=True, eq=False)
class SyllableMusic:
    """This is the music of one syllable, drawn as pieces."""

    elements: tuple[Element, ...]
    """It was drawn from these, or from equal ones: their places in the source may be another chant's."""
    contents: tuple[Content, ...]
    underlaid: Piece | None
    """The text stands under this piece, which is the first note's, or else a bar."""
    depends_on_neighbours: bool


def syllable_music(elements: tuple[Element, ...], contents: Sequence[Content]) -> SyllableMusic:
    sung = unsung = None
    depends_on_neighbours = False
    for each in reversed(contents):
        if isinstance(each, Piece):
            depends_on_neighbours |= each.depends_on_neighbours
            if each.pitch is not None:
                sung = each
            elif each.kind is BAR or (each.kind is NOTES and each.graphic):
                unsung = each
    return SyllableMusic(elements, tuple(contents), sung or unsung, depends_on_neighbours)


def joined_groups(music: tuple[Element, ...]) -> Iterator[Groups | Bar | Clef | Custos | Content]:
    """Yields the elements, with groups gathered into one tuple where ink runs from one to the next."""
    if len(music) == 1 and isinstance(music[0], Group):  # as most syllables have
        yield (music[0],)
        return
    joined: list[Group | Space] = []
    spaces: list[Space] = []
    bracketed = False
    for element in music:
        if isinstance(element, Space) and element.overlaid:
            joined += *spaces, element
            spaces = []
            continue
        if joined and isinstance(element, Space):
            spaces.append(element)
            continue
        if joined and not (isinstance(element, Group) and _runs_on(joined, spaces, element, bracketed)):
            yield tuple(joined)
            yield from spaces
            joined, spaces, bracketed = [], [], False
        if isinstance(element, Group):
            joined += *spaces, element
            spaces = []
            for part in element.parts:
                bracketed = part.opens if isinstance(part, Bracket) else bracketed
        else:
            yield element
    if joined:
        yield tuple(joined)
        yield from spaces


def _runs_on(joined: list[Group | Space], spaces: list[Space], after: Group, bracketed: bool) -> bool:
    before = joined[-1]
    if before.overlaid or isinstance(before, Space):
        return True
    if len(joined) >= LONGEST_JOINED or not before.parts or not after.parts:
        return False
    last, first = before.parts[-1], after.parts[0]
    if bracketed or isinstance(last, Accidental):
        return True
    if not (isinstance(last, Neume) and isinstance(first, Neume)) or len(spaces) != 1:
        return False
    if not first.notes[0].episemata or spaces[0].gap not in _BRIDGED_GAPS:
        return False
    return any(episema.bridges for episema in last.notes[-1].episemata)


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
