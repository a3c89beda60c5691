"""Reads the words that go under a melody, with the signs that the Cantus databases write among them."""

import re
from enum import Enum, auto
from typing import NamedTuple

from ...languages.latin import syllabify
from ...languages.pasted import as_typed
from ...model import walking
from ..limits import check_text
from .alphabet import EUOUAE

_JOINING_SPACE = re.compile(r"(?<=\S)~(?=\S)")
_OPENS_WORD = re.compile(r"[\d℣℟«“(\[]")
_TOKEN = (
    r"(?P<bar>\|)|(?<![^\s|])~(?P<incipit>[^\s|][^|]*+)|\{(?P<no_notes>[^{}|]*+)\}|%s(?P<lost>(?:[^\s|"
    r"{#-]++- ?)?#(?: ?-[^\s|{]++)?(?![^\s|{]))|[^\s|{]++|\{"
)
_BRACKETS = r"(?P<whole>\[[^][|]*+\])|"
_EUOUAE = re.compile("(?i)s?e[uvo]{2,4}a?e")
"""Scribes vary it."""


class Kind(Enum):
    """How some words meet their notes."""

    DIVIDED = auto()
    EUOUAE = auto()
    INCIPIT = auto()
    """They stand whole at the start of the notes up to the next bar, and may have none."""
    WHOLE = auto()
    """They stand whole at the start of any number of notes."""
    NO_NOTES = auto()
    """Their notes are lost."""
    LOST = auto()
    """The word, or a part of it, is lost, and its notes are not. An empty syllable stands for that part."""


class TextWord(NamedTuple):
    """A word, or several that are not divided."""

    syllables: tuple[str, ...]
    kind: Kind = Kind.DIVIDED


def sections_of(text: str, brackets_whole: bool = False) -> list[list[TextWord]]:
    """The words from each | to the next.

    A sign such as * goes with the word before it, and a verse number with the word after it.
    """
    sections: list[list[TextWord]] = [[]]
    opening = ""
    for token in re.finditer(
        _TOKEN % (_BRACKETS * brackets_whole), walking.EUOUAE.sub("Euouae", as_typed(text))
    ):
        words = sections[-1] or (sections[-2] if len(sections) > 1 else [])
        check_text(len(token[0]) + len(opening or (words[-1].syllables[-1] if words else "")), 0)
        if token["bar"]:
            sections += [[]] * bool(sections[-1])
        elif token.lastgroup or any(map(str.isalpha, token[0])):
            (first, *rest), kind = _word(token)
            sections[-1].append(TextWord((opening + first, *rest), kind))
            opening = ""
        elif words and not opening and not _OPENS_WORD.match(token[0]):
            *before, last = words[-1].syllables
            words[-1] = words[-1]._replace(syllables=(*before, f"{last} {token[0]}"))
        else:
            opening += f"{token[0]} "
    if opening:
        sections[-1].append(TextWord((opening.rstrip(),)))
    return [section for section in sections if section]


def _word(token: re.Match[str]) -> TextWord:
    word, group = token[0], token.lastgroup
    if group == "lost":
        before, _, after = (part.strip(" -") for part in word.partition("#"))
        return TextWord((*syllabify(before), "", *syllabify(after)), Kind.LOST)
    if group:
        whole = " ".join(re.sub("[{}#]", " ", _JOINING_SPACE.sub(" ", token[group])).split())
        return TextWord((whole,), Kind[group.upper()])
    if (found := _EUOUAE.match(word)) and not word[found.end() :].isalpha():
        return TextWord((*EUOUAE[:-1], EUOUAE[-1] + word[found.end() :]), Kind.EUOUAE)
    # Only hyphens divide what is joined with ~. A stray hyphen makes no syllable.
    parts = _JOINING_SPACE.sub(" ", word).split("-") if _JOINING_SPACE.search(word) else syllabify(word)
    return TextWord(tuple(filter(str.strip, parts)))
