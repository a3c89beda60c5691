"""Draws the custos, the guide to the next line's first note. Where one stands is decided in `lines`."""

from ...model.elements import Custos
from ...model.notes import LOWEST_PITCH, pitch_letter
from . import distances
from .builder import PieceBuilder
from .piece import CUSTOS, Piece

OCTAVE = 7


def draw_custos(builder: PieceBuilder, pitch: int | None, at_margin: bool) -> Piece:
    """With no pitch it only holds the place of one that will follow the next note."""
    shown = builder.top_line // 2 if pitch is None else _within_reach(pitch, builder.top_line)
    stem = "DownPos" if shown >= builder.top_line else "UpPos"
    length = "Middle" if shown % 2 else "High" if shown >= builder.top_line else "Low"
    outline = builder.font[f"chantCustosStem{stem}{length}"]
    builder.parts.append(builder.glyph(outline, 0, shown / 2, "custos", (("pitch", pitch_letter(shown)),)))
    builder.need_ledgers(shown, 0, outline.right - distances.LEDGER_OVERHANG * at_margin)
    return builder.finish(CUSTOS, outline.right, Custos(pitch))


def _within_reach(pitch: int, top_line: int) -> int:
    """After a change of clef the next note may lie off the staff, and then its octave serves."""
    while pitch > top_line - LOWEST_PITCH:
        pitch -= OCTAVE
    while pitch < LOWEST_PITCH:
        pitch += OCTAVE
    return pitch
