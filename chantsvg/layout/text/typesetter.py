"""Sets styled text as a row of letters, wraps it, and reports the letters that no font has."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.text import SPECIALS, UNSPACED_HYPHEN, Look, Run, Text, plain
from ...page import Box, Data, Label, Paint, PlacedLetter, Words
from ...typefaces.family import Cut, Family
from ...typefaces.outline import Outline
from . import distances


class _Appearance(NamedTuple):
    cut: Cut
    scale: float
    rubric: bool
    teletype: bool
    underlined: bool
    raised: bool


@lru_cache(maxsize=1024)
def _appearance(look: Look, italic: bool) -> _Appearance:
    cut = Cut(italic or bool(look & (Look.ITALIC | Look.ELISION)), Look.BOLD in look, Look.SMALL_CAPS in look)
    raised = Look.SUPERSCRIPT in look
    scale = distances.SUPERSCRIPT if raised else distances.SMALL_TEXT if Look.SMALL in look else 1.0
    return _Appearance(cut, scale, Look.RUBRIC in look, Look.TELETYPE in look, Look.UNDERLINE in look, raised)


class Typesetter:
    def __init__(self, family: Family, specials: Mapping[str, str]) -> None:
        self.family = family
        self.specials = specials

    def with_specials(self, text: Text) -> Text:
        """Puts the user's special characters in place."""
        if not self.specials:
            return text
        return tuple(replace(run, text=self.specials.get(run.special or "", run.text)) for run in text)

    def label(
        self,
        text: Text,
        size: float,
        role: str,
        *,
        italic: bool = False,
        centre: range = range(0),
        data: Data | None = None,
        paint: Paint = Paint.TEXT,
    ) -> Label:
        """`centre` counts the characters that stand under a note. The `data` is by default the text."""
        letters: list[PlacedLetter] = []
        underlines: list[Box] = []
        faults: list[str] = []
        x, index = 0.0, 0
        left, bottom, right, top = 1e9, 0.0, -1e9, 0.0
        text = self.with_specials(text)
        for run in text:
            cut, scale, rubric, teletype, underlined, raised = _appearance(run.look, italic)
            if run.special and run.special not in self.specials:
                faults += faults_of_special(run.special)
            start = x = x + run.space / size
            for letter, kerning in self.family.shape(run.text, cut, not teletype):
                if letter.text == "." and letters and letters[-1].text == "℣":
                    kerning = -distances.STOP_UNDER_VERSICLE
                outline, advance = letter.outline, letter.outline.advance * scale
                if raised and letter.face:
                    outline = _raised(outline)
                if teletype:
                    kerning = (distances.TELETYPE_ADVANCE - outline.advance) / 2
                    advance += kerning * scale
                x += kerning * scale
                letters.append(
                    PlacedLetter(letter.text, outline, x, scale, index in centre, rubric, not letter.face)
                )
                if not letter.face:
                    faults.append(MissingLetter.of(letter.text))
                if outline.right > outline.left:
                    left, right = min(left, x + outline.left * scale), max(right, x + outline.right * scale)
                    bottom, top = min(bottom, outline.bottom * scale), max(top, outline.top * scale)
                x += 0 if letter.text == UNSPACED_HYPHEN and run.special else advance
                index += len(letter.text)
            if underlined and x > start:
                underlines.append(Box(start, distances.UNDERLINE_BOTTOM, x, distances.UNDERLINE_TOP))
                left, bottom, right = min(left, start), min(bottom, distances.UNDERLINE_BOTTOM), max(right, x)
        if left >= right:  # there is no ink
            left, bottom, right, top = 0, 0, x, 0
        data = (("text", plain(text)),) if data is None else data
        words = Words(tuple(letters), size, role, data, paint, tuple(underlines))
        return Label(
            words, x * size, Box(left * size, bottom * size, right * size, top * size), tuple(faults)
        )


@lru_cache(maxsize=256)
def _raised(outline: Outline) -> Outline:
    rise = distances.SUPERSCRIPT_RISE / distances.SUPERSCRIPT
    return Outline.of(outline.key and f"{outline.key}up", outline.moved(0, rise), outline.advance)


def words_of(text: Text) -> Iterator[Text]:
    """Parts the text at its spaces."""
    word: list[Run] = []
    for run in text:
        for index, part in enumerate(re.split(" +", run.text)):
            if index and word:
                yield tuple(word)
                word = []
            if part or not run.text:
                word.append(Run(part, run.look, run.special, run.protrusion, 0.0 if index else run.space))
    if word:
        yield tuple(word)


def wrapped(
    typesetter: Typesetter, text: Text, size: float, role: str, width: float, italic: bool
) -> list[Label]:
    """Sets the text in lines no wider than `width`, unless one word is."""
    if (whole := typesetter.label(text, size, role, italic=italic)).width <= width:
        return [whole]
    space = typesetter.label((Run(" "),), size, role, italic=italic).width
    lines: list[list[Run]] = []
    x = width
    for word in words_of(text):
        length = typesetter.label(word, size, role, italic=italic).width
        if x + space + length > width:
            lines.append(list(word))
            x = length
        else:
            lines[-1] += Run(" ", word[0].look), *word
            x += space + length
    return [typesetter.label(tuple(line), size, role, italic=italic) for line in lines]


_MOST_LETTERS_SHOWN = 12


class MissingLetter(str):
    """The message for a letter that no font has."""

    letter: str

    @classmethod
    def of(cls, letter: str) -> "MissingLetter":
        message = cls(_no_font([letter]))
        message.letter = letter
        return message


def faults_of_special(name: str) -> tuple[str, ...]:
    """Signs such as <sp>[</sp> stand for themselves, but a word is the name of something else."""
    if name in SPECIALS or "\\" in name or not any(map(str.isalpha, name)):
        return ()
    advice = f"check its spelling, or define it with specials={{{name[:20]!r}: …}}"
    return (f"<sp>{name[:20]}</sp> is not a known special character, so its name is printed; {advice}",)


def once_each(faults: Iterable[Fault]) -> list[Fault]:
    """A fault counts where it is first met, and one font would mend all the missing letters."""
    first: dict[str, int] = {}
    for offset, message in faults:
        first.setdefault(message, offset)
    missing = sorted(
        (first.pop(each), each.letter) for each in list(first) if isinstance(each, MissingLetter)
    )
    if missing:
        first[_no_font([letter for _, letter in missing])] = missing[0][0]
    return [(offset, message) for message, offset in first.items()]


def _no_font(letters: Sequence[str]) -> str:
    first, *others = letters
    named, them = f"{first} (U+{ord(first[0]):04X})", "them" if others else "it"
    if others:
        unnamed = len(others) - _MOST_LETTERS_SHOWN
        named += f" or {' '.join(others[:_MOST_LETTERS_SHOWN])}" + f" or {unnamed} more" * (unnamed > 0)
    advice = f"name a font that has {them} with fallback_fonts="
    return f"no font has {named}, so the viewer's own fonts must draw {them}; {advice}"
