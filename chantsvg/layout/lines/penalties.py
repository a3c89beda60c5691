"""What line breaks cost. A line that is stretched as far as is comfortable costs `STRETCHED`."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from ...model.elements import Bar, Division, Gap, Group
from ...model.notes import Figure, Neume, Shape
from ..notation.piece import BAR, BLANK, NOTES, Piece
from .items import NEW_SYLLABLE, NEW_WORD, SAME_SYLLABLE, Item
from .measure import EndlessLine, is_cue
from .space import Position

LINE = 60
STRETCHED = 45
SHRUNK = 35
UNEVEN = 100
"""A line is much looser or tighter than the one above. Like the two before, it grows with the square."""

AFTER_BAR = {Division.FINALIS: 0, Division.MAIOR: 4, Division.MINOR: 10, Division.DOMINICAN: 14}
AFTER_SMALL_BAR = 18
WORD = 70
AFTER_SHORT_WORD = 80
"""This is added where a word such as in or et would be parted from the one that it leads to."""
SYLLABLE = 400
WIDE_CUT = 250
CUT = 320

NEAR_BAR = 100
"""This is added where a break would leave a scrap of a phrase, shorter than `SCRAP`, on the wrong line."""
NEAR_BAR_IN_WORD = 300
SCRAP = 4.0
_MOST_BEFORE_BAR, _MOST_AFTER_BAR = 3, 4
"""The break lies no more items than this from the bar."""

IN_OPENING_WORD = 700
"""This is added inside the first word after a double bar, where the line could have ended instead."""

AFTER_LONG_RUBRIC = 1500
"""A rubric that may wrap is still best followed by its first note."""

RESTATES_ACCIDENTAL = 1500
"""This is added where the next line would have to show a flat again, which is still in force."""
IN_LINE_OF_VERSE = 1500
"""This is added where stacked verses break at no bar, and thrice where that is inside a word of any of
them.
"""
RAGGED = 500
"""A line of stacked verses that is left ragged costs this, times the square of its empty share."""
POOR = 1000
"""While every break so far costs more than this, even very loose lines are tried."""
CODA_ALONE = 900
"""The last line holds only a Euouae or an Amen."""

SHORT_LAST_LINE = 250
STRANDED = 20_000
"""The last syllable stands alone on its line."""
NEARLY_STRANDED = 1000
"""Only the tail of a melisma keeps the last syllable company."""
UGLY = 200_000
"""A break that costs this much is taken only where no other is left, however loose the line."""
SCRAP_OF_MELISMA = UGLY
IN_FIGURE = 2 * UGLY
KEPT = 1e6
"""The source, or sense, forbids the break; but a line too long for the page would be worse."""
OVERFULL = 1e8
NEVER = 1e12

SHORT_WORD = 3
"""Letters."""


class BreakPenalties(dict[int, float]):
    """The cost of a line break before each item but the first.

    Only breaks near the end of a line are ever tried, so each is worked out when it is first asked for.
    """

    def __init__(self, endless: EndlessLine) -> None:
        items = self._items = endless.items
        self._positions, self._under_accidentals = endless.positions, endless.under_accidentals
        self._bars = [index for index, item in enumerate(items) if item.piece.kind is BAR]

    def __missing__(self, index: int) -> float:
        items, bars = self._items, self._bars
        cost = _penalty(items, index)
        if items[index].in_verses and items[index].step is None and items[index - 1].piece.kind is NOTES:
            in_word = (
                not all(each.starts_word for each in items[index].lyrics)
                or items[index].boundary is not NEW_WORD
            )
            cost += IN_LINE_OF_VERSE * (3 if in_word else 1)
        if index in self._under_accidentals:
            cost += RESTATES_ACCIDENTAL
        near = bars[bisect_left(bars, index - _MOST_AFTER_BAR) : bisect_right(bars, index + _MOST_BEFORE_BAR)]
        if index + 1 in near and items[index].piece.kind is BLANK:  # the bar would be the first on its staff
            cost = max(cost, KEPT)
        for bar in near:
            if _cuts_scrap(index, bar, items, self._positions):
                cost += NEAR_BAR_IN_WORD if items[index].boundary is NEW_SYLLABLE else NEAR_BAR
        if items[index].boundary is not NEW_WORD and _in_opening_word(items, index):
            cost += IN_OPENING_WORD
        self[index] = cost
        return cost


def _in_opening_word(items: Sequence[Item], index: int) -> bool:
    for at in range(index - 1, max(index - 2 * _MOST_AFTER_BAR, 0), -1):
        if items[at].boundary is NEW_WORD:
            bar = items[at - 1 - (items[at - 1].piece.kind is BLANK)].piece.element
            return isinstance(bar, Bar) and bar.division is Division.FINALIS
    return False


def _cuts_scrap(index: int, bar: int, items: Sequence[Item], positions: Sequence[Position]) -> bool:
    """Says whether a break before an item would cut a scrap off the phrase that a bar ends or starts."""
    distance = abs(positions[bar].x - positions[index].x)
    if index < bar:
        return distance < SCRAP and not any(item.forced for item in items[index + 1 : bar + 1])
    if index > bar + 1:
        return distance < SCRAP + 1 and not any(item.forced for item in items[bar + 1 : index + 1])
    return False


def _penalty(items: Sequence[Item], index: int) -> float:
    before, item = items[index - 1], items[index]
    kind = item.piece.kind
    if kind is not NOTES and kind is not BLANK:
        return NEVER
    if item.step is not None:
        return NEVER if item.kept else WORD
    if item.kept or before.piece.ends_with_accidental:
        return KEPT
    for space in item.spaces:
        if not space.breakable:
            return KEPT
    if before.piece.kind is NOTES is kind:
        if item.boundary is SAME_SYLLABLE:
            return _in_melisma(items, index)
        return WORD + AFTER_SHORT_WORD * _is_short_word(before) if item.boundary is NEW_WORD else SYLLABLE
    if kind is BLANK and item.lyrics and not item.lyrics[0].lyric.leads:
        return KEPT
    return max(_beside_bar_or_text(items, index), SYLLABLE * _in_word(before, item))


def _is_short_word(item: Item) -> bool:
    if not (item.lyrics and item.lyrics[0].starts_word):
        return False
    text = item.lyrics[0].lyric.text
    return len(text) <= SHORT_WORD and text.isalpha()


def _in_word(before: Item, item: Item) -> bool:
    return bool(before.lyrics and item.lyrics) and not item.lyrics[0].starts_word


def _in_melisma(items: Sequence[Item], index: int) -> float:
    item = items[index]
    if not item.spaces or item.spaces[0].factor < 0:
        return KEPT
    if leaves_scrap(items, index):
        return SCRAP_OF_MELISMA + IN_FIGURE * is_one_figure(items[index - 1], item)
    if is_one_figure(items[index - 1], item):
        return IN_FIGURE
    return CUT if has_narrow_cut(item) else WIDE_CUT


def _beside_bar_or_text(items: Sequence[Item], index: int) -> float:
    before, item = items[index - 1], items[index]
    if isinstance(before.piece.element, Bar):
        if index > 1 and items[index - 2].piece.kind is BLANK and is_cue(items[index - 2]):
            return KEPT
        return AFTER_BAR.get(before.piece.element.division, AFTER_SMALL_BAR)
    if before.piece.kind is BLANK and before.lyrics and before.lyrics[0].lyric.leads:
        if before.step is not None:
            return AFTER_LONG_RUBRIC
        return KEPT if item.piece.kind is NOTES or is_cue(before) else WORD
    return WORD if before.piece.kind is NOTES or before.piece.kind is BLANK else 0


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
