"""A whole chant."""

from dataclasses import dataclass, field

from .diagnostics import Diagnostic, Source
from .elements import Element
from .text import Text


@dataclass(frozen=True, slots=True)
class Verse:
    """What one verse sings to a syllable's music. It may leave the syllable empty."""

    text: Text = ()
    starts_word: bool = True


@dataclass(frozen=True, slots=True)
class Syllable:
    """Text and its music; either may be empty.

    Chant repeats itself, so equal texts and elements are shared between syllables and scores.
    That is why their places in the source are kept here, and not in them.
    """

    text: Text
    music: tuple[Element, ...]
    starts_word: bool = True
    directions: "Directions | None" = None
    offset: int = field(default=0, compare=False)
    """Where its text starts in the source."""
    music_offset: int = field(default=0, compare=False)
    origins: tuple[int, ...] = field(default=(), compare=False)
    """Where each element was read from, counted from `music_offset`."""
    later_verses: tuple[Verse, ...] = field(default=(), kw_only=True)
    """The second verse and those after it. `text` and `starts_word` are the first verse's."""

    @property
    def verses(self) -> tuple[Verse, ...]:
        """All the verses, from the first."""
        return (Verse(self.text, self.starts_word), *self.later_verses)

    def origin(self, index: int) -> int:
        """The offset in the source from which the notes of `music[index]` count theirs."""
        return self.music_offset + (self.origins[index] if self.origins else 0)


@dataclass(frozen=True, slots=True)
class Directions:
    """What few syllables have."""

    above: Text = ()
    translation: Text = ()
    ends_translation: bool = False
    """The last translation is centred between its own syllable and this one."""
    clear: bool = False
    """The text may not reach under the notes before it."""
    euouae: bool = False
    kept: bool = False
    """No line break comes before it."""


@dataclass(frozen=True, slots=True)
class Chant:
    syllables: tuple[Syllable, ...]
    headers: tuple[tuple[str, str], ...] = ()
    """Every header as written, in order, under its lower-case gabc name."""
    staff_lines: int = 4
    title: Text = ()
    commentary: Text = ()
    annotations: tuple[Text, ...] = ()
    """The lines above the initial: the annotations, or else the mode."""
    diagnostics: tuple[Diagnostic, ...] = field(default=(), compare=False)
    source: Source = field(default_factory=Source, compare=False, repr=False)

    def header(self, name: str) -> str | None:
        """The last value of a header."""
        return next((value for key, value in reversed(self.headers) if key == name.lower()), None)

    @property
    def name(self) -> str:
        return self.header("name") or ""
