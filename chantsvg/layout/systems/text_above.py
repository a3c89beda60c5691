"""Places the rubrics and other texts that stand above the staff."""

from collections.abc import Iterator

from ...model.marks import AboveText, Verbatim
from ...model.text import Text
from ..engraver import Engraver
from ..lines.line import Line, PlacedItem
from ..text.distances import SMALL_ITALIC
from ..text.lettering import wrapped
from . import distances
from .labels import PlacedLabel
from .skyline import Skyline


def texts_above(line: Line, skyline: Skyline, engraver: Engraver, width: float) -> Iterator[PlacedLabel]:
    """Each text stands as low as the notes and the texts before it allow."""
    size = engraver.lyric_size * SMALL_ITALIC
    for item in line.items:
        for text, x in _texts_of(item):
            rows = wrapped(engraver.typesetter, text, size, "above-text", width - line.left, True)
            for label in reversed(rows):
                x = max(line.left, min(x, width - label.box.right))
                ceiling = skyline.ceiling(x - distances.BETWEEN_TEXTS, x + label.width)
                y = ceiling + distances.TEXT_CLEARANCE + distances.DESCENT * size
                placed = PlacedLabel(label, x, y, item.syllable)
                skyline = skyline.including([placed.box])
                yield placed


def _texts_of(item: PlacedItem) -> Iterator[tuple[Text, float]]:
    """Yields the syllable's own text and those written among its notes, each with its starting place."""
    if item.directions and item.directions.above:
        yield item.directions.above, item.x
    for mark, x, _ in item.piece.marks:
        if isinstance(mark, AboveText | Verbatim):
            yield mark.text, item.x + x
