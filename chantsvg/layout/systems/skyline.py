"""The ink of a system, seen from above and from below."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property

from ...page import Box
from ..lines.items import Item


class Skyline:
    def __init__(self, items: Sequence[Item], staff_top: float) -> None:
        self._items = items
        self.staff_top = staff_top
        self.top = max(staff_top, *[item.piece.top for item in items])
        self.bottom = min(0.0, *[item.piece.bottom for item in items])
        self._added: list[Box] = []

    def add(self, box: Box) -> None:
        self._added.append(box)
        self.top, self.bottom = max(self.top, box[3]), min(self.bottom, box[1])

    def reach(self) -> tuple[float, float]:
        """The left and right of the ink that may pass the ends of the staff."""
        left = min([item.x + item.piece.left for item in self._items] + [box[0] for box in self._added])
        return left, max(
            [item.x + item.piece.right for item in self._items] + [box[2] for box in self._added]
        )

    def below(self, level: float) -> list[Box]:
        """The boxes that reach under a level."""
        return [
            (item.x + box[0], box[1], item.x + box[2], box[3])
            for item in self._items
            if item.piece.bottom < level
            for box in item.piece.boxes
            if box[1] < level
        ] + [box for box in self._added if box[1] < level]

    @cached_property
    def _sorted(self) -> tuple[list[Box], float]:
        boxes = sorted((i.x + b[0], b[1], i.x + b[2], b[3]) for i in self._items for b in i.piece.boxes)
        return boxes, max((box[2] - box[0] for box in boxes), default=0.0)

    def within(self, left: float, right: float) -> Iterator[Box]:
        boxes, widest = self._sorted
        near = boxes[bisect_left(boxes, (left - widest,)) : bisect_left(boxes, (right,))]
        return (box for box in near + self._added[-64:] if box[0] < right and left < box[2])

    def ceiling(self, left: float, right: float) -> float:
        return max([self.staff_top, *(box[3] for box in self.within(left, right))])

    def floor(self, left: float, right: float) -> float:
        return min([0.0, *(box[1] for box in self.within(left, right))])
