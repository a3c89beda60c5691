"""Places the ancient neumes (nabc) of a line."""

from ..lines.line import Line
from . import distances
from .labels import PlacedLabel
from .skyline import Skyline


def neumes_above(line: Line, skyline: Skyline) -> list[PlacedLabel]:
    """They all stand at one height, which clears the highest note under any of them."""
    neumes = [(item, label) for item in line.items for label in item.nabc[:1] if label]
    heights = [
        skyline.ceiling(item.x + label.box.left, item.x + label.box.right) - label.box.bottom
        for item, label in neumes
    ]
    y = max(heights, default=0.0) + distances.NABC_CLEARANCE
    return [PlacedLabel(label, item.x, y, item.syllable) for item, label in neumes]
