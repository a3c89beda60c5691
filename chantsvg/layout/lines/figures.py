"""Tells where a line break would part a figure, or leave a scrap of a melisma."""

from collections.abc import Sequence

from ...model.elements import Gap, Group
from ...model.notes import Figure, Neume, Shape
from ..notation.piece import Piece
from .items import Item

FEWEST_NOTES = 3
"""Fewer than these on one side of a break would be read as a syllable of their own."""

_LEANS_BACK = frozenset((Shape.QUILISMA, Shape.INCLINATUM))
_CROWNS_A_RISE = frozenset((Shape.VIRGA, Shape.ORISCUS))
_LEANS_ON = frozenset((Shape.QUILISMA, Shape.ORISCUS))


def is_one_figure(before: Item, item: Item) -> bool:
    """Says whether two pieces of one syllable are sung as one, although they are not joined."""
    ending, opening = _neume_at(before.piece, -1), _neume_at(item.piece, 0)
    if not (ending and opening):
        return False
    last, first = ending.notes[-1], opening.notes[0]
    if first.shape in _LEANS_BACK:
        return True
    if not has_narrow_cut(item):
        return False
    if first.pitch <= last.pitch:
        return first.pitch == last.pitch
    # A scandicus or a salicus goes on rising.
    rose = len(ending.notes) > 1 and ending.notes[-2].pitch < last.pitch
    return (
        first.shape in _CROWNS_A_RISE or last.shape in _LEANS_ON or (rose and opening.figure is Figure.SINGLE)
    )


def _neume_at(piece: Piece, end: int) -> Neume | None:
    """Returns the first neume for 0, and the last for -1."""
    group = piece.groups[end]
    if isinstance(group, Group):
        for part in reversed(group.parts) if end else group.parts:
            if isinstance(part, Neume):
                return part
    return None


def has_narrow_cut(item: Item) -> bool:
    return len(item.spaces) == 1 and item.spaces[0].gap is Gap.CUT


def leaves_scrap(items: Sequence[Item], index: int) -> bool:
    """Says whether a break before an item leaves too few of its syllable's notes on either line."""
    return _are_few(items, range(index - 1, -1, -1)) or _are_few(items, range(index, len(items)))


def _are_few(items: Sequence[Item], outwards: range) -> bool:
    count, syllable = 0, items[outwards.start].syllable
    for index in outwards:
        if items[index].syllable != syllable:
            break
        if (count := count + items[index].piece.note_count) >= FEWEST_NOTES:
            return False
    return True
