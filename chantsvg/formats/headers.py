"""A score's headers. Every notation gives its own under gabc's names, with values as gabc writes them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..model.chant import Syllable
from ..model.diagnostics import Fault

KNOWN = (
    "name|gabc-copyright|score-copyright|author|language|oriscus-orientation|mode|mode-modifier|mode-differentia"
    r"|annotation|staff-lines|nabc-lines|def-m\d|office-part|occasion|meter|commentary|arranger|date|manuscript"
    "|manuscript-reference|manuscript-storage-place|book|transcriber|transcription-date|user-notes"
    "|initial-style|centering-scheme"
)
"""A pattern for the names of the headers that Gregorio knows."""

_OLDER_HEADERS = {
    "initial-style": (("0", "1", "2"), "initial"),
    "centering-scheme": (("latin", "english"), "centering"),
}
"""Their values, and the option that each stands in for."""

_EARLY_END = rf"(?i);(?= *+(?:%|(?:{KNOWN}) *:))"


class Header(NamedTuple):
    name: str
    value: str
    offset: int = 0
    """Where the value starts in the source."""


class Transcript(NamedTuple):
    """What the reader of any notation gives: a chant whose headers are still as they were written."""

    syllables: list[Syllable]
    headers: list[Header]
    faults: list[Fault]
    staff_lines: int = 4


def check_older_headers(headers: Iterable[Header], faults: list[Fault]) -> None:
    for name, value, offset in headers:
        if name in _OLDER_HEADERS and value:
            values, option = _OLDER_HEADERS[name]
            if value.lower() not in values:
                advice = f"write {' or '.join(values)}, or remove the header and give {option}="
                faults.append((offset, f"{name} cannot be {value[:20]}, so it has no effect; {advice}"))


def one_header(value: str) -> str:
    """Keeps a ; inside a value from ending it. TeX prints nothing for the braces."""
    return re.sub(_EARLY_END, ";{}", value)
