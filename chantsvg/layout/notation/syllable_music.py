"""The music of one syllable as a row of pieces, and which of its groups are drawn as one piece."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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
    Space,
)
from ...model.marks import Nabc
from ...model.notes import Neume
from .piece import BAR, NOTES, Groups, Piece

Content = Piece | Space | LineBreak | Control | Nabc
"""A piece, or something that stands between pieces and is left to the spacing of the line."""

LONGEST_JOINED = 24
"""A piece takes no more groups and spaces than this, so that a line can break somewhere."""
_BRIDGED_GAPS = (Gap.CUT, Gap.DOUBLE_CUT)


@dataclass(frozen=True, slots=True, eq=False)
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
