"""The lines of text that run along with the notes: each verse, the translation and the ancient neumes.

A track remembers where its last text ends, and so can say how far left the next item may stand.
Two syllables of a word join where their notes allow it. Otherwise the track keeps room for a hyphen.
"""

from dataclasses import dataclass

from ...model.elements import Bar, Division
from ..engraver import Engraver
from ..text import hyphens
from ..text.distances import LYRIC_SIZE
from . import distances
from .items import Item, Underlay

FAR_LEFT = -1e9
"""Where the text of a track ends while its line has none."""

_FULL_BARS = (Division.MAIOR, Division.FINALIS)


@dataclass(slots=True)
class Position:
    """The place of an item on an endless line, and how the gap before it may change."""

    x: float
    stretch: float = 0.0
    shrink: float = 0.0
    hyphen_room: float | None = None
    """If the item's text joins the syllable before, this is the room that parting them would take."""


class Track:
    """One line of text."""

    right = FAR_LEFT
    """Where its last text ends."""

    def start_line(self) -> None:
        self.right = FAR_LEFT


class LyricTrack(Track):
    """The words of one verse."""

    def __init__(self, size: float, spacing: float) -> None:
        self._word_space = distances.WORD_TEXT * size * spacing
        self._space_after_bar = distances.TEXT_AFTER_FULL_BAR * size * spacing
        self._word_shrink = distances.SHRINK * min(1.0, spacing * size / LYRIC_SIZE)
        self._last: Underlay | None = None

    def fit(self, before: Item, item: Item, underlay: Underlay, notes: Position, give: float) -> Position:
        """Returns the position that suits both the text and the notes, which can come closer by `give`."""
        x, stretch = notes.x, notes.stretch
        touching = self.right - (item.piece.anchor + underlay.lyric.left)
        if underlay.starts_word or not self._last:
            bar = before.piece.element
            after_bar = isinstance(bar, Bar) and bar.division in _FULL_BARS and not before.lyrics
            least = touching + (self._space_after_bar if after_bar else self._word_space)
            return Position(x if x > least else least, stretch, self._word_shrink if stretch else 0.0)
        hyphen_room = hyphens.room(self._last.hyphen)
        if touching >= x - give and self._last.lyric.text and not (item.directions and item.directions.clear):
            return Position(touching, 0.0, 0.0, hyphen_room)
        least = touching + hyphen_room
        if x <= least:
            return Position(least, stretch)
        return Position(x, stretch, min(x - least, give, distances.SHRINK))

    def add(self, item: Item, underlay: Underlay, x: float) -> None:
        self._last, self.right = underlay, x + item.piece.anchor + underlay.lyric.right


class TranslationTrack(Track):
    """The translation under the lyrics."""

    def __init__(self, engraver: Engraver) -> None:
        self._engraver = engraver

    def least(self, item: Item, x: float) -> float:
        """Returns how far left an item may stand, which is at `x` so far."""
        if not (item.directions and item.directions.translation):
            return FAR_LEFT
        least = self.right + distances.TRANSLATION_GAP - _text_left(item)
        return least if least - x <= distances.TRANSLATION_PUSH else x

    def add(self, item: Item, x: float) -> None:
        if item.directions and item.directions.translation:
            self.right = x + _text_left(item) + self._engraver.translation(item.directions.translation).width


class NabcTrack(Track):
    """One line of ancient neumes."""

    def __init__(self, line: int) -> None:
        self._line = line

    def least(self, item: Item, x: float) -> float:
        label = item.nabc[self._line] if self._line < len(item.nabc) else None
        return self.right + distances.NABC_GAP - label.box.left if label else FAR_LEFT

    def add(self, item: Item, x: float) -> None:
        if self._line < len(item.nabc) and (label := item.nabc[self._line]):
            self.right = x + label.width


def _text_left(item: Item) -> float:
    return item.piece.anchor + (item.lyrics[0].lyric.left if item.lyrics else 0.0)
