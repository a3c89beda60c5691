"""Places the rubrics and other texts that stand above the staff."""

from collections.abc import Iterator

from ...model.marks import AboveText, Verbatim
from ...model.text import Text
from ...page import Label
from ..engraver import Engraver
from ..lines.line import Line, PlacedItem
from ..text.distances import SMALL_ITALIC
from ..text.lettering import Typesetter, wrapped
from . import distances
from .labels import PlacedLabel
from .skyline import Skyline, union


def texts_above(line: Line, skyline: Skyline, engraver: Engraver, width: float) -> Iterator[PlacedLabel]:
    """Each text starts at its own place, and stands as low as the notes and the texts before it allow."""
    size = engraver.lyric_size * SMALL_ITALIC
    for item in line.items:
        for text, x in _texts_of(item):
            if not (rows := _rows(engraver.typesetter, text, size, width - x, width - line.left)):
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


def _rows(typesetter: Typesetter, text: Text, size: float, room: float, most: float) -> list[Label]:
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
