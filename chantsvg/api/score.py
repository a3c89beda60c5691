"""A chant as users hold it, and what can be done with it besides engraving."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from typing import Any, Literal

from ..formats.gabc.read.headings import headings_of
from ..formats.headers import Header
from ..formats.limits import LimitError
from ..formats.macros import Macros
from ..model.chant import Chant, Headers
from ..model.checking import refuse
from ..model.diagnostics import ChantError, Fault, Source
from ..model.elements import Clef
from ..model.notes import STAFF_LINES, Neume, Note
from ..model.pitch import DEFAULT_TEMPO, SungNote, TimedNote, sung_notes
from ..model.staff import check_staff
from ..model.walking import Ambitus, Word, ambitus, final, words
from ..style import Style

_PRINTED_FROM = {
    "title": ("name",),
    "commentary": ("commentary",),
    "annotations": ("annotation", "mode", "mode-modifier", "mode-differentia"),
}
_STAFF_LINES = "staff-lines"
_STAFF_VALUES = {str(lines): lines for lines in STAFF_LINES}


def _remaining_faults(chant: Chant) -> dict[str, Any]:
    """The faults and diagnostics that are left, if a syllable that had one has been cut out."""
    owners = {None, *(syllable.offset for syllable in chant.syllables)} if chant.owned_faults else set()
    left = tuple([each for each in chant.owned_faults if each[0] in owners])
    if len(left) == len(chant.owned_faults) or not chant.diagnostics:
        return {}
    others = tuple([each for each in chant.diagnostics if each.file != chant.source.file])
    return {"owned_faults": left, "diagnostics": chant.source.diagnose(fault for _, fault in left) + others}


def _following_headers(chant: Chant) -> dict[str, Any]:
    """The fields that follow from the headers, worked out anew for each header that was changed."""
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
    """A chant that was read, with any `diagnostics`, or built in code. It shows itself in a notebook.

    >>> from chantsvg import parse
    >>> amen = parse("(c4) A(g)men.(gh) (::)")
    >>> [word.text for word in amen.words()], [note.name for note in amen.sung_notes()]
    (['Amen.'], ['G4', 'G4', 'A4'])
    >>> amen.with_clef("c3").to_gabc().splitlines()[-1]
    '(c3) A(e)men.(ef) (::)'
    """

    __slots__ = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        for update in _remaining_faults, _following_headers:
            for name, value in update(self).items():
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

    def words(self) -> Iterator[Word]:
        """Each sung word, with its `text`, its `syllables` and its `notes()`."""
        return words(self)

    def neumes(self) -> Iterator[Neume]:
        """Each neume as it is written."""
        return (neume for syllable in self.syllables for neume in syllable.neumes())

    def notes(self) -> Iterator[Note]:
        """Each note as it is written; `sung_notes` gives what is sung."""
        return (note for syllable in self.syllables for note in syllable.notes())

    def sung_notes(self) -> tuple[SungNote, ...]:
        """Each note with the pitch that is sung, read through the clef and the accidentals."""
        return sung_notes(self)

    def ambitus(self) -> Ambitus:
        """The `lowest` and the `highest` sung note."""
        return ambitus(self)

    def final(self) -> SungNote:
        """The last note of the chant itself, before any verse or psalm ending that is appended to it."""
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

        return replace(self, syllables=one_verse(self, number), owned_faults=())

    def stacked(self) -> "Score":
        """A copy in which stanzas that share a melody stand under it. The rest stays written out."""
        from ..transform.stanzas import stacked

        return stacked(self)

    def to_gabc(self) -> str:
        """The text of a gabc file, which reads back as an equal score."""
        from ..formats.gabc.write.score import write_gabc

        return write_gabc(self)

    def to_volpiano(self) -> str:
        """The melody as the Cantus databases write it, without its words."""
        from ..formats.volpiano.writer import write_volpiano

        return write_volpiano(self)

    def timeline(self, tempo: float = DEFAULT_TEMPO) -> tuple[TimedNote, ...]:
        """Each note that is sung, with its `start` and `duration` in seconds. `tempo` is in notes a minute.

        >>> from chantsvg import parse
        >>> [(each.note.name, each.start, each.duration) for each in parse("(c4) A(g)men.(h.)").timeline(60)]
        [('G4', 0.0, 1.0), ('A4', 1.0, 2.0)]
        """
        from ..sound.timeline import timeline

        return tuple(timeline(self, tempo).notes)

    def to_midi(self, *, tempo: float | None = None, transpose: int | Literal["auto"] = 0) -> bytes:
        """A standard MIDI file. `transpose` is in semitones; "auto" centres the chant in a comfortable
        range.
        """
        from ..sound.midi import write_midi

        return write_midi(self, DEFAULT_TEMPO if tempo is None else tempo, transpose)

    def to_wav(self, *, tempo: float | None = None, transpose: int | Literal["auto"] = 0) -> bytes:
        """A WAV file of the melody in a soft tone, with the options of `to_midi`."""
        from ..sound.wav import write_wav

        return write_wav(self, DEFAULT_TEMPO if tempo is None else tempo, transpose)

    def to_mei(self) -> str:
        """An MEI 5.1 Neumes document."""
        from ..formats.mei import write_mei

        return write_mei(self)

    def to_musicxml(self, *, transpose: int = 0) -> str:
        """A MusicXML 4.0 document of stemless notes at sung pitch, raised by `transpose` semitones."""
        from ..formats.musicxml import write_musicxml

        return write_musicxml(self, transpose)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        sung = sum(syllable.is_sung for syllable in self.syllables)
        return f"<score{name}, {sung} syllables, {sum(1 for _ in self.notes())} notes>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from .pages import Work
        from .rendering import render_work

        return render_work(Work(self), Style())._repr_mimebundle_()
