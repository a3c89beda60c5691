"""Chooses the line breaks of the whole chant at once, after Knuth and Plass."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, groupby, islice
from math import inf

from . import penalties
from .endless_line import EndlessLine
from .items import Item
from .line import Margins

TOLERANCE = 2.0
"""Once a line is stretched so far, shorter ones are not tried, unless all breaks so far were bad."""
EVEN = 0.6
"""Two lines that differ in looseness by no more than this look alike."""
MOST_UNEVEN = 3.0
"""A line that cannot help being very loose does not drag its neighbours along."""
SHORTEST_LAST_LINE = 0.22
LOOSEST_COST = penalties.UGLY / 2
"""Any loose line is better than an ugly break."""


def break_lines(endless: EndlessLine, margins: Margins, justify_last: bool) -> list[range]:
    """Returns the items of each line."""
    items = endless.items
    costs = penalties.break_penalties(items, endless.positions)
    forced = [index for index, item in enumerate(items) if item.forced]
    lines: list[range] = []
    for first, last in zip([0, *forced], [*forced, len(items)], strict=True):
        closing = items[last].forced if last < len(items) else None
        justified = closing.justified if closing else justify_last
        lines += _paragraph(
            endless, [*costs[first:last], 0.0], range(first, last), len(lines), margins, justified
        )
    return lines


def _paragraph(
    endless: EndlessLine, costs: Sequence[float], span: range, line: int, margins: Margins, justified: bool
) -> list[range]:
    """Breaks the items between two forced breaks, of which the first is on line number `line`."""
    first, last, widths = span.start, span.stop, endless.widths
    ends, stretch, shrink = widths.ends, widths.stretch, widths.shrink
    # The ends of lines at their tightest, made to rise, so that the longest line can be looked up.
    tightest = list(accumulate([ends[index] - shrink[index] for index in span], max))
    penultimate = _penultimate_syllable(endless.items, span)
    # For each item, the cheapest known way to break the lines before it: what it costs, where its last
    # line starts, how many lines it has, and how loose the last is. A shrunk line's looseness is negative.
    best = dict.fromkeys(range(first, last + 1), inf) | {first: 0.0}
    line_starts, counts, looseness = {}, {first: line}, dict[int, float]()
    for start in span:
        if start not in counts:
            continue
        total, count = best[start] + penalties.LINE, counts[start]
        above = looseness.get(start)
        limit = widths.starts[start] + margins.right - margins.left(count)
        stretched, shrunk = stretch[start], shrink[start]
        end = first + bisect_right(tightest, limit - shrunk)
        # Lines are tried from the longest down.
        cheapest = penalties.NEVER
        while end > start:
            if (penalty := costs[end - first]) < penalties.NEVER:
                slack = limit - ends[end - 1]
                if slack < 0:
                    ratio = slack / (shrink[end - 1] - shrunk + 1e-9)
                    cost = penalties.SHRUNK * ratio * ratio
                elif end == last and not justified:
                    ratio = 0.0
                    cost = _last_line_cost(1 - slack / margins.right, start, penultimate) * (start > first)
                else:
                    ratio = slack / (stretch[end - 1] - stretched + 0.1)
                    if (cost := penalties.STRETCHED * ratio * ratio) > LOOSEST_COST:
                        cost = LOOSEST_COST + ratio
                if ratio > TOLERANCE and cheapest < penalties.UGLY and end < last - 4:
                    break
                cost += total + penalty
                if cost < best[end] and above is not None and (step := abs(ratio - above)) > EVEN:
                    cost += penalties.UNEVEN * (min(step, MOST_UNEVEN) - EVEN) ** 2
                if penalty < cheapest:
                    cheapest = penalty
                if cost < best[end]:
                    best[end], line_starts[end], counts[end], looseness[end] = cost, start, count + 1, ratio
            end -= 1
        if cheapest == penalties.NEVER:  # nothing fits, so the line takes the least that it can
            end = next(end for end in range(start + 1, last + 1) if costs[end - first] < penalties.NEVER)
            if total + penalties.OVERFULL < best[end]:
                best[end], line_starts[end], counts[end] = total + penalties.OVERFULL, start, count + 1
    lines = [range(line_starts[last], last)]
    while (end := lines[-1].start) > first:
        lines.append(range(line_starts[end], end))
    return lines[::-1]


def _penultimate_syllable(items: Sequence[Item], span: range) -> range:
    """Finds the items with notes in the last sung syllable but one."""
    sung = (index for index in reversed(span) if items[index].piece.pitch is not None)
    syllables = groupby(sung, lambda index: items[index].syllable)
    indices = next((list(each) for _, each in islice(syllables, 1, 2)), [span.start - 1])
    return range(indices[-1], indices[0] + 1)


def _last_line_cost(share: float, start: int, penultimate: range) -> float:
    """A last line costs more the smaller its share of the width is, and most with only one syllable."""
    if start > penultimate.start and share < 2 * SHORTEST_LAST_LINE:
        return penalties.NEARLY_STRANDED if start in penultimate else penalties.STRANDED
    return penalties.SHORT_LAST_LINE * max(0.0, 1 - share / SHORTEST_LAST_LINE)
