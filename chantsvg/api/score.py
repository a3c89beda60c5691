"""Reading a chant, and what can be done with it besides engraving."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import fields
from typing import TYPE_CHECKING

from ..formats import reading
from ..model.chant import Chant
from ..model.diagnostics import ChantError, ChantWarning, Diagnostic
from ..style import File
from .files import read_source

if TYPE_CHECKING:
    from ..model.pitch import SungNote

UNNAMED = "<chant>"
_FILE_NAME = re.compile(r"(?i)[^\n]{1,300}\.(?:gabc|gcnt|abc|toml|txt)\s*")
_FIELDS = [field.name for field in fields(Chant)]


class Score(Chant):
    """A chant as it was read, with any `diagnostics`. It shows itself in a notebook."""

    __slots__ = ()

    def to_gabc(self) -> str:
        from ..formats.gabc.writer import write_gabc

        return write_gabc(self)

    def to_midi(self, *, tempo: float | None = None, transpose: int = 0) -> bytes:
        """A standard MIDI file. `tempo` is in notes a minute, and `transpose` in semitones."""
        from ..formats.midi import DEFAULT_TEMPO, write_midi

        return write_midi(self, tempo=DEFAULT_TEMPO if tempo is None else tempo, transpose=transpose)

    def sung_notes(self) -> "tuple[SungNote, ...]":
        from ..model.pitch import sung_notes

        return sung_notes(self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from ..style import Style
        from .rendering import render_score

        return render_score(self, Style())._repr_mimebundle_()


def parse(
    text: str | bytes,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    strict: bool = False,
) -> Score:
    """Reads gabc, GCNT or abc. A fault gives a `ChantWarning`, or with `strict` a `ChantError`."""
    if isinstance(text, os.PathLike):
        raise ChantError(f"parse takes the notation itself; to read a file, call load({os.fspath(text)!r})")
    score = read(text, format, encoding, tune)
    report(score.diagnostics, strict)
    return score


def load(
    path: File,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    strict: bool = False,
) -> Score:
    """As `parse`, from a file."""
    if not isinstance(path, str | os.PathLike) or (
        isinstance(path, str) and ("\n" in path or "(::)" in path)
    ):
        raise ChantError("load takes the path of a file; to read the notation itself, call parse(text)")
    score = read_named(read_source(path), os.fspath(path), format, encoding, tune)
    report(score.diagnostics, strict)
    return score


def parse_all(
    source: str | bytes | os.PathLike[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    strict: bool = False,
) -> tuple[Score, ...]:
    """Every tune of an abc text or `Path`, or the one chant of any other."""
    scores = read_every(*_data_and_name(source), format, encoding)
    report(tuple(dict.fromkeys(each for score in scores for each in score.diagnostics)), strict)
    return scores


def read(source: object, format: str | None, encoding: str | None, tune: int | str | None) -> Score:
    return read_named(*_data_and_name(source), format, encoding, tune)


def read_named(
    data: str | bytes, name: str, format: str | None, encoding: str | None, tune: int | str | None
) -> Score:
    return _public(reading.read(data, name, format, encoding, tune))


def read_every(data: str | bytes, name: str, format: str | None, encoding: str | None) -> tuple[Score, ...]:
    return tuple(map(_public, reading.read_all(data, name, format, encoding)))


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


def _public(score: Chant) -> Score:
    return Score(*[getattr(score, name) for name in _FIELDS])
