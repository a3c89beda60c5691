"""A score's headers. Every notation gives its own under gabc's names, with values as gabc writes them."""

import re
from typing import NamedTuple

KNOWN = (
    "name|gabc-copyright|score-copyright|author|language|oriscus-orientation|mode|mode-modifier|mode-differentia"
    r"|annotation|staff-lines|nabc-lines|def-m\d|office-part|occasion|meter|commentary|arranger|date|manuscript"
    "|manuscript-reference|manuscript-storage-place|book|transcriber|transcription-date|user-notes"
    "|initial-style|centering-scheme"
)
"""A pattern for the names of the headers that Gregorio knows."""

_EARLY_END = rf"(?i);(?= *+(?:%|(?:{KNOWN}) *:))"


class Header(NamedTuple):
    name: str
    value: str
    offset: int = 0
    """Where the value starts in the source."""


def one_header(value: str) -> str:
    """Keeps a ; inside a value from ending it. TeX prints nothing for the braces."""
    return re.sub(_EARLY_END, ";{}", value)
