"""Pointed text: accents in bold and preparatory syllables in italics."""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..model.text import Look, Run, Text
from .fitting import Fit
from .pointing import PointedPsalm, PointedVerse
from .words import TextSyllable

RUBRIC = Look.RUBRIC | Look.ITALIC

_Piece = tuple[str, Look]

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_{}\[\]#|~$^]|^[-+=]")
_AROUND_LETTERS = re.compile(r"([\W_]*)(.*[^\W_]|)(.*)")


def pointed_words(syllables: Iterable[tuple[TextSyllable, Fit]]) -> Text:
    return merged(_pieces(syllables))


def pointed_text(verse: PointedVerse) -> Text:
    """A verse as styled text. A no-break space holds each † and * to the word before it."""
    pieces: list[_Piece] = []
    for phrase in verse.phrases:
        pieces += _pieces(phrase.syllables)
        if phrase.sign:
            pieces += ("\xa0", Look.PLAIN), (phrase.sign, Look.RUBRIC), (" ", Look.PLAIN)
    return merged(pieces)


def _pieces(syllables: Iterable[tuple[TextSyllable, Fit]]) -> Iterator[_Piece]:
    """Each bit of text with its look. Blanks and punctuation stay plain."""
    for index, (syllable, fit) in enumerate(syllables):
        if index and syllable.starts_word:
            yield " ", Look.PLAIN
        if syllable.before:
            yield from ((syllable.before, RUBRIC), (" ", Look.PLAIN))
        if fit.look and (parts := _AROUND_LETTERS.fullmatch(syllable.text)):
            yield from zip(parts.groups(), (Look.PLAIN, fit.look, Look.PLAIN), strict=True)
        else:
            yield syllable.text, Look.PLAIN
        if syllable.after:
            yield from ((" ", Look.PLAIN), (syllable.after, RUBRIC))


def merged(pieces: Iterable[_Piece]) -> Text:
    runs = groupby([piece for piece in pieces if piece[0]], lambda piece: piece[1])
    return tuple([Run("".join([text for text, _ in alike]), look) for look, alike in runs])


def write_html(psalm: PointedPsalm) -> str:
    tags = {Look.BOLD: "<b>{}</b>", Look.ITALIC: "<i>{}</i>", Look.RUBRIC: '<span class="sign">{}</span>'}
    tags[RUBRIC] = '<span class="rubric">{}</span>'
    lines = ['<div class="psalm">']
    for verse in psalm.verses:
        number = f'<span class="number">{verse.number}.</span> ' if verse.number else ""
        text = "".join(tags.get(run.look, "{}").format(html.escape(run.text)) for run in pointed_text(verse))
        lines.append(f'<p class="verse">{number}{text}</p>')
    return "\n".join([*lines, "</div>\n"])


def write_markdown(psalm: PointedPsalm) -> str:
    """The psalm as Markdown, a paragraph a verse. The numbers are escaped, or they would be counted anew."""
    marks = {Look.BOLD: "**{}**", Look.ITALIC: "*{}*"}
    paragraphs = []
    for verse in psalm.verses:
        text = "".join(marks.get(run.look, "{}").format(_escaped(run.text)) for run in pointed_text(verse))
        paragraphs.append(f"{verse.number}\\. {text}\n" if verse.number else f"{text}\n")
    return "\n".join(paragraphs)


def _escaped(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", html.escape(text, quote=False))
