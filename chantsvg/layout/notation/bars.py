"""Draws bars."""

from ...model.elements import Bar, Division
from ...page import Cluster, Graphic, Rules
from . import distances
from .curves import arc
from .piece import BAR, Piece
from .sketch import Sketch


def bar_piece(sketch: Sketch, bar: Bar) -> Piece:
    font, figures = sketch.font, list[Graphic]()
    y = sketch.top_line / 2 + bar.high
    left = 0.0
    if bar.parenthesised:
        figures.append(sketch.glyph(font["accidentalParensLeft"], 0, y))
        left = sketch.boxes[-1][2] + 2 * distances.INSIDE_PARENTHESES
    if bar.division is Division.VIRGULA:
        figures.append(sketch.glyph(font["chantVirgula"], left, y))
    else:
        lefts = (left, left + distances.DOUBLE_BAR) if bar.division is Division.FINALIS else (left,)
        boxes = [(x, low, x + distances.BAR_LINE, high) for x in lefts for low, high in _strokes(bar, y)]
        figures.append(Rules(tuple(boxes)))
        sketch.boxes += boxes
    width = right = sketch.boxes[-1][2]
    top, middle = sketch.boxes[-1][3], (left + right) / 2
    if bar.high:
        sketch.need_ledgers(sketch.top_line + 2, left, right)
    if bar.parenthesised:
        figures.append(
            sketch.glyph(font["accidentalParensRight"], right + 2 * distances.INSIDE_PARENTHESES, y)
        )
        width = sketch.boxes[-1][2]
    if bar.ictus:
        ictus = font["chantIctusBelow"]
        figures.append(sketch.glyph(ictus, middle - ictus.right / 2, -distances.BAR_ICTUS))
    if bar.brace:
        base = max(top - distances.CURVE_THICKNESS, y + distances.BRACE_CLEARANCE)
        start, end = middle - distances.BAR_BRACE / 2, middle + distances.BAR_BRACE / 2
        figures.append(arc((start, base), (end, base), distances.BRACE_HEIGHT, "brace"))
        sketch.boxes.append((start, base, end, base + distances.BRACE_HEIGHT + distances.CURVE_TIP))
    sketch.parts.append(Cluster(tuple(figures), "bar", (("bar", bar.division.value),)))
    return sketch.finish(BAR, width, bar)


def _strokes(bar: Bar, top: float) -> list[tuple[float, float]]:
    reach = distances.SHORT_BAR_REACH
    if bar.division is Division.MINIMIS:
        return [(top + distances.MINIMIS[0], top + distances.MINIMIS[1])]
    if bar.division is Division.MINIMA:
        return [(top - reach, top + reach)]
    if bar.division is Division.MINOR:
        return [(reach, top - reach)] if top > 1 else [(reach / 2, top - reach / 2)]
    if bar.division is Division.DOMINICAN:
        line, length = bar.position // 2, distances.DOMINICAN_BAR
        return [(line, line + length)] if bar.position % 2 else [(line - length, line)]
    if bar.dotted:
        half = distances.BAR_DASH / 2
        return [(third / 3 - half, third / 3 + half) for third in range(round(3 * top) + 1)]
    return [(-distances.STAFF_LINE / 2, top + distances.STAFF_LINE / 2)]
