"""Draws the do and fa clefs of square notation, with their flats."""

from ...model.elements import Alteration, Clef
from ...model.notes import OCTAVE
from ...page import Cluster, Graphic
from . import distances
from .accidentals import accidental_glyph
from .builder import PieceBuilder
from .piece import CLEF, Piece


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
