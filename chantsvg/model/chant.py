"""A whole chant, and its syllables."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter

from .checking import Checked, refuse
from .diagnostics import Diagnostic, Fault, Source
from .elements import Bar, Division, Element, Group
from .notes import STAFF_LINES, Neume, Note
from .text import Text, as_text, plain

Headers = tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True, repr=False)
class Verse(Checked):
    """The text that one verse sings to a syllable's music. It may be empty."""

    text: Text = ()
    starts_word: bool = True

    def __post_init__(self) -> None:
        if isinstance(self.text, str):
            object.__setattr__(self, "text", as_text(self.text))
        Checked.__post_init__(self)

    @property
    def plain(self) -> str:
        """Its text as a string."""
        return plain(self.text)


@dataclass(frozen=True, slots=True, repr=False)
class Directions(Checked):
    """What a source may add to a syllable besides words and music: a translation, text above, and hints."""

    above: Text = ()
    translation: Text = ()
    ends_translation: bool = False
    """The last translation is centred between its own syllable and this one."""
    clear: bool = False
    """The text may not reach under the notes before it."""
    euouae: bool = False
    kept: bool = False
    """No line break comes before it."""


@dataclass(frozen=True, slots=True, repr=False)
class Syllable(Checked):
    """A syllable of text and the music sung to it; either may be empty.

    A string will do for plain text. Chant repeats itself, so equal texts and elements are shared between
    syllables and scores. That is why their places in the source are kept here, and not in them.
    """

    text: Text = ()
    music: tuple[Element, ...] = ()
    starts_word: bool = True
    directions: Directions | None = None
    offset: int = field(default=0, compare=False, repr=False)
    """Where its text starts in the source."""
    music_offset: int = field(default=0, compare=False, repr=False)
    origins: tuple[int, ...] = field(default=(), compare=False, repr=False)
    """Where each element was read from, counted from `music_offset`."""
    later_verses: tuple[Verse, ...] = field(default=(), kw_only=True)
    """The second verse and those after it. `text` and `starts_word` are the first verse's."""

    def __post_init__(self) -> None:
        if isinstance(self.text, str):
            object.__setattr__(self, "text", as_text(self.text))
        Checked.__post_init__(self)
        if len(self.origins) != len(self.music):  # the music has been changed since it was read
            object.__setattr__(self, "origins", ())

    @property
    def plain(self) -> str:
        """Its text as a string."""
        return plain(self.text)

    @property
    def verses(self) -> tuple[Verse, ...]:
        """All the verses, from the first."""
        return (Verse(self.text, self.starts_word), *self.later_verses)

    def neumes(self) -> Iterator[Neume]:
        for element in self.music:
            if isinstance(element, Group):
                yield from (part for part in element.parts if isinstance(part, Neume))

    def notes(self) -> Iterator[Note]:
        return (note for neume in self.neumes() for note in neume.notes)

    def dots(self) -> list[int]:
        """Counts the dots of each note. Of two that are written together, one is the note's before."""
        counts = [len(note.morae) for note in self.notes()]
        for index in range(1, len(counts)):
            if counts[index] > 1 and not counts[index - 1]:
                counts[index - 1 : index + 1] = 1, 1
        return counts

    @property
    def is_sung(self) -> bool:
        """Whether it has notes, and not only a bar, a clef or a rubric."""
        return any(self.neumes())

    @property
    def was_read(self) -> bool:
        """Whether it has a place in a source. One that is built in code has none."""
        return bool(self.offset or self.music_offset or self.origins)

    def origin(self, index: int) -> int:
        """The offset in the source from which the notes of `music[index]` count theirs."""
        return self.music_offset + (self.origins[index] if self.origins else 0)

    def note_offsets(self) -> list[int | None]:
        """Where each note is in the source, in order; None if the music is not as it was read."""
        return [
            self.origin(index) + note.offset if self.origins else None
            for index, element in enumerate(self.music)
            if isinstance(element, Group)
            for note in element.notes()
        ]


def has_bar(syllable: Syllable) -> bool:
    return any(isinstance(each, Bar) for each in syllable.music)


def has_double_bar(syllable: Syllable) -> bool:
    return any(isinstance(each, Bar) and each.division is Division.FINALIS for each in syllable.music)


def has_verses(syllables: Iterable[Syllable]) -> bool:
    """Whether several verses are sung to any of them."""
    return any(map(attrgetter("later_verses"), syllables))


@dataclass(frozen=True, slots=True, repr=False)
class Chant(Checked):
    """The syllables of a chant, and what its headers say."""

    syllables: tuple[Syllable, ...]
    headers: Headers = ()
    """Every header as written, in order, under its lower-case gabc name."""
    staff_lines: int = 4
    title: Text = ()
    commentary: Text = ()
    annotations: tuple[Text, ...] = ()
    """The lines above the initial: the annotations, or else the mode."""
    diagnostics: tuple[Diagnostic, ...] = field(default=(), compare=False)
    source: Source = field(default_factory=Source, compare=False, repr=False)
    applied_headers: Headers = field(default=(), compare=False, repr=False, kw_only=True)
    """The headers that `staff_lines`, `title`, `commentary` and `annotations` were taken from.

    By these a copy with other headers can tell which of the four are out of date.
    """
    owned_faults: tuple[tuple[int | None, Fault], ...] = field(
        default=(), compare=False, repr=False, kw_only=True
    )
    """The faults behind `diagnostics`, each after the `offset` of its syllable, or None if it is in a header.

    By these a copy that lacks a syllable can leave out its faults.
    """

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if self.staff_lines not in STAFF_LINES:
            refuse(self, "staff_lines", self.staff_lines, f"give {STAFF_LINES[0]} to {STAFF_LINES[-1]}")

    def header(self, name: str) -> str | None:
        """The last value of a header."""
        return dict(self.headers).get(name.lower())

    @property
    def name(self) -> str:
        return self.header("name") or ""
