"""Builds one system from a justified line, working from the staff outwards."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import starmap
from typing import NamedTuple

from ...page import Box, Cluster, Data, Graphic, Place, Placed, Series, System
from ..engraver import Engraver
from ..lines.items import NO_SYLLABLE, Line
from ..notation.base import Notation
from ..notation.distances import ROUNDING
from ..notation.piece import Hole
from . import distances
from .side_texts import neumes_above, neumes_below, texts_above, translations
from .skyline import PlacedLabel, Skyline, moved, union
from .spans import SpanPart, draw_spans
from .underlay import Connector, Row, baseline_under, baselines_of, row_box, rows_of, top_of
from .verse_numbers import Passage


class Surroundings(NamedTuple):
    """What a system shows that its own line cannot tell."""

    spans: Sequence[SpanPart]
    connectors: Sequence[Connector]
    passage: Passage | None
    """Its verse numbers stand in a column, which starts at `numbers_left`."""
    numbers_left: float
    words: str
    """These are its words as plain text."""


class Stacked(NamedTuple):
    """A finished system, the height of its first lyrics, and the other texts in it, which may have faults."""

    system: System
    baseline: float
    texts: Sequence[PlacedLabel]


def stack_system(
    line: Line, surroundings: Surroundings, sources: Sequence[Data], engraver: Engraver, width: float
) -> Stacked:
    """`sources` is empty, or has the data of each syllable."""
    notation, size = engraver.notation, engraver.lyric_size
    spans, skyline = draw_spans(surroundings.spans, Skyline.of(line.items, notation.top_line / 2), notation)
    above, below, numbers, texts = [], [], [], list[PlacedLabel]()
    annotated = [item for item in line.items if item.nabc or item.directions or item.piece.marks]
    if any(item.nabc for item in annotated):
        above, below = neumes_above(line, skyline), neumes_below(line, skyline)
        skyline = skyline.including([placed.box for placed in below + above])

    rows = rows_of(line, max([each.verse for each in surroundings.connectors], default=0) + 1)
    baselines = baselines_of(rows, _first_baseline(skyline, rows[0], below, surroundings, engraver), size)
    if surroundings.passage:
        numbers = surroundings.passage.column(rows, baselines, surroundings.numbers_left)
    if any(item.directions or item.piece.marks for item in annotated):
        texts += texts_above(line, skyline, engraver, width)
        texts += translations(line, baselines[-1], engraver, width)

    connectors = [
        PlacedLabel(label, x, baselines[verse], syllable)
        for label, x, verse, syllable in surroundings.connectors
    ]

    parts = _parts(line, baselines, with_hyphens=not notation.centres_hyphens)
    for label, x, y, syllable in (*connectors, *above, *below, *texts):
        parts[syllable].append((label.graphic, x, y))
    clef, *custos = starmap(Placed, parts.pop(NO_SYLLABLE))
    syllables = Series([(sources[at] if sources else (), part) for at, part in parts.items()], "syllable")
    column = [label.graphic for label in numbers]
    graphics = (*_staff_lines(line, notation), clef, *column, syllables, *custos, *spans)

    ink = [skyline.bounds, *[label.box for label in (*connectors, *texts, *numbers)]]
    ink += [row_box(row, y, size) for row, y in zip(rows, baselines, strict=True) if row]
    ink += [moved(label.box, 0.0, distances.OVER_TEXT_ABOVE) for label in texts]
    left, bottom, right, top = _room(line, ink, notation)
    bottom -= distances.UNDER_VERSES * size if len(rows) > 1 else 0.0
    system = System(Cluster(graphics, "system"), top, bottom, right, surroundings.words, left)
    return Stacked(system, baselines[0], texts + numbers)


def _room(line: Line, ink: Sequence[Box], notation: Notation) -> Box:
    """A system takes the room of its staff and its ink, and half the gap to each neighbour."""
    beside_staff = distances.ABOVE_STAFF * notation.scale
    margin = distances.BETWEEN_SYSTEMS * notation.scale / 2
    room = union([Box(ROUNDING, -beside_staff, line.right, notation.top_line / 2 + beside_staff), *ink])
    return Box(room.left - ROUNDING, room.bottom - margin, room.right + ROUNDING, room.top + margin)


def _first_baseline(
    skyline: Skyline, row: Row, neumes: Sequence[PlacedLabel], surroundings: Surroundings, engraver: Engraver
) -> float:
    """The words keep wholly under a row of ancient neumes, and their numbers under the clef."""
    size, scale = engraver.lyric_size, engraver.notation.scale
    baseline = baseline_under(skyline, row, size, scale)
    floors = [label.box.bottom for label in neumes]
    if passage := surroundings.passage:
        floors.append(skyline.floor(surroundings.numbers_left, surroundings.numbers_left + passage.room))
    if not floors:
        return baseline
    height = max(distances.ASCENDER * size, top_of(row))
    return min(baseline, min(floors) - distances.LYRIC_CLEARANCE * scale - height)


def _staff_lines(line: Line, notation: Notation) -> list[Graphic]:
    holes = [
        Hole(pitch, item.x + left, item.x + right)
        for item in line.items
        if item.piece.holes
        for pitch, left, right in item.piece.holes
    ]
    broken = {hole.pitch for hole in holes}
    return [
        notation.line(pitch, line.left, line.right, holes, "staff-line")
        if pitch in broken
        else _whole_line(notation, pitch, line.left, line.right)
        for pitch in range(0, notation.top_line + 1, 2)
    ]


@lru_cache(maxsize=64)  # most staves of a page are alike
def _whole_line(notation: Notation, pitch: int, left: float, right: float) -> Graphic:
    return notation.line(pitch, left, right, (), "staff-line")


def _parts(line: Line, baselines: Sequence[float], with_hyphens: bool) -> dict[int, list[Place]]:
    """Returns the music, the texts and the hyphens of each syllable."""
    parts: dict[int, list[Place]] = {}
    for item in line.items:
        places = parts.setdefault(item.syllable, [])
        if item.piece.graphic:
            places.append((item.piece.graphic, item.x, 0.0))
        for placed in item.lyrics:
            lyric, y = placed.lyric, baselines[placed.verse]
            if lyric.text:
                places.append((lyric.label.graphic, placed.x + lyric.left, y))
            if placed.hyphen and with_hyphens:
                places.append((placed.hyphen.graphic, placed.x + lyric.right, y))
    return parts
