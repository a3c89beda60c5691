"""Chooses the line breaks of the whole chant at once, after Knuth and Plass."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate, groupby, islice, pairwise
from math import inf
from operator import sub

from . import distances, penalties
from .items import Item, Margins
from .measure import EndlessLine

TOLERANCE = 2.0
"""Once a line is stretched so far, shorter ones are not tried, unless all breaks so far were bad."""
EVEN = 0.6
"""Two lines that differ in looseness by no more than this look alike."""
MOST_UNEVEN = 3.0
"""A line that cannot help being very loose does not drag its neighbours along."""
SHORTEST_LAST_LINE = 0.22
LOOSEST_COST = penalties.UGLY / 2
"""Any loose line is better than an ugly break."""


def break_lines(
    endless: EndlessLine, costs: Mapping[int, float], margins: Margins, justify_last: bool
) -> list[range]:
    """Returns the items of each line. `costs` has that of a break before each item."""
    items = endless.items
    forced = [index for index, item in enumerate(items) if item.forced]
    lines: list[range] = []
    for first, last in zip([0, *forced], [*forced, len(items)], strict=True):
        closing = items[last].forced if last < len(items) else None
        justified = closing.justified if closing else justify_last
        lines += _paragraph(endless, costs, range(first, last), len(lines), margins, justified)
    return lines


def _paragraph(
    endless: EndlessLine,
    costs: Mapping[int, float],
    span: range,
    line: int,
    margins: Margins,
    justified: bool,
) -> list[range]:
    """Breaks the items between two forced breaks, of which the first is on line number `line`.

    Within it, items are counted from the first; `costs` counts them from the start of the chant.
    """
    first, last, widths, within = span.start, len(span), endless.widths, slice(span.start, span.stop)
    starts, ends = widths.starts[within], widths.ends[within]
    stretch, shrink = widths.stretch[within], widths.shrink[within]
    # The ends of lines at their tightest, made to rise, so that the longest line can be looked up.
    tightest = list(accumulate(map(sub, ends, shrink), max))
    penultimate = _penultimate_syllable(endless.items[within])
    last_word = _last_before_coda(endless.items[within])
    # For each item, the cheapest known way to break the lines before it: what it costs, where its last
    # line starts, how many lines it has, and how loose the last is. A shrunk line's looseness is negative.
    best = [0.0, *[inf] * last]
    ways: list[tuple[int, int, float | None]] = [(0, line, None)] * (last + 1)
    for start in range(last):
        if (total := best[start] + penalties.LINE) >= best[last]:  # out of reach, or beaten already
            continue
        _, count, above = ways[start]
        limit = starts[start] + margins.right - margins.left(count)
        stretched, shrunk = stretch[start], shrink[start]
        cheapest = penalties.NEVER
        for end in range(bisect_right(tightest, limit - shrunk), start, -1):  # from the longest line down
            if (penalty := costs[first + end] if end < last else 0.0) >= penalties.NEVER:
                continue
            slack = limit - ends[end - 1]
            if slack >= 0 and end == last and not justified:
                ratio = above or 0.0  # a ragged line is no measure for the one above
                cost = _last_line_cost(1 - slack / margins.right, start, penultimate) if start else 0.0
                cost += penalties.CODA_ALONE * (start > last_word >= 0)
            elif slack < 0:
                ratio = slack / (shrink[end - 1] - shrunk + 1e-9)
                cost = penalties.SHRUNK * ratio * ratio
            else:
                ratio = slack / (stretch[end - 1] - stretched + 0.1)
                if ratio > distances.RAGGED and endless.items[first + end - 1].in_verses:
                    ratio = distances.RAGGED
                    cost = penalties.STRETCHED * ratio + penalties.RAGGED * (slack / margins.right) ** 2
                elif ratio > TOLERANCE and cheapest < penalties.POOR and end < last - 4:
                    break
                elif (cost := penalties.STRETCHED * ratio * ratio) > LOOSEST_COST:
                    cost = LOOSEST_COST + ratio
            if penalty < cheapest:
                cheapest = penalty
            if (cost := cost + total + penalty) < best[end]:
                if above is not None and (step := abs(ratio - above)) > EVEN:
                    cost += penalties.UNEVEN * (min(step, MOST_UNEVEN) - EVEN) ** 2
                if cost < best[end]:
                    best[end], ways[end] = cost, (start, count + 1, ratio)
            if end == last and best[last] <= total + penalties.LINE:  # one more line would cost more
                break
        if cheapest == penalties.NEVER:  # nothing fits, so the line takes the least that it can
            end = next((end for end in range(start + 1, last) if costs[first + end] < penalties.NEVER), last)
            if total + penalties.OVERFULL < best[end]:
                best[end], ways[end] = total + penalties.OVERFULL, (start, count + 1, None)
    breaks = [last]
    while breaks[-1]:
        breaks.append(ways[breaks[-1]][0])
    return [span[start:end] for start, end in pairwise(reversed(breaks))]


def _penultimate_syllable(items: Sequence[Item]) -> range:
    """Finds the items with notes in the last sung syllable but one."""
    sung = (index for index in reversed(range(len(items))) if items[index].piece.pitch is not None)
    syllables = groupby(sung, lambda index: items[index].syllable)
    indices = next((list(each) for _, each in islice(syllables, 1, 2)), [-1])
    return range(indices[-1], indices[0] + 1)


def _last_before_coda(items: Sequence[Item]) -> int:
    """Finds the last sung item before a closing Euouae or Amen, or -1 if there is no such thing."""
    sung = (
        at
        for at in reversed(range(len(items)))
        if items[at].piece.pitch is not None and not items[at].in_coda
    )
    return next(sung, -1) if items[-1].in_coda else -1


def _last_line_cost(share: float, start: int, penultimate: range) -> float:
    """A last line costs more the smaller its share of the width is, and most with only one syllable."""
    if start > penultimate.start and share < 2 * SHORTEST_LAST_LINE:
        return penalties.NEARLY_STRANDED if start in penultimate else penalties.STRANDED
    return penalties.SHORT_LAST_LINE * max(0.0, 1 - share / SHORTEST_LAST_LINE)
