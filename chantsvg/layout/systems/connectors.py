"""The centred hyphens between syllables, and the extenders under melismas, that hymnals have."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from ...model.chant import Syllable
from ...model.elements import Bar, Division
from ...page import Box, Cluster, Label, Paint, Rules, Words
from ..lines.items import Line, PlacedItem, PlacedLyric
from ..notation.piece import BAR, NOTES
from . import distances
from .underlay import Connector


def find_hyphens(lines: Sequence[Line], size: float) -> list[list[Connector]]:
    """Returns those of each line, for lyrics of the given size."""
    found = []
    unfinished: dict[int, Label] = {}  # the hyphen of each verse whose word goes on into the next line
    for line in lines:
        hyphens, unfinished = _in_line(line, unfinished, size)
        found.append(hyphens)
    return found


def _in_line(line: Line, carried: dict[int, Label], size: float) -> tuple[list[Connector], dict[int, Label]]:
    notes = [item for item in line.items if item.piece.kind is NOTES] or line.items[-1:]
    # Each gap is known by a hyphen at its start.
    first = {
        verse: Connector(label, notes[0].x, verse, notes[0].syllable) for verse, label in carried.items()
    }
    gaps, unfinished = [], dict(first)
    for item in line.items:
        for text in item.lyrics:
            if start := unfinished.pop(text.verse, None):
                gaps.append((start, text.x + text.lyric.left))
            if text.hyphen:
                left = text.x + text.lyric.right
                unfinished[text.verse] = Connector(text.hyphen, left, text.verse, item.syllable)
    gaps += [(start, notes[-1].x + notes[-1].piece.width) for start in unfinished.values()]
    hyphens = [
        start._replace(x=x)
        for start, right in gaps
        if start is not first.get(start.verse) or right - start.x > distances.CARRIED_HYPHEN * size
        for x in _places(start.label, start.x, right, size)
    ]
    return hyphens, {verse: start.label for verse, start in unfinished.items()}


def _places(hyphen: Label, left: float, right: float, size: float) -> Iterator[float]:
    """One hyphen stands in the middle of a gap, and a long gap has several."""
    count = max(1, int((right - left) / (distances.BETWEEN_HYPHENS * size)))
    for number in range(count):
        middle = left + (right - left) * (number + 0.5) / count
        yield max(left, middle - (hyphen.box.left + hyphen.box.right) / 2)


class Extender(NamedTuple):
    """The part of such a line that lies in one system. It is drawn as a part of `syllable`."""

    held: PlacedLyric
    syllable: int
    left: float
    right: float

    def drawn(self, size: float) -> Connector:
        """It has the colour and the verse of its text."""
        words = self.held.lyric.label.graphic
        assert isinstance(words, Words)
        box = Box(0.0, 0.0, self.right - self.left, distances.EXTENDER * size)
        paint = Paint.RUBRIC if words.letters and words.letters[-1].rubric else Paint.TEXT
        data = tuple([pair for pair in words.data if pair[0] == "verse"])
        line = Cluster((Rules((box,), paint=paint),), "extender", data)
        return Connector(Label(line, box.right, box), self.left, self.held.verse, self.syllable)


def find_extenders(
    lines: Sequence[Line], syllables: Sequence[Syllable], size: float
) -> list[list[Connector]]:
    """Returns those of each line, for lyrics of the given size. No stub is drawn."""
    verses: dict[int, _Verse] = {}
    found = []
    for line in lines:
        for item in line.items:
            for text in item.lyrics:
                if text.verse not in verses:
                    verses[text.verse] = _Verse(text.verse, syllables, size)
        extenders = [extender for verse in verses.values() for extender in verse.extenders_in(line)]
        found.append(
            [
                each.drawn(size)
                for each in extenders
                if each.right - each.left >= distances.SHORTEST_EXTENDER * size
            ]
        )
    return found


class _Verse:
    """Follows one verse from line to line, and knows the syllable that it is holding."""

    def __init__(self, verse: int, syllables: Sequence[Syllable], size: float) -> None:
        self.verse, self.syllables, self.size = verse, syllables, size
        self.held: PlacedLyric | None = None
        self.syllable = self.notes = 0

    def extenders_in(self, line: Line) -> Iterator[Extender]:
        """One is interrupted by a rubric such as the star, and stops short of a word that begins early."""
        extender, left = None, None
        for before, item in pairwise(line.items):
            text = next((each for each in item.lyrics if each.verse == self.verse), None)
            if text:
                if extender:
                    word = text.x + text.lyric.ink_left - distances.AFTER_EXTENDER * self.size
                    yield extender._replace(right=min(extender.right, word))
                extender, left = None, text.x + text.lyric.right + distances.BEFORE_EXTENDER * self.size
            self._pass(before, item, text)
            if self.held and item.piece.kind is NOTES and self.notes > 1:
                extender = extender or Extender(self.held, item.syllable, left or item.x, 0.0)
                extender = extender._replace(right=item.x + item.piece.last_note_right)
        if extender:
            yield extender

    def _pass(self, before: PlacedItem, item: PlacedItem, text: PlacedLyric | None) -> None:
        piece = item.piece
        if isinstance(piece.element, Bar) and piece.element.division is Division.FINALIS:
            self.held = None
        elif piece.kind is NOTES:
            if text:
                self.held, self.notes = text if text.ends_word and text.lyric.ends.joins_before else None, 0
            elif self.held and not self._carries_on(before, item):
                self.held = None
            self.syllable = item.syllable
            self.notes += piece.note_count

    def _carries_on(self, before: PlacedItem, item: PlacedItem) -> bool:
        """Tells whether the verse sings notes under which it has no text, as in a jubilus."""
        syllable = self.syllables[item.syllable]
        if item.syllable == self.syllable:  # its one note comes again where another verse recites on
            return any(islice(syllable.notes(), 1, None))
        if all(note.cavum for note in syllable.notes()):
            return False
        # Under the words of other verses it goes on only within a phrase.
        return not item.lyrics or (bool(syllable.later_verses) and before.piece.kind is not BAR)
