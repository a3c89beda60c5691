"""Turns headers into the styled text that stands at the head of a score."""

from collections.abc import Sequence
from typing import NamedTuple

from ....model.diagnostics import Fault
from ....model.text import Run, Text
from ...headers import Header
from ...macros import Macros
from .text import read_unsung

_ROMAN = dict(zip("12345678", ("I", "II", "III", "IV", "V", "VI", "VII", "VIII"), strict=True))
_MOST_ANNOTATIONS = 2


class Headings(NamedTuple):
    title: Text
    commentary: Text
    annotations: tuple[Text, ...]
    """The lines above the initial: the annotations, or else the mode."""


def headings_of(headers: Sequence[Header], faults: list[Fault], macros: Macros) -> Headings:
    """Where a header is given twice, the last one holds."""
    last = {header.name: header for header in headers}
    return Headings(
        _printed(last.get("name"), faults, macros),
        _printed(last.get("commentary"), faults, macros),
        _annotations(headers, faults, macros),
    )


def _printed(header: Header | None, faults: list[Fault], macros: Macros) -> Text:
    return read_unsung(header.value, header.offset, faults, macros) if header else ()


def _annotations(headers: Sequence[Header], faults: list[Fault], macros: Macros) -> tuple[Text, ...]:
    written = [header for header in headers if header.name == "annotation" and header.value]
    for extra in written[_MOST_ANNOTATIONS:]:
        faults.append((extra.offset, "there is room for two annotations, so this was left out; remove it"))
    return tuple(_printed(header, faults, macros) for header in written[:_MOST_ANNOTATIONS]) or _mode(
        headers, faults, macros
    )


def _mode(headers: Sequence[Header], faults: list[Fault], macros: Macros) -> tuple[Text, ...]:
    last = {header.name: header for header in headers if header.value}
    if not (mode := last.get("mode")):
        return ()
    numeral = _ROMAN.get(mode.value[0], mode.value[0])
    line = _printed(mode._replace(value=numeral + mode.value[1:]), faults, macros)
    for name in ("mode-modifier", "mode-differentia"):
        if header := last.get(name):
            line += () if header.value[0] in ",.;:-" else (Run("\u2009"),)
            line += _printed(header, faults, macros)
    return (line,)
