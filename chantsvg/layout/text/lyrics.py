"""A syllable's text, measured from the point that stands under its first note."""

from dataclasses import dataclass
from functools import lru_cache

from ...model.text import UNSPACED_HYPHEN, Look, Run, Text, plain
from ...page import Label, PlacedLetter, Words
from . import distances
from .lettering import Typesetter
from .vowels import Language

_NEVER_VOWEL = Look.ELISION | Look.VERBATIM
_HYPHEN_LOOKS = Look.ITALIC | Look.BOLD | Look.RUBRIC | Look.SMALL
_ENDS_WORD = tuple(".,;:!?*†‡✠)»”")
_HAS_HYPHEN = ("-", UNSPACED_HYPHEN, "–", "—")
_LABELS = frozenset("℣℟")


@dataclass(slots=True, eq=False)
class Lyric:
    source: Text
    text: str
    label: Label
    left: float
    right: float
    ink_left: float
    reach: float
    """How far right it must stay inside the margin."""
    hyphen: Label | None
    """What follows it if its word goes on apart from it."""
    in_word: bool
    """It has letters, so it can join the syllable before."""
    goes_on: bool
    leads: bool
    """With no notes, it belongs to what follows."""

    @property
    def hyphen_room(self) -> float:
        return self.hyphen.width + distances.AFTER_HYPHEN if self.hyphen else 0.0


class LyricSetter:
    def __init__(self, typesetter: Typesetter, size: float, language: Language, centering: str) -> None:
        self.typesetter = typesetter
        self.size = size
        self.language = language
        self.centering = centering
        self.hyphen = lru_cache(maxsize=16)(self._hyphen)

    def _hyphen(self, look: Look) -> Label:
        label = self.typesetter.label((Run("-", look),), self.size, "hyphen")
        label.graphic.data = ()
        return label

    def lyric(self, source: Text, sung: bool) -> Lyric:
        """Text with no note is centred whole."""
        text = self.typesetter.spelt(source)
        letters = plain(text)
        start, end = self._centre(text, letters, sung)
        data = ("text", letters), ("centre", letters[start:end])
        label = self.typesetter.label(text, self.size, "lyric", centre=range(start, end * sung), data=data)
        assert isinstance(label.graphic, Words)
        placed = label.graphic.letters
        middle = self.size * _middle(placed, start, end, label.width / self.size)
        in_word = any(map(str.isalpha, letters)) or not letters
        goes_on = in_word and not letters.endswith(_ENDS_WORD)
        look = text[-1].look if text else Look.PLAIN
        hyphen = (
            self.hyphen(look and look & _HYPHEN_LOOKS)
            if goes_on and not letters.endswith(_HAS_HYPHEN)
            else None
        )
        reach = max(
            label.width - self._protrusion(text, placed, label.width), label.box[2] - distances.MARGIN
        )
        leads = in_word or not _LABELS.isdisjoint(letters) or letters[0].isdigit()
        ink_left = min(0, label.box[0]) - middle
        return Lyric(
            source,
            letters,
            label,
            -middle,
            label.width - middle,
            ink_left,
            reach - middle,
            hyphen,
            in_word,
            goes_on,
            leads,
        )

    def _centre(self, text: Text, letters: str, sung: bool) -> tuple[int, int]:
        masked = letters
        if any(run.look or run.special for run in text):
            if forced := [index for index, run in enumerate(text) if Look.CENTRE in run.look]:
                return len(plain(text[: forced[0]])), len(plain(text[: forced[-1] + 1]))
            masked = "".join(
                "\0" * len(r.text) if r.special or r.look & _NEVER_VOWEL else r.text for r in text
            )
        if not sung or self.centering == "syllable":
            return 0, len(letters)
        if self.centering == "firstletter":
            return 0, min(1, len(letters))
        return self.language.centre(masked) or (0, len(letters))

    def _protrusion(self, text: Text, letters: tuple[PlacedLetter, ...], width: float) -> float:
        if text and text[-1].protrusion is not None:
            marked = tuple(run for run in text if run.protrusion is not None)
            return text[-1].protrusion * self.typesetter.label(marked, self.size, "").width
        return (
            distances.PROTRUSIONS.get(letters[-1].text, 0) * (width - letters[-1].x * self.size)
            if letters
            else 0
        )


def _middle(letters: tuple[PlacedLetter, ...], start: int, end: int, width: float) -> float:
    """Of the ink of some characters; of none, their place."""
    left = right = None
    index = 0
    for letter in letters:
        if start == end <= index:
            return letter.x
        if start <= index < end and letter.outline.right > letter.outline.left:
            left = letter.x + letter.outline.left * letter.scale if left is None else left
            right = letter.x + letter.outline.right * letter.scale
        index += len(letter.text)
    return width if left is None or right is None else (left + right) / 2
