"""Gives each item a position on one endless line, and says how far its gap may stretch or shrink.

The notes ask for their gaps. The words of each verse are a track, which remembers where its last text ends.
An item stands as far left as its gap and all the tracks allow. Two syllables of a word join where their
notes let them; otherwise the track keeps room for a hyphen.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, pairwise

from ...model.elements import Bar, Gap, Pause
from ..engraver import Engraver
from ..notation.base import Notation
from ..notation.piece import BAR, BLANK, CLEF, CUSTOS, NOTES, Piece
from ..text import hyphens
from ..text.distances import LYRIC_SIZE
from . import distances
from .items import NEW_WORD, SAME_SYLLABLE, Item, Underlay


@dataclass(slots=True)
class Glue:
    """A gap that can grow or narrow when its line is justified."""

    width: float
    stretch: float
    """How much it grows in a line that is comfortably stretched."""
    give: float = 0.0
    """How much narrower it may be, in a tight line or where that lets two syllables of a word join."""


def recites(before: Item, item: Item) -> bool:
    """Says whether two syllables are sung to one note each, at one pitch."""
    return before.single and item.single and before.piece.pitch == item.piece.pitch


class Gaps:
    """The gaps of a notation and a style, whose `spacing` is a factor on those between syllables."""

    def __init__(self, notation: Notation, spacing: float) -> None:
        self._notation = notation
        self.spacing = spacing
        scale, factor = notation.scale, notation.scale * spacing

        def glue(width: float, stretch: float, least: float) -> Glue:
            return Glue(width * factor, stretch * scale, (width - least) * factor)

        word, syllable, bar = distances.WORD_STRETCH, distances.SYLLABLE_STRETCH, distances.BAR_STRETCH
        self._word = glue(distances.WORD_NOTES, word, distances.SYLLABLE_NOTES_LEAST)
        self._syllable = glue(distances.SYLLABLE_NOTES, syllable, distances.SYLLABLE_NOTES_LEAST)
        self._single_notes = glue(distances.SYLLABLE_NOTES, syllable, distances.SINGLE_NOTES_LEAST)
        self._recited_word = glue(distances.RECITING_NOTES, word, distances.RECITING_NOTES_LEAST)
        self._recited_syllable = glue(distances.RECITING_NOTES, syllable, distances.RECITING_NOTES_LEAST)
        self._euouae = glue(distances.EUOUAE_NOTES, syllable, distances.SINGLE_NOTES_LEAST)
        self._least = distances.SYLLABLE_NOTES_LEAST * scale * min(spacing, 1)

        def beside_bar(width: float, stretch: float = 0.0) -> Glue:
            width = max(width * spacing, distances.LEAST_BESIDE_BAR)
            return Glue(width * scale, stretch * scale, distances.SHRINK * scale if stretch else 0.0)

        self._around_blank = beside_bar(distances.AROUND_BLANK, bar)
        self.around_bar = beside_bar(distances.AROUND_BAR, bar)
        self._custos_to_bar = beside_bar(distances.CUSTOS_TO_BAR)
        self._bar_to_clef = beside_bar(distances.BAR_TO_CLEF)
        self._after_clef = beside_bar(distances.AFTER_CLEF, syllable)

    def between(self, before: Item, item: Item) -> Glue:
        if before.piece.kind is not NOTES or item.piece.kind is not NOTES:
            glue = self._beside_bar_or_clef(before.piece, item.piece)
            # One plain space only parts the bar from the notes in the source.
            if not item.spaces or [space.gap for space in item.spaces] == [Gap.LARGE]:
                return glue
            return self._widened(glue, item, distances.LEAST_BESIDE_BAR)
        if item.boundary is SAME_SYLLABLE:
            return self._written(item)
        if item.in_euouae:
            glue = self._euouae if before.single and item.single else self._syllable
        elif recites(before, item):
            glue = self._recited_word if item.boundary is NEW_WORD else self._recited_syllable
        elif item.boundary is NEW_WORD:
            glue = self._word
        else:
            glue = self._single_notes if before.single and item.single else self._syllable
        return self._widened(glue, item, self._least) if item.spaces else glue

    def after_long_text(self, glue: Glue, item: Item, overhang: float) -> Glue:
        """Widens a gap over a text that reaches `overhang` past its piece. So wide, it can grow unnoticed."""
        least = overhang + (-distances.UNDER_LONG_TEXT if item.lyrics else self._around_blank.width)
        stretch = distances.AFTER_LONG_TEXT_STRETCH * self._notation.scale
        return Glue(max(glue.width, least), stretch)

    def _widened(self, glue: Glue, item: Item, least: float) -> Glue:
        """Adds the spaces that the source writes. A backspace never runs two syllables together."""
        width = max(glue.width + self._written(item).width, least)
        return Glue(width, glue.stretch, min(glue.give, width - least))

    def _written(self, item: Item) -> Glue:
        """The spaces that the source writes before an item, added up."""
        width = stretch = 0.0
        for space in item.spaces:
            width += self._notation.width_of(space)
            stretch += distances.GAP_STRETCH.get(space.gap, 0.0)
        return Glue(width, stretch * self._notation.scale)

    def _beside_bar_or_clef(self, before: Piece, piece: Piece) -> Glue:
        if before.kind is BLANK or piece.kind is BLANK:
            return self._around_blank
        if before.kind is CUSTOS and piece.kind is not NOTES:
            return self._custos_to_bar
        if before.kind is BAR and piece.kind in (CLEF, CUSTOS):
            return self._bar_to_clef
        return self._after_clef if before.kind is CLEF else self.around_bar


FAR_LEFT = -1e9
"""Where the text of a track ends while its line has none."""

TOUCHING = 1e-6
"""Two syllables that are no further apart than this are joined."""

_NEAR = 1.0
"""Texts with less room than this to spare could meet when a line shrinks."""
_Joint = tuple[float, float, int]
"""Where a syllable would touch the one before, where it would stand apart, and that one's `after`."""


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
        self._euouae_space = distances.EUOUAE_TEXT * size * spacing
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
                apart = touching + (self._euouae_space if item.in_euouae else self._word_space_after(before))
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
        after_bar = isinstance(bar, Bar) and bar.division.pause >= Pause.FULL and not before.lyrics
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


def space(items: Sequence[Item], engraver: Engraver, gaps: Gaps) -> list[Position]:
    """Returns the position of each item."""
    verses = Verses(engraver, gaps.spacing)
    nabc_ends: dict[int, float] = {}  # of the last neumes in each line
    positions: list[Position] = []
    before = None
    for item in items:
        if item.forced:
            verses.start_line()
            nabc_ends = {}
        if not before:
            position = Position(0.0)
        elif item.step is not None:
            position = Position(positions[-1].x + item.step, distances.LONG_TEXT_STRETCH)
        else:
            glue, edge = gaps.between(before, item), positions[-1].x + before.piece.width
            if before.long_text:
                glue = gaps.after_long_text(glue, item, verses.widest().right - edge)
            if item.lyrics:
                position = verses.place(before, item, glue, positions)
            else:
                position = Position(edge + glue.width, glue.stretch)
        if item.nabc:
            labels = [(line, label) for line, label in enumerate(item.nabc) if label]
            least = max([nabc_ends.get(line, FAR_LEFT) - label.box.left for line, label in labels])
            position = _pushed(position, least + distances.NABC_GAP)
            nabc_ends |= {line: position.x + label.width for line, label in labels}
        if item.lyrics:
            verses.add(item, position.x, len(positions))
        positions.append(position)
        before = item
    return positions


def _pushed(position: Position, least: float) -> Position:
    """Moves an item to the right, with its text, to make room on another track."""
    if least <= position.x:
        return replace(position, shrink=min(position.shrink, position.x - least))
    if position.hyphen_room is None:
        return Position(least, position.stretch)
    return Position(max(least, position.x + position.hyphen_room), distances.SYLLABLE_STRETCH)


def translation_reaches(items: Sequence[Item], engraver: Engraver) -> dict[int, float]:
    """Returns how far each translation reaches from its item. It starts under the start of the lyric."""
    return {
        index: _text_left(item) + engraver.translation(item.directions.translation).width
        for index, item in enumerate(items)
        if item.directions and item.directions.translation
    }


def spread_for_translations(
    items: Sequence[Item], positions: Sequence[Position], reaches: Mapping[int, float], scale: float
) -> list[Position]:
    spread, gains = list(positions), [0.0] * len(items)
    for first, second in pairwise(reaches):
        under = range(first + 1, second + 1)
        if any(items[index].forced for index in under):
            continue
        end = positions[first].x + reaches[first] + distances.TRANSLATION_GAP * scale
        lack = end - (positions[second].x + _text_left(items[second]))
        if lack + sum([positions[index].shrink for index in under]) <= 0:
            continue
        shares = _shares(positions[under.start : under.stop], max(lack, 0.0))
        if max(shares) <= distances.TRANSLATION_PUSH * scale:
            for index, share in zip(under, shares, strict=True):
                gains[index], gap = share, positions[index]
                if share and gap.hyphen_room is not None:
                    spread[index] = Position(gap.x, distances.SYLLABLE_STRETCH)
                else:
                    spread[index] = Position(gap.x, gap.stretch, 0.0, gap.hyphen_room)
    return [
        Position(each.x + shift, each.stretch, each.shrink, each.hyphen_room)
        for each, shift in zip(spread, accumulate(gains), strict=True)
    ]


def _shares(gaps: Sequence[Position], lack: float) -> list[float]:
    """The gaps grow as in justifying. If none can, the last parts its syllables."""
    if stretch := sum([gap.stretch for gap in gaps]):
        return [lack * gap.stretch / stretch for gap in gaps]
    return [*[0.0] * (len(gaps) - 1), max(lack, gaps[-1].hyphen_room or 0.0) if lack else 0.0]


def _text_left(item: Item) -> float:
    return item.piece.anchor + min([underlay.lyric.left for underlay in item.lyrics], default=0.0)
