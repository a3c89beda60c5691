"""Builds one system from a justified line, working from the staff outwards."""

from collections.abc import Sequence
from typing import NamedTuple

from ...page import Box, Cluster, Data, Graphic, Placed, System
from ..engraver import Engraver
from ..lines.line import NO_SYLLABLE, Line
from ..notation.distances import ROUNDING
from ..notation.staff_lines import Hole, ruled_line
from . import distances
from .labels import PlacedLabel
from .skyline import Skyline, union
from .spans import Extent, draw_spans
from .text_above import texts_above
from .translations import translations
from .underlay import baseline_under, lyric_graphics, row_box


class Stacked(NamedTuple):
    """A finished system, the height of its lyrics, and the other texts in it, which may have faults."""

    system: System
    baseline: float
    texts: Sequence[PlacedLabel]


def stack_system(
    line: Line,
    extents: Sequence[Extent],
    words: str,
    sources: Sequence[Data],
    engraver: Engraver,
    width: float,
) -> Stacked:
    """`extents` are the spans in this line, and `sources` is empty or has the data of each syllable."""
    top_line = engraver.notation.top_line
    spans, skyline = draw_spans(extents, Skyline.of(line.items, top_line / 2), engraver.notation)
    lyrics = [placed for item in line.items for placed in item.lyrics]
    baseline = baseline_under(skyline, lyrics, engraver.lyric_size)
    neumes, texts = [], []
    if any(item.nabc for item in line.items):
        from .ancient_neumes import neumes_above

        neumes = neumes_above(line, skyline)
        skyline = skyline.including([placed.box for placed in neumes])
    if any(item.directions or item.piece.marks for item in line.items):
        texts = [*texts_above(line, skyline, engraver, width), *translations(line, baseline, engraver, width)]
        skyline = skyline.including([placed.box for placed in texts])
    staff = Box(
        ROUNDING, 0.0 if lyrics else -distances.ABOVE_STAFF, line.right, top_line / 2 + distances.ABOVE_STAFF
    )
    room = union(
        [staff, skyline.bounds, *([row_box(lyrics, baseline, engraver.lyric_size)] if lyrics else [])]
    )
    graphics = (*_staff_lines(line, top_line), *_syllables(line, baseline, neumes + texts, sources), *spans)
    system = System(
        Cluster(graphics, "system"),
        top=room.top + distances.BETWEEN_SYSTEMS / 2,
        bottom=room.bottom - distances.BETWEEN_SYSTEMS / 2,
        left=room.left - ROUNDING,
        right=room.right + ROUNDING,
        words=words,
    )
    return Stacked(system, baseline, texts)


def _staff_lines(line: Line, top_line: int) -> list[Graphic]:
    holes = [
        Hole(pitch, item.x + left, item.x + right)
        for item in line.items
        for pitch, left, right in item.piece.holes
    ]
    return [
        ruled_line(pitch, line.left, line.right, holes, "staff-line") for pitch in range(0, top_line + 1, 2)
    ]


def _syllables(
    line: Line, baseline: float, labels: Sequence[PlacedLabel], sources: Sequence[Data]
) -> list[Graphic]:
    """Returns the clef, a cluster for all that belongs to each syllable, and the custos."""
    parts: dict[int, list[Graphic]] = {}
    for item in line.items:
        graphics = parts.setdefault(item.syllable, [])
        if item.piece.graphic:
            graphics.append(Placed(item.piece.graphic, item.x, 0.0))
        for placed in item.lyrics:
            graphics += lyric_graphics(placed, baseline)
    for label in labels:
        parts[label.syllable].append(label.graphic)
    clef, *custos = parts.pop(NO_SYLLABLE)
    syllables = [
        Cluster(tuple(graphics), "syllable", sources[index] if sources else ())
        for index, graphics in parts.items()
    ]
    return [clef, *syllables, *custos]
