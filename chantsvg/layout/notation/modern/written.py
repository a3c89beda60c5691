"""The notes, accidentals and clef of the treble staff, which the model's own classes would refuse."""

from dataclasses import dataclass

from ....model.elements import Accidental, Alteration, Clef
from ....model.keys import in_key
from ....model.notes import Neume, Note
from ....model.pitch import Tuning

MIDDLE_C = -2
"""Its place on the treble staff."""


@dataclass(frozen=True, slots=True)
class WrittenNote(Note):
    place: int = 0
    """Its pitch on the chant's own staff."""
    sung: str = ""

    def __post_init__(self) -> None:
        """The treble staff has pitches that a chant's has not."""


@dataclass(frozen=True, slots=True)
class WrittenAccidental(Accidental):
    place: int = 0

    def __post_init__(self) -> None:
        """The treble staff has pitches that a chant's has not."""


class WrittenNeume(Neume):
    __slots__ = ()

    def __post_init__(self) -> None:
        """An accidental may have cut the figure in two."""


@dataclass(frozen=True, slots=True)
class Treble(Clef):
    key: int = 0
    """The number of sharps in its signature, or less than 0 for flats."""

    def __post_init__(self) -> None:
        """Chant has no G clef."""

    @property
    def middle_c(self) -> int:
        return MIDDLE_C


class KeyTuning(Tuning):
    """What is in force under a key signature."""

    __slots__ = ("key",)

    def __init__(self, clef: Treble) -> None:
        super().__init__(clef)
        self.key = clef.key

    def alteration_at(self, pitch: int) -> Alteration:
        degree = self.degree(pitch)
        return self._altered.get(degree, in_key(self.key, degree))
