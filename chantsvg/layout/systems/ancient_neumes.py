"""Places the ancient neumes (nabc) of a line: one row above the staff, and in a triplex one below it."""

from ...page import Label
from ..lines.line import Line, PlacedItem
from . import distances
from .labels import PlacedLabel
from .skyline import Skyline


def neumes_above(line: Line, skyline: Skyline) -> list[PlacedLabel]:
    """They all stand at one height, which clears the highest note under any of them."""
    neumes = _row(line, 0)
    heights = [
        skyline.ceiling(item.x + label.box.left, item.x + label.box.right) - label.box.bottom
        for item, label in neumes
    ]
    y = max(heights, default=0.0) + distances.NABC_CLEARANCE
    return [PlacedLabel(label, item.x, y, item.syllable) for item, label in neumes]


def neumes_below(line: Line, skyline: Skyline) -> list[PlacedLabel]:
    """They all stand at one height, which clears the lowest note over or beside any of them."""
    neumes, clearance = _row(line, 1), distances.NABC_CLEARANCE
    heights = [
        skyline.floor(item.x + label.box.left - clearance, item.x + label.box.right + clearance)
        - label.box.top
        for item, label in neumes
    ]
    y = min(heights, default=0.0) - clearance
    return [PlacedLabel(label, item.x, y, item.syllable) for item, label in neumes]


def _row(line: Line, row: int) -> list[tuple[PlacedItem, Label]]:
    return [(item, label) for item in line.items for label in item.nabc[row : row + 1] if label]
