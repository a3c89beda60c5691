"""The spacing of the notes: the gap between two pieces, before their texts have their say."""

from dataclasses import dataclass

from ...model.elements import Gap
from ..notation.base import Notation
from ..notation.distances import CUSTOS_TO_BAR
from ..notation.piece import BAR, BLANK, CLEF, CUSTOS, NOTES, Piece
from . import distances
from .items import NEW_WORD, SAME_SYLLABLE, Item


@dataclass(slots=True)
class Glue:
    """A gap that can grow or narrow when its line is justified."""

    width: float
    stretch: float
    """How much it grows in a line that is comfortably stretched."""
    give: float = 0.0
    """How much narrower it may be, where that lets two syllables of a word join."""


class Gaps:
    """The gaps of a style, whose `spacing` is a factor on those between syllables."""

    def __init__(self, spacing: float, notation: Notation) -> None:
        self.notation = notation
        self.spacing = spacing
        give = (distances.SYLLABLE_NOTES - distances.SYLLABLE_NOTES_LEAST) * spacing
        self._word = Glue(distances.WORD_NOTES * spacing, distances.WORD_STRETCH, give)
        self._syllable = Glue(distances.SYLLABLE_NOTES * spacing, distances.SYLLABLE_STRETCH, give)

    def between(self, before: Item, item: Item) -> Glue:
        if before.piece.kind is not NOTES or item.piece.kind is not NOTES:
            return self._beside_bar_or_clef(before, item)
        if item.boundary is SAME_SYLLABLE:
            return _written(item, self.notation)
        glue = self._word if item.boundary is NEW_WORD else self._syllable
        if not item.spaces:
            return glue
        # A backspace never runs two syllables together.
        least = distances.SYLLABLE_NOTES_LEAST * min(self.spacing, 1)
        return Glue(max(glue.width + _written(item, self.notation).width, least), glue.stretch, glue.give)

    def _beside_bar_or_clef(self, before: Item, item: Item) -> Glue:
        width, stretch = _usual_gap(before.piece, item.piece)
        width *= self.spacing
        # One plain space only parts the bar from the notes in the source.
        if item.spaces and [space.gap for space in item.spaces] != [Gap.LARGE]:
            width += _written(item, self.notation).width
        return Glue(max(width, CUSTOS_TO_BAR), stretch)


def _written(item: Item, notation: Notation) -> Glue:
    """The spaces that the source writes before an item, added up."""
    width = stretch = 0.0
    for space in item.spaces:
        width += notation.width_of(space)
        stretch += distances.GAP_STRETCH.get(space.gap, 0.0)
    return Glue(width, stretch)


def _usual_gap(before: Piece, piece: Piece) -> tuple[float, float]:
    """Returns its width and its stretch."""
    if before.kind is BLANK or piece.kind is BLANK:
        return distances.AROUND_BLANK, distances.BAR_STRETCH
    if before.kind is CUSTOS and piece.kind is not NOTES:
        return CUSTOS_TO_BAR, 0.0
    if before.kind is BAR and piece.kind in (CLEF, CUSTOS):
        return distances.BAR_TO_CLEF, 0.0
    if before.kind is CLEF:
        return distances.AFTER_CLEF, distances.SYLLABLE_STRETCH
    return distances.AROUND_BAR, distances.BAR_STRETCH
