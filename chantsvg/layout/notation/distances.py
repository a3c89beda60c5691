"""The distances within notes, signs, bars and clefs, in staff spaces."""

from ...model.elements import Gap, Space

# Rules
STAFF_LINE = 0.05
BAR_LINE = 0.065
EPISEMA = 0.10
LEDGER_OVERHANG = 0.36
HOLLOW_WALL = 0.04
"""A line stops this far inside a hollow note's edge."""

# Stems reach so far from their note's pitch that they end in a space, never on a line.
STEM_FROM_SPACE = 1.05
STEM_FROM_LINE = 1.35
SHORT_STEM = 0.85
STEM_PAST_NOTE = 0.30

# Inside a group
GAPS = {Gap.NONE: 0.0, Gap.HALF: 0.12, Gap.SMALL: 0.20, Gap.CUT: 0.26, Gap.DOUBLE_CUT: 0.42, Gap.LARGE: 0.76}
SCALED_GAP = 0.24
"""Gregorio draws `/[n]` in this unit, though its manual names the large space."""
REPEATED_NOTE = 0.20
UNISON_JOIN = 0.08
BEFORE_QUILISMA = 0.08
"""Light parts its teeth from a note that it would touch."""
BEFORE_INCLINATUM = 0.09
INCLINATUM_STEPS = (0.10, -0.11, 0.02, 0.08)
"""The gap between two inclinata goes by the steps from one to the other."""
SMALL_NOTE_SHIFT = 0.07
"""A small note a step from its neighbour stands off a little, to let light between them."""
AFTER_ACCIDENTAL = 0.22
INSIDE_PARENTHESES = 0.06
BRACKET_GAP = 0.16
BRACKET_HOOK = 0.22
BRACKET_PAST_LINE = 0.6
BRACKET_PAST_SPACE = 0.8

# Signs
BEFORE_MORA = 0.14
AFTER_MORA = 0.08
MORA_FROM_LINE = 0.44
MORA_PAST_LINE = 0.78
"""A dot that has no room in its note's own space stands this far above or below the note."""
EPISEMA_CLEARANCE = 0.17
EPISEMA_FROM_LINE = 0.20
EPISEMA_FROM_STEM = 0.13
EPISEMA_PLACES = {"l": 0.25, "m": 0.5, "h": 0.75}
"""These are the heights within a space that a source can ask for."""
SMALL_EPISEMA = 2 / 3
ICTUS_CLEARANCE = 0.12
ICTUS_FROM_LINE = 0.16
SIGN_CLEARANCE = 0.25
SIGN_ABOVE_STAFF = 0.55
FICTA_SCALE = 0.85
CHORAL_SIGN_CLEARANCE = 0.10
CURVE_THICKNESS = 0.10
CURVE_TIP = 0.025
BRACE_HEIGHT = 0.55
BRACE_CLEARANCE = 0.40
SLUR_OVER_INK = 0.20
SLUR_HEIGHT = 0.24
HIGHEST_SLUR = 1.4
SLUR_GROWTH = 0.06
SLUR_ROUNDNESS = 0.24
"""A slur's height grows by the first of these shares of its length, and by the second at most."""

# Bars and clefs
DOUBLE_BAR = 0.36
SHORT_BAR_REACH = 0.5
MINIMIS = (0.25, 0.80)
DOMINICAN_BAR = 1.5
BAR_DASH = 0.2
BAR_BRACE = 1.8
BAR_ICTUS = 0.62
BEFORE_CLEF_FLAT = 0.14
BETWEEN_CLEFS = 0.12

ROUNDING = 0.02
"""Ink may land this far from its place once its numbers are rounded for the picture."""


def width_of(space: Space) -> float:
    return GAPS[space.gap] if space.gap in GAPS else SCALED_GAP * space.factor
