"""Which accidentals a line shows.

A singer reads a line by itself, and does not look back at the one above.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.elements import Accidental, Group, Part, Space
from ...model.notes import Neume
from ...model.pitch import Tuning
from ..engraver import Engraver
from ..notation.piece import BAR, CLEF, NOTES
from .items import NEW_WORD, Item

InForce = dict[int, list[tuple[int, Accidental]]]
"""By the item at which a line might start: each accidental that it would hide, with the item of its
next note.
"""


def under_accidentals(items: Sequence[Item]) -> InForce:
    """Finds the items after an accidental, up to its last note before the next word or bar."""
    signed: dict[int, tuple[int, Accidental]] = {}  # by pitch: the last item that has it, and its accidental
    found: InForce = {}
    for index, item in enumerate(items):
        if signed and (item.boundary is NEW_WORD or item.piece.kind in (BAR, CLEF)):
            signed = {}
        if signed or item.piece.has_accidental:
            for part in _parts(item):
                if isinstance(part, Accidental):
                    signed[part.pitch] = index, part
                for pitch in (
                    {note.pitch for note in part.notes} & signed.keys() if isinstance(part, Neume) else ()
                ):
                    last, accidental = signed[pitch]
                    for start in range(last + 1, index + 1):
                        found.setdefault(start, []).append((index, accidental))
                    signed[pitch] = index, accidental
    return found


def _parts(item: Item) -> Iterator[Part]:
    return (part for group in item.piece.groups if isinstance(group, Group) for part in group.parts)


def with_accidentals_restated(
    items: Sequence[Item], lines: Sequence[range], hidden: InForce, engraver: Engraver
) -> list[Item]:
    """An accidental that is still in force at a line's start is shown again, in parentheses, at its
    next note.
    """
    result = list(items)
    for line in lines:
        for index, accidental in hidden.get(line.start, ()):
            first, *rest = result[index].piece.groups
            is_needed = accidental.alteration is not Tuning(items[index].clef).alteration_at(accidental.pitch)
            if index in line and isinstance(first, Group) and is_needed:
                first = replace(
                    first, parts=(replace(accidental, parenthesised=True, soft=False), *first.parts)
                )
                result[index] = replace(result[index], piece=engraver.notes((first, *rest)))
    return result


def without_needless_accidentals(
    items: Sequence[Item], lines: Sequence[range], engraver: Engraver
) -> list[Item]:
    """The lines were broken with room for all of them. Items are changed one for one, so the breaks hold."""
    result = []
    starts, tuning = {line.start for line in lines}, Tuning()
    for index, item in enumerate(items):
        if index in starts or item.piece.kind is CLEF:
            tuning = engraver.notation.tuning_at_line_start(item.clef)
        if item.piece.kind is NOTES:
            groups = tuple([_pruned(element, tuning) for element in item.piece.groups])
            if groups != item.piece.groups:
                item = replace(item, piece=engraver.notes(groups))
        result.append(item)
    return result


def _pruned(element: Group | Space, tuning: Tuning) -> Group | Space:
    if isinstance(element, Space):
        return element
    parts: list[Part] = []
    for part in element.parts:
        if isinstance(part, Accidental):
            needless = part.soft and tuning.alteration_at(part.pitch) is part.alteration
            tuning.alter(part)
            if needless:
                continue
        parts.append(part)
    return element if len(parts) == len(element.parts) else replace(element, parts=tuple(parts))
