"""The room between two pieces, before their text has its say."""

from collections.abc import Sequence

from ...model.elements import Gap, Space
from ..notation.distances import CUSTOS_TO_BAR, width_of
from ..notation.piece import BAR, BLANK, CLEF, CUSTOS, NOTES, Piece
from . import distances, penalties
from .items import Item

Glue = tuple[float, float, float]
"""A gap's width, its stretch, and the cost of a line break there."""

WORD: Glue = distances.WORD_NOTES, distances.WORD_STRETCH, penalties.WORD
SYLLABLE: Glue = distances.SYLLABLE_NOTES, distances.SYLLABLE_STRETCH, penalties.SYLLABLE


def scaled(glue: Glue, spacing: float) -> Glue:
    return glue[0] * spacing, glue[1], glue[2]


def between(before: Item, piece: Piece, spaces: Sequence[Space], joint: Glue | None, spacing: float) -> Glue:
    """`spaces` are those that the source wrote, and `joint` is None inside a syllable."""
    written = stretch = 0.0
    kept = False
    for space in spaces:
        written += width_of(space)
        stretch += distances.GAP_STRETCH.get(space.gap, 0.0)
        kept |= not space.breakable
    # A backspace never runs syllables together, or notes into a bar.
    if before.piece.kind is not NOTES or piece.kind is not NOTES:
        width, stretch = _beside_furniture(before.piece, piece)
        if len(spaces) == 1 and spaces[0].gap is Gap.LARGE:  # it only parts the bar from the notes
            written = 0.0
        width = max(width * spacing + written, CUSTOS_TO_BAR)
        penalty = penalties.beside_furniture(before.piece, before.lyric, piece)
    elif joint:
        width, stretch, penalty = joint
        width = max(width * spacing + written, distances.SYLLABLE_NOTES_LEAST * min(spacing, 1))
    else:
        width, penalty = written, penalties.in_melisma(spaces)
    return width, stretch, max(penalty, penalties.KEPT) if kept else penalty


def _beside_furniture(before: Piece, piece: Piece) -> tuple[float, float]:
    if before.kind is BLANK or piece.kind is BLANK:
        return distances.AROUND_BLANK, distances.BAR_STRETCH
    if before.kind is CUSTOS and piece.kind is not NOTES:
        return CUSTOS_TO_BAR, 0.0
    if before.kind is BAR and piece.kind in (CLEF, CUSTOS):
        return distances.BAR_TO_CLEF, 0.0
    if before.kind is CLEF:
        return distances.AFTER_CLEF, distances.SYLLABLE_STRETCH
    return distances.AROUND_BAR, distances.BAR_STRETCH
