"""Styled text: lyrics, translations, annotations and rubrics."""

from dataclasses import dataclass
from enum import IntFlag, auto


class Look(IntFlag):
    """How a run of text is set, and the part that it plays in centring."""

    PLAIN = 0
    ITALIC = auto()
    BOLD = auto()
    SMALL_CAPS = auto()
    UNDERLINE = auto()
    TELETYPE = auto()
    RUBRIC = auto()
    SMALL = auto()
    ELISION = auto()
    VERBATIM = auto()
    """It came from TeX, so it is never taken for the vowel."""
    CENTRE = auto()
    """The source puts it under the first note. Such a run may be empty."""


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    look: Look = Look.PLAIN
    special: str | None = None
    """The name of the special character that this is; `text` is its built-in form, if it has one."""
    protrusion: float | None = None
    """The share of the run that may hang in the margin, where the source says."""
    space: float = 0.0
    """Blank before the text, in staff spaces."""


Text = tuple[Run, ...]

BARRED_A = "A\u0338"
UNSPACED_HYPHEN = "\u2010"
"""A hyphen that takes no width."""


def plain(text: Text) -> str:
    return "".join([run.text for run in text])
