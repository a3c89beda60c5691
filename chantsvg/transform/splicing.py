"""Cuts a syllable's music between two notes, and puts two pieces of music together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model.elements import Element, Gap, Group, Part, Space
from ..model.notes import CONTOURS, Figure, Neume, Note, Shape, contour

Music = tuple[Element, ...]

_JOINING_SHAPES = (Shape.PUNCTUM, Shape.QUILISMA)
_JOINED_FIGURES = (Figure.PODATUS, Figure.CLIVIS, Figure.TORCULUS, Figure.PORRECTUS)


def excerpt(music: Music, notes: range) -> Music:
    """Returns some of the notes, counted from 0, with the accidentals and marks that stand before them."""
    total = sum(1 for element in music if isinstance(element, Group) for _ in element.notes())
    if len(notes) == total:
        return music
    kept: list[Element] = []
    passed = 0

    def is_inside(item: Element | Part) -> bool:
        is_edge = isinstance(item, Space) and passed == notes.start
        return not is_edge and min(passed, total - 1) in notes

    for element in music:
        if not isinstance(element, Group):
            kept += [element] * is_inside(element)
            continue
        parts: list[Part] = []
        for part in element.parts:
            if isinstance(part, Neume):
                own = [note for index, note in enumerate(part.notes, passed) if index in notes]
                parts += _neumes(own, part, fused=part.fused and passed > notes.start)
                passed += len(part.notes)
            elif is_inside(part):
                parts.append(part)
        if parts:
            kept.append(replace(element, parts=tuple(parts)))
    return tuple(kept)


def _neumes(notes: Sequence[Note], whole: Neume, fused: bool) -> Iterator[Neume]:
    if len(notes) == len(whole.notes):
        yield replace(whole, fused=fused)
    elif figure := _plain_figure(notes):
        yield Neume(figure, tuple(notes), fused)
    else:
        yield from (Neume(Figure.SINGLE, (note,), fused or index > 0) for index, note in enumerate(notes))


def spliced(before: Music, after: Music) -> Music:
    """The notes on either side of the seam make one figure where they can; otherwise a cut parts them."""
    match before[-1:], after[:1]:
        case [Group((*rest, Neume() as last), False)], [Group((Neume() as first, *more), False)]:
            notes = last.notes + first.notes
            if figure := _plain_figure(notes):
                return (*before[:-1], Group((*rest, Neume(figure, notes, last.fused), *more)), *after[1:])
            if first.notes[0].shape is Shape.INCLINATUM:
                return (*before[:-1], Group((*rest, last, first, *more)), *after[1:])
    return (*before, Space(Gap.CUT), *after)


def _plain_figure(notes: Sequence[Note]) -> Figure | None:
    """Finds the small figure that square notes make, if nothing ends it before its last note."""
    if len(notes) < 2 or notes[0].shape not in _JOINING_SHAPES or notes[0].quadratum:
        return None
    if any(note.shape is not Shape.PUNCTUM or note.debilis or note.quadratum for note in notes[1:]):
        return None
    if any(note.liquescence or note.morae for note in notes[:-1]):
        return None
    return next((figure for figure in _JOINED_FIGURES if CONTOURS[figure] == contour(notes)), None)
