"""Note heads and porrectus strokes. Stems are ruled by the layout, flush with a head's sides."""

from .nib import Ink, box, path

PUNCTUM = path("M0 -32V19C0 28 11 33 26.5 33S53 28 53 19V-32C47 -27 38 -24.5 26.5 -24.5S6 -27 0 -32")
PUNCTUM_CAVUM = PUNCTUM - path(
    "M6 -20V16C6 21 15 23.5 26.5 23.5S47 21 47 16V-20C41 -17 35 -15.5 26.5 -15.5S12 -17 6 -20"
)

# A step apart, the two heads of a pes are pared so that light shows between them.
PODATUS_UPPER = path(
    "M0 -19V22C0 31 11 36 26.5 36S53 31 53 22V-26H47C45 -17 37 -13.5 26 -13.5C15 -13.5 6 -15 0 -19"
)
PODATUS_LOWER = path(
    "M0 18C7 15 15 13.5 26 13.5C37 13.5 45 16 47 25H53V-25C53 -31 42 -34 27 -34C12 -34 0 -31 0 -24"
)
PODATUS_LOWER_WIDE = path(
    "M0 28C7 24 15 22.5 26 22.5C37 22.5 45 25 47 33H53V-23C53 -29 42 -32 27 -32C12 -32 0 -29 0 -22"
)

AUCTUM_DESC = path(
    "M0 -25V26C0 31 6 33 15 33C34 33 53 24 53 8V-46"
    "C51 -46 50 -44 48 -41C41 -29 26 -22 12 -22C7 -22 3 -23 0 -25"
)
# The head before a small note leans towards it.
CEPHALICUS = path("M0 -23V30C0 33 3 34 9 34C27 34 45 29 53 20V-33H47C42 -24 24 -20 10 -20C6 -20 3 -21 0 -23")
EPIPHONUS = CEPHALICUS.flipped().moved(0, -2)
DEMINUTUM_UPPER = path(
    "M0 -13V13C0 20 6 23 14.5 23S29 20 29 13V-20H23C22 -13 18 -10 12 -10C7 -10 3 -11 0 -13"
)
PUNCTUM_DEMINUTUM = PUNCTUM.scaled(0.62, 0.68)

# Its valleys are wide and deep, so that the teeth still show at the size of a book.
QUILISMA = path(
    "M0 -23V23H3.5C5 12 7 1 11.5 1C16 1 18 17 20 29H23C24.5 18 26.5 7 31 7C35.5 7 37.5 23 39.5 35H42.5"
    "C44 24 46 13 50.5 13C54 13 55.5 28 56 41H61V-9C61 -18 57 -23 52 -23C46 -23 44 -14 42 -5"
    "C39 -19 37 -29 31.5 -29C26 -29 24 -20 22 -11C19 -25 16 -35 10 -35C4 -35 0 -31 0 -23"
)
ORISCUS = path(
    "M0 -35V15C2 26 8 33 16 33C26 33 30 22 39 22C45 22 49 27 51 37H53V-13C51 -25 45 -32 37 -32"
    "C27 -32 23 -21 14 -21C8 -21 4 -26 2 -35"
)
ORISCUS_LIQUESCENS = path(
    "M0 -35V15C2 26 8 33 16 33C26 33 30 24 39 24C45 24 49 27 51 34H53V-20C53 -42 45 -56 30 -62L28 -59"
    "C35 -53 39 -43 39 -32C27 -32 23 -21 14 -21C8 -21 4 -26 2 -35"
)

INCLINATUM_UPRIGHT = path("M0 0Q16 19 28.5 40Q41 19 57 0Q41 -19 28.5 -40Q16 -19 0 0")
# A falling run slants with the pen, so that its notes lie parallel.
INCLINATUM = path("M0 3Q13.5 21 25.5 41Q40.5 18 58 -3Q44.5 -21 32.5 -41Q17.5 -18 0 3")
INCLINATUM_AUCTUM = path(
    "M0 3Q14 20 25 41Q39 18 57 -3C50 -24 38 -45 17 -57L15 -54C22 -48 26 -41 26 -33Q15 -15 0 3"
)
STROPHICUS = path(
    "M0 5Q14 20 25 40C40 26 53 12 53 -4C53 -20 38 -37 19 -45L17 -42C23 -37 26 -32 26 -26C26 -17 12 -5 0 5"
)
STROPHICUS_AUCTUS = path(
    "M0 5Q14 20 25 40C41 25 54 9 54 -12C54 -35 39 -56 16 -66L14 -63C24 -55 30 -45 30 -34C30 -21 14 -7 0 5"
)

SIDE_LINES = box(0, -36, 6, 36) + box(77, -36, 83, 36)
_LINEA_POSTS = box(0, -38, 6, 38) + box(134, -38, 140, 38)
LINEA = _LINEA_POSTS + box(3, -25, 137, 25)
# Two rails, since librsvg loses one side of a box that is cleared out of overlapping boxes.
LINEA_CAVUM = _LINEA_POSTS + box(3, 15, 137, 25) + box(3, -25, 137, -15)


def ligatura(steps: int, width: float, wall: float = 0) -> Ink:
    """The porrectus stroke: steep where the nib starts, and level where it comes to rest."""
    drop = 50 * steps
    sag = 0.52 + 0.2 / steps
    tail = 6 * (steps - 1)

    def edge(x: float, top: float, end: float) -> tuple[str, str, str, str]:
        fall = top - end
        return (
            f"{x} {top}",
            f"{0.24 * width} {top - sag * fall}",
            f"{0.56 * width} {end + tail}",
            f"{width - x} {end}",
        )

    roof = 1.7 * wall
    upper = edge(wall, 36 - roof * (1.3 + steps / 4), 11 - drop - roof)
    lower = edge(wall, -27 - 3 * steps + roof * 0.6, -36 - drop + roof)
    return path("M{}C{} {} {}".format(*upper) + "L{}C{} {} {}".format(*reversed(lower)))


LIGATURAE = {"2nd": (1, 156), "3rd": (2, 190), "4th": (3, 210), "5th": (4, 226), "6th": (5, 236)}

_SOLID = {
    "chantPunctum": PUNCTUM,
    "chantPodatusLower": PODATUS_LOWER,
    "chantPodatusLowerWide": PODATUS_LOWER_WIDE,
    "chantPodatusUpper": PODATUS_UPPER,
    "chantAuctumAsc": AUCTUM_DESC.flipped(),
    "chantAuctumDesc": AUCTUM_DESC,
    "chantCephalicus": CEPHALICUS,
    "chantEpiphonus": EPIPHONUS,
    "chantDeminutumUpper": DEMINUTUM_UPPER,
    "chantDeminutumLower": DEMINUTUM_UPPER.flipped(),
    "chantInitioDebilis": PUNCTUM_DEMINUTUM.scaled(0.9, -1),
    "chantPunctumDeminutum": PUNCTUM_DEMINUTUM,
    "chantQuilisma": QUILISMA,
    "chantQuilismaLower": QUILISMA.scaled(1, 0.8).moved(0, -12),
    "chantOriscusAscending": ORISCUS,
    "chantOriscusDescending": ORISCUS.flipped(),
    "chantOriscusLiquescens": ORISCUS_LIQUESCENS,
}
_POINTED = {
    "chantPunctumInclinatum": INCLINATUM,
    "chantPunctumInclinatumAscending": INCLINATUM.mirrored(),
    "chantPunctumInclinatumUpright": INCLINATUM_UPRIGHT,
    "chantPunctumInclinatumAuctum": INCLINATUM_AUCTUM,
    "chantPunctumInclinatumDeminutum": INCLINATUM.scaled(0.73),
    "chantStrophicus": STROPHICUS,
    "chantStrophicusAuctus": STROPHICUS_AUCTUS,
}
_DIAMOND_EYE = INCLINATUM.moved(-28.5).scaled(0.66).moved(28.5)
_COMMA_EYE = INCLINATUM.moved(-28.5).scaled(0.5).moved(29, 3)
_WAVE_EYE = path(
    "M6 -14V13C8 20 12 23 16 23C25 23 29 12 39 12Q44 12 47 15"
    "V-11C45 -19 41 -22 37 -22C28 -22 24 -11 14 -11Q9 -11 6 -14"
)

GLYPHS = {
    **_SOLID,
    **_POINTED,
    **{f"{name}Cavum": ink.hollow(roof=12) for name, ink in _SOLID.items()},
    **{f"{name}Cavum": ink.hollow(9, 13) for name, ink in _POINTED.items()},
    "chantPunctumCavum": PUNCTUM_CAVUM,
    "chantPunctumInclinatumAuctumCavum": INCLINATUM_AUCTUM - _DIAMOND_EYE,
    "chantStrophicusCavum": STROPHICUS - _COMMA_EYE,
    "chantStrophicusAuctusCavum": STROPHICUS_AUCTUS - _COMMA_EYE,
    "chantOriscusAscendingCavum": ORISCUS - _WAVE_EYE,
    "chantOriscusDescendingCavum": (ORISCUS - _WAVE_EYE).flipped(),
    "chantOriscusLiquescensCavum": ORISCUS_LIQUESCENS - _WAVE_EYE,
    "chantQuilismaCavum": QUILISMA - path("M6 -14V-6L55 6V-2"),
    "chantQuilismaLowerCavum": _SOLID["chantQuilismaLower"] - path("M6 -23V-17L55 -7V-14"),
    "chantPunctumLinea": PUNCTUM.moved(15) + SIDE_LINES,
    "chantPunctumLineaCavum": PUNCTUM_CAVUM.moved(15) + SIDE_LINES,
    "chantLinea": LINEA,
    "chantLineaCavum": LINEA_CAVUM,
    **{f"chantLigaturaDesc{name}": ligatura(*size) for name, size in LIGATURAE.items()},
    **{
        f"chantLigaturaDesc{name}Cavum": ligatura(*size) - ligatura(*size, 6)
        for name, size in LIGATURAE.items()
    },
}
