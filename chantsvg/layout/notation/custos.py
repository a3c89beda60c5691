"""Draws the custos, the guide to the next line's first note. Where one stands is decided in `lines`."""

from ...model.elements import Alteration, Custos
from ...model.notes import LOWEST_PITCH, OCTAVE, pitch_letter
from ...page import Cluster
from . import distances
from .accidentals import accidental_glyph
from .builder import PieceBuilder
from .piece import CUSTOS, Piece


def draw_custos(
    builder: PieceBuilder, pitch: int | None, at_margin: bool, alteration: Alteration | None
) -> Piece:
    """With no pitch it only holds the place of one that will follow the next note.

    `alteration` is the accidental that stands before that note. It is drawn as a part of the custos.
    """
    shown = builder.top_line // 2 if pitch is None else _within_reach(pitch, builder.top_line)
    stem = "DownPos" if shown >= builder.top_line else "UpPos"
    length = "Middle" if shown % 2 else "High" if shown >= builder.top_line else "Low"
    outline, y = builder.font[f"chantCustosStem{stem}{length}"], shown / 2
    data, x = (("pitch", pitch_letter(shown)),), 0.0
    if alteration:
        accidental = accidental_glyph(builder, alteration, shown, 0.0)
        x = accidental.outline.right + distances.AFTER_ACCIDENTAL
        both = accidental, builder.glyph(outline, x, y)
        builder.parts.append(Cluster(both, "custos", (*data, ("accidental", alteration.value))))
    else:
        builder.parts.append(builder.glyph(outline, x, y, "custos", data))
    width = x + outline.right
    builder.need_ledgers(shown, 0, width - distances.LEDGER_OVERHANG * at_margin)
    return builder.finish(CUSTOS, width, Custos(None if pitch is None else shown))


def _within_reach(pitch: int, top_line: int) -> int:
    """After a change of clef the next note may lie off the staff, and then its octave serves."""
    while pitch > top_line - LOWEST_PITCH:
        pitch -= OCTAVE
    while pitch < LOWEST_PITCH:
        pitch += OCTAVE
    return pitch
