"""The ink of one system, as seen from above and from below."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from ...page import Box, Label, Placed
from ..lines.items import NO_SYLLABLE, PlacedItem

MOST_RECENT = 64
"""Things are added from left to right, so only the last ones can be in the way of the next."""


class MusicInk:
    """The boxes of the notes, signs and bars of a line, in which those at some place can be looked up."""

    def __init__(self, items: Sequence[PlacedItem]) -> None:
        self.items = items

    def between(self, left: float, right: float) -> list[Box]:
        """Returns at least the boxes that reach between two places, and perhaps their neighbours."""
        boxes, widest = self._from_left_to_right
        return boxes[bisect_left(boxes, (left - widest,)) : bisect_left(boxes, (right,))]

    def under(self, level: float) -> list[Box]:
        return [
            moved(box, item.x)
            for item in self.items
            if item.piece.bottom < level
            for box in item.piece.boxes
            if box.bottom < level
        ]

    @cached_property
    def _from_left_to_right(self) -> tuple[list[Box], float]:
        boxes = sorted([moved(box, item.x) for item in self.items for box in item.piece.boxes])
        return boxes, max([box.right - box.left for box in boxes], default=0.0)


class Skyline(NamedTuple):
    """The music of a line and all that has been placed round it so far. Its bottom staff line is at 0."""

    music: MusicInk
    staff_top: float
    bounds: Box
    lowest_note: float
    """This is the bottom of the staff or of the music after the clef, whichever is lower."""
    added: tuple[Box, ...] = ()

    @classmethod
    def of(cls, items: Sequence[PlacedItem], staff_top: float) -> "Skyline":
        left, bottom, right, top = items[0].x, 0.0, items[0].x, staff_top
        for item in reversed(items):  # plain comparisons, as this runs for every piece of every chant
            lowest_note, piece = bottom, item.piece
            if item.x + piece.left < left:
                left = item.x + piece.left
            if piece.bottom < bottom:
                bottom = piece.bottom
            if item.x + piece.right > right:
                right = item.x + piece.right
            if piece.top > top:
                top = piece.top
        return cls(MusicInk(items), staff_top, Box(left, bottom, right, top), lowest_note)

    def including(self, boxes: Iterable[Box]) -> "Skyline":
        """Returns the skyline with more ink in it."""
        added = (*self.added, *boxes)
        return self._replace(bounds=union([self.bounds, *added]), added=added[-MOST_RECENT:])

    def under(self, level: float) -> list[Box]:
        """Returns the boxes that reach under a level."""
        return self.music.under(level) + [box for box in self.added if box.bottom < level]

    def between(self, left: float, right: float) -> list[Box]:
        """Returns the boxes that reach between two places."""
        near = (*self.music.between(left, right), *self.added)
        return [box for box in near if box.left < right and left < box.right]

    def ceiling(self, left: float, right: float) -> float:
        """Returns the top of the staff, or of the highest ink between two places."""
        return max([self.staff_top, *[box.top for box in self.between(left, right)]])

    def floor(self, left: float, right: float) -> float:
        """Returns the bottom of the staff, or of the lowest ink between two places."""
        return min([0.0, *[box.bottom for box in self.between(left, right)]])


def moved(box: Box, x: float, y: float = 0.0) -> Box:
    return Box(x + box.left, y + box.bottom, x + box.right, y + box.top)


def union(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


class PlacedLabel(NamedTuple):
    """A label with its origin at `x` and `y`. It is drawn as a part of its syllable, if it has one."""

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
