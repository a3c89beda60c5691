"""Draws braces, slurs and the source's own ledger lines, which may run on into the next system."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.marks import Curve, Edge, LedgerLine, Side, Span, pair_key
from ...page import Box, Glyph, Graphic
from ...typefaces.outline import Point
from ..lines.distances import AFTER_CLEF, BEFORE_CUSTOS
from ..lines.items import Line
from ..notation.base import Notation
from ..notation.curves import arc, curly, slur
from ..notation.distances import (
    BRACE_CLEARANCE,
    BRACE_HEIGHT,
    CURVE_THICKNESS,
    CURVE_TIP,
    LEDGER_OVERHANG,
    STAFF_LINE,
)
from . import distances
from .skyline import Skyline

Drawing = tuple[list[Graphic], list[Box]]
"""These are the graphics of one span, and the boxes of their ink."""


class SpanPart(NamedTuple):
    """The part of a span that lies in one system."""

    mark: Span | LedgerLine
    start: Point
    end: Point


def find_spans(lines: Sequence[Line], width: float) -> list[list[SpanPart]]:
    """Pairs the starts of spans with their ends, and returns the extents that lie in each line."""
    found: list[list[SpanPart]] = []
    unfinished: dict[object, tuple[Span | LedgerLine, Point]] = {}
    for line in lines:
        extents = []
        after_clef = line.left + line.items[0].piece.width + AFTER_CLEF / 2
        unfinished = {key: (mark, (after_clef, y)) for key, (mark, (_, y)) in unfinished.items()}
        for mark, (x, y) in _marks(line):
            if mark.edge is Edge.START:
                unfinished[pair_key(mark)] = mark, (x, y)
            elif mark.edge is Edge.WHOLE:
                end = (x, y)
                if isinstance(mark, Span):  # its length is given, but it stays on the page
                    end = (min(max(x + mark.length, line.left), width), y + mark.height)
                extents.append(SpanPart(mark, (x, y), end))
            elif started := unfinished.pop(pair_key(mark), None):
                extents.append(SpanPart(*started, (x, y)))
        for mark, (x, y) in unfinished.values():
            extents.append(SpanPart(mark, (x, y), (max(x, line.right - BEFORE_CUSTOS), y)))
        found.append(extents)
    return found


def _marks(line: Line) -> list[tuple[Span | LedgerLine, Point]]:
    return [
        (mark, (item.x + x, y))
        for item in line.items
        if item.piece.marks
        for mark, x, y in item.piece.marks
        if isinstance(mark, Span | LedgerLine)
    ]


def draw_spans(
    extents: Sequence[SpanPart], skyline: Skyline, notation: Notation
) -> tuple[list[Graphic], Skyline]:
    """Each span clears those before it. The skyline that is returned includes them all."""
    drawn: list[Graphic] = []
    for extent in extents:
        graphics, boxes = _span(extent, skyline, notation)
        drawn += graphics
        skyline = skyline.including(boxes)
    return drawn, skyline


def _span(extent: SpanPart, skyline: Skyline, notation: Notation) -> Drawing:
    mark, (start, start_y), (end, end_y) = extent
    if isinstance(mark, LedgerLine):
        return _ledger_line(mark, start, end, notation)
    left = min(start, end)
    right = max(start, end, left + distances.SHORTEST_SPAN)
    if mark.curve is not Curve.SLUR:
        return _brace(mark, left, right, skyline, notation)
    way = 1 if mark.side is Side.ABOVE else -1
    lift = way * distances.SLUR_CLEARANCE
    curve, box = slur((left, start_y + lift), (right, end_y + lift), way, skyline.between(left, right))
    return [curve], [box]


def _ledger_line(mark: LedgerLine, start: float, end: float, notation: Notation) -> Drawing:
    before, after = (LEDGER_OVERHANG if each is None else each for each in (mark.left, mark.right))
    left, right = sorted((start - before, end + after))
    pitch = notation.top_line + 2 if mark.side is Side.ABOVE else -2
    box = Box(left, pitch / 2 - STAFF_LINE, right, pitch / 2 + STAFF_LINE)
    return [notation.line(pitch, left, right, (), "ledger-line")], [box]


def _brace(mark: Span, left: float, right: float, skyline: Skyline, notation: Notation) -> Drawing:
    if mark.side is Side.ABOVE:
        base = skyline.ceiling(left, right) + BRACE_CLEARANCE
        peak = base + BRACE_HEIGHT
    else:
        base = skyline.floor(left, right) - BRACE_CLEARANCE
        peak = base - BRACE_HEIGHT
    box = Box(left, min(base, peak) - CURVE_TIP, right, max(base, peak) + CURVE_TIP)
    if mark.curve is Curve.ROUND_BRACE:
        return [arc((left, base), (right, base), peak - base, "brace")], [box]
    brace = curly(left, right, base, "brace")
    if mark.curve is Curve.CURLY_BRACE:
        return [brace], [box]
    outline = notation.font["chantAccentusAbove"]
    x, y = (left + right) / 2, peak - outline.bottom + CURVE_THICKNESS
    accent = Glyph(outline, x, y, "sign", (("sign", "accentus"),))
    return [brace, accent], [box, Box(x, peak, x + outline.right, y + outline.top)]
