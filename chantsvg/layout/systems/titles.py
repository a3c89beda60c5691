"""Sets the name and the commentary above a score."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.chant import Chant
from ...page import Cluster, Label, Placed, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from ..text.distances import SMALL_ITALIC
from ..text.lettering import wrapped
from . import distances


class TitleRow(NamedTuple):
    """One line of the name or the commentary. It reaches `ascent` above its baseline and `descent` below."""

    label: Label
    x: float
    ascent: float
    descent: float


def title_rows(chant: Chant, engraver: Engraver, width: float) -> list[TitleRow]:
    """The name is centred, and the commentary stands under it at the right."""
    rows = []
    for text, scale, role, share in (
        (chant.title, distances.TITLE_TEXT, "title", 0.5),
        (chant.commentary, SMALL_ITALIC, "commentary", 1.0),
    ):
        if not text:
            continue
        size, room, italic = engraver.lyric_size * scale, width - EDGE, role == "commentary"
        labels = wrapped(engraver.typesetter, text, size, role, room, italic)
        if (widest := max([label.width for label in labels], default=0.0)) > room:
            # One word is too long, as where a file's name serves as the title.
            size *= max(room / widest, distances.SMALLEST_TITLE)
            labels = wrapped(engraver.typesetter, text, size, role, room, italic)
        for label in labels:
            x = max(EDGE - label.box.left, (width - label.box.right) * share)
            ascent = max(label.box.top, distances.ASCENT * size)
            rows.append(TitleRow(label, x, ascent, max(-label.box.bottom, distances.DESCENT * size)))
    return rows


def with_titles(systems: Sequence[System], rows: Sequence[TitleRow]) -> tuple[System, ...]:
    """Returns the systems under a strip that holds the rows, if there are any."""
    if not rows:
        return tuple(systems)
    graphics, y = [], 0.0
    for row in rows:
        y -= row.ascent + distances.TEXT_CLEARANCE
        graphics.append(Placed(row.label.graphic, row.x, y))
        y -= row.descent
    right = max(row.x + row.label.box.right for row in rows)
    return System(Cluster(tuple(graphics), "titles"), top=0.0, bottom=y, right=right), *systems
