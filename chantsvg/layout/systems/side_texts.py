"""Places what stands beside the staff and the lyrics: ancient neumes, rubrics above, translations below."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...model.chant import Directions
from ...model.marks import AboveText, Verbatim
from ...model.text import Run, Text
from ...page import Label, Words
from ..engraver import Engraver
from ..lines.items import Line, PlacedItem
from ..notation.distances import ROUNDING
from ..text.distances import SMALL_ITALIC
from ..text.typesetter import Typesetter, words_of, wrapped
from . import distances
from .skyline import PlacedLabel, Skyline, union


def neumes_above(line: Line, skyline: Skyline) -> list[PlacedLabel]:
    """They all stand at one height, which clears the highest note under any of them."""
    neumes = _row(line, 0)
    heights = [
        skyline.ceiling(item.x + label.box.left - ROUNDING, item.x + label.box.right + ROUNDING)
        - label.box.bottom
        for item, label in neumes
    ]
    y = max(heights, default=0.0) + distances.NABC_CLEARANCE
    return [PlacedLabel(label, item.x, y, item.syllable) for item, label in neumes]


def neumes_below(line: Line, skyline: Skyline) -> list[PlacedLabel]:
    """They all stand at one height, which clears the lowest note over or beside any of them."""
    neumes, clearance = _row(line, 1), distances.NABC_CLEARANCE
    heights = [
        skyline.floor(item.x + label.box.left - clearance, item.x + label.box.right + clearance)
        - label.box.top
        for item, label in neumes
    ]
    y = min(heights, default=0.0) - clearance
    return [PlacedLabel(label, item.x, y, item.syllable) for item, label in neumes]


def _row(line: Line, row: int) -> list[tuple[PlacedItem, Label]]:
    return [(item, label) for item in line.items for label in item.nabc[row : row + 1] if label]


def texts_above(line: Line, skyline: Skyline, engraver: Engraver, width: float) -> Iterator[PlacedLabel]:
    """Each text starts at its own place, and stands as low as the notes and the texts before it allow."""
    size = engraver.lyric_size * SMALL_ITALIC
    for item in line.items:
        for text, x in _texts_of(item):
            if not (rows := _rows_above(engraver.typesetter, text, size, width - x, width - line.left)):
                continue
            widest = max(label.box.right for label in rows)
            x = max(line.left - min(0.0, *[label.box.left for label in rows]), min(x, width - widest))
            ceiling = skyline.ceiling(x - distances.BETWEEN_TEXTS, x + widest)
            y = ceiling + distances.TEXT_CLEARANCE + distances.DESCENT * size
            block = [
                PlacedLabel(label, x, y + (len(rows) - number) * distances.LEADING * size, item.syllable)
                for number, label in enumerate(rows, 1)
            ]
            skyline = skyline.including([union([placed.box for placed in block])])
            yield from block


def _rows_above(typesetter: Typesetter, text: Text, size: float, room: float, most: float) -> list[Label]:
    """Wraps the text in the `room` at the right of its place, or in up to `most` if that makes a tower."""
    while True:
        rows = wrapped(typesetter, text, size, "above-text", min(room, most), True)
        if len(rows) <= distances.MOST_ROWS_ABOVE or room >= most:
            return rows
        room = max(room + size, sum(label.width for label in rows) / distances.MOST_ROWS_ABOVE)


def _texts_of(item: PlacedItem) -> Iterator[tuple[Text, float]]:
    """Yields the syllable's own text and those written among its notes, each with its starting place."""
    if item.directions and item.directions.above:
        yield item.directions.above, item.x
    for mark, x, _ in item.piece.marks:
        if isinstance(mark, AboveText | Verbatim):
            yield mark.text, item.x + x


def with_translations_carried_on(lines: Sequence[Line], engraver: Engraver, width: float) -> Sequence[Line]:
    """What is left of a translation at the margin goes on under the next line, unless that opens with
    its own.
    """
    result = list(lines)
    for number in range(len(result) - 1):
        line, below = result[number : number + 2]
        translated = [item for item in line.items if item.directions and item.directions.translation]
        host = next((item for item in below.items if item.lyrics), None) if translated else None
        if not host or not (directions := (item := translated[-1]).directions):
            continue
        words, room = list(words_of(directions.translation)), width - _left_of_text(item)
        if (host.directions and host.directions.translation) or engraver.translation(
            directions.translation
        ).width <= room:
            continue
        size, typesetter = engraver.lyric_size * SMALL_ITALIC, engraver.typesetter
        first_row = wrapped(typesetter, directions.translation, size, "translation", room, True)[0].graphic
        assert isinstance(first_row, Words)
        count = len("".join(letter.text for letter in first_row.letters).split(" "))
        if count < len(words):
            result[number] = _with_translation(line, item, words[:count])
            result[number + 1] = _with_translation(below, host, words[count:])
    return result


def _with_translation(line: Line, item: PlacedItem, words: Sequence[Text]) -> Line:
    text = tuple([run for word in words for run in (Run(" ", word[0].look), *word)][1:])
    changed = replace(item, directions=replace(item.directions or Directions(), translation=text))
    return replace(line, items=tuple([changed if each is item else each for each in line.items]))


def translations(line: Line, baseline: float, engraver: Engraver, width: float) -> Iterator[PlacedLabel]:
    """Each takes the highest row that has room, under the lyrics on `baseline`."""
    size = engraver.lyric_size * SMALL_ITALIC
    row_ends: list[float] = []
    for text, first, last in _passages(line):
        left, row = _left_of_text(first), -1
        free_from = row_ends[0] + distances.BETWEEN_TEXTS if row_ends else line.left
        for label in _rows_below(engraver, text, width - free_from, width - left, width - line.left):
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


def _rows_below(engraver: Engraver, text: Text, free: float, own: float, most: float) -> list[Label]:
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
