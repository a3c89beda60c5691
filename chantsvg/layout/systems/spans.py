"""Draws braces, slurs and custom ledger lines, which may run on into the next system."""

from ...model.marks import Curve, Edge, LedgerLine, Side, Span, pair_key
from ...page import Glyph, Graphic
from ..lines.distances import AFTER_CLEF, BEFORE_CUSTOS
from ..lines.justifying import Line
from ..notation.curves import arc, curly, slur
from ..notation.distances import (
    BRACE_CLEARANCE,
    BRACE_HEIGHT,
    CURVE_THICKNESS,
    CURVE_TIP,
    LEDGER_OVERHANG,
    STAFF_LINE,
)
from ..notation.piece import line as ruled
from ..notation.square import Notation
from . import distances
from .skyline import Skyline

_SHORTEST = 0.3


class Spans:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.open: dict[object, tuple[Span | LedgerLine, float, float]] = {}

    def draw(self, line: Line, skyline: Skyline) -> list[Graphic]:
        figures: list[Graphic] = []
        resumed = line.left + line.items[0].piece.width + AFTER_CLEF / 2
        self.open = {key: (mark, resumed, y) for key, (mark, _, y) in self.open.items()}
        for item in line.items:
            for mark, x, y in item.piece.marks:
                if not isinstance(mark, Span | LedgerLine):
                    continue
                x += item.x
                if mark.edge is Edge.START:
                    self.open[pair_key(mark)] = mark, x, y
                elif mark.edge is Edge.WHOLE:
                    length, rise = (mark.length, mark.height) if isinstance(mark, Span) else (0.0, 0.0)
                    figures += self._span(mark, x, y, x + length, y + rise, skyline)
                elif started := self.open.pop(pair_key(mark), None):
                    figures += self._span(*started, x, y, skyline)
        for mark, x, y in self.open.values():
            figures += self._span(mark, x, y, max(x, line.right - BEFORE_CUSTOS), y, skyline)
        return figures

    def _span(
        self, mark: Span | LedgerLine, left: float, y: float, right: float, end_y: float, skyline: Skyline
    ) -> list[Graphic]:
        above = mark.side is Side.ABOVE
        if isinstance(mark, LedgerLine):
            before, after = (LEDGER_OVERHANG if each is None else each for each in (mark.left, mark.right))
            left, right = sorted((left - before, right + after))
            pitch = self.notation.top_line + 2 if above else -2
            skyline.add((left, pitch / 2 - STAFF_LINE, right, pitch / 2 + STAFF_LINE))
            return [ruled(pitch, left, right, (), "ledger-line")]
        left, right = min(left, right), max(left, right, min(left, right) + _SHORTEST)
        if mark.curve is Curve.SLUR:
            way = 1 if above else -1
            lift = way * distances.SLUR_CLEARANCE
            figure, box = slur((left, y + lift), (right, end_y + lift), way, skyline.within(left, right))
            skyline.add(box)
            return [figure]
        edge = skyline.ceiling(left, right) if above else skyline.floor(left, right)
        base = edge + (BRACE_CLEARANCE if above else -BRACE_CLEARANCE)
        peak = base + (BRACE_HEIGHT if above else -BRACE_HEIGHT)
        skyline.add((left, min(base, peak) - CURVE_TIP, right, max(base, peak) + CURVE_TIP))
        if mark.curve is Curve.ROUND_BRACE:
            return [arc((left, base), (right, base), peak - base, "brace")]
        if mark.curve is Curve.CURLY_BRACE:
            return [curly(left, right, base, "brace")]
        accent = self.notation.font["chantAccentusAbove"]
        x, y = (left + right) / 2, peak - accent.bottom + CURVE_THICKNESS
        skyline.add((x, peak, x + accent.right, y + accent.top))
        return [curly(left, right, base, "brace"), Glyph(accent, x, y, "sign", (("sign", "accentus"),))]
