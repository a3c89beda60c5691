"""Spreads the notes over a translation that is wider than they are, so that the next has room in its row."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from ..engraver import Engraver
from . import distances
from .items import Item
from .tracks import Position


def translation_reaches(items: Sequence[Item], engraver: Engraver) -> dict[int, float]:
    """Returns how far each translation reaches from its item. It starts under the start of the lyric."""
    return {
        index: _text_left(item) + engraver.translation(item.directions.translation).width
        for index, item in enumerate(items)
        if item.directions and item.directions.translation
    }


def spread_for_translations(
    items: Sequence[Item], positions: Sequence[Position], reaches: Mapping[int, float], scale: float
) -> list[Position]:
    spread, gains = list(positions), [0.0] * len(items)
    for first, second in pairwise(reaches):
        under = range(first + 1, second + 1)
        if any(items[index].forced for index in under):
            continue
        end = positions[first].x + reaches[first] + distances.TRANSLATION_GAP * scale
        lack = end - (positions[second].x + _text_left(items[second]))
        if lack + sum([positions[index].shrink for index in under]) <= 0:
            continue
        shares = _shares(positions[under.start : under.stop], max(lack, 0.0))
        if max(shares) <= distances.TRANSLATION_PUSH * scale:
            for index, share in zip(under, shares, strict=True):
                gains[index], gap = share, positions[index]
                if share and gap.hyphen_room is not None:
                    spread[index] = Position(gap.x, distances.SYLLABLE_STRETCH)
                else:
                    spread[index] = Position(gap.x, gap.stretch, 0.0, gap.hyphen_room)
    return [
        Position(each.x + shift, each.stretch, each.shrink, each.hyphen_room)
        for each, shift in zip(spread, accumulate(gains), strict=True)
    ]


def _shares(gaps: Sequence[Position], lack: float) -> list[float]:
    """The gaps grow as in justifying. If none can, the last parts its syllables."""
    if stretch := sum([gap.stretch for gap in gaps]):
        return [lack * gap.stretch / stretch for gap in gaps]
    return [*[0.0] * (len(gaps) - 1), max(lack, gaps[-1].hyphen_room or 0.0) if lack else 0.0]


def _text_left(item: Item) -> float:
    return item.piece.anchor + min([underlay.lyric.left for underlay in item.lyrics], default=0.0)
