"""A cue, such as ℣., Ps. or a verse's number, stays with the words that it introduces.

Sources often write one under the bar before those words. The line may still end at that bar, which is the
best place for a break, and then the cue alone goes over to the next line.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..notation.piece import BAR, CLEF, CUSTOS
from . import distances
from .items import Item
from .tracks import Position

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
