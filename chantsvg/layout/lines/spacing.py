"""Spaces the whole chant along one endless line.

The notes have their gaps, and each verse and each line of ancient neumes is a track. An item stands as far
left as all of them allow, and its position records how far the gap before it may stretch or shrink.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..engraver import Engraver
from . import distances
from .gaps import Gaps
from .items import Item
from .tracks import FAR_LEFT, Position, Verses


def space(items: Sequence[Item], engraver: Engraver, gaps: Gaps) -> list[Position]:
    """Returns the position of each item."""
    verses = Verses(engraver, gaps.spacing)
    nabc_ends: dict[int, float] = {}  # of the last neumes in each line
    positions: list[Position] = []
    before = None
    for item in items:
        if item.forced:
            verses.start_line()
            nabc_ends = {}
        if not before:
            position = Position(0.0)
        elif item.step is not None:
            position = Position(positions[-1].x + item.step, distances.LONG_TEXT_STRETCH)
        else:
            glue, edge = gaps.between(before, item), positions[-1].x + before.piece.width
            if before.long_text:
                glue = gaps.after_long_text(glue, item, verses.widest().right - edge)
            if item.lyrics:
                position = verses.place(before, item, glue, positions)
            else:
                position = Position(edge + glue.width, glue.stretch)
        if item.nabc:
            labels = [(line, label) for line, label in enumerate(item.nabc) if label]
            least = max([nabc_ends.get(line, FAR_LEFT) - label.box.left for line, label in labels])
            position = _pushed(position, least + distances.NABC_GAP)
            nabc_ends |= {line: position.x + label.width for line, label in labels}
        if item.lyrics:
            verses.add(item, position.x, len(positions))
        positions.append(position)
        before = item
    return positions


def _pushed(position: Position, least: float) -> Position:
    """Moves an item to the right, with its text, to make room on another track."""
    if least <= position.x:
        return replace(position, shrink=min(position.shrink, position.x - least))
    if position.hyphen_room is None:
        return Position(least, position.stretch)
    return Position(max(least, position.x + position.hyphen_room), distances.SYLLABLE_STRETCH)
