"""A score's headers, which have gabc's names in every notation, and what they put on the page."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..model.diagnostics import Fault
from ..model.text import Run, Text
from . import tex

KNOWN = (
    "name|gabc-copyright|score-copyright|author|language|oriscus-orientation|mode|mode-modifier|mode-differentia"
    r"|annotation|staff-lines|nabc-lines|def-m\d|office-part|occasion|meter|commentary|arranger|date|manuscript"
    "|manuscript-reference|manuscript-storage-place|book|transcriber|transcription-date|user-notes"
    "|initial-style|centering-scheme"
)
ROMAN = dict(zip("12345678", ("I", "II", "III", "IV", "V", "VI", "VII", "VIII"), strict=True))

TextReader = Callable[[str, int, list[Fault]], Text]
"""Takes a header's value and its offset, and gives what it prints."""

_EARLY_END = rf"(?i);(?= *+(?:%|(?:{KNOWN}) *:))"


class Header(NamedTuple):
    name: str
    value: str
    offset: int = 0
    """Of the value."""


def one_header(value: str) -> str:
    """Keeps a ; inside a value from ending it. TeX prints nothing for the braces."""
    return re.sub(_EARLY_END, ";{}", value)


def printed(header: Header | None, faults: list[Fault], read: TextReader = tex.read) -> Text:
    """A header as it is set on the page."""
    return read(header.value, header.offset, faults) if header else ()


def annotations_of(
    headers: list[Header], faults: list[Fault], read: TextReader = tex.read
) -> tuple[Text, ...]:
    if written := [header for header in headers if header.name == "annotation" and header.value]:
        for extra in written[2:]:
            faults.append(
                (extra.offset, "there is room for two annotations, so this was left out; remove it")
            )
        return tuple(printed(header, faults, read) for header in written[:2])
    last = {header.name: header for header in headers if header.value}
    if not (mode := last.get("mode")):
        return ()
    line = list(
        printed(mode._replace(value=ROMAN.get(mode.value[0], mode.value[0]) + mode.value[1:]), faults, read)
    )
    for name in ("mode-modifier", "mode-differentia"):
        if header := last.get(name):
            line += () if header.value[0] in ",.;:-" else (Run("\u2009"),)
            line += printed(header, faults, read)
    return (tuple(line),)
