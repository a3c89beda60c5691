"""Spaces the whole chant along one endless line.

The notes have their gaps, and each line of text is a track. An item stands as far left as all of
them allow, and its position records how far the gap before it may stretch or shrink.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..engraver import Engraver
from . import distances
from .gaps import Gaps
from .items import Item
from .tracks import LyricTrack, NabcTrack, Position, TranslationTrack


def space(items: Sequence[Item], engraver: Engraver, gaps: Gaps) -> list[Position]:
    """Returns the position of each item."""
    verses = [LyricTrack(engraver.lyric_size, gaps.spacing)]
    others = TranslationTrack(engraver), NabcTrack(0)
    positions: list[Position] = []
    sung = 0  # the index after the last item that has a lyric
    before = None
    for item in items:
        if item.forced:
            for track in (*verses, *others):
                track.start_line()
        if not before:
            position = Position(0.0)
        else:
            edge = positions[-1].x + before.piece.width
            glue = gaps.between(before, item)
            position = Position(edge + glue.width, glue.stretch)
            for underlay in item.lyrics:
                position = verses[underlay.verse].fit(before, item, underlay, position, glue.give)
                if item.directions and item.directions.clear:
                    least = edge - (item.piece.anchor + underlay.lyric.left)
                    position = Position(max(position.x, least), position.stretch)
            if position.hyphen_room is not None and sung < len(positions):
                # A melisma between two joined syllables cannot stretch.
                positions[sung:] = [Position(each.x, 0.0, each.shrink) for each in positions[sung:]]
        if item.directions or item.nabc:
            for other in others:
                position = _pushed(position, other.least(item, position.x))
                other.add(item, position.x)
        positions.append(position)
        for underlay in item.lyrics:
            verses[underlay.verse].add(item, underlay, position.x)
            sung = len(positions)
        before = item
    return positions


def _pushed(position: Position, least: float) -> Position:
    """Moves an item to the right, with its text, to make room on another track."""
    if least <= position.x:
        return replace(position, shrink=min(position.shrink, position.x - least))
    if position.hyphen_room is None:
        return Position(least, position.stretch)
    return Position(max(least, position.x + position.hyphen_room), distances.SYLLABLE_STRETCH)
