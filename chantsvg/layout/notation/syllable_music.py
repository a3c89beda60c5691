"""Turns a syllable's music into pieces, and what stands between them."""

from collections.abc import Callable, Iterator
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
from .piece import BAR, NOTES, Chunk, Piece
from .square import Notation

Step = Piece | Space | LineBreak | Control | Nabc

LONGEST_CHUNK = 24
_BRIDGED_GAPS = (Gap.CUT, Gap.DOUBLE_CUT)


@dataclass(slots=True, eq=False)
class SyllableMusic:
    music: tuple[Element, ...]
    steps: tuple[Step, ...]
    carrier: Piece | None
    """The piece under which the text stands: the first note's, or else a bar."""
    needs_context: bool


def phrase_of(
    music: tuple[Element, ...], notation: Notation, notes: Callable[[Chunk], Piece]
) -> SyllableMusic:
    steps: list[Step] = []
    for element in _chunked(music):
        if isinstance(element, tuple):
            steps.append(notes(element))
        elif isinstance(element, Bar):
            steps.append(notation.bar(element))
        elif isinstance(element, Clef):
            steps.append(notation.clef(element))
        elif isinstance(element, Custos):
            steps += [notation.custos(element.pitch)] * notation.has_custos
        else:
            steps.append(element)
    pieces = [step for step in steps if isinstance(step, Piece)]
    carriers = [piece for piece in pieces if piece.pitch is not None] or [
        piece for piece in pieces if piece.kind is BAR or (piece.kind is NOTES and piece.graphic)
    ]
    return SyllableMusic(
        music, tuple(steps), carriers[0] if carriers else None, any(p.needs_context for p in pieces)
    )


def _chunked(music: tuple[Element, ...]) -> Iterator[Chunk | Bar | Clef | Custos | Step]:
    """Groups are set as one piece where ink runs from one to the next."""
    chunk: list[Group | Space] = []
    spaces: list[Space] = []
    bracketed = False
    for element in music:
        if isinstance(element, Space) and element.overlaid:
            chunk += *spaces, element
            spaces = []
            continue
        if chunk and isinstance(element, Space):
            spaces.append(element)
            continue
        if chunk and not (isinstance(element, Group) and _runs_on(chunk, spaces, element, bracketed)):
            yield tuple(chunk)
            yield from spaces
            chunk, spaces, bracketed = [], [], False
        if isinstance(element, Group):
            chunk += *spaces, element
            spaces = []
            for part in element.parts:
                bracketed = part.opens if isinstance(part, Bracket) else bracketed
        else:
            yield element
    if chunk:
        yield tuple(chunk)
        yield from spaces


def _runs_on(chunk: list[Group | Space], spaces: list[Space], after: Group, bracketed: bool) -> bool:
    before = chunk[-1]
    if before.overlaid or isinstance(before, Space):
        return True
    if len(chunk) >= LONGEST_CHUNK or not before.parts or not after.parts:
        return False
    last, first = before.parts[-1], after.parts[0]
    if bracketed or isinstance(last, Accidental):
        return True
    if not (isinstance(last, Neume) and isinstance(first, Neume)) or len(spaces) != 1:
        return False
    bridges = any(episema.bridges for episema in last.notes[-1].episemata)
    return bridges and bool(first.notes[0].episemata) and spaces[0].gap in _BRIDGED_GAPS
