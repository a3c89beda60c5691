"""Stretches or shrinks each line to its staff, and gives it a clef and a custos."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from math import inf

from ...model.elements import Bar, Division
from ..engraver import Engraver
from ..notation.distances import BRACE_CLEARANCE
from ..notation.piece import BAR, CUSTOS, NOTES, NOTHING
from ..text import hyphens
from . import distances
from .custos import is_automatic
from .items import NO_SYLLABLE, Item, Line, Margins, PlacedItem, PlacedLyric
from .measure import EndlessLine
from .space import TOUCHING, Position, recites


def justify(
    endless: EndlessLine, spans: Sequence[range], margins: Margins, engraver: Engraver, last_line: str
) -> list[Line]:
    """Returns a line for each span of items, with its clef and its custos."""
    return [
        _line(endless, span, margins.left(number), margins.right, engraver, last_line)
        for number, span in enumerate(spans)
    ]


def _line(
    endless: EndlessLine, span: range, left: float, width: float, engraver: Engraver, last_line: str
) -> Line:
    items, widths, custodes = endless.items, endless.widths, endless.custodes
    after = items[span.stop] if span.stop < len(items) else None
    natural = left + widths.ends[span.stop - 1] - widths.starts[span.start]
    justified = (not after.forced or after.forced.justified) if after else last_line == "justified"
    slack = width - natural if justified else min(0.0, width - natural)
    # A line of verse that is far too short keeps the spacing of a last line, and its staff ends with it.
    stretch = widths.stretch[span.stop - 1] - widths.stretch[span.start]
    if is_ragged := bool(after) and items[span.stop - 1].in_verses and slack > distances.LOOSE * stretch:
        slack = 0.0
    gains = share_slack(items[span.start : span.stop], endless.positions[span.start : span.stop], slack)
    shifts = accumulate(gains, initial=left - widths.starts[span.start])
    places = {index: endless.positions[index].x + shift for index, shift in zip(span, shifts, strict=True)}
    right, custos = natural + sum(gains), None
    if after:
        custos, dropped = custodes.at_line_end(span)
        for index in range(min(dropped, default=span.stop), span.stop):
            places[index] -= widths.freed[index]
        for index in dropped:
            del places[index]
    # A double bar closes a ragged staff, unless a custos has to stand at the margin.
    is_last = not after or (
        last_line == "ragged" and not (justified or custos) and _is_double_bar(items[span.stop - 1])
    )
    if not (is_last or is_ragged):
        right = max(right, width)
    row = [items[index] for index in places]
    if cue := endless.cues.get(span.stop):
        row = [replace(item, lyrics=()) if item is items[cue.bar] else item for item in row]
    xs = list(places.values())
    if is_last:
        right, xs[-1] = _end_of_last_staff(row[-1], xs[-1], right, width, last_line)
    xs = _with_bars_centred(
        row, xs, right - custos.width if custos and not items[span.stop - 1].in_verses else None
    )
    placed = _placed(row, xs)
    if row[-1].in_coda:
        _lower_coda(row, placed)
    for index, item in zip(places, placed, strict=True):
        if item.piece.kind is CUSTOS and is_automatic(item.piece):
            item.piece = custodes.within_line(index)
    if cue := endless.cues.get(span.start):
        bar = items[cue.bar]
        placed[:0] = _placed(
            [Item(NOTHING, bar.syllable, bar.clef, lyrics=bar.lyrics)],
            [left + cue.x - widths.starts[span.start]],
        )
    if custos:
        placed.append(PlacedItem(custos, NO_SYLLABLE, right - custos.width))
    placed.insert(0, PlacedItem(engraver.clef(row[0].clef), NO_SYLLABLE, left))
    _raise_braces(placed, engraver)
    return Line(tuple(placed), left, right)


def _lower_coda(row: Sequence[Item], placed: Sequence[PlacedItem]) -> None:
    """The Amen of a stacked hymn follows its last verse, so it stands in that row."""
    last = max([lyric.verse for item in placed for lyric in item.lyrics], default=0)
    for item, its_place in zip(row, placed, strict=True):
        for lyric in its_place.lyrics if item.in_coda and not item.in_verses else ():
            lyric.verse = last


def _is_double_bar(item: Item) -> bool:
    return isinstance(bar := item.piece.element, Bar) and bar.division is Division.FINALIS


def _end_of_last_staff(
    last: Item, x: float, right: float, width: float, last_line: str
) -> tuple[float, float]:
    """Returns where the last staff ends, and where its last item stands."""
    end = x + last.piece.width
    if last_line == "full":
        return max(right, width), x
    if last_line == "justified":
        right = max(right, width)
    if last.piece.kind is CUSTOS:
        return max(right, end), max(right, end) - last.piece.width
    if last.piece.kind is not BAR:
        return max(right, min(end + distances.AROUND_BAR, width)), x
    if last.lyrics:
        return end, x
    return max(right, end), max(right, end) - last.piece.width  # the bar closes the staff, past the last word


def _with_bars_centred(row: Sequence[Item], xs: Sequence[float], custos_x: float | None) -> list[float]:
    """A bar stands midway between its notes, as far as its text allows."""
    centred = list(xs)
    for index, bar in enumerate(row):
        if bar.piece.kind is not BAR or not index or row[index - 1].piece.kind is not NOTES:
            continue
        if row[index - 1].long_text:
            continue
        after = row[index + 1] if index + 1 < len(row) else None
        right = (xs[index + 1] if after.piece.kind is NOTES else None) if after else custos_x
        if right is None:
            continue
        shift = (right + xs[index - 1] + row[index - 1].piece.width - bar.piece.width) / 2 - xs[index]
        if not after:
            shift = min(shift, distances.BAR_TOWARDS_CUSTOS)
        if bar.lyrics:
            room = 0.0
            if after and after.lyrics:
                text_left = right + after.piece.anchor + min([each.lyric.left for each in after.lyrics])
                text_right = xs[index] + bar.piece.anchor + max([each.lyric.right for each in bar.lyrics])
                room = (text_left - text_right - distances.AROUND_BAR) / 2
            shift = max(0.0, min(shift, room))
        centred[index] += shift
    return centred


def _placed(row: Sequence[Item], xs: Sequence[float]) -> list[PlacedItem]:
    """A syllable has a hyphen if its word goes on, and the next syllable does not touch it."""
    next_left: dict[int, float] = {}  # of the next lyric in each verse
    placed = []
    for item, x in zip(reversed(row), reversed(xs), strict=True):
        lyrics: tuple[PlacedLyric, ...] = ()
        for underlay in item.lyrics:
            lyric, verse, hyphen, middle = (
                underlay.lyric,
                underlay.verse,
                underlay.hyphen,
                x + item.piece.anchor,
            )
            if hyphen:
                ends_line = verse not in next_left
                joined = not ends_line and next_left[verse] < middle + lyric.right + TOUCHING
                hyphen = hyphen if hyphens.is_drawn(joined, ends_line) else None
            lyrics += (PlacedLyric(lyric, verse, middle, hyphen, underlay.ends_word),)
            next_left[verse] = middle + lyric.left
        placed.append(PlacedItem(item.piece, item.syllable, x, lyrics, item.directions, item.nabc))
    return placed[::-1]


def share_slack(items: Sequence[Item], positions: Sequence[Position], slack: float) -> list[float]:
    """Returns what each gap between the items of a line gains."""
    gains = _gains(positions[1:], slack)
    if slack > 0:
        start = 0
        for reciting, run in groupby([recites(before, item) for before, item in pairwise(items)]):
            stop = start + len(list(run))
            if reciting and stop - start > 1:
                gains[start:stop] = _levelled(positions[start : stop + 1], gains[start:stop])
            start = stop
    return gains


def _gains(gaps: Sequence[Position], slack: float) -> list[float]:
    """Each gap takes its share, as far as it can."""
    if slack < 0:
        ratio = max(-1.0, slack / (sum([gap.shrink for gap in gaps]) + 1e-9))
        return [ratio * gap.shrink for gap in gaps]
    gains, stretches = [0.0] * len(gaps), [gap.stretch for gap in gaps]
    if slack > distances.LOOSE * sum(stretches):
        # A loose line parts its joined syllables with hyphens, as far as there is room.
        for index, gap in enumerate(gaps):
            if gap.hyphen_room is not None and gap.hyphen_room <= slack:
                gains[index], stretches[index] = gap.hyphen_room, distances.SYLLABLE_STRETCH
                slack -= gap.hyphen_room
    if not any(stretches):
        return gains
    # A line of cuts alone has only them to give, so it is the widest gap that sets the limit.
    most = distances.LOOSEST * max(1.0, distances.WORD_STRETCH / max(stretches))
    ratio = min(slack / sum(stretches), most)
    return [gain + ratio * stretch for gain, stretch in zip(gains, stretches, strict=True)]


def _levelled(notes: Sequence[Position], gains: list[float]) -> list[float]:
    """Gives all that some reciting notes gain to their narrowest gaps, so that they come out even.

    Joined syllables part only where that leaves room for their hyphen.
    """
    steps = [after.x - before.x for before, after in pairwise(notes)]
    total, free = sum(gains), set(range(len(steps)))
    while free:
        level = _level(sorted([steps[at] for at in free]), total)
        joined = {at for at in free if steps[at] + (notes[at + 1].hyphen_room or -inf) > level}
        if not joined:
            return [max(0.0, level - step) if at in free else 0.0 for at, step in enumerate(steps)]
        free -= joined
    return gains


def _level(steps: Sequence[float], total: float) -> float:
    """Returns the width up to which `total` fills the narrowest of some rising steps."""
    for count, step in enumerate(steps):
        if count and total / count <= step:
            return total / count
        total += step
    return total / len(steps)


_REACH = 2
"""A brace may overhang this many items on either side."""


def _raise_braces(items: Sequence[PlacedItem], engraver: Engraver) -> None:
    """The brace of a bar clears the notes beside it."""
    for index, item in enumerate(items):
        if item.piece.has_brace and isinstance(bar := item.piece.element, Bar):
            beside = [*items[max(0, index - _REACH) : index], *items[index + 1 : index + 1 + _REACH]]
            item.piece = engraver.bar(bar, _highest_under(item, beside))


def _highest_under(bar: PlacedItem, beside: list[PlacedItem]) -> float:
    left, right = bar.x + bar.piece.left - BRACE_CLEARANCE, bar.x + bar.piece.right + BRACE_CLEARANCE
    tops = [
        box.top
        for item in beside
        for box in item.piece.boxes
        if item.x + box.left < right and left < item.x + box.right
    ]
    return max(tops, default=0.0)
