"""The distances within a line of text, in staff spaces."""

# Signs
CHORAL_SIGN_SIZE = 1.25

# Between syllables
AFTER_HYPHEN = 0.06

# Text
LYRIC_SIZE = 1.47
SMALL_ITALIC = 0.86
"""Translations and text above the staff take this share of the lyrics' size."""
UNDERLINE = (-0.16, -0.12)
TELETYPE_ADVANCE = 0.54
SMALL_TEXT = 0.78
PROTRUSIONS = {",": 0.7, ".": 0.7, ";": 0.5, ":": 0.5, "-": 0.5}
MARGIN = 0.25
"""At the right, for what hangs."""
