"""A text, or a row of ancient neumes, at its place in a system."""

from typing import NamedTuple

from ...page import Box, Label, Placed
from ..lines.line import NO_SYLLABLE
from .skyline import moved


class PlacedLabel(NamedTuple):
    """The label's origin stands at `x` and `y`, and it is drawn as a part of its syllable, if it has one."""

    label: Label
    x: float
    y: float
    syllable: int = NO_SYLLABLE

    @property
    def box(self) -> Box:
        return moved(self.label.box, self.x, self.y)

    @property
    def graphic(self) -> Placed:
        return Placed(self.label.graphic, self.x, self.y)
