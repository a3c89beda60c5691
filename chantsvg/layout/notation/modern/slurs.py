"""Decides which notes a slur joins, and draws it clear of all their signs."""

import math

from fontTools.misc.bezierTools import cubicPointAtT

from ....model.elements import Element, Gap, Group, Space
from ....page import Box, Drawn
from ....typefaces.outline import Point
from ..builder import Head, PieceBuilder
from ..curves import slur
from . import distances

_STAFF_LINES = 5
_MUCH_NEARER = 0.5
_MOST_JOINED = 7
"""A slur takes in a lone note only if it then has no more notes than this."""


def with_lone_notes_joined(music: list[Element | None]) -> list[Element | None]:
    """A note with no slur looks like a syllable's own, so one that only a cut sets off joins its neighbour.

    The elements that are taken into a group leave None in their places.
    """
    joined, last = music.copy(), 0
    for index, group in enumerate(music):
        if not isinstance(group, Group):
            continue
        before, cut = joined[last], joined[index - 1]
        between = [each for each in joined[last + 1 : index] if each]
        if (
            isinstance(before, Group)
            and isinstance(cut, Space)
            and between == [cut]
            and _joins(before, cut, group)
        ):
            joined[last] = Group((*before.parts, Space(Gap.HALF), *group.parts))
            joined[index - 1] = joined[index] = None
        else:
            last = index
    return joined


def _joins(before: Group, cut: Space, after: Group) -> bool:
    if cut.gap is not Gap.CUT or before.overlaid or after.overlaid:
        return False
    counts = [len(list(group.notes())) for group in (before, after)]
    return 1 in counts and sum(counts) <= _MOST_JOINED


def draw_slur(builder: PieceBuilder, heads: list[Head]) -> None:
    """It stands above, unless an accidental would hold it much further from its notes there than below."""
    ink = _ink(builder, heads)
    drawn, box = _slur(heads, ink, 1)
    if any(head.gap == math.inf for head in heads[1:]):  # that is the gap of a head after an accidental
        below, low_box = _slur(heads, ink, -1)
        if _distance(heads, below) < _distance(heads, drawn) - _MUCH_NEARER:
            drawn, box = below, low_box
    builder.boxes.append(box)
    heads[0].neume.graphics.append(drawn)


def _ink(builder: PieceBuilder, heads: list[Head]) -> list[Box]:
    """A head counts as a cross of two boxes, so that the slur can pass its empty corners."""
    whole = {Box(head.left, head.bottom, head.right, head.top) for head in heads}
    ink = [box for box in builder.boxes_between(heads[0].middle, heads[-1].middle) if box not in whole]
    for left, bottom, right, top in sorted(whole):
        cut = distances.HEAD_SHOULDER * (top - bottom)
        ink += Box(left + cut, bottom, right - cut, top), Box(left, bottom + cut, right, top - cut)
    return ink


def _slur(heads: list[Head], ink: list[Box], way: int) -> tuple[Drawn, Box]:
    def beyond(x: float) -> float:
        edges = [box.top if way > 0 else -box.bottom for box in ink if box.left <= x <= box.right]
        return max(edges) + distances.SLUR_FROM_NOTE

    left, right = heads[0].middle, heads[-1].middle
    start, end, steepest = beyond(left), beyond(right), distances.STEEPEST_SLUR * abs(right - left)
    ends = (left, way * max(start, end - steepest)), (right, way * max(end, start - steepest))
    drawn, box = slur(*ends, way, ink)
    x, y = max(_outer_edge(drawn), key=lambda point: way * point[1])
    if left < x < right and 0 <= round(y) < _STAFF_LINES and abs(y - round(y)) < distances.SLUR_GRAZING:
        return slur(*ends, way, [*ink, Box(x, round(y), x, round(y))])
    return drawn, box


def _outer_edge(drawn: Drawn) -> list[Point]:
    """Returns some points along a slur, from one end to the other."""
    (_, start), (_, rest) = drawn.segments[:2]
    return [cubicPointAtT(*start, *rest, step / 8) for step in range(9)]


def _distance(heads: list[Head], drawn: Drawn) -> float:
    """Returns how far the two ends of a slur lie from their notes."""
    start, *_, end = _outer_edge(drawn)
    return abs(start[1] - heads[0].y) + abs(end[1] - heads[-1].y)
