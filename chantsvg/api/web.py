"""A chant as a part of a web page: words that can be found, verses that reflow, staves that print whole."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..languages.codes import language_code
from ..layout.engraver import lyric_pixels
from ..layout.systems.paragraphs import Paragraph, ends_phrase
from ..model.diagnostics import Diagnostic
from ..model.text import Look, Text, plain
from ..output.html import STYLE_SHEET, label_of, unaccented, write_picture
from ..output.svg.attributes import name_for
from ..output.svg.escapes import escape
from ..style import RUBRIC_RED, Style
from .pages import Work, appearance_of, laid_out

_USUAL_WIDTH = Style().width
TEXT_TO_LYRICS = 0.95
"""A page's serif face is mostly larger, for its size, than that of the lyrics."""


class Fragment(NamedTuple):
    """A chant as HTML."""

    markup: str
    searched: str
    """Its title and words alone, as HTML for a site's search."""
    diagnostics: tuple[Diagnostic, ...]


def for_web(style: Style, usual_width: float = _USUAL_WIDTH) -> Style:
    """A chant of one line is cropped, so that a phone need not shrink it, unless it has a width of its
    own.
    """
    return replace(style, crop="auto") if style.crop is None and style.width == usual_width else style


def as_html(work: Work, style: Style, page_name: str = "") -> Fragment:
    """Chants with the same `page_name` give the same ids to the same outlines, which the page may then
    share.
    """
    if not work.score.syllables:  # the words are spoken
        words = " ".join(_texts(work.paragraphs))
        verses = "".join(_verses(work.paragraphs, style, language_code(work.score.header("language"))))
        respelt = unaccented(words)
        return Fragment(verses + respelt + STYLE_SHEET, escape(words) + respelt, work.diagnostics)
    pages, diagnostics = laid_out(work._replace(paragraphs=()), style)
    fonts = style.text_font, style.fallback_fonts, style.initial_font, style.font, style.nabc_font
    outlines = page_name and name_for(page_name, repr(fonts))[:3]
    words = " ".join([label_of(pages[0]), *_texts(work.paragraphs)])
    respelt = unaccented(words)
    after = "".join(_verses(work.paragraphs, style, pages[0].language)) + respelt + STYLE_SHEET
    markup = write_picture(pages, appearance_of(style), style.responsive, outlines, after)
    if style.player:
        from ..sound.player import with_player

        transpose = style.transpose if style.transpose or style.notation == "modern" else "auto"
        markup = with_player(
            markup, work.score, work.sung() if work.sung else None, transpose, style.player is True
        )
    return Fragment(markup, escape(words) + respelt, diagnostics)


def _texts(paragraphs: Sequence[Paragraph]) -> list[str]:
    return [plain(text) for each in paragraphs for text in (each.text, each.translation) if text]


def _verses(paragraphs: Sequence[Paragraph], style: Style, language: str) -> Iterator[str]:
    if not paragraphs:
        return
    size = lyric_pixels(style) * TEXT_TO_LYRICS
    looks = f"max-width:{style.width:g}px;font-size:{size:.1f}px;color:{style.text_color}"
    looks += f";--chant-rubric:{style.rubric_color}" * (style.rubric_color != RUBRIC_RED)
    yield f'<div class="chant-verses"{_lang(language)} style="{looks}">'
    for each in paragraphs:
        yield '<p class="verse">'
        yield f'<span class="verse-number">{escape(each.number)}.</span> ' if each.number else ""
        yield f'<span class="verse-text">{_styled(each.text)}</span> ' if each.text else ""
        if each.translation:
            yield f'<span class="translation"{_lang(each.language)}>{_styled(each.translation)}</span>'
        yield "</p>"
    yield "</div>"


def _lang(code: str) -> str:
    return f' lang="{code}"' if code else ""


def _styled(text: Text) -> str:
    """Each phrase is a span, so that a line breaks where the choir breathes."""
    markup = ""
    for run in text:
        words = escape(run.text)
        for look, tags in (
            (Look.BOLD, "<b>{}</b>"),
            (Look.ITALIC, "<i>{}</i>"),
            (Look.RUBRIC, '<span class="rubric">{}</span>'),
        ):
            words = tags.format(words) if look in run.look else words
        markup += words + "</span> <span>" * ends_phrase(run)
    return f"<span>{markup}</span>".replace("<span> ", "<span>")
