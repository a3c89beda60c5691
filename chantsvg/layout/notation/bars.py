"""Draws bars."""

from typing import assert_never

from ...model.elements import Bar, Division
from ...page import Box, Cluster, Graphic, Rules
from . import distances
from .builder import PieceBuilder
from .curves import arc
from .piece import BAR, Piece


def draw_bar(builder: PieceBuilder, bar: Bar, over: float, half_bar_inset: float) -> Piece:
    font, scale, graphics = builder.font, builder.scale, list[Graphic]()
    y = builder.top_line / 2 + bar.high
    left = 0.0
    if bar.parenthesised:
        graphics.append(builder.glyph(font["accidentalParensLeft"], 0, y))
        left = builder.boxes[-1].right + 2 * distances.INSIDE_PARENTHESES
    if bar.division is Division.VIRGULA:
        graphics.append(builder.glyph(font["chantVirgula"], left, y, scale=scale))
    else:
        lefts = (left, left + distances.DOUBLE_BAR * scale) if bar.division is Division.FINALIS else (left,)
        strokes = _strokes(bar, y, half_bar_inset)
        boxes = [Box(x, low, x + distances.BAR_LINE * scale, high) for x in lefts for low, high in strokes]
        graphics.append(Rules(tuple(boxes)))
        builder.boxes += boxes
    width = right = builder.boxes[-1].right
    top, middle = builder.boxes[-1].top, (left + right) / 2
    if bar.high:
        builder.need_ledgers(builder.top_line + 2, left, right)
    if bar.parenthesised:
        graphics.append(
            builder.glyph(font["accidentalParensRight"], right + 2 * distances.INSIDE_PARENTHESES, y)
        )
        width = builder.boxes[-1].right
    if bar.ictus:
        ictus = font["chantIctusBelow"]
        graphics.append(builder.glyph(ictus, middle - ictus.right / 2, -distances.BAR_ICTUS))
    if bar.brace:
        base = max(top - distances.CURVE_THICKNESS, max(y, over) + distances.BRACE_CLEARANCE)
        start, end = middle - distances.BAR_BRACE * scale / 2, middle + distances.BAR_BRACE * scale / 2
        graphics.append(arc((start, base), (end, base), distances.BRACE_HEIGHT, "brace"))
        builder.boxes.append(Box(start, base, end, base + distances.BRACE_HEIGHT + distances.CURVE_TIP))
    builder.parts.append(Cluster(tuple(graphics), "bar", (("bar", bar.division.value),)))
    return builder.finish(BAR, width, bar)


def _strokes(bar: Bar, top: float, inset: float) -> list[tuple[float, float]]:
    """The bottom and the top of each stroke of a bar that is ruled."""
    match bar.division:
        case Division.MINIMIS:
            return [(top + distances.MINIMIS[0], top + distances.MINIMIS[1])]
        case Division.VIRGULA | Division.MINIMA:
            return [(top - distances.SHORT_BAR_REACH, top + distances.SHORT_BAR_REACH)]
        case Division.MINOR:
            return [(inset, top - inset)] if top > 1 else [(inset / 2, top - inset / 2)]
        case Division.DOMINICAN:
            line, length = bar.position // 2, distances.DOMINICAN_BAR
            return [(line, line + length)] if bar.position % 2 else [(line - length, line)]
        case Division.MAIOR | Division.FINALIS if bar.dotted:
            half = distances.BAR_DASH / 2
            return [(third / 3 - half, third / 3 + half) for third in range(round(3 * top) + 1)]
        case Division.MAIOR | Division.FINALIS:
            return [(-distances.STAFF_LINE / 2, top + distances.STAFF_LINE / 2)]
    assert_never(bar.division)
