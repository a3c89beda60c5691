"""The distances above and below a staff. They are in staff spaces, unless their group says otherwise."""

# Signs
SLUR_CLEARANCE = 0.52
SHORTEST_SPAN = 0.3
NABC_CLEARANCE = 0.35

# Lyrics
LYRIC_DROP = 0.42
"""This is the distance from the bottom line down to an em above the lyrics' baseline."""
LYRIC_CLEARANCE = 0.18
BESIDE_LYRIC = 0.35
"""Low notes this far to the side of a syllable still push it down."""

# The heights of letters, in ems
X_HEIGHT = 0.42
ASCENDER = 0.66
ASCENT = 0.72
DESCENT = 0.29
LEADING = 1.12

# The sizes of other texts, as shares of the lyrics' size
ANNOTATION_TEXT = 0.80
TITLE_TEXT = 1.35

# Other texts
TEXT_CLEARANCE = 0.25
BETWEEN_TEXTS = 0.45

# Systems
ABOVE_STAFF = 0.90
BETWEEN_SYSTEMS = 0.40

# The initial
INITIAL_SIZES = {1: 5.0, 2: 12.5}
"""The em of an initial depends on the number of staves that it spans."""
AFTER_INITIAL = 0.45
ANNOTATION_CLEARANCE = 0.45
