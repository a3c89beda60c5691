"""Clefs, custodes, accidentals and the signs round notes."""

from .heads import PUNCTUM
from .nib import Ink, disc, hairline, path, stroke

_C_CLEF_HALF = path("M0 -1V62C0 77 13 85 32 85C44 85 53 82 53 75V17C47 23 40 26 30 26C16 26 7 18 7 -1")
C_CLEF = _C_CLEF_HALF + _C_CLEF_HALF.flipped()
F_CLEF = PUNCTUM.scaled(0.85, 1).moved(0, 2) + hairline(39, 0, -96) + C_CLEF.moved(53)

_CUSTOS_HEAD = path("M0 29C4 25 9 23 13 23C17 23 19 26 19 32H25V-26C25 -30 22 -32 17 -32C9 -32 0 -27 0 -20")


def custos(reach: float) -> Ink:
    return _CUSTOS_HEAD + hairline(19, 0, reach)


FLAT = (
    hairline(0, 0, 88, 6.5)
    + path("M0 -13V14C5 26 12 33 20 33C32 33 50 21 50 6V-36C30 -35 12 -27 0 -13")
    - path("M6.5 -4V9C9 15 12 18 16 18C27 18 43.5 8 43.5 -3V-21C29 -19 16 -13 6.5 -4")
)
NATURAL = (
    hairline(0, -33, 82) + hairline(29, 33, -82) + path("M1 13V27L34 35V21") + path("M1 -35V-21L34 -13V-27")
)
_SALTIRE = stroke((-27, -35, 6), (27, 35, 6)) + stroke((-27, 35, 7.5), (27, -35, 7.5))
SHARP = (_SALTIRE + _SALTIRE.moved(22)).flush()

VIRGULA = path(
    "M6 18C6 30 14 38 26 38C42 38 52 24 52 5C52 -24 32 -46 2 -54L0 -50C20 -42 35 -27 35 -9"
    "C35 -4 32 -1 27 -1C14 -1 6 6 6 18"
)
PARENTHESIS = stroke((21, 58, 3), (8, 32, 6), (4, 0, 8), (8, -32, 6), (21, -58, 3)).flush()
ACCENTUS = path("M0 -24L25 18C28 24 33 25 37 23C42 20 43 14 38 9L2 -26")
SEMICIRCULUS = stroke((3, 12, 4), (6, -1, 6), (20, -9, 9), (34, -1, 6), (37, 12, 4)).flush()
ICTUS = path("M0 -14V14Q0 17.5 5.5 17.5T11 14V-14Q11 -17.5 5.5 -17.5T0 -14")


def rays(ray: Ink, count: int) -> Ink:
    ink = ray
    for index in range(1, count):
        ink += ray.turned(360 * index / count)
    return ink


# These stand among letters, where an em is 400.
STAR = rays(path("M-2 0C-3 22 -12 42 -12 56C-12 66 -6 71 0 71S12 66 12 56C12 42 3 22 2 0"), 6)
CROSS = rays(path("M-9 0C-10 50 -22 90 -46 122Q0 108 46 122C22 90 10 50 9 0"), 4)
# The stroke of a versicle's sign swells in the middle, and each end curls outwards to a drop.
SLASH = stroke(
    (0, -66, 13), (22, -62, 11), (46, -14, 15), (78, 116, 25), (110, 246, 15), (132, 294, 11), (154, 299, 13)
)
# A tie reaches under or over the letters on both its sides.
_TIE = stroke((-62, 0, 5), (-20, -27, 13), (40, -37, 17), (100, -27, 13), (142, 0, 5))
UNDER_TIE, OVER_TIE = _TIE.moved(0, -24), _TIE.flipped().moved(0, 196)

GLYPHS = {
    "chantCclef": C_CLEF,
    "chantFclef": F_CLEF,
    "chantCustosStemUpPosMiddle": custos(110),
    "chantCustosStemUpPosLow": custos(140),
    "chantCustosStemDownPosMiddle": custos(110).flipped(),
    "chantCustosStemDownPosHigh": custos(140).flipped(),
    "medRenFlatSoftB": FLAT,
    "medRenNatural": NATURAL,
    "medRenSharpCroix": SHARP,
    "chantVirgula": VIRGULA,
    "accidentalParensLeft": PARENTHESIS,
    "accidentalParensRight": PARENTHESIS.mirrored(),
    "chantAugmentum": disc(11.5).flush(),
    "chantIctusBelow": ICTUS,
    "chantAccentusAbove": ACCENTUS,
    "chantAccentusReversus": ACCENTUS.mirrored(),
    "chantCirculusAbove": (disc(19) - disc(12)).flush(),
    "chantSemicirculusAbove": SEMICIRCULUS.flipped(),
    "chantSemicirculusBelow": SEMICIRCULUS,
}
LETTERS = {
    "asterisk": STAR.scaled(1.15).flush().moved(14, 150),
    "maltese": CROSS.flush().moved(14, 118),
    "solidus": SLASH.flush(),
    "undertie": UNDER_TIE,
    "overtie": OVER_TIE,
    "doubletie": UNDER_TIE + OVER_TIE,
}
"""Each has as much room after it as before it. A tie has less than none."""
