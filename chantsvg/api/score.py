"""Reading a chant, and what can be done with it besides engraving."""

import os
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Unpack

from ..formats import reading
from ..formats.macros import MacroDefinitions
from ..model.chant import Chant
from ..model.diagnostics import ChantError, ChantWarning, Diagnostic
from ..model.elements import Clef
from ..model.notes import Neume, Note
from ..style import File, Style
from .files import read_source

if TYPE_CHECKING:
    from ..model.pitch import SungNote
    from ..model.walking import Ambitus, Word

UNNAMED = "<chant>"
_FILE_NAME = re.compile(r"(?i)[^\n]{1,300}\.(?:gabc|gcnt|abc|volpiano|toml|txt)\s*")


class Score(Chant):
    """A chant that was read, with any `diagnostics`, or built in code. It shows itself in a notebook."""

    __slots__ = ()

    def __post_init__(self) -> None:
        from ..model.staff import check_staff
        from .score_headers import brought_up_to_date

        super().__post_init__()
        for name, value in brought_up_to_date(self).items():
            object.__setattr__(self, name, value)
        check_staff(self)

    @classmethod
    def _as_read(cls, chant: Chant) -> "Score":
        """A reader has applied the headers and kept the notes on the staff, so that is not done again."""
        score = object.__new__(cls)
        for field in fields(Chant):
            object.__setattr__(score, field.name, getattr(chant, field.name))
        object.__setattr__(score, "applied_headers", chant.headers)
        return score

    def words(self) -> "Iterator[Word]":
        """Each sung word, with its `text`, its `syllables` and its `notes()`."""
        from ..model.walking import words

        return words(self)

    def neumes(self) -> Iterator[Neume]:
        return (neume for syllable in self.syllables for neume in syllable.neumes())

    def notes(self) -> Iterator[Note]:
        """Each note as it is written; `sung_notes` gives what is sung."""
        return (note for syllable in self.syllables for note in syllable.notes())

    def sung_notes(self) -> "tuple[SungNote, ...]":
        from ..model.pitch import sung_notes

        return sung_notes(self)

    def ambitus(self) -> "Ambitus":
        """The `lowest` and the `highest` sung note."""
        from ..model.walking import ambitus

        return ambitus(self)

    def final(self) -> "SungNote":
        """The last note of the chant itself, before any verse or psalm ending that is appended to it."""
        from ..model.walking import final

        return final(self)

    def map_notes(self, change: Callable[[Note], Note]) -> "Score":
        """A copy with `change(note)` in place of each note. The notes are joined into figures anew."""
        from ..formats.regrouping import with_notes_changed

        return replace(self, syllables=tuple([with_notes_changed(each, change) for each in self.syllables]))

    def with_clef(self, clef: Clef | str) -> "Score":
        """The same sung pitches under one other clef, such as "c3". A chant that would not fit is refused."""
        from ..model.clefs import under_clef

        return replace(self, syllables=under_clef(self, clef))

    def verse(self, number: int) -> "Score":
        """One of the stacked verses, counted from 1, as a plain score. Words that all share are included."""
        from ..model.verses import one_verse

        return replace(self, syllables=one_verse(self, number))

    def stacked(self) -> "Score":
        """A copy in which stanzas that share a melody stand under it. The rest stays written out."""
        from ..model.stanzas import stacked

        return stacked(self)

    def to_gabc(self) -> str:
        from ..formats.gabc.writer import write_gabc

        return write_gabc(self)

    def to_volpiano(self) -> str:
        """The melody as the Cantus databases write it, without its words."""
        from ..formats.volpiano.writer import write_volpiano

        return write_volpiano(self)

    def to_midi(self, *, tempo: float | None = None, transpose: int = 0) -> bytes:
        """A standard MIDI file. `tempo` is in notes a minute, and `transpose` in semitones."""
        from ..formats.midi import DEFAULT_TEMPO, write_midi

        return write_midi(self, tempo=DEFAULT_TEMPO if tempo is None else tempo, transpose=transpose)

    def to_mei(self) -> str:
        """An MEI 5.1 Neumes document."""
        from ..formats.mei.writer import write_mei

        return write_mei(self)

    def to_musicxml(self, *, transpose: int = 0) -> str:
        """A MusicXML 4.0 document of stemless notes at sung pitch, raised by `transpose` semitones."""
        from ..formats.musicxml.writer import write_musicxml

        return write_musicxml(self, transpose)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .rendering import render_score

        return render_score(self, Style())._repr_mimebundle_()


def parse(
    text: str | bytes,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> Score:
    """Reads gabc, GCNT, abc or Volpiano. A fault gives a `ChantWarning`, or with `strict` a `ChantError`.

    `words` go under a Volpiano melody. `macros` and `macro_file` define the TeX commands that gabc uses.
    """
    if isinstance(text, os.PathLike):
        raise ChantError(f"parse takes the notation itself; to read a file, call load({os.fspath(text)!r})")
    score = read(text, format, encoding, tune, words=words, macros=macros, macro_file=macro_file)
    report(score.diagnostics, strict)
    return score


def load(
    path: File,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> Score:
    """As `parse`, from a file."""
    if not isinstance(path, str | os.PathLike) or (
        isinstance(path, str) and ("\n" in path or "(::)" in path)
    ):
        raise ChantError("load takes the path of a file; to read the notation itself, call parse(text)")
    data, name = read_source(path), os.fspath(path)
    score = read_named(data, name, format, encoding, tune, words=words, macros=macros, macro_file=macro_file)
    report(score.diagnostics, strict)
    return score


def parse_all(
    source: str | bytes | os.PathLike[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> tuple[Score, ...]:
    """Every tune of an abc text or `Path`, or the one chant of any other."""
    data, name = _data_and_name(source)
    scores = read_every(data, name, format, encoding, words=words, macros=macros, macro_file=macro_file)
    report(tuple(dict.fromkeys(each for score in scores for each in score.diagnostics)), strict)
    return scores


def read(
    source: object,
    format: str | None,
    encoding: str | None,
    tune: int | str | None,
    **extras: Unpack[reading.Extras],
) -> Score:
    return read_named(*_data_and_name(source), format, encoding, tune, **extras)


def read_named(
    data: str | bytes,
    name: str,
    format: str | None,
    encoding: str | None,
    tune: int | str | None,
    **extras: Unpack[reading.Extras],
) -> Score:
    return Score._as_read(reading.read(data, name, format, encoding, tune, **extras))


def read_every(
    data: str | bytes, name: str, format: str | None, encoding: str | None, **extras: Unpack[reading.Extras]
) -> tuple[Score, ...]:
    return tuple(map(Score._as_read, reading.read_all(data, name, format, encoding, **extras)))


def report(diagnostics: Sequence[Diagnostic], strict: bool) -> None:
    """The warnings point at the caller's caller."""
    if diagnostics and strict:
        raise ChantError.of(tuple(diagnostics))
    for diagnostic in diagnostics:
        warnings.warn(str(diagnostic), ChantWarning, stacklevel=3)


def _data_and_name(source: object) -> tuple[str | bytes, str]:
    if isinstance(source, os.PathLike):
        return read_source(source), os.fspath(source)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), UNNAMED
    if not isinstance(source, str):
        raise ChantError(
            f"a chant is given as str, bytes, pathlib.Path or Score, not {type(source).__name__}"
        )
    # Text is never taken for a path: it may be a visitor's.
    if _FILE_NAME.fullmatch(source) and not re.search(r"\([cf]b?\d\)|\(::\)", source):
        name = source.strip()
        raise ChantError(
            f"{name!r} looks like a file name, not a chant; pass Path({name!r}) or call load({name!r})"
        )
    return source, UNNAMED
