"""Chooses the line breaks of the whole chant at once, after Knuth and Plass."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, groupby, islice

from ..engraver import Engraver
from ..notation.piece import BAR, NOTES
from . import distances, penalties
from .items import Item

TOLERANCE = 2.0
"""Once a line is stretched so far, shorter ones are not tried, unless all breaks so far were bad."""
SHORTEST_LAST_LINE = 0.22
LOOSEST_COST = penalties.KEPT / 2
"""Any loose line is better than a forbidden break."""


class LineWidths:
    """What a line that starts or ends at each item would need."""

    def __init__(
        self, items: Sequence[Item], engraver: Engraver, custos: bool, indents: Sequence[float]
    ) -> None:
        self.items = items
        self.indents = indents
        self.stretch = list(accumulate([item.stretch for item in items]))
        self.shrink = list(accumulate([item.shrink for item in items]))
        self.next_note: list[Item | None] = []
        self.starts = self._starts(engraver)
        self.has_custos = engraver.notation.has_custos
        self.custos = custos and engraver.notation.has_custos
        self.ends = self._ends(engraver)

    def _starts(self, engraver: Engraver) -> list[float]:
        """The place on the endless line that comes to lie at the start of the staff."""
        starts, text, note = [], 1e18, None
        clef, room = None, 0.0
        for item in reversed(self.items):
            if item.clef is not clef:
                clef, room = item.clef, engraver.clef(item.clef).width + distances.AFTER_CLEF
            if item.lyric:
                text = item.x + item.piece.anchor + item.lyric.ink_left
            if item.piece.pitch is not None:
                note = item
            self.next_note.append(note)
            starts.append(min(item.x - room, text))
            if item.forced:
                text = 1e18
        self.next_note.reverse()
        self.next_note.append(None)
        return starts[::-1]

    def wants_custos(self, start: int) -> bool:
        """Whether the line before the one that starts at an item ends with one."""
        if not self.next_note[start]:
            return False
        item = self.items[start]
        if item.forced and item.forced.custos is not None:
            return item.forced.custos and self.has_custos
        return self.custos and not item.no_custos

    def _ends(self, engraver: Engraver) -> list[float]:
        """Likewise, at the end of the staff."""
        ends, text, last = [], -1e18, len(self.items) - 1
        room = (distances.BEFORE_CUSTOS + engraver.custos(None).width) * engraver.notation.has_custos
        for index, item in enumerate(self.items):
            if item.forced:
                text = -1e18
            if lyric := item.lyric:
                reach = lyric.right + lyric.hyphen.width / 2 if item.goes_on and lyric.hyphen else lyric.reach
                text = max(text, item.x + item.piece.anchor + reach)
            if item.nabc:
                text = max(text, item.x + item.nabc.width)
            notes = item.x + item.piece.width
            if index < last:
                closed = item.piece.kind is not NOTES and not self.wants_custos(index + 1)
                notes += (0 if closed else room or distances.BEFORE_CUSTOS) - item.spare
            ends.append(notes if notes > text else text)
        return ends

    def indent(self, line: int) -> float:
        return distances.EDGE + (self.indents[line] if line < len(self.indents) else 0.0)


def break_lines(measures: LineWidths, width: float, justify_last: bool) -> list[int]:
    """The index after each line's last item."""
    items = measures.items
    forced = [index for index, item in enumerate(items) if item.forced]
    breaks: list[int] = []
    for start, end in zip([0, *forced], [*forced, len(items)], strict=True):
        closing = items[end].forced if end < len(items) else None
        justified = closing.justified if closing else justify_last
        breaks += _paragraph(measures, start, end, len(breaks), width, justified)
    return breaks


def _paragraph(
    measures: LineWidths, first: int, last: int, line: int, width: float, justified: bool
) -> list[int]:
    items, ends, stretch, shrink = measures.items, measures.ends, measures.stretch, measures.shrink
    # The ends of lines at their tightest, made to rise, so that the longest line can be looked up.
    tightest = list(accumulate([ends[index] - shrink[index] for index in range(first, last)], max))
    costs = _penalties(items[first:last])
    ending = _ending(items, first, last)
    best = {first: (0.0, first, line)}  # the cost of a break, the break before it, and the lines so far
    for start in range(first, last):
        if not (known := best.get(start)):
            continue
        total, count = known[0] + penalties.LINE, known[2]
        limit = measures.starts[start] + width - measures.indent(count)
        stretched, shrunk = stretch[start], shrink[start]
        end = first + bisect_right(tightest, limit - shrunk)
        # Lines are tried from the longest down.
        cheapest = penalties.NEVER
        while end > start:
            if (penalty := costs[end - first]) < penalties.NEVER:
                slack = limit - ends[end - 1]
                if slack < 0:
                    ratio = 0.0
                    cost = penalties.SHRUNK * (slack / (shrink[end - 1] - shrunk + 1e-9)) ** 2
                elif end == last and not justified:
                    ratio = 0.0
                    cost = _last_line_cost(1 - slack / width, start, ending) * (start > first)
                else:
                    ratio = slack / (stretch[end - 1] - stretched + 0.1)
                    if (cost := penalties.STRETCHED * ratio * ratio) > LOOSEST_COST:
                        cost = LOOSEST_COST + ratio
                if ratio > TOLERANCE and cheapest < penalties.KEPT and end < last - 4:
                    break
                cost += total + penalty
                if penalty < cheapest:
                    cheapest = penalty
                if not (rival := best.get(end)) or cost < rival[0]:
                    best[end] = cost, start, count + 1
            end -= 1
        if cheapest == penalties.NEVER:  # nothing fits, so the line takes the least that it can
            end = next(end for end in range(start + 1, last + 1) if costs[end - first] < penalties.NEVER)
            if not (rival := best.get(end)) or total + penalties.OVERFULL < rival[0]:
                best[end] = total + penalties.OVERFULL, start, count + 1
    breaks = [last]
    while (start := best[breaks[-1]][1]) > first:
        breaks.append(start)
    return breaks[::-1]


def _penalties(items: Sequence[Item]) -> list[float]:
    costs = [item.penalty for item in items] + [0.0]
    for index, bar in enumerate(items):
        if bar.piece.kind is BAR:
            for near in (*range(max(0, index - 3), index), *range(index + 2, min(index + 5, len(items)))):
                if abs(items[near].x - bar.x) < penalties.SCRAP + (near > index):
                    costs[near] += penalties.NEAR_BAR
    return costs


def _ending(items: Sequence[Item], first: int, last: int) -> tuple[int, int]:
    """The first and the last item with notes in the last syllable but one."""
    sung = (index for index in range(last - 1, first - 1, -1) if items[index].piece.pitch is not None)
    syllables = groupby(sung, lambda index: items[index].syllable)
    indices = next((list(each) for _, each in islice(syllables, 1, 2)), [first - 1])
    return indices[-1], indices[0]


def _last_line_cost(share: float, start: int, ending: tuple[int, int]) -> float:
    if start > ending[0] and share < 2 * SHORTEST_LAST_LINE:
        return penalties.STRANDED if start > ending[1] else penalties.NEARLY_STRANDED
    return penalties.SHORT_LAST_LINE * max(0.0, 1 - share / SHORTEST_LAST_LINE)
