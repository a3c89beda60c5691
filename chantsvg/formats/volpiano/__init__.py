"""Volpiano, the notation of the Cantus databases: pitches and their grouping, with the words kept apart.

melody   = { word | bar | lacuna | clef }
word     = syllable { "--" syllable } "---"
syllable = neume { "-" neume }
neume    = { accidental | note }
"""
