"""Places the lyrics and their hyphens under the staff."""

from collections.abc import Sequence

from ...page import Box, Graphic, Placed
from ..lines.line import PlacedLyric
from . import distances
from .skyline import Skyline

FEW_BOXES = 64
"""Up to this many low boxes it is quicker to try them all than to look up those near a syllable."""


def baseline_under(skyline: Skyline, lyrics: Sequence[PlacedLyric], size: float) -> float:
    """Returns the height of the lyrics, which sink only as far as the ink right above them asks."""
    gap, beside = distances.LYRIC_CLEARANCE, distances.BESIDE_LYRIC
    baseline = min(-distances.LYRIC_DROP - size, skyline.bounds.bottom - distances.X_HEIGHT * size - gap)
    # Short letters count as tall ones, or an ictus over one would read as its accent.
    least = distances.ASCENDER * size
    tallest = max([least, *[placed.lyric.label.box.top for placed in lyrics]])
    if skyline.bounds.bottom >= baseline + tallest + gap:
        return baseline
    low = skyline.under(baseline + tallest + gap)
    for placed in lyrics:
        lyric = placed.lyric
        left, right = placed.x + lyric.ink_left - beside, placed.x + lyric.right + beside
        for box in low if len(low) < FEW_BOXES else skyline.between(left, right):
            if box.left < right and left < box.right:
                baseline = min(baseline, box.bottom - gap - max(lyric.label.box.top, least))
    return baseline


def lyric_graphics(placed: PlacedLyric, baseline: float) -> list[Graphic]:
    """Returns the text of a syllable, and its hyphen if it has one."""
    lyric = placed.lyric
    graphics: list[Graphic] = []
    if lyric.text:
        graphics.append(Placed(lyric.label.graphic, placed.x + lyric.left, baseline))
    if placed.hyphen:
        graphics.append(Placed(placed.hyphen.graphic, placed.x + lyric.right, baseline))
    return graphics


def row_box(lyrics: Sequence[PlacedLyric], baseline: float, size: float) -> Box:
    """Returns the room that a row takes. It is as deep as a descender, even if it has none."""
    return Box(
        min([placed.x + placed.lyric.left + placed.lyric.label.box.left for placed in lyrics[:2]]),
        baseline + min(-distances.DESCENT * size, *[placed.lyric.label.box.bottom for placed in lyrics]),
        max([placed.x + placed.lyric.left + placed.lyric.label.box.right for placed in lyrics[-2:]]),
        baseline,
    )
