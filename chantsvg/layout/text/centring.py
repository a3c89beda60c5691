"""Finds the letters of a syllable that stand under its first note."""

from ...model.text import Look, Text, plain
from ...page import PlacedLetter
from .vowels import Language

_NEVER_VOWEL = Look.ELISION | Look.VERBATIM


def centre_of(text: Text, letters: str, centering: str, language: Language) -> range:
    """Counts in `letters`, the characters of the text. Braces in the source overrule all else."""
    if any(run.look or run.special for run in text):
        if forced := [index for index, run in enumerate(text) if Look.CENTRE in run.look]:
            return range(len(plain(text[: forced[0]])), len(plain(text[: forced[-1] + 1])))
        letters = "".join(
            "\0" * len(run.text) if run.special or run.look & _NEVER_VOWEL else run.text for run in text
        )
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
