"""From a text or a file to a `Score`."""

import os
import re
import warnings
from collections.abc import Sequence
from typing import Unpack

from ..formats import reading
from ..formats.macros import MacroDefinitions
from ..model.diagnostics import ChantError, ChantWarning, Diagnostic
from ..style import File
from .files import bytes_and_name, read_source
from .options import Format
from .score import Score

UNNAMED = "<chant>"
_FILE_NAME = re.compile(r"(?i)[^\n]{1,300}\.(?:gabc|gcnt|abc|volpiano|toml|txt)\s*")


def parse(
    text: str | bytes,
    *,
    format: Format | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> Score:
    """Reads gabc, GCNT, abc or Volpiano. A fault gives a `ChantWarning`, or with `strict` a `ChantError`.

    `words` go under a Volpiano melody. `macros` and `macro_file` define the TeX commands that gabc uses.

    >>> parse("name: Amen;\\n%%\\n(c4) A(g)men.(gh) (::)")
    <score 'Amen', 2 syllables, 3 notes>
    """
    if isinstance(text, os.PathLike):
        raise ChantError(f"parse takes the notation itself; to read a file, call load({os.fspath(text)!r})")
    score = read(text, format, encoding, tune, words=words, macros=macros, macro_file=macro_file)
    report(score.diagnostics, strict)
    return score


def load(
    path: File,
    *,
    format: Format | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> Score:
    """Reads a file, as `parse` reads a text.

    >>> load("examples/kyrie.gabc").final().name
    'D4'
    """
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
    format: Format | None = None,
    encoding: str | None = None,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: File | None = None,
    strict: bool = False,
) -> tuple[Score, ...]:
    """Reads every tune of an abc text or `Path`, or the one chant of any other notation.

    >>> parse_all("X:1\\nT:Amen\\nK:C Doh4\\nG GA\\n\\nX:2\\nT:Deo\\nK:C Doh4\\nA G\\n")
    (<score 'Amen', 2 syllables, 3 notes>, <score 'Deo', 2 syllables, 2 notes>)
    """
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
    """Gives a warning for each fault, which points at the user's call; or with `strict` one error."""
    if diagnostics and strict:
        raise ChantError.of(tuple(diagnostics))
    for diagnostic in diagnostics:
        warnings.warn(str(diagnostic), ChantWarning, stacklevel=3)


def _data_and_name(source: object) -> tuple[str | bytes, str]:
    if found := bytes_and_name(source, UNNAMED):
        return found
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
