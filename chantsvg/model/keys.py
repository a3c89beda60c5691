"""Key signatures, and the spelling of transposed pitches. Both are reckoned along the line of fifths."""

from collections.abc import Collection, Sequence
from typing import NamedTuple, Self

from .chant import Chant, Syllable
from .elements import Alteration, Clef
from .notes import OCTAVE
from .pitch import STEPS, SungNote, step_and_octave, sung_notes

_BY_FIFTHS = "FCGDAEB"
_ALTERATIONS = (Alteration.FLAT, Alteration.NATURAL, Alteration.SHARP)
_LOWEST, _HIGHEST = -8, 12
"""F flat and B sharp. Beyond them lie the double flats and sharps, which a hymnal avoids."""


class Pitch(NamedTuple):
    """A pitch as it is spelt. An interval is given as the pitch to which it takes middle C."""

    degree: int
    """Steps of the scale above middle C."""
    fifths: int
    """C is 0, G is 1 and F sharp 6; F is -1 and B flat -2."""

    @classmethod
    def of(cls, sung: SungNote) -> Self:
        return cls(
            sung.degree, _BY_FIFTHS.index(sung.step) - 1 + 7 * (_ALTERATIONS.index(sung.alteration) - 1)
        )

    @property
    def alteration(self) -> Alteration:
        return _ALTERATIONS[(self.fifths + 1) // 7 + 1]

    @property
    def name(self) -> str:
        """Such as Bb4."""
        step, octave = step_and_octave(self.degree)
        symbol = ("b", "", "#")[_ALTERATIONS.index(self.alteration)]
        return f"{step}{symbol}{octave}"

    def raised(self, interval: "Pitch") -> "Pitch":
        """What would need a double flat or sharp is spelt as its neighbour."""
        degree, fifths = self.degree + interval.degree, self.fifths + interval.fifths
        turn = (fifths < _LOWEST) - (fifths > _HIGHEST)
        return Pitch(degree - turn, fifths + 12 * turn)


def in_modern_key(syllables: Sequence[Syllable], semitones: int) -> tuple[int, list[Pitch]]:
    """Returns the key of a transposed chant, and the pitch of each note in the order of the source.

    A key is its number of sharps, or less than 0 for flats.
    """
    sung = sung_notes(Chant(tuple(syllables)))
    key, pitches = _key(syllables, sung), [Pitch.of(note) for note in sung]
    interval = _interval(semitones, key, pitches)
    return key + interval.fifths, [pitch.raised(interval) for pitch in pitches]


def _key(syllables: Sequence[Syllable], sung: Sequence[SungNote]) -> int:
    """It has a flat if every B is flat, or every clef. Where the clefs differ, most of the Bs decide."""
    flats = [note.alteration is Alteration.FLAT for note in sung if note.step == "B"]
    clefs = {each.flat for syllable in syllables for each in syllable.music if isinstance(each, Clef)}
    if len(clefs) > 1:
        return -(2 * sum(flats) > len(flats))
    return -(True in clefs or set(flats) == {True})


def _interval(semitones: int, key: int, pitches: Collection[Pitch]) -> Pitch:
    """Spells a transposition so that it leads to the key with the fewest signs.

    Six sharps are preferred to six flats where the chant has a flat outside its key, which is then a natural.
    """
    new_key = (key + 7 * semitones + 6) % 12 - 6
    if new_key == -6 and any(pitch.fifths < key - 1 for pitch in pitches):
        new_key = 6
    fifths = new_key - key
    octaves = (semitones - 7 * fifths) // 12
    return Pitch(4 * fifths + OCTAVE * octaves, fifths)


def in_key(key: int, degree: int) -> Alteration:
    """Returns what a key signature does to a step of the scale."""
    order = _BY_FIFTHS.index(STEPS[degree % OCTAVE])
    return Alteration.SHARP if order < key else Alteration.FLAT if order >= 7 + key else Alteration.NATURAL
