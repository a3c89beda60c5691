"""The distances along a line, between its pieces, in the staff spaces of square notation."""

from ...model.elements import Gap

# Bars and clefs
AFTER_CLEF = 0.80
BEFORE_CUSTOS = 0.70
BAR_TO_CLEF = 0.55
CUSTOS_TO_BAR = 0.55
LEAST_BESIDE_BAR = 0.32
BAR_TOWARDS_CUSTOS = 0.4

# Between syllables
SYLLABLE_NOTES = 0.84
SYLLABLE_NOTES_LEAST = 0.76
"""Notes come this close where that lets a word's syllables join. It is the widest space in a melisma."""
SINGLE_NOTES_LEAST = 0.65
"""Two syllables of one note each cannot be taken for a melisma, and may come closer."""
RECITING_NOTES = 1.10
RECITING_NOTES_LEAST = 0.90
"""Single notes at one pitch keep further apart, so that the narrowest gaps are more like the rest."""
WORD_NOTES = 1.01
EUOUAE_NOTES = 0.78
WORD_TEXT = 0.40
"""In ems of the lyrics, as are the next two."""
EUOUAE_TEXT = 0.33
TEXT_AFTER_FULL_BAR = 0.58
AROUND_BAR = 0.74
AROUND_BLANK = 0.4
UNDER_LONG_TEXT = 0.25
"""The next note may stand so far over the end of a long text, which lets a word go on with no hyphen."""
SHRINK = 0.20
RESTATED_ACCIDENTAL = 1.3
"""The room that a line keeps for an accidental which is still in force from the line before."""

# How much each gap grows when a line is comfortably stretched
WORD_STRETCH = 0.56
SYLLABLE_STRETCH = 0.18
BAR_STRETCH = 0.45
AFTER_LONG_TEXT_STRETCH = 2.0
LONG_TEXT_STRETCH = 0.15
"""A long text is set ragged, so this only says how ragged it may be."""
GAP_STRETCH = {Gap.CUT: 0.05, Gap.DOUBLE_CUT: 0.10, Gap.LARGE: 0.26}
RAGGED = 2.0
"""A line of verse that is stretched more times than this costs by its empty share, as a ragged one does."""
LOOSE = 3.4
"""A line stretched more times than this parts its words' syllables."""
LOOSEST = 6.0

# Text
TRANSLATION_GAP = 0.80
TRANSLATION_PUSH = 9.0
"""No gap grows by more than this to make room for a translation, which then takes another row."""
LONGEST_WHOLE_TRANSLATION = 1 / 3
"""As a share of the width."""
AROUND_CENTRED_HYPHEN = 0.25
"""In ems of the lyrics, for both sides together."""
NABC_GAP = 0.35
EDGE = 0.08
"""At the left, so that no ink is cut by the edge of the picture."""
