"""Rewrites a chant for the treble staff: its key, its pitches and the accidentals that they need."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ....model.chant import Syllable
from ....model.elements import (
    Accidental,
    Alteration,
    Bar,
    Clef,
    Custos,
    Element,
    Gap,
    Group,
    Part,
    Pause,
    Space,
)
from ....model.keys import Pitch, in_key, in_modern_key
from ....model.marks import EpisemaTuning, LedgerHint, LedgerLine, Side
from ....model.notes import Episema, Neume, Note, Sign
from ....model.pitch import Tuning
from .slurs import with_lone_notes_joined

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


_FICTA = (Sign.FICTA_FLAT, Sign.FICTA_NATURAL, Sign.FICTA_SHARP)
_OF_THE_SQUARE_STAFF = (EpisemaTuning, LedgerHint, LedgerLine)
_OWN_EPISEMA = (Episema(Side.ABOVE, bridges=False),)


def transcribed(syllables: Sequence[Syllable], semitones: int) -> list[Syllable]:
    """The whole chant has one clef and one key, so a change of the chant's own clef leaves no trace."""
    key, pitches = in_modern_key(syllables, semitones)
    transcriber = _Transcriber(key, iter(pitches))
    flat_clef = any(isinstance(each, Clef) and each.flat for syllable in syllables for each in syllable.music)
    clef = Treble("g", 2, flat=flat_clef and key == -1, key=key)
    return [transcriber.syllable(each, None if index else clef) for index, each in enumerate(syllables)]


class _Transcriber:
    """In chant an accidental lasts for a word, and in modern notation to the bar.

    So each word shows its own, and a note that is no longer altered shows that too.
    """

    def __init__(self, key: int, pitches: Iterator[Pitch]) -> None:
        self.key = key
        self.pitches = pitches
        self.dots: Iterator[int] = iter(())
        self.in_word: dict[int, Alteration] = {}
        self.in_bar: dict[int, Alteration] = {}
        self.in_group: set[int] = set()

    def syllable(self, syllable: Syllable, clef: Treble | None) -> Syllable:
        if syllable.starts_word and syllable.text:
            self.in_word = {}
        self.dots = _dots(syllable)
        written = with_lone_notes_joined([clef, *map(self.element, _guides_as_spaces(syllable.music))])
        origins = [at for at, each in zip((0, *syllable.origins), written, strict=False) if each]
        music = tuple(filter(None, written))
        return replace(syllable, music=music, origins=tuple(origins) if syllable.origins else ())

    def element(self, element: Element) -> Element | None:
        if isinstance(element, Group):
            self.in_group = set()
            parts = tuple([new for part in element.parts for new in self.parts(part)])
            return Group(parts, element.overlaid) if parts else None
        if isinstance(element, Bar):
            self.in_word = {}
            if element.division.pause >= Pause.FULL and not element.dotted:
                self.in_bar = {}
            return replace(element, high=False)
        return None if isinstance(element, Clef | Custos) else element

    def parts(self, part: Part) -> Iterator[Part]:
        if isinstance(part, Neume):
            # An accidental stands right before its note, even inside a neume.
            notes: list[Note] = []
            for note in part.notes:
                pitch = next(self.pitches)
                if accidental := self.accidental(note, pitch):
                    if notes:
                        yield WrittenNeume(part.figure, tuple(notes))
                    yield accidental
                    notes = []
                notes.append(_written(note, pitch, next(self.dots)))
            yield WrittenNeume(part.figure, tuple(notes))
        elif not isinstance(part, (Accidental, *_OF_THE_SQUARE_STAFF)):
            yield part

    def accidental(self, note: Note, pitch: Pitch) -> Accidental | None:
        degree, alteration, usual = pitch.degree, pitch.alteration, in_key(self.key, pitch.degree)
        known = self.in_word.get(degree, usual) is self.in_bar.get(degree, usual) is alteration
        self.in_word[degree] = self.in_bar[degree] = alteration
        # A line may start with this group, and then the accidental must stand again.
        reminder = known and alteration is not usual and degree not in self.in_group
        self.in_group.add(degree)
        if known and not reminder:
            return None
        return WrittenAccidental(degree + MIDDLE_C, alteration, note.sign in _FICTA, reminder, note.pitch)


def _guides_as_spaces(music: Sequence[Element]) -> Iterator[Element]:
    """A clef or a custos is not drawn, but it still parts the notes before it from those after."""
    for before, element in zip((None, *music), music, strict=False):
        yield (
            Space(Gap.LARGE) if isinstance(element, Clef | Custos) and isinstance(before, Group) else element
        )


def _dots(syllable: Syllable) -> Iterator[int]:
    """Counts the dots of each note. Of two that are written together, one is the note's before."""
    counts = [len(note.morae) for each in syllable.music if isinstance(each, Group) for note in each.notes()]
    for index in range(1, len(counts)):
        if counts[index] > 1 and not counts[index - 1]:
            counts[index - 1 : index + 1] = 1, 1
    return iter(counts)


def _written(note: Note, pitch: Pitch, dots: int) -> WrittenNote:
    """The sides and heights that the source gives to signs were chosen for square notes, and are dropped."""
    return WrittenNote(
        pitch.degree + MIDDLE_C,
        note.shape,
        note.liquescence,
        debilis=note.debilis,
        cavum=note.cavum,
        morae=(Side.AUTO,) * dots,
        ictus=note.ictus and Side.BELOW,
        episemata=note.episemata and _OWN_EPISEMA,
        sign=None if note.sign in _FICTA else note.sign,
        marks=tuple([mark for mark in note.marks if not isinstance(mark, _OF_THE_SQUARE_STAFF)]),
        place=note.pitch,
        sung=pitch.name,
    )
