"""What is sung: places on the staff, read through the clef and the accidentals."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .chant import Chant, Syllable
from .elements import DEFAULT_CLEF, Accidental, Alteration, Bar, Clef, Group
from .notes import OCTAVE, Neume, Note, Sign

STEPS = "CDEFGAB"
MIDDLE_OCTAVE = 4
DEFAULT_TEMPO = 150
"""Plain notes in a minute."""

_SEMITONES = dict(zip(STEPS, (0, 2, 4, 5, 7, 9, 11), strict=True))
_SHIFTS = {Alteration.FLAT: -1, Alteration.NATURAL: 0, Alteration.SHARP: 1}
_SYMBOLS = {Alteration.FLAT: "b", Alteration.NATURAL: "", Alteration.SHARP: "#"}
_FICTA: dict[Sign | None, Alteration] = {
    Sign.FICTA_FLAT: Alteration.FLAT,
    Sign.FICTA_NATURAL: Alteration.NATURAL,
    Sign.FICTA_SHARP: Alteration.SHARP,
}


@dataclass(frozen=True, slots=True)
class SungNote:
    """A note and its pitch. The do clef marks C5, and the fa clef F4."""

    note: Note
    syllable: int
    """Its index in `Chant.syllables`."""
    step: str
    """A to G."""
    octave: int
    """Middle C is C4."""
    alteration: Alteration = Alteration.NATURAL
    overlaid: bool = False
    """It belongs to a second voice, and sounds with what follows."""

    @property
    def degree(self) -> int:
        """Steps of the scale above middle C."""
        return OCTAVE * (self.octave - MIDDLE_OCTAVE) + STEPS.index(self.step)

    @property
    def midi(self) -> int:
        return 12 * (self.octave + 1) + _SEMITONES[self.step] + _SHIFTS[self.alteration]

    @property
    def name(self) -> str:
        """Such as Bb4."""
        return f"{self.step}{_SYMBOLS[self.alteration]}{self.octave}"


class TimedNote(NamedTuple):
    """A note that is sung, with its start and its duration in seconds."""

    note: SungNote
    start: float
    duration: float
    held: bool = False
    """It repeats the note before it within a neume, and is not struck anew."""
    text: str = ""
    """The syllable that starts on it, with a space if that ends a word."""
    strokes: int = 1
    """How many syllables are recited on it, each for an equal part of its duration."""


def step_and_octave(degree: int) -> tuple[str, int]:
    """Names the note that lies so many steps above middle C: 0 is C and 4, and -1 is B and 3."""
    octaves, step = divmod(degree, OCTAVE)
    return STEPS[step], MIDDLE_OCTAVE + octaves


class Tuning:
    """The clef and the accidentals in force at one point of a chant.

    A clef's flat lowers every B until the next clef. An accidental alters its own octave only,
    to the end of the word or to a bar.
    """

    __slots__ = ("_altered", "_waiting", "clef")

    def __init__(self, clef: Clef = DEFAULT_CLEF) -> None:
        self.clef = clef
        self._altered: dict[int, Alteration] = {}
        self._waiting: dict[int, Alteration] = {}  # those that no note has followed yet

    def set_clef(self, clef: Clef) -> None:
        self.clef = clef

    def alter(self, accidental: Accidental) -> None:
        degree = self.degree(accidental.pitch)
        self._altered[degree] = self._waiting[degree] = accidental.alteration

    def end_word(self) -> None:
        self._altered, self._waiting = {}, {}

    def bar(self) -> None:
        self.end_word()

    def begin(self, syllable: Syllable) -> None:
        """Ends the word if the syllable starts another. Notes with no text carry on the melisma.

        An accidental that stands just before a word, as in `(ix) De(i)`, is meant for that word.
        """
        if syllable.starts_word and syllable.text:
            self._altered = dict(self._waiting)

    def degree(self, pitch: int) -> int:
        """Steps of the scale above middle C."""
        return pitch - self.clef.middle_c

    def alteration_at(self, pitch: int) -> Alteration:
        degree = self.degree(pitch)
        in_key = Alteration.FLAT if self.clef.flat and STEPS[degree % OCTAVE] == "B" else Alteration.NATURAL
        return self._altered.get(degree, in_key)

    def sing(self, note: Note, syllable: int = 0, overlaid: bool = False) -> SungNote:
        """A sign of musica ficta above the note alters that note alone."""
        self._waiting.clear()
        step, octave = step_and_octave(self.degree(note.pitch))
        alteration = _FICTA.get(note.sign) or self.alteration_at(note.pitch)
        return SungNote(note, syllable, step, octave, alteration, overlaid)


def sung_notes(score: Chant) -> tuple[SungNote, ...]:
    """Every note, in the order of the source."""
    return tuple(note for event in performance(score) if not isinstance(event, Bar) for note in event)


def melodies(score: Chant) -> list[list[SungNote]]:
    """The notes of each syllable."""
    found: list[list[SungNote]] = [[] for _ in score.syllables]
    for note in sung_notes(score):
        found[note.syllable].append(note)
    return found


def performance(score: Chant) -> Iterator[tuple[SungNote, ...] | Bar]:
    """The notes of each neume, and the bars between them."""
    tuning = Tuning()
    for index, syllable in enumerate(score.syllables):
        tuning.begin(syllable)
        for element in syllable.music:
            if isinstance(element, Group):
                for part in element.parts:
                    if isinstance(part, Neume):
                        yield tuple([tuning.sing(note, index, element.overlaid) for note in part.notes])
                    elif isinstance(part, Accidental):
                        tuning.alter(part)
            elif isinstance(element, Clef):
                tuning.set_clef(element)
            elif isinstance(element, Bar):
                tuning.bar()
                yield element
