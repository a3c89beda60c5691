"""The spacing of the notes: the gap between two pieces, before their texts have their say."""

from dataclasses import dataclass

from ...model.elements import Gap
from ..notation.base import Notation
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
        if recites(before, item):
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
