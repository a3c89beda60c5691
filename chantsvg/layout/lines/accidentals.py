"""Finds where a line break would hide an accidental from a note that it still alters."""

from collections.abc import Iterator, Sequence

from ...model.elements import Accidental, Group
from ...model.notes import Neume
from ..notation.piece import BAR, CLEF
from .items import NEW_WORD, Item


def under_accidentals(items: Sequence[Item]) -> set[int]:
    """Returns the items after an accidental, up to its last note before the next word or bar."""
    signed: dict[int, int] = {}  # the last item with each altered pitch
    found: set[int] = set()
    for index, item in enumerate(items):
        if signed and (item.boundary is NEW_WORD or item.forced or item.piece.kind in (BAR, CLEF)):
            signed = {}
        if signed or item.piece.has_accidental:
            for pitch, is_sign in _pitches(item):
                if is_sign:
                    signed[pitch] = index
                elif pitch in signed:
                    found.update(range(signed[pitch] + 1, index + 1))
                    signed[pitch] = index
    return found


def _pitches(item: Item) -> Iterator[tuple[int, bool]]:
    """Yields the pitch of each note and accidental, and whether it is an accidental."""
    for group in item.piece.groups:
        for part in group.parts if isinstance(group, Group) else ():
            if isinstance(part, Neume):
                yield from ((note.pitch, False) for note in part.notes)
            elif isinstance(part, Accidental):
                yield part.pitch, True
