"""What a chant is, as frozen dataclasses. This package parses nothing and imports nothing else of ours.

The names here are public. A score is a row of syllables; a syllable's music is a row of groups,
bars and clefs; a group holds neumes and accidentals; and a neume holds notes.
"""

from .chant import Syllable, Verse
from .elements import Accidental, Alteration, Bar, Clef, Custos, Division, Gap, Group, LineBreak, Space
from .marks import Side
from .notes import Episema, Extent, Figure, Lean, Liquescence, Neume, Note, Shape, Sign
from .pitch import SungNote, TimedNote
from .text import Look, Run
from .walking import Ambitus, Word

__all__ = [
    "Accidental",
    "Alteration",
    "Ambitus",
    "Bar",
    "Clef",
    "Custos",
    "Division",
    "Episema",
    "Extent",
    "Figure",
    "Gap",
    "Group",
    "Lean",
    "LineBreak",
    "Liquescence",
    "Look",
    "Neume",
    "Note",
    "Run",
    "Shape",
    "Side",
    "Sign",
    "Space",
    "SungNote",
    "Syllable",
    "TimedNote",
    "Verse",
    "Word",
]
