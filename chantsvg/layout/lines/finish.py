"""What has to wait for the line breaks: which accidentals are shown, and how high a bar's brace stands."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.elements import Accidental, Bar, Group, Part, Space
from ...model.pitch import Tuning
from ..engraver import Engraver
from ..notation.distances import BRACE_CLEARANCE
from ..notation.piece import CLEF, NOTES
from .items import Item, Line, PlacedItem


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


_REACH = 2
"""A brace may overhang this many items on either side."""


def with_braces_raised(line: Line, engraver: Engraver) -> Line:
    items = list(line.items)
    for index, item in enumerate(items):
        if isinstance(bar := item.piece.element, Bar) and bar.brace:
            beside = [*items[max(0, index - _REACH) : index], *items[index + 1 : index + 1 + _REACH]]
            items[index] = replace(item, piece=engraver.bar(bar, _highest_under(item, beside)))
    return replace(line, items=tuple(items))


def _highest_under(bar: PlacedItem, beside: list[PlacedItem]) -> float:
    left, right = bar.x + bar.piece.left - BRACE_CLEARANCE, bar.x + bar.piece.right + BRACE_CLEARANCE
    tops = [
        box.top
        for item in beside
        for box in item.piece.boxes
        if item.x + box.left < right and left < item.x + box.right
    ]
    return max(tops, default=0.0)
