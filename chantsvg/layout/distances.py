"""Every distance of the engraving, in staff spaces."""

from ..model.elements import Gap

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
"""The unit of `/[n]`. Gregorio's manual names the large space, but sources are tuned to what it draws."""
REPEATED_NOTE = 0.20
UNISON_JOIN = 0.08
BEFORE_INCLINATUM = 0.09
INCLINATUM_STEPS = (0.10, -0.11, 0.02, 0.08)
"""Between two inclinata, by the steps from one to the other."""
SMALL_NOTE_SHIFT = 0.07
"""A small note a step from its neighbour stands off a little, to let light between them."""
AFTER_ACCIDENTAL = 0.22
INSIDE_PARENTHESES = 0.06
BRACKET_GAP = 0.16
BRACKET_HOOK = 0.22

# Signs
BEFORE_MORA = 0.14
AFTER_MORA = 0.08
MORA_FROM_LINE = 0.44
EPISEMA_CLEARANCE = 0.17
EPISEMA_FROM_LINE = 0.20
EPISEMA_FROM_STEM = 0.13
EPISEMA_PLACES = {"l": 0.25, "m": 0.5, "h": 0.75}
"""Heights within a space."""
SMALL_EPISEMA = 2 / 3
ICTUS_CLEARANCE = 0.12
ICTUS_FROM_LINE = 0.16
SIGN_CLEARANCE = 0.25
SIGN_ABOVE_STAFF = 0.55
FICTA_SCALE = 0.85
CHORAL_SIGN_SIZE = 1.25
CHORAL_SIGN_CLEARANCE = 0.10
CURVE_THICKNESS = 0.10
CURVE_TIP = 0.025
BRACE_HEIGHT = 0.55
BRACE_CLEARANCE = 0.40
SLUR_CLEARANCE = 0.52
SLUR_OVER_INK = 0.32
SLUR_HEIGHT = 0.22
HIGHEST_SLUR = 1.3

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
AFTER_CLEF = 0.80
BEFORE_CUSTOS = 0.70
CUSTOS_TO_BAR = 0.32
BAR_TO_CLEF = 0.55
BAR_TOWARDS_CUSTOS = 0.4

# Between syllables
SYLLABLE_NOTES = 0.80
SYLLABLE_NOTES_LEAST = 0.55
"""Notes come this close where that lets a word's syllables join."""
WORD_NOTES = 1.01
WORD_TEXT = 0.40
"""In ems of the lyrics, as is the next."""
PHRASE_TEXT = 0.58
AFTER_HYPHEN = 0.06
AROUND_BAR = 0.74
AROUND_BLANK = 0.4
SHRINK = 0.17

# How much each gap grows when a line is comfortably stretched
WORD_STRETCH = 0.50
SYLLABLE_STRETCH = 0.32
BAR_STRETCH = 0.36
GAP_STRETCH = {Gap.CUT: 0.05, Gap.DOUBLE_CUT: 0.10, Gap.LARGE: 0.26}
LOOSE = 2.6
"""A line stretched more times than this parts its words' syllables."""
LOOSEST = 6.0

# Text
LYRIC_SIZE = 1.47
LYRIC_DROP = 0.42
"""From the bottom line down to an em above the lyrics' baseline."""
LYRIC_CLEARANCE = 0.18
BESIDE_LYRIC = 0.35
X_HEIGHT = 0.42
ASCENDER = 0.66
DESCENT = 0.29
ASCENT = 0.72
UNDERLINE = (-0.16, -0.12)
TELETYPE_ADVANCE = 0.54
SMALL_TEXT = 0.78
ASIDE_TEXT = 0.86
ASIDE_LEADING = 1.12
ASIDE_GAP = 0.45
ASIDE_CLEARANCE = 0.25
TRANSLATION_PUSH = 2.5
"""Notes move no further than this to make room for a translation, which then takes another row."""
NABC_GAP = 0.35
NABC_CLEARANCE = 0.35
PROTRUSIONS = {",": 0.7, ".": 0.7, ";": 0.5, ":": 0.5, "-": 0.5}
MARGIN = 0.25
"""At the right, for what hangs."""
EDGE = 0.08
"""At the left, so that no ink is cut by the edge of the picture."""
ROUNDING = 0.02

# Systems
ABOVE_STAFF = 0.90
BETWEEN_SYSTEMS = 0.40
INITIAL_SIZES = {1: 5.0, 2: 12.5}
AFTER_INITIAL = 0.45
ANNOTATION_TEXT = 0.80
ANNOTATION_CLEARANCE = 0.45
TITLE_TEXT = 1.35

# Modern notation
MODERN_HEAD = 0.92
MODERN_SMALL_HEAD = 0.64
MODERN_NOTE_GAP = 0.06
MODERN_CLEF_INDENT = 0.35
