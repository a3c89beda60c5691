"""Styled text: lyrics, translations, annotations and rubrics."""

from dataclasses import dataclass
from enum import IntFlag, auto
from math import isfinite

from .checking import Checked, refuse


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
    SUPERSCRIPT = auto()


@dataclass(frozen=True, slots=True, repr=False)
class Run(Checked):
    """Letters that are all set alike."""

    text: str
    look: Look = Look.PLAIN
    special: str | None = None
    """The name of the special character that this is; `text` is its built-in form, or else the name."""
    protrusion: float | None = None
    """The share of the run that may hang in the margin, where the source says."""
    space: float = 0.0
    """Blank before the text, in staff spaces."""

    def __post_init__(self) -> None:
        Checked.__post_init__(self)
        if not isfinite(self.space):
            refuse(self, "space", self.space, "give a number of staff spaces")
        if self.protrusion is not None and not isfinite(self.protrusion):
            refuse(self, "protrusion", self.protrusion, "give a share of the run's width, or None")


Text = tuple[Run, ...]

BARRED_A = "A\u0338"
UNSPACED_HYPHEN = "\u2010"
"""A hyphen that takes no width."""

SPECIALS = {
    "ae": "æ", "oe": "œ", "AE": "Æ", "OE": "Œ", "'ae": "ǽ", "'æ": "ǽ", "'AE": "Ǽ", "'Æ": "Ǽ",
    "'oe": "œ\u0301", "'œ": "œ\u0301", "'OE": "Œ\u0301", "'Œ": "Œ\u0301", "A/": BARRED_A, "R/": "℟",
    "V/": "℣", "*": "*", "+": "†", "-": UNSPACED_HYPHEN, "\\": "\\", "&": "&", "#": "#", "_": "_", "~": "~",
    "%": "%", "†": "†", "‡": "‡", "ut": "‿", "ot": "⁀", "dt": "⁐",
}  # fmt: skip
"""What the built-in special characters print, by name."""


def as_text(words: str) -> Text:
    return (Run(words),) if words else ()


def plain(text: Text) -> str:
    return text[0].text if len(text) == 1 else "".join([run.text for run in text])


def cut(text: Text, count: int) -> tuple[Text, Text]:
    """Returns the first `count` characters, and the rest."""
    for index, run in enumerate(text):
        if count == 0:
            return text[:index], text[index:]
        if count < len(run.text):
            # Half of a special character is no longer that character.
            head = Run(run.text[:count], run.look, space=run.space)
            tail = Run(run.text[count:], run.look, protrusion=run.protrusion)
            return (*text[:index], head), (tail, *text[index + 1 :])
        count -= len(run.text)
    return text, ()
