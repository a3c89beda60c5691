"""The sizes and distances within a line of text."""

# In staff spaces
LYRIC_SIZE = 1.47
"""The em of the lyrics, unless the user gives one."""
CHORAL_SIGN_SIZE = 1.25
AFTER_HYPHEN = 0.06
MARGIN = 0.25
"""The room at the right of the staff, for punctuation that hangs."""
HANGING = 0.22
"""Ink reaches no further into that margin, so that rounding cannot carry it out of the picture."""

# In ems
UNDERLINE_BOTTOM = -0.16
UNDERLINE_TOP = -0.12
STOP_UNDER_VERSICLE = 0.17
"""A full stop is tucked so far under the arm of ℣."""
TELETYPE_ADVANCE = 0.54
SUPERSCRIPT_RISE = 0.3

# As shares of the text's size
ORNAMENTAL_INITIAL = 1.15
"""The height of an initial from a font of its own, as a share of the plain one's."""
SMALL_TEXT = 0.78
SUPERSCRIPT = 0.66
SMALL_ITALIC = 0.86
"""The size of translations and of text above the staff."""

PROTRUSIONS = {",": 0.7, ".": 0.7, ";": 0.5, ":": 0.5, "-": 0.5}
"""The share of its width by which a syllable's last character may hang in the margin."""
