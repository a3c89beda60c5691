"""Places the translations under the lyrics."""

from collections.abc import Iterator
from itertools import pairwise

from ...model.text import Text
from ...page import Label
from ..engraver import Engraver
from ..lines.line import Line, PlacedItem
from ..text.distances import SMALL_ITALIC
from ..text.lettering import wrapped
from . import distances
from .labels import PlacedLabel


def translations(line: Line, baseline: float, engraver: Engraver, width: float) -> Iterator[PlacedLabel]:
    """Each takes the highest row that has room, under the lyrics on `baseline`."""
    size = engraver.lyric_size * SMALL_ITALIC
    row_ends: list[float] = []
    for text, first, last in _passages(line):
        left, row = _left_of_text(first), -1
        free_from = row_ends[0] + distances.BETWEEN_TEXTS if row_ends else line.left
        for label in _rows(engraver, text, width - free_from, width - left, width - line.left):
            x = (left + _right_of_text(last) - label.width) / 2 if last else left
            x = max(x, min(left, free_from))  # the notes have made room for it from its own syllable on
            x = max(line.left - min(0, label.box.left), min(x, width - label.box.right))
            lower_rows = range(row + 1, len(row_ends))
            free = (each for each in lower_rows if row_ends[each] + distances.BETWEEN_TEXTS / 2 <= x)
            row = next(free, len(row_ends))
            row_ends[row : row + 1] = [x + label.width]
            drop = size * (distances.LEADING * (row + 1) - distances.DESCENT)
            yield PlacedLabel(
                label, x, baseline - (distances.DESCENT * engraver.lyric_size + drop), first.syllable
            )


def _rows(engraver: Engraver, text: Text, free: float, own: float, most: float) -> list[Label]:
    """Sets a translation in one piece if what is `free` of the first row holds it.

    Otherwise it wraps in its `own` room, from its syllable to the margin, or else in the `most` there is.
    """
    if (whole := engraver.translation(text)).width <= min(max(free, own), most):
        return [whole]
    size = engraver.lyric_size * SMALL_ITALIC
    rows = wrapped(engraver.typesetter, text, size, "translation", min(own, most), True)
    if len(rows) <= distances.MOST_ROWS_BELOW and all(label.width <= own for label in rows):
        return rows
    return wrapped(engraver.typesetter, text, size, "translation", most, True)


def _passages(line: Line) -> Iterator[tuple[Text, PlacedItem, PlacedItem | None]]:
    """Yields each translation with its item, and its last item if it is to be centred between the two."""
    marked = [
        item
        for item in line.items
        if item.directions and (item.directions.translation or item.directions.ends_translation)
    ]
    for item, after in pairwise([*marked, None]):
        if item and item.directions and item.directions.translation:
            ends = after and after.directions and after.directions.ends_translation
            yield item.directions.translation, item, after if ends else None


def _left_of_text(item: PlacedItem) -> float:
    return min([placed.x + placed.lyric.left for placed in item.lyrics], default=item.x)


def _right_of_text(item: PlacedItem) -> float:
    return max([placed.x + placed.lyric.right for placed in item.lyrics], default=item.x + item.piece.anchor)
