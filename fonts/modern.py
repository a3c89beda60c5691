"""Glyphs for modern notation."""

from .nib import Ink, box, disc, hairline, path, stroke

HEAD = disc(1).scaled(62, 43).turned(22).flush()
QUILISMA = path(
    "M0 -34L20 32L36 12L54 42L70 22L88 52L100 36L116 48L122 34"
    "L102 -32L86 -12L68 -42L52 -22L34 -52L22 -36L6 -48"
)
G_CLEF = (
    stroke(
        (112, -52, 4), (88, -18, 12), (98, 32, 28), (150, 54, 40), (212, 28, 34), (234, -34, 20),
        (200, -92, 11), (132, -106, 10), (52, -70, 16), (16, 16, 28), (48, 108, 42), (126, 186, 42),
        (178, 266, 26), (184, 342, 16), (162, 396, 30), (126, 352, 24), (112, 270, 13), (128, 150, 12),
        (158, -20, 12), (180, -160, 13), (166, -226, 12), (120, -248, 11), (76, -230, 12), (66, -196, 12),
    )
    + disc(37).moved(88, -196)
).flush()  # fmt: skip
FLAT = (
    hairline(0, -50, 170, 10)
    + path("M0 -64V22C16 42 34 50 50 50C70 50 82 36 82 18C82 -16 36 -38 4 -64")
    - path("M10 -42V12C18 26 28 33 38 33C50 33 56 24 56 12C56 -10 32 -26 10 -42")
)
_BEAM = path("M0 -22V4L62 22V-4")
NATURAL = box(0, -58, 10, 132) + box(52, -132, 62, 58) + _BEAM.moved(0, 42) + _BEAM.moved(0, -42)
SHARP = (
    box(20, -132, 30, 120)
    + box(60, -120, 70, 132)
    + _BEAM.scaled(1.45, 1.05).moved(0, 46)
    + _BEAM.scaled(1.45, 1.05).moved(0, -46)
)
WHOLE = disc(1).scaled(74, 48).flush() - disc(1).scaled(42, 29).turned(125).moved(74)


def between_strokes(head: Ink, strokes: int) -> Ink:
    """A reciting note has upright strokes on either side."""
    side = box(0, -66, 11, 66)
    for index in range(1, strokes):
        side += box(0, -66, 11, 66).moved(24 * index)
    width = side.bounds()[2]
    return side + head.moved(width - 3) + side.moved(width + head.bounds()[2] - 6)


GLYPHS = {
    "gClef": G_CLEF,
    "noteheadBlack": HEAD,
    "noteheadHalf": HEAD - disc(1).scaled(52, 20).turned(32).moved(HEAD.bounds()[2] / 2),
    "noteheadDoubleWhole": between_strokes(WHOLE, 2),
    "noteheadBlackLinea": between_strokes(HEAD, 1),
    "noteheadQuilisma": QUILISMA,
    "accidentalFlat": FLAT,
    "accidentalNatural": NATURAL,
    "accidentalSharp": SHARP,
}
