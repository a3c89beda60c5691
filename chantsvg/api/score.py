"""A chant as users hold it, and what can be done with it besides engraving."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

from ..formats.gabc.read.headings import headings_of
from ..formats.headers import Header
from ..formats.limits import LimitError
from ..formats.macros import Macros
from ..model.chant import Chant, Headers
from ..model.checking import refuse
from ..model.diagnostics import ChantError, Fault, Source
from ..model.elements import Clef
from ..model.notes import STAFF_LINES, Neume, Note
from ..style import Style

if TYPE_CHECKING:
    from ..model.pitch import SungNote
    from ..model.walking import Ambitus, Word


_PRINTED_FROM = {
    "title": ("name",),
    "commentary": ("commentary",),
    "annotations": ("annotation", "mode", "mode-modifier", "mode-differentia"),
}
_STAFF_LINES = "staff-lines"
_STAFF_VALUES = {str(lines): lines for lines in STAFF_LINES}


def brought_up_to_date(chant: Chant) -> dict[str, Any]:
    """New values for the chant's fields. What was taken from an unchanged header stays as it is."""
    headers, before = tuple([_checked(chant, header) for header in chant.headers]), chant.applied_headers
    values: dict[str, Any] = {}
    faults: list[Fault] = []
    for field, names in _PRINTED_FROM.items():
        if (now := _named(headers, names)) != _named(before, names):
            try:
                values[field] = getattr(
                    headings_of([Header(*header) for header in now], faults, Macros()), field
                )
            except LimitError as error:
                raise ChantError(error.message) from None
    if faults:
        values["diagnostics"] = chant.diagnostics + Source(file="<headers>").diagnose(faults)
    headers, values["staff_lines"] = _with_staff_lines(chant, headers)
    return values | {"headers": headers, "applied_headers": headers}


def _checked(chant: Chant, header: tuple[object, ...]) -> tuple[str, str]:
    match header:
        case str(name), str(value) if re.fullmatch(r"[A-Za-z][\w-]*", name):
            return name.lower(), value
    refuse(chant, "headers", header, 'a header is a name and a string, as in ("name", "Kyrie")')


def _named(headers: Headers, names: Iterable[str]) -> Headers:
    return tuple([header for header in headers if header[0] in names])


def _with_staff_lines(chant: Chant, headers: Headers) -> tuple[Headers, int]:
    """The number of lines is both a header and a field. Whichever was changed decides."""
    written = dict(headers).get(_STAFF_LINES)
    if written is None:
        return headers, chant.staff_lines
    if written != dict(chant.applied_headers).get(_STAFF_LINES):
        if written not in _STAFF_VALUES:
            refuse(chant, "headers", (_STAFF_LINES, written), f"give one of {', '.join(_STAFF_VALUES)}")
        return headers, _STAFF_VALUES[written]
    lines = str(chant.staff_lines)
    mended = [(name, lines if name == _STAFF_LINES else value) for name, value in headers]
    return tuple(mended), chant.staff_lines


class Score(Chant):
    """A chant that was read, with any `diagnostics`, or built in code. It shows itself in a notebook."""

    __slots__ = ()

    def __post_init__(self) -> None:
        from ..model.staff import check_staff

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
        from ..transform.regrouping import with_notes_changed

        return replace(self, syllables=tuple([with_notes_changed(each, change) for each in self.syllables]))

    def with_clef(self, clef: Clef | str) -> "Score":
        """The same sung pitches under one other clef, such as "c3". A chant that would not fit is refused."""
        from ..transform.clefs import under_clef

        return replace(self, syllables=under_clef(self, clef))

    def verse(self, number: int) -> "Score":
        """One of the stacked verses, counted from 1, as a plain score. Words that all share are included."""
        from ..transform.verses import one_verse

        return replace(self, syllables=one_verse(self, number))

    def stacked(self) -> "Score":
        """A copy in which stanzas that share a melody stand under it. The rest stays written out."""
        from ..transform.stanzas import stacked

        return stacked(self)

    def to_gabc(self) -> str:
        from ..formats.gabc.write.score import write_gabc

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
        from ..formats.mei import write_mei

        return write_mei(self)

    def to_musicxml(self, *, transpose: int = 0) -> str:
        """A MusicXML 4.0 document of stemless notes at sung pitch, raised by `transpose` semitones."""
        from ..formats.musicxml import write_musicxml

        return write_musicxml(self, transpose)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .rendering import render_score

        return render_score(self, Style())._repr_mimebundle_()
