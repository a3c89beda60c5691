"""Rewrites a chant for the treble staff."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from ....model.chant import Syllable
from ....model.elements import Accidental, Alteration, Bar, Clef, Division, Element, Gap, Group, Part, Space
from ....model.notes import Neume, Note, Sign
from ....model.pitch import Tuning

MIDDLE_C = -2
"""Its place on the treble staff."""

_NOTE_FIELDS = [field.name for field in fields(Note)]
_FICTA = (Sign.FICTA_FLAT, Sign.FICTA_NATURAL, Sign.FICTA_SHARP)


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


class Treble(Clef):
    __slots__ = ()

    def __post_init__(self) -> None:
        """Chant has no G clef."""

    @property
    def middle_c(self) -> int:
        return MIDDLE_C


class Transcriber:
    """In chant an accidental lasts for a word, and in modern notation to the bar.

    So each word shows its own, and a note that is no longer altered shows that too.
    """

    def __init__(self) -> None:
        self.tuning = Tuning()
        self.key: bool | None = None
        self.in_word: dict[int, Alteration] = {}
        self.in_bar: dict[int, Alteration] = {}
        self.in_group: set[int] = set()

    def syllables(self, syllables: Sequence[Syllable]) -> list[Syllable]:
        result = []
        for syllable in syllables:
            self.tuning.begin(syllable)
            if syllable.starts_word and syllable.text:
                self.in_word = {}
            result.append(replace(syllable, music=tuple(filter(None, map(self.element, syllable.music)))))
        return result

    def element(self, element: Element) -> Element | None:
        if isinstance(element, Clef):
            self.tuning.set_clef(element)
            changed, self.key = element.flat != self.key, element.flat
            return Treble("g", 2, element.flat) if changed else None
        if isinstance(element, Bar):
            self.tuning.bar()
            self.in_word = {}
            if element.division in (Division.MAIOR, Division.FINALIS):
                self.in_bar = {}
            return replace(element, high=False)
        if isinstance(element, Space) and element.gap in (Gap.CUT, Gap.DOUBLE_CUT):
            return replace(element, gap=Gap.DOUBLE_CUT if element.gap is Gap.CUT else Gap.LARGE)
        if isinstance(element, Group):
            self.key, self.in_group = bool(self.key), set()
            parts = tuple(new for part in element.parts for new in self.parts(part))
            return replace(element, parts=parts) if parts else None
        return element

    def parts(self, part: Part) -> Iterator[Part]:
        if isinstance(part, Accidental):
            self.tuning.alter(part)
        elif not isinstance(part, Neume):
            yield part
        else:
            # An accidental stands right before its note, even inside a neume.
            notes: list[Note] = []
            for note in part.notes:
                written, accidental = self.note(note)
                if accidental:
                    if notes:
                        yield WrittenNeume(part.figure, tuple(notes))
                    yield accidental
                    notes = []
                notes.append(written)
            yield WrittenNeume(part.figure, tuple(notes))

    def note(self, note: Note) -> tuple[Note, Accidental | None]:
        sung = self.tuning.sing(note)
        pitch = self.tuning.degree(note.pitch) + MIDDLE_C
        values: dict[str, Any] = {name: getattr(note, name) for name in _NOTE_FIELDS} | {"pitch": pitch}
        written = WrittenNote(**values, place=note.pitch, sung=sung.name)
        if note.sign in _FICTA:  # the sign above the staff says it
            return written, None
        in_key = Alteration.FLAT if self.key and sung.step == "B" else Alteration.NATURAL
        shown = self.in_word.get(pitch, in_key) is self.in_bar.get(pitch, in_key) is sung.alteration
        self.in_word[pitch] = self.in_bar[pitch] = sung.alteration
        # A line may start with this group, and then the accidental must stand again.
        reminder = shown and sung.alteration is not in_key and pitch not in self.in_group
        self.in_group.add(pitch)
        if shown and not reminder:
            return written, None
        return written, WrittenAccidental(pitch, sung.alteration, soft=reminder, place=note.pitch)
