"""Chooses the reader for a source. All but gabc's are imported only when they are needed."""

import re
from bisect import bisect
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from typing import TypedDict

from ..model.chant import Chant
from ..model.diagnostics import ChantError, Fault, Source
from .decoding import decode
from .gabc.read.brackets import UNDEFINED_MACRO
from .gabc.read.headings import headings_of
from .gabc.read.music import NO_NABC_HEADER
from .gabc.read.score import read_gabc
from .headers import Transcript
from .limits import LimitError
from .macros import MacroDefinitions, Macros

FORMATS = ("gabc", "gcnt", "abc", "volpiano")
SUFFIXES = {"gabc": "gabc", "gcnt": "gcnt", "toml": "gcnt", "abc": "abc", "volpiano": "volpiano"}

_SAID_ONCE = (UNDEFINED_MACRO, NO_NABC_HEADER)
"""The starts of messages that have one cause, however often it shows."""

# Left to `re` to compile on first use: most sources need none of them.
_OPENS_AS_GABC = r"(?:\s++|%[^\n]*+)*+(?:\([cf]b?\d|[A-Za-z][\w-]++ *+:[^\n;]*+;)"
_GCNT_FIELD = r"""(?im)^ *+["'“‘]?(?:Clef|Text)["'”’]? *+="""
_ABC_FIELD = r"(?m)^ *+(?:X: *+\d++|K: *+(?:[A-G]|[Dd]o|[Ff]a|none|clef)[^\n(;%]*+) *+(?:%|$)"
_CANTUS_EXPORT = r"(?i)[^\n(]*\bvolpiano\b"
# A clef and its hyphens open a line or a cell; or a line of Volpiano's letters has the gap between two words.
_VOLPIANO_LINE = r"(?m) 1---[a-s]|^ *+(?:[12]-?[iyIY]?(?:--|[–—])|(?=\S*?---)[a-s][-3-9a-sA-S]++ *+$)"
_GABC_SIGN = r"\([cf]b?\d\)|\(::\)|%%|[^-\s\d]\([a-m]++\)"


class Extras(TypedDict, total=False):
    """What a caller may supply that the source lacks. These are the keywords of `read`."""

    words: str | None
    macros: MacroDefinitions
    macro_file: str | PathLike[str] | None


def read(
    data: str | bytes,
    file: str,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    *,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: str | PathLike[str] | None = None,
) -> Chant:
    """`file` only names the source in diagnostics. `tune` is the X: number of an abc tune."""
    if tune is not None and (isinstance(tune, bool) or not isinstance(tune, int | str)):
        raise ChantError(f"tune={tune!r} is not possible; give the X: number of an abc tune, as in tune=2")
    format, source, faults = _decoded(data, file, format, encoding, words)
    if format != "abc" and tune not in (None, 1, "1"):
        raise ChantError(
            f"{file}: there is no tune {tune!r}; a {format} file holds one chant, so leave tune out"
        )
    in_force = Macros.of(macros, macro_file, len(source.text))
    with limits_located(source):
        return _chant(_transcript(format, source, faults, tune, words, in_force), source, in_force)


def read_all(
    data: str | bytes,
    file: str,
    format: str | None = None,
    encoding: str | None = None,
    *,
    words: str | None = None,
    macros: MacroDefinitions = (),
    macro_file: str | PathLike[str] | None = None,
) -> tuple[Chant, ...]:
    """Every tune of an abc file, or the one chant of any other."""
    format, source, faults = _decoded(data, file, format, encoding, words)
    in_force = Macros.of(macros, macro_file, len(source.text))
    with limits_located(source):
        if format != "abc":
            return (_chant(_transcript(format, source, faults, None, words, in_force), source, in_force),)
        from .abc.reader import read_all_abc

        return tuple(_chant(transcript, source, in_force) for transcript in read_all_abc(source, faults))


def detect(text: str, file: str) -> str:
    """The suffix decides; without a known one, a field that only GCNT or abc has, or a line of Volpiano."""
    _, dot, suffix = file.rpartition(".")
    if dot and suffix.lower() in SUFFIXES:
        return SUFFIXES[suffix.lower()]
    may_be_abc = "K:" in text or "X:" in text
    may_be_volpiano = "--" in text or "–" in text or "—" in text
    if not (may_be_abc or may_be_volpiano or "=" in text) or re.match(_OPENS_AS_GABC, text):
        return "gabc"
    if re.search(_GCNT_FIELD, text):
        return "gcnt"
    if may_be_abc and re.search(_ABC_FIELD, text):
        return "abc"
    if may_be_volpiano and re.search(_VOLPIANO_LINE, text) and not re.search(_GABC_SIGN, text):
        return "volpiano"
    return "gabc"


def _decoded(
    data: str | bytes, file: str, format: str | None, encoding: str | None, words: str | None
) -> tuple[str, Source, list[Fault]]:
    if format is not None and format not in FORMATS:
        raise ChantError(f"format={format!r} is not known; use one of {', '.join(FORMATS)}")
    source, faults = decode(data, file, encoding)
    if ",1--" in source.text.replace('"', "").replace(";", ",") and re.match(_CANTUS_EXPORT, source.text):
        advice = (
            "give one row's volpiano as the chant and its text as words=, "
            "or save the two as lines of a .volpiano file"
        )
        raise source.error(0, f"this is a table of Cantus records, and not one chant; {advice}")
    format = format or detect(source.text, file)
    if words is not None and format != "volpiano":
        advice = 'leave words out, or give format="volpiano"'
        raise ChantError(f"{file}: this is read as {format}, which has its own words; {advice}")
    return format, source, faults


@contextmanager
def limits_located(source: Source) -> Iterator[None]:
    try:
        yield
    except LimitError as error:
        raise source.error(error.offset, error.message) from None


def _transcript(
    format: str,
    source: Source,
    faults: list[Fault],
    tune: int | str | None,
    words: str | None,
    macros: Macros,
) -> Transcript:
    if format == "abc":
        from .abc.reader import read_abc

        return read_abc(source, faults, tune)
    if format == "gcnt":
        from .gcnt.reader import read_gcnt

        return read_gcnt(source, faults)
    if format == "volpiano":
        from .volpiano.reader import read_volpiano

        return read_volpiano(source, faults, words)
    return read_gabc(source, faults, macros)


def _chant(transcript: Transcript, source: Source, macros: Macros) -> Chant:
    syllables, headers, faults, staff_lines = transcript
    headings = headings_of(headers, faults, macros)
    faults = list(_without_repeats(faults))
    starts = sorted({syllable.offset for syllable in syllables}) if faults else []
    owners = [None, *starts]
    return Chant(
        tuple(syllables),
        tuple((header.name, header.value) for header in headers),
        staff_lines,
        title=headings.title,
        commentary=headings.commentary,
        annotations=headings.annotations,
        diagnostics=source.diagnose(faults),
        source=source,
        owned_faults=tuple([(owners[bisect(starts, fault[0])], fault) for fault in faults]),
    )


def _without_repeats(faults: list[Fault]) -> Iterator[Fault]:
    said = set()
    for offset, message in faults:
        if message not in said:
            yield offset, message
        if message.startswith(_SAID_ONCE):
            said.add(message)
