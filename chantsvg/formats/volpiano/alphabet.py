"""What Volpiano's characters stand for. A degree counts steps of the scale from middle C."""

from ...model.elements import Alteration, Division
from ...model.marks import AboveText
from ...model.text import Run

NOTES = "89abcdefghjklmnopqrs"
LIQUESCENTS = "()ABCDEFGHJKLMNOPQRS"
TREBLE, BASS = "1", "2"
LOWEST_DEGREES = {TREBLE: -4, BASS: -16}
"""The degree of the first of `NOTES` under each clef."""

FLATS = {"y": -1, "w": 2, "i": 6, "x": 9, "z": 13}
"""The degree of each flat. Its capital is the natural there."""
ACCIDENTALS = {
    **{letter: (degree, Alteration.FLAT) for letter, degree in FLATS.items()},
    **{letter.upper(): (degree, Alteration.NATURAL) for letter, degree in FLATS.items()},
}
BARS = {"3": Division.MAIOR, "4": Division.FINALIS, "5": Division.FINALIS, "6": Division.MINOR}

NEUME_END, SYLLABLE_END, WORD_END = 1, 2, 3
"""How many hyphens stand for each."""

EUOUAE = ("E", "u", "o", "u", "a", "e")
"""The vowels of "saeculorum amen", which stand under the ending of the psalm tone."""

LACUNA = "6------6"
LACUNA_MARK = AboveText((Run("[…]"),))
"""A score shows lost pitches as an empty stretch of staff under this mark."""
