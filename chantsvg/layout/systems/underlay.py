"""Places the lyrics and their hyphens under the staff, in a row for each verse."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...page import Box, Label
from ..lines.items import Line, PlacedLyric
from . import distances
from .skyline import Skyline

FEW_BOXES = 64
"""Up to this many low boxes it is quicker to try them all than to look up those near a syllable."""

Row = list[PlacedLyric]
"""The syllables of one verse in one line."""


class Connector(NamedTuple):
    """A centred hyphen or an extender, at `x` in the row of a verse, as a part of a syllable."""

    label: Label
    x: float
    verse: int
    syllable: int


def rows_of(line: Line, least: int) -> list[Row]:
    """There are `least` rows, or as many as reach down to the last verse that has words here."""
    rows: list[Row] = [[] for _ in range(least)]
    for item in line.items:
        for placed in item.lyrics:
            while placed.verse >= len(rows):
                rows.append([])
            rows[placed.verse].append(placed)
    return rows


def baseline_under(skyline: Skyline, row: Row, size: float, scale: float) -> float:
    """Returns the height of the first row, which sinks only as far as the ink right above it asks."""
    gap, beside = distances.LYRIC_CLEARANCE * scale, distances.BESIDE_LYRIC * scale
    baseline = min(
        -distances.LYRIC_DROP * scale - size, skyline.lowest_note - distances.X_HEIGHT * size - gap
    )
    # Short letters count as tall ones, or an ictus over one would read as its accent.
    least = distances.ASCENDER * size
    level = baseline + max(least, top_of(row)) + gap
    if skyline.bounds.bottom >= level:
        return baseline
    low = skyline.under(level)
    for placed in row:
        start, ink = placed.x + placed.lyric.left, placed.lyric.label.box
        left, right = start + ink.left - beside, start + ink.right + beside
        for box in low if len(low) < FEW_BOXES else skyline.between(left, right):
            if box.left < right and left < box.right:
                baseline = min(baseline, box.bottom - gap - max(ink.top, least))
    return baseline


def baselines_of(rows: Sequence[Row], first: float, size: float) -> list[float]:
    """The rows are evenly spaced, and so far apart that no accent touches a descender."""
    step = distances.VERSE_LEADING * size
    for upper, lower in pairwise(rows):
        step = max(step, top_of(lower) - bottom_of(upper) + distances.BETWEEN_VERSES * size)
    return [first - verse * step for verse in range(len(rows))]


def top_of(row: Row) -> float:
    return max([placed.lyric.top for placed in row], default=0.0)


def bottom_of(row: Row) -> float:
    return min([placed.lyric.bottom for placed in row], default=0.0)


def row_box(row: Row, baseline: float, size: float) -> Box:
    """Returns the room that a row takes. It is as deep as a descender, even if it has none."""
    return Box(
        min([placed.x + placed.lyric.left + placed.lyric.label.box.left for placed in row[:2]]),
        baseline + min(-distances.DESCENT * size, bottom_of(row)),
        max([placed.x + placed.lyric.left + placed.lyric.label.box.right for placed in row[-2:]]),
        baseline,
    )
