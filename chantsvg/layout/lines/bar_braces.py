"""Raises the brace of a bar over the notes beside it, once their places are known."""

from dataclasses import replace

from ...model.elements import Bar
from ..engraver import Engraver
from ..notation.distances import BRACE_CLEARANCE
from .line import Line, PlacedItem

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
