"""Places what stands above the staff and under the lyrics: ancient neumes, rubrics and translations."""

from collections.abc import Iterator

from ...model.marks import AboveText, Verbatim
from ...model.text import Text
from ...page import Graphic, Label
from ..engraver import Engraver
from ..lines.distances import ASIDE_GAP
from ..lines.items import Item
from ..lines.justifying import Line
from ..text.lettering import wrapped
from . import distances
from .skyline import Skyline

Aside = tuple[Item, Label, float, float]


def place_nabc(line: Line, skyline: Skyline) -> list[Aside]:
    """On one line, clear of the highest note under any of them."""
    carriers = [(item, item.nabc) for item in line.items if item.nabc]
    clearances = (
        skyline.ceiling(item.x + label.box[0], item.x + label.box[2]) - label.box[1]
        for item, label in carriers
    )
    y = max(clearances, default=0.0) + distances.NABC_CLEARANCE
    return [_put(item, label, item.x, y, skyline) for item, label in carriers]


def place_above(line: Line, engraver: Engraver, skyline: Skyline, width: float) -> Iterator[Aside]:
    size = engraver.size * distances.ASIDE_TEXT
    for item in line.items:
        for text, x in _above(item):
            for label in reversed(
                wrapped(engraver.typesetter, text, size, "above-text", width - line.left, True)
            ):
                x = max(line.left, min(x, width - label.box[2]))
                ceiling = skyline.ceiling(x - ASIDE_GAP, x + label.width)
                y = max(ceiling, skyline.staff_top) + distances.ASIDE_CLEARANCE + distances.DESCENT * size
                yield _put(item, label, x, y, skyline)


def _above(item: Item) -> Iterator[tuple[Text, float]]:
    if item.directions and item.directions.above:
        yield item.directions.above, item.x
    for mark, x, _ in item.piece.marks:
        if isinstance(mark, AboveText | Verbatim):
            yield mark.text, item.x + x


def place_translations(
    line: Line, engraver: Engraver, skyline: Skyline, y: float, width: float
) -> Iterator[Aside]:
    """Each takes the highest row under the lyrics, whose baseline is `y`, that has room."""
    size = engraver.size * distances.ASIDE_TEXT
    rows: list[float] = []  # how far each is filled
    marked = [(item, item.directions) for item in line.items if item.directions]
    marked = [
        (item, directions)
        for item, directions in marked
        if directions.translation or directions.ends_translation
    ]
    for index, (item, directions) in enumerate(marked):
        if not directions.translation:
            continue
        left, right = _text_span(item)[0], None
        if index + 1 < len(marked) and marked[index + 1][1].ends_translation:
            right = _text_span(marked[index + 1][0])[1]
        row = -1
        for label in wrapped(
            engraver.typesetter, directions.translation, size, "translation", width - line.left, True
        ):
            x = left if right is None else (left + right - label.width) / 2
            x = max(line.left - min(0, label.box[0]), min(x, width - label.box[2]))
            free = (r for r in range(row + 1, len(rows)) if rows[r] + ASIDE_GAP / 2 <= x)
            row = next(free, len(rows))
            rows[row : row + 1] = [x + label.width]
            drop = distances.DESCENT * engraver.size + size * (
                distances.ASIDE_LEADING * (row + 1) - distances.DESCENT
            )
            yield _put(item, label, x, y - drop, skyline)


def _text_span(item: Item) -> tuple[float, float]:
    middle = item.x + item.piece.anchor
    return (middle + item.lyric.left, middle + item.lyric.right) if item.lyric else (item.x, middle)


def _put(item: Item, label: Label, x: float, y: float, skyline: Skyline) -> Aside:
    left, bottom, right, top = label.box
    skyline.add((x + left, y + bottom, x + right, y + top))
    return item, label, x, y


def placed(aside: Aside) -> Graphic:
    return aside[1].graphic, aside[2], aside[3]
