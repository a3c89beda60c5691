"""Places horizontal episemata, one line over each run of marked notes."""

import math
from collections.abc import Iterator

from ...model.elements import Gap
from ...model.marks import EpisemaTuning, Side
from ...model.notes import Episema, Extent
from ...page import Box, Rules
from . import distances
from .builder import Head, PieceBuilder

Marked = list[tuple[Head, Episema]]

_SHARES = {Extent.WHOLE: 0.0, Extent.LEFT: 0.0, Extent.CENTRE: 0.5, Extent.RIGHT: 1.0}


def draw_episemata(builder: PieceBuilder) -> None:
    for side in (Side.ABOVE, Side.BELOW):
        for run in _runs(builder.heads, side):
            _draw(builder, run, side)


def _side(head: Head, episema: Episema) -> Side:
    """A note with a higher neighbour takes its episema below, unless it shares one with a note above."""
    if head.open_side and not _continues_over_stroke(head, episema):
        return head.open_side
    if episema.side is not Side.AUTO:
        return episema.side
    higher = [near for near in head.neighbours() if near.note.pitch > head.note.pitch]
    shared = any(_side(near, other) is Side.ABOVE for near in higher for other in near.note.episemata)
    return Side.BELOW if higher and not shared else Side.ABOVE


def _continues_over_stroke(head: Head, episema: Episema) -> bool:
    """The foot of a porrectus lies under the last note, but can share a line with the top of its stroke."""
    if not head.ends_stroke:
        return False
    top = head.neighbours()[0]
    return any(_side(top, each) is Side.ABOVE and _bridges(each, episema) for each in top.note.episemata)


def _runs(heads: list[Head], side: Side) -> Iterator[Marked]:
    """Yields the runs of notes that touch, joined across a cut where they lie at nearly one height."""
    held: Marked = []
    level = 0
    for run, follows in _touching(heads, side):
        pitch = _level(run, side)
        if held and follows and _bridges(held[-1][1], run[0][1]) and abs(pitch - level) <= 1:
            held += run
            level = max(level, pitch) if side is Side.ABOVE else min(level, pitch)
            continue
        if held:
            yield held
        held, level = run, pitch
    if held:
        yield held


def _touching(heads: list[Head], side: Side) -> list[tuple[Marked, bool]]:
    """Returns each run, and whether it starts at the note after the one before."""
    runs: list[tuple[Marked, bool]] = []
    last: tuple[Head, Episema] | None = None
    for head in heads:
        episema = next((each for each in head.note.episemata if _side(head, each) is side), None)
        if episema and last and not head.gap and _bridges(last[1], episema):
            runs[-1][0].append((head, episema))
        elif episema:
            runs.append(([(head, episema)], last is not None and head.gap < distances.GAPS[Gap.LARGE]))
        last = (head, episema) if episema else None
    return runs


def _bridges(before: Episema, after: Episema) -> bool:
    open_end = before.extent in (Extent.WHOLE, Extent.RIGHT)
    return before.bridges and open_end and after.extent in (Extent.WHOLE, Extent.LEFT)


def _level(run: Marked, side: Side) -> int:
    return (max if side is Side.ABOVE else min)(head.note.pitch for head, _ in run)


def _extent(head: Head, episema: Episema) -> tuple[float, float]:
    spare = 0 if episema.extent is Extent.WHOLE else (head.right - head.left) * (1 - distances.SMALL_EPISEMA)
    share = _SHARES[episema.extent]
    return head.left + spare * share, head.right - spare * (1 - share)


def _draw(builder: PieceBuilder, run: Marked, side: Side) -> None:
    way, half = 1 if side is Side.ABOVE else -1, distances.EPISEMA * builder.scale / 2
    extents = [_extent(*marked) for marked in run]
    left, right = min(extent[0] for extent in extents), max(extent[1] for extent in extents)
    if (foot := run[-1][0]).open_side not in (None, side):  # it stops short of the note over that foot
        right = min(right, foot.neighbours()[-1].left - distances.EPISEMA_FROM_STEM)
    head = max((head for head, _ in run), key=lambda head: way * head.note.pitch)
    marks = [mark for each, _ in run for mark in each.note.marks]
    tuning = next((mark for mark in marks if isinstance(mark, EpisemaTuning) and mark.side is side), None)
    edge = head.top if way > 0 else head.bottom
    if tuning and tuning.level is not None:
        edge = tuning.level / 2 + way * builder.font["chantPunctum"].top
    inset = min(distances.EPISEMA_FROM_STEM, (right - left) / 4)
    gaps = distances.EPISEMA_CLEARANCE, distances.EPISEMA_FROM_LINE * builder.scale
    y = builder.free_height(left + inset, right - inset, edge, way, half, gaps, head.note)
    # It stops short of a stem or a neighbour at either end.
    if builder.ink_in(left, y - 2 * half, left + inset, y + 2 * half):
        left += inset
    if builder.ink_in(right - inset, y - 2 * half, right, y + 2 * half):
        right -= inset
    if tuning and tuning.position:
        y = math.floor(y) + distances.EPISEMA_PLACES[tuning.position[-1]]
        # Just outside the staff no line shows the far side of the space, so it would seem to be adrift.
        if -1 < y < builder.top_line / 2 + 1 and len(tuning.position) == 1:
            y = min(max(y, -0.5), builder.top_line / 2 + 0.5)
    y += tuning.nudge if tuning else 0.0
    box = Box(left, y - half, right, y + half)
    builder.boxes.append(box)
    head.neume.graphics.append(Rules((box,), "episema"))
