"""Sets a syllable's text, and measures it from the point that stands under its first note."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ...model.text import Look, Run, Text, plain
from ...page import Data, Label, PlacedLetter, Words
from . import distances, hyphens
from .typesetter import Typesetter
from .vowels import Language

_VERSICLE_SIGNS = frozenset("℣℟")


@dataclass(slots=True, eq=False)
class Lyric:
    """The text of one syllable, set and measured."""

    source: Text
    text: str
    label: Label
    left: float
    right: float
    ink_left: float
    bottom: float
    top: float
    reach: float
    """How far to the right it must stay inside the margin. Punctuation may hang beyond that."""
    ends: hyphens.Ends
    hyphen: Label | None
    """The hyphen in its own look, if one may follow it."""
    leads: bool
    """Where it has no notes, it belongs to what follows, as a rubric or a verse number does."""
    verse: int | None = None
    """Its verse, from 1, if the score has several."""


class LyricSetter:
    def __init__(self, typesetter: Typesetter, size: float, language: Language, centering: str) -> None:
        self.typesetter = typesetter
        self.size = size
        self.language = language
        self.centering = centering

    def lyric(self, source: Text, sung: bool, verse: int | None = None) -> Lyric:
        """Text with no note is centred whole. `verse` is given only in a score of several."""
        text = self.typesetter.with_specials(source)
        letters = plain(text)
        centre = centre_of(text, letters, self.centering if sung else "syllable", self.language)
        of_verse: Data = (("verse", str(verse)),) if verse else ()
        data = ("text", letters), ("centre", letters[centre.start : centre.stop]), *of_verse
        label = self.typesetter.label(
            text, self.size, "lyric", centre=centre if sung else range(0), data=data
        )
        assert isinstance(label.graphic, Words)
        placed = label.graphic.letters
        middle = self.size * middle_of(centre, placed, label.width / self.size)
        overhang = self._protrusion(text, placed, label.width)
        ends = hyphens.ends_of(letters)
        look = text[-1].look if text else Look.PLAIN
        return Lyric(
            source,
            letters,
            label,
            left=-middle,
            right=label.width - middle,
            ink_left=min(0, label.box.left) - middle,
            bottom=label.box.bottom,
            top=label.box.top,
            reach=max(label.width - overhang, label.box.right - distances.HANGING) - middle,
            ends=ends,
            hyphen=_hyphen(self.typesetter, self.size, look, of_verse) if ends.hyphen_after else None,
            verse=verse,
            leads=not letters
            or letters[0].isdigit()
            or any(c.isalpha() or c in _VERSICLE_SIGNS for c in letters),
        )

    def _protrusion(self, text: Text, letters: tuple[PlacedLetter, ...], width: float) -> float:
        if text and text[-1].protrusion is not None:
            marked = tuple(run for run in text if run.protrusion is not None)
            return text[-1].protrusion * self.typesetter.label(marked, self.size, "").width
        if not letters:
            return 0.0
        return distances.PROTRUSIONS.get(letters[-1].text, 0) * (width - letters[-1].x * self.size)


@lru_cache(maxsize=64)
def _hyphen(typesetter: Typesetter, size: float, look_before: Look, data: Data) -> Label:
    return typesetter.label((Run("-", look_before & hyphens.LOOKS),), size, "hyphen", data=data)


_NEVER_VOWEL = Look.ELISION | Look.VERBATIM


def centre_of(text: Text, letters: str, centering: str, language: Language) -> range:
    """Counts in `letters`, the characters of the text. Braces in the source overrule all else."""
    if any(run.look or run.special for run in text):
        if forced := [index for index, run in enumerate(text) if Look.CENTRE in run.look]:
            return range(len(plain(text[: forced[0]])), len(plain(text[: forced[-1] + 1])))
        letters = "".join(
            "\0" * len(run.text) if run.special or run.look & _NEVER_VOWEL else run.text for run in text
        )
        if any(run.look & Look.ELISION for run in text):  # the u of an elided que is no vowel
            letters = re.sub("(?i)(?<=[qg])u(?=\0)", "\0", letters)
    if centering == "syllable":
        return range(len(letters))
    if centering == "firstletter":
        return range(min(1, len(letters)))
    return language.vowel_of(letters) or range(len(letters))


def middle_of(centre: range, letters: tuple[PlacedLetter, ...], width: float) -> float:
    """Finds the middle of the centre's ink, in ems. An empty centre is the place between two letters."""
    left = right = None
    index = 0
    for letter in letters:
        if centre.start == centre.stop <= index:
            return letter.x
        if index in centre and letter.outline.right > letter.outline.left:
            left = letter.x + letter.outline.left * letter.scale if left is None else left
            right = letter.x + letter.outline.right * letter.scale
        index += len(letter.text)
    return width if left is None or right is None else (left + right) / 2
