"""Draws the custos, the guide to the next line's first note. Where one stands is decided in `lines`."""

from ...model.elements import Accidental, Alteration, Clef, Custos
from ...model.notes import LOWEST_PITCH, OCTAVE, pitch_letter
from ...page import Box, Cluster, Glyph, Graphic
from ...typefaces.outline import Outline
from . import distances
from .builder import PieceBuilder
from .piece import CLEF, CUSTOS, Piece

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


def draw_clef(builder: PieceBuilder, clef: Clef) -> Piece:
    font, graphics, width = builder.font, list[Graphic](), 0.0
    both = (clef, clef.second) if clef.second else (clef,)
    for each in both:
        crowded = each is not clef and abs(each.line - clef.line) < 2
        x = width + distances.BETWEEN_CLEFS if crowded else 0.0
        graphics.append(builder.glyph(font[f"chant{each.letter.upper()}clef"], x, each.pitch / 2))
        width = max(width, builder.boxes[-1].right)
    for each in both:
        if each.flat:
            pitch = each.middle_c + OCTAVE - 1
            pitch -= OCTAVE * (pitch > builder.top_line)
            x = width + distances.BEFORE_CLEF_FLAT
            graphics.append(accidental_glyph(builder, Alteration.FLAT, pitch, x))
            width = builder.boxes[-1].right
    builder.parts.append(Cluster(tuple(graphics), "clef", (("clef", str(clef)),)))
    return builder.finish(CLEF, width, clef)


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
