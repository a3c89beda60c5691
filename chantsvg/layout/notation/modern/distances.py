"""The proportions of modern notation, in staff spaces."""

from ....model.elements import Gap

SCALE = 1.5
"""Round heads are wide, so a hymnal's staff is two thirds as large as a chant book's, for the same words."""

# Notes
SMALL_HEAD = 0.70
BETWEEN_HEADS = 0.24
"""An accidental keeps the same distance from the heads on either side."""
GAPS = {Gap.NONE: 0.0, Gap.HALF: 0.15, Gap.SMALL: 0.30, Gap.CUT: 0.68, Gap.DOUBLE_CUT: 0.84, Gap.LARGE: 1.05}
BEFORE_DOT = 0.20
LEDGER_OVERHANG = 0.25
"""The notes of a neume share a ledger line, and it breaks at a cut."""

# Slurs
SLUR_FROM_NOTE = 0.30
STEEPEST_SLUR = 0.85
"""A slur's rise over its width. Beyond that its lower end leaves its note."""
SLUR_GRAZING = 0.16
"""A slur whose crest comes this near a staff line would merge with it."""
HEAD_SHOULDER = 0.28
"""A round head falls away by about this much, across and down, at each corner of its box."""

# Clef and bars
CLEF_INDENT = 0.45
BEFORE_KEY = 0.45
WITHIN_KEY = 0.14
HALF_BAR_INSET = 1.0
