"""The lines of text that run along with the notes, one for each verse.

A track remembers where its last text ends, and so can say how far left the next item may stand.
Two syllables of a word join where their notes allow it. Otherwise the track keeps room for a hyphen.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from ...model.elements import Bar, Division
from ..engraver import Engraver
from ..text import hyphens
from ..text.distances import LYRIC_SIZE
from . import distances
from .gaps import Glue
from .items import Item, Underlay

FAR_LEFT = -1e9
"""Where the text of a track ends while its line has none."""

TOUCHING = 1e-6
"""Two syllables that are no further apart than this are joined."""

_NEAR = 1.0
"""Texts with less room than this to spare could meet when a line shrinks."""
_Joint = tuple[float, float, int]
"""Where a syllable would touch the one before, where it would stand apart, and that one's `after`."""
_FULL_BARS = (Division.MAIOR, Division.FINALIS)


@dataclass(slots=True)
class Position:
    """The place of an item on an endless line, and how the gap before it may change."""

    x: float
    stretch: float = 0.0
    shrink: float = 0.0
    hyphen_room: float | None = None
    """If the item's text joins the syllable before, this is the room that parting them would take."""


@dataclass(slots=True)
class LyricTrack:
    """The words of one verse so far."""

    last: Underlay | None = None
    right: float = FAR_LEFT
    """Where its last text ends."""
    after: int = 0
    """The index of the item after that text's."""


class Verses:
    """The tracks of all the verses, of which the widest decides."""

    def __init__(self, engraver: Engraver, spacing: float) -> None:
        size, notation = engraver.lyric_size, engraver.notation
        self._word_space = distances.WORD_TEXT * size * spacing
        self._space_after_bar = distances.TEXT_AFTER_FULL_BAR * size * spacing
        self._shrink = distances.SHRINK * notation.scale
        self._word_shrink = min(self._shrink, distances.SHRINK * spacing * size / LYRIC_SIZE)
        self._around_hyphen = distances.AROUND_CENTRED_HYPHEN * size if notation.centres_hyphens else 0.0
        self._tracks: defaultdict[int, LyricTrack] = defaultdict(LyricTrack)

    def start_line(self) -> None:
        self._tracks = defaultdict(LyricTrack)

    def place(self, before: Item, item: Item, glue: Glue, positions: list[Position]) -> Position:
        """Returns the position that suits the notes and every verse.

        The gaps that a text spans are made rigid in `positions`, if they would part it from this
        syllable or press it into it.
        """
        edge = positions[-1].x + before.piece.width
        x = edge + glue.width
        least = tightest = x - glue.give
        joints = []
        for underlay in item.lyrics:
            track = self.widest() if underlay.common else self._tracks[underlay.verse]
            start, last = item.piece.anchor + underlay.lyric.left, track.last
            touching = track.right - start
            if underlay.starts_word or not last:
                apart = touching + self._word_space_after(before)
                tight = apart - self._word_shrink
            else:
                apart = tight = touching + (
                    hyphens.room(last.hyphen) + self._around_hyphen if last.hyphen else 0
                )
            if item.directions and item.directions.clear:
                apart, tight = max(apart, edge - start), max(tight, edge - start)
                least = max(least, apart)
            elif last and not underlay.starts_word and last.lyric.text and last.verse == underlay.verse:
                joints.append((touching, apart, track.after))
            elif apart > least:
                least = apart
            x = apart if apart > x else x
            tightest = tight if tight > tightest else tightest
            if track.after < len(positions) and apart > x - _NEAR:
                positions[track.after :] = [_unshrinkable(each) for each in positions[track.after :]]
        if joints and (joined := _joined(joints, least, positions)):
            return joined
        return Position(x, glue.stretch, min(x - tightest, self._shrink) if glue.stretch else 0.0)

    def add(self, item: Item, x: float, index: int) -> None:
        for underlay in item.lyrics:
            right = x + item.piece.anchor + underlay.lyric.right
            if underlay.common:  # a verse that has no track yet has to wait for it too
                self._tracks = defaultdict(partial(LyricTrack, None, right, index + 1))
            track = self._tracks[underlay.verse]
            track.last, track.right, track.after = underlay, right, index + 1

    def widest(self) -> LyricTrack:
        return max([self._tracks[0], *self._tracks.values()], key=lambda track: track.right)

    def _word_space_after(self, before: Item) -> float:
        bar = before.piece.element
        after_bar = isinstance(bar, Bar) and bar.division in _FULL_BARS and not before.lyrics
        return self._space_after_bar if after_bar else self._word_space


def _joined(joints: list[_Joint], least: float, positions: list[Position]) -> Position | None:
    """The widest verse joins its syllables, if the notes allow it and the others have room for hyphens."""
    x = max(joints)[0]
    if x < least:
        return None
    room, since = 0.0, len(positions)
    for touching, apart, after in joints:
        if touching > x - TOUCHING:
            room, since = max(room, apart - x), min(since, after)
        elif apart > x:
            return None
    if since < len(positions):
        positions[since:] = [Position(each.x) for each in positions[since:]]
    return Position(x, 0.0, 0.0, room)


def _unshrinkable(position: Position) -> Position:
    return Position(position.x, position.stretch, 0.0, position.hyphen_room) if position.shrink else position
