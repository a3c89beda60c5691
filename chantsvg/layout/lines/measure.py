"""Measures the width that a line would need, from any item to any other.

A cue is a text such as ℣., Ps. or a verse's number, which introduces the words after it. Sources often write
it under the bar before them. If the line ends at that bar, the cue alone goes over to the next line.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from ...style import Style
from ..engraver import Engraver
from ..notation.piece import BAR, CLEF, CUSTOS, NOTES
from ..text.distances import MARGIN
from . import distances
from .accidentals import InForce, under_accidentals
from .custos import Custodes, is_automatic, leaves_line_end
from .items import Item
from .space import Gaps, Position, space, spread_for_translations, translation_reaches

_CUE = r"(?:(?:[℣℟]|A\u0338|\d++[a-z]?|Psalm(?:us)?|Cant|Ant|[A-Z][a-z]?(?=\.))[.:)]?\s*+)++"


class Carried(NamedTuple):
    """A bar's cue, as it stands when a line starts after the bar."""

    bar: int
    x: float
    """Its middle on the endless line."""
    left: float
    """Where its ink starts."""


def is_cue(item: Item) -> bool:
    """Says whether an item's text only introduces what follows."""
    leading = [underlay.lyric.text.strip() for underlay in item.lyrics if underlay.lyric.leads]
    return bool(leading) and all(re.fullmatch(_CUE, text) for text in leading)


def carried_cues(items: Sequence[Item], positions: Sequence[Position], size: float) -> dict[int, Carried]:
    """Returns the cues under bars, each by the item that it introduces. `size` is the em of the lyrics."""
    cues = {}
    for bar in [index for index, item in enumerate(items) if item.piece.kind is BAR and item.lyrics]:
        start = bar + 1
        while start < len(items) and items[start].piece.kind in (CLEF, CUSTOS) and not items[start].forced:
            start += 1
        if start == len(items) or (item := items[start]).forced or item.piece.kind is BAR:
            continue
        if is_cue(items[bar]):
            lyrics = [underlay.lyric for underlay in items[bar].lyrics]
            words = min([item.piece.anchor + each.lyric.left for each in item.lyrics], default=0.0)
            x = positions[start].x + words - distances.WORD_TEXT * size - max(each.right for each in lyrics)
            cues[start] = Carried(bar, x, x + min(each.ink_left for each in lyrics))
    return cues


class LineWidths(NamedTuple):
    """Each list has a number for each item. A line from item `a` to item `b` needs `ends[b] - starts[a]`."""

    starts: list[float]
    """The place on the endless line that comes to lie at the start of the staff."""
    ends: list[float]
    """The place that comes to lie at the end of the staff."""
    stretch: list[float]
    """The stretch of all the gaps up to the item."""
    shrink: list[float]
    """The shrink of all the gaps up to the item."""
    freed: list[float]
    """The room, up to the item, of the clefs and custodes that go if the line ends before another note."""


def measure(
    items: Sequence[Item],
    positions: Sequence[Position],
    custodes: Custodes,
    cues: Mapping[int, Carried],
    translations: Mapping[int, float],
    engraver: Engraver,
    gaps: Gaps,
) -> LineWidths:
    """`translations` says how far those reach from their items that must end within their line."""
    freed = _freed(items, gaps)
    return LineWidths(
        _starts(items, positions, cues, engraver),
        _ends(items, positions, custodes, translations, freed),
        list(accumulate([position.stretch for position in positions])),
        list(accumulate([position.shrink for position in positions])),
        freed,
    )


def _starts(
    items: Sequence[Item], positions: Sequence[Position], cues: Mapping[int, Carried], engraver: Engraver
) -> list[float]:
    """The first note follows the clef, unless its text would then stick out at the left."""
    starts, text = [], 1e18
    clef, clef_room, after_clef = None, 0.0, distances.AFTER_CLEF * engraver.notation.scale
    for item, position in zip(reversed(items), reversed(positions), strict=True):
        if item.clef is not clef:
            clef, clef_room = item.clef, engraver.clef(item.clef).width + after_clef
        for underlay in item.lyrics:
            if (left := position.x + item.piece.anchor + underlay.lyric.ink_left) < text:
                text = left
        notes, words = position.x - clef_room, text - item.number_room
        starts.append(notes if notes < words else words)
        if item.forced:
            text = 1e18
    starts.reverse()
    for start, cue in cues.items():
        starts[start] = min(starts[start], cue.left - items[start].number_room)
    return starts


def _ends(
    items: Sequence[Item],
    positions: Sequence[Position],
    custodes: Custodes,
    translations: Mapping[int, float],
    freed: Sequence[float],
) -> list[float]:
    """A line ends after its custos, or after its longest text."""
    ends, text, last, rooms = [], -1e18, len(items) - 1, custodes.rooms()
    for index, item in enumerate(items):
        x, piece = positions[index].x, item.piece
        if item.forced:
            text = -1e18
        for underlay in item.lyrics:
            lyric = underlay.lyric
            # A hyphen may hang in the margin.
            reach = lyric.right + underlay.hyphen.width - MARGIN if underlay.hyphen else lyric.reach
            if (right := x + piece.anchor + reach) > text:
                text = right
        for label in item.nabc:
            text = max(text, x + label.width) if label else text
        if index in translations:
            text = max(text, x + translations[index])
        notes = x + piece.width
        if index < last:
            if piece.kind is NOTES or custodes.announces(index + 1):
                notes += rooms[index + 1]
            notes -= freed[index]
        ends.append(notes if notes > text else text)
    return ends


def _freed(items: Sequence[Item], gaps: Gaps) -> list[float]:
    freed = [0.0] * len(items)
    for index, item in enumerate(items):
        if index and item.piece.kind is not NOTES and not item.lyrics:
            before, freed[index] = items[index - 1], freed[index - 1]
            if leaves_line_end(item.piece):
                freed[index] += gaps.between(before, item).width + item.piece.width
            elif item.piece.kind is BAR and is_automatic(before.piece):
                freed[index] += gaps.between(before, item).width - gaps.around_bar.width
    return freed


class EndlessLine(NamedTuple):
    items: Sequence[Item]
    positions: Sequence[Position]
    custodes: Custodes
    cues: Mapping[int, Carried]
    widths: LineWidths
    under_accidentals: InForce


def set_in_one_line(items: Sequence[Item], engraver: Engraver, style: Style) -> EndlessLine:
    gaps, custodes = Gaps(engraver.notation, style.spacing), Custodes(items, engraver, style.custos)
    positions = space(items, engraver, gaps)
    reaches = translation_reaches(items, engraver)
    if reaches:
        positions = spread_for_translations(items, positions, reaches, engraver.notation.scale)
    cues = carried_cues(items, positions, engraver.lyric_size)
    # A short translation goes to the next line with its syllable, and a long one wraps.
    longest = distances.LONGEST_WHOLE_TRANSLATION * style.width / style.staff_size
    whole = {index: reach for index, reach in reaches.items() if reach < longest}
    widths = measure(items, positions, custodes, cues, whole, engraver, gaps)
    hidden = under_accidentals(items)
    for start in hidden:
        widths.starts[start] -= distances.RESTATED_ACCIDENTAL * engraver.notation.scale
    return EndlessLine(items, positions, custodes, cues, widths, hidden)
