"""The distances above and below a staff. They are in staff spaces, unless their group says otherwise."""

# Signs
SLUR_CLEARANCE = 0.52
SHORTEST_SPAN = 0.3
NABC_CLEARANCE = 0.35

# Lyrics, which grow with the scale of the notation
LYRIC_DROP = 0.42
"""This is the distance from the bottom line down to an em above the lyrics' baseline."""
LYRIC_CLEARANCE = 0.31
BESIDE_LYRIC = 0.35
"""Low notes this far to the side of a syllable still push it down."""

# Verses, hyphens and extenders, in ems
VERSE_LEADING = 1.16
BETWEEN_VERSES = 0.04
"""The ink of two rows is at least this far apart."""
UNDER_VERSES = 0.45
"""A block of verses keeps this much more room from the next staff than a single row does."""
AFTER_VERSE_NUMBER = 0.50
BETWEEN_HYPHENS = 5.0
"""Centred hyphens are repeated where they can stand this far apart."""
CARRIED_HYPHEN = 1.5
"""A line that opens in the middle of a word has a hyphen if its text starts this far from its first note."""
EXTENDER = 0.04
BEFORE_EXTENDER = 0.10
AFTER_EXTENDER = 0.30
SHORTEST_EXTENDER = 0.40

# The heights of letters, in ems
X_HEIGHT = 0.42
CAPITAL = 0.65
ASCENDER = 0.66
ASCENT = 0.72
DESCENT = 0.29
LEADING = 1.12

# The sizes of other texts, as shares of the lyrics' size
ANNOTATION_TEXT = 0.80
TITLE_TEXT = 1.35
SMALLEST_TITLE = 0.5
"""A title with a word that is too wide for the page shrinks to no less than this share of its size."""

# Other texts
TEXT_CLEARANCE = 0.25
BETWEEN_TEXTS = 0.45
MOST_ROWS_ABOVE = 5
"""A text above the staff that would need more rows starts before its syllable, to be wider."""
MOST_ROWS_BELOW = 3
"""The same holds for a translation."""
OVER_TEXT_ABOVE = 0.35
"""This much more room keeps a text above the staff from reading as a part of the system before."""

# Systems, which grow with the scale of the notation
ABOVE_STAFF = 0.90
BETWEEN_SYSTEMS = 0.40

# The initial
INITIAL_SIZE = 5.0
"""This is the em of an initial beside one staff. It grows with the scale of the notation."""
PSALM_INITIAL = 0.68
"""A psalm's initial is smaller than its antiphon's, by this factor."""
TALL_INITIAL_TOP = 0.3
"""An initial beside two staves reaches this share of the way up the first."""
TALL_INITIAL_REACH = 0.5
"""Where the two staves stand far apart, it is lifted until it reaches this far into the first."""
WIDEST_OPENING = 0.28
"""An initial shrinks, and annotations wrap, to keep within this share of the width."""
WIDEST_ANNOTATION = 7.0
"""In its own ems. A longer one wraps, unless the initial is wider still."""
AFTER_INITIAL = 0.45
ANNOTATION_CLEARANCE = 0.45
