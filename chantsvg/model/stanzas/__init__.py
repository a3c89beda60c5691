"""Folds a hymn that is written out stanza after stanza, so that its verses stand under one melody.

`cutting` finds the stanzas, `aligning` lays each against the melody that they share, note by note,
`columns` makes stacked syllables of the result, and `folding` chooses the stanzas that go together.
"""

from .folding import stacked

__all__ = ["stacked"]
