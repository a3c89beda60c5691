"""Draws flats, naturals and sharps."""

from ...model.elements import Accidental, Alteration
from ...page import Box, Cluster, Glyph, Graphic
from ...typefaces.outline import Outline
from . import distances
from .builder import PieceBuilder

SQUARE_ACCIDENTALS = {
    Alteration.FLAT: "medRenFlatSoftB",
    Alteration.NATURAL: "medRenNatural",
    Alteration.SHARP: "medRenSharpCroix",
}


def draw_accidental(
    builder: PieceBuilder, accidental: Accidental, outline: Outline, x: float, letter: str
) -> Box:
    """Returns the box of the bare sign. `letter` is the pitch as the source wrote it."""
    font, y = builder.font, accidental.pitch / 2
    builder.has_accidental = True
    row, first = [outline], len(builder.boxes)
    if accidental.parenthesised:
        row = [font["accidentalParensLeft"], outline, font["accidentalParensRight"]]
    graphics: list[Graphic] = []
    for each in row:
        graphics.append(builder.glyph(each, x, y))
        x += each.right + distances.INSIDE_PARENTHESES
    data = ("pitch", letter), ("accidental", accidental.alteration.value)
    builder.parts.append(Cluster(tuple(graphics), "accidental", data))
    return builder.boxes[first + accidental.parenthesised]


def accidental_glyph(builder: PieceBuilder, alteration: Alteration, pitch: int, x: float) -> Glyph:
    """Draws the bare sign of square notation, with no staff line showing through it."""
    glyph = builder.glyph(builder.font[SQUARE_ACCIDENTALS[alteration]], x, pitch / 2)
    if alteration is not Alteration.SHARP:
        builder.hollow(pitch, x, x + glyph.outline.right)
    return glyph
