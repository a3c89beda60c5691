"""Pointed text: accents in bold and preparatory syllables in italics."""

import html
import re
from collections.abc import Iterable
from itertools import groupby

from ..model.text import Look, Run, Text
from .pointing import Fit, PointedPsalm, PointedVerse
from .words import TextSyllable

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_{}\[\]#|~$^]|^[-+=]")
_AROUND_LETTERS = re.compile(r"([\W_]*)(.*[^\W_]|)(.*)")


def pointed_syllable(syllable: TextSyllable, fit: Fit) -> Text:
    """Its punctuation stays plain."""
    if not fit.look or not (parts := _AROUND_LETTERS.fullmatch(syllable.text)):
        return (Run(syllable.text),)
    runs = Run(parts[1]), Run(parts[2], fit.look), Run(parts[3])
    return tuple(run for run in runs if run.text)


def pointed_words(syllables: Iterable[tuple[TextSyllable, Fit]]) -> Text:
    runs: list[Run] = []
    for syllable, fit in syllables:
        runs += (Run(" "),) if syllable.starts_word and runs else ()
        runs += pointed_syllable(syllable, fit)
    return _merged(runs)


def pointed_text(verse: PointedVerse) -> Text:
    """A no-break space holds each † and * to the word before it."""
    runs: list[Run] = []
    for phrase in verse.phrases:
        runs += pointed_words(phrase.syllables)
        runs += (Run("\xa0"), Run(phrase.sign, Look.RUBRIC), Run(" ")) if phrase.sign else ()
    return _merged(runs)


def _merged(runs: Iterable[Run]) -> Text:
    return tuple(
        Run("".join(run.text for run in alike), look) for look, alike in groupby(runs, lambda run: run.look)
    )


def write_html(psalm: PointedPsalm) -> str:
    tags = {Look.BOLD: "<b>{}</b>", Look.ITALIC: "<i>{}</i>", Look.RUBRIC: '<span class="sign">{}</span>'}
    lines = ['<div class="psalm">']
    for verse in psalm.verses:
        number = f'<span class="number">{verse.number}.</span> ' if verse.number else ""
        text = "".join(tags.get(run.look, "{}").format(html.escape(run.text)) for run in pointed_text(verse))
        lines.append(f'<p class="verse">{number}{text}</p>')
    return "\n".join([*lines, "</div>\n"])


def write_markdown(psalm: PointedPsalm) -> str:
    """A paragraph a verse. The numbers are no list, which Markdown would count anew."""
    marks = {Look.BOLD: "**{}**", Look.ITALIC: "*{}*"}
    paragraphs = []
    for verse in psalm.verses:
        text = "".join(marks.get(run.look, "{}").format(_escaped(run.text)) for run in pointed_text(verse))
        paragraphs.append(f"{verse.number}\\. {text}\n" if verse.number else f"{text}\n")
    return "\n".join(paragraphs)


def _escaped(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", html.escape(text, quote=False))
