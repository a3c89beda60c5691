"""Shares out the slack of a line, which is the room that it has left or lacks, among its gaps."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from math import inf

from . import distances
from .gaps import recites
from .items import Item
from .tracks import Position


def share_slack(items: Sequence[Item], positions: Sequence[Position], slack: float) -> list[float]:
    """Returns what each gap between the items of a line gains."""
    gains = _gains(positions[1:], slack)
    if slack > 0:
        start = 0
        for reciting, run in groupby([recites(before, item) for before, item in pairwise(items)]):
            stop = start + len(list(run))
            if reciting and stop - start > 1:
                gains[start:stop] = _levelled(positions[start : stop + 1], gains[start:stop])
            start = stop
    return gains


def _gains(gaps: Sequence[Position], slack: float) -> list[float]:
    """Each gap takes its share, as far as it can."""
    if slack < 0:
        ratio = max(-1.0, slack / (sum([gap.shrink for gap in gaps]) + 1e-9))
        return [ratio * gap.shrink for gap in gaps]
    gains, stretches = [0.0] * len(gaps), [gap.stretch for gap in gaps]
    if slack > distances.LOOSE * sum(stretches):
        # A loose line parts its joined syllables with hyphens, as far as there is room.
        for index, gap in enumerate(gaps):
            if gap.hyphen_room is not None and gap.hyphen_room <= slack:
                gains[index], stretches[index] = gap.hyphen_room, distances.SYLLABLE_STRETCH
                slack -= gap.hyphen_room
    if not any(stretches):
        return gains
    # A line of cuts alone has only them to give, so it is the widest gap that sets the limit.
    most = distances.LOOSEST * max(1.0, distances.WORD_STRETCH / max(stretches))
    ratio = min(slack / sum(stretches), most)
    return [gain + ratio * stretch for gain, stretch in zip(gains, stretches, strict=True)]


def _levelled(notes: Sequence[Position], gains: list[float]) -> list[float]:
    """Gives all that some reciting notes gain to their narrowest gaps, so that they come out even.

    Joined syllables part only where that leaves room for their hyphen.
    """
    steps = [after.x - before.x for before, after in pairwise(notes)]
    total, free = sum(gains), set(range(len(steps)))
    while free:
        level = _level(sorted([steps[at] for at in free]), total)
        joined = {at for at in free if steps[at] + (notes[at + 1].hyphen_room or -inf) > level}
        if not joined:
            return [max(0.0, level - step) if at in free else 0.0 for at, step in enumerate(steps)]
        free -= joined
    return gains


def _level(steps: Sequence[float], total: float) -> float:
    """Returns the width up to which `total` fills the narrowest of some rising steps."""
    for count, step in enumerate(steps):
        if count and total / count <= step:
            return total / count
        total += step
    return total / len(steps)
