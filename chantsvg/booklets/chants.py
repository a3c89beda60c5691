"""Engraves a book's fences at the width of its column."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..api.options import pairs_in
from ..api.pages import appearance_of, laid_out, prepared
from ..integrations.embedder import Embedder
from ..layout.engraver import lyric_pixels, lyric_proportion
from ..layout.systems.paragraphs import Paragraph, ends_phrase
from ..model.chant import has_verses
from ..model.diagnostics import ChantError, Diagnostic
from ..model.text import Look, Run, Text, plain
from ..output.appearance import POINTS_IN_PIXEL, OutputError
from ..style import Default, Style
from .inlines import InlineReader, Looks, Span, divisible
from .typesetting import Press

DIGIT_WIDTH = 0.5
"""In ems, as is the next."""
AFTER_NUMBER = 0.8
OVERHANG = 1.0
"""By so many points a picture may pass its column unremarked."""
SHORT_LINE = 80
"""A paragraph that has fewer letters is a title or a versicle, and stays with the next."""
MOST_PRINTED_FAULTS = 3
_LOOKS = {"italic": Look.ITALIC, "bold": Look.BOLD, "red": Look.RUBRIC}


class ChantSetter:
    """Sets the chants and psalms of one file."""

    def __init__(
        self,
        embedder: Embedder,
        inlines: InlineReader,
        press: Press,
        diagnostics: list[Diagnostic],
        done: Callable[[], object],
    ) -> None:
        self._embedder, self._inlines, self._press = embedder, inlines, press
        self._diagnostics, self._done = diagnostics, done

    def blocks(
        self, language: str, options: str, text: str, line: int, column: float
    ) -> Iterator[dict[str, Any]]:
        """A block for each system and each pointed verse. `column` is the room for them, in points."""
        embedder = self._embedder
        try:
            chant = embedder.chant(language, text, pairs_in(options))
            work = chant.request.work(chant.source, chant.name)
            music, style = prepared(work, _for_paper(chant.request.style, column, self._press.font_size))
            (page,), diagnostics = laid_out(music._replace(paragraphs=()), style)
            chant.request.refuse_if_strict(diagnostics)
            systems = self._press.add_systems(page, appearance_of(style)) if page.systems else []
        except (ChantError, OutputError) as error:
            faults = embedder.faults_of(error, text, line, line + 1)
            self._diagnostics += faults
            told = (f"{each.file}:{each.line}: {each.message}" for each in faults[:MOST_PRINTED_FAULTS])
            yield {"kind": "fault", "text": "\n".join(told)}
            return
        finally:
            self._done()
        self._diagnostics += embedder.placed(diagnostics, text, line + 1)
        self._check_size(systems, column, line)
        of_chant = {
            "count": len(systems),
            "is_psalm": language == "psalm",
            "is_stacked": has_verses(music.score.syllables),
            "is_repeat": chant.request.style.repeat,
        }
        yield from (
            {"kind": "system", "number": number, **of_chant, **each} for number, each in enumerate(systems)
        )
        if language == "psalm" and any(each.number or each.text for each in work.paragraphs):
            yield from self._verses(work.paragraphs, line)
        else:
            yield from self._prose(work.paragraphs, page.language, line)

    def _check_size(self, systems: list[dict[str, Any]], column: float, line: int) -> None:
        if systems and systems[0]["width"] > column + OVERHANG:
            self._inlines.report(
                line, "a neume or word of this chant is wider than the column; lower font_size"
            )
        if any(system["height"] > self._press.design.column_height() for system in systems):
            advice = "give it fewer verses, or lower font_size"
            self._inlines.report(
                line, f"a system of this chant is taller than the page, and is cut; {advice}"
            )

    def _verses(self, verses: Sequence[Paragraph], line: int) -> Iterator[dict[str, Any]]:
        digits = max((len(each.number) for each in verses), default=0)
        is_parallel = any(each.translation for each in verses)
        for each in verses:
            yield {
                "kind": "verse",
                "label": each.number and f"{each.number}.",
                "phrases": list(self._phrases(each.text, line)),
                "translation": list(self._phrases(each.translation, line)),
                "is_parallel": is_parallel,
                "has_rule": self._press.design.column_rule,
                "indent": digits * DIGIT_WIDTH + AFTER_NUMBER * bool(digits),
                "is_last": each is verses[-1],
            }

    def _prose(self, paragraphs: Sequence[Paragraph], language: str, line: int) -> Iterator[dict[str, Any]]:
        """Spoken words stand beside their translation. That of sung words stands under them, in italics."""
        for each in paragraphs:
            cells = [
                self._cell(text, code or "und", line, {} if each.text else {"italic": True})
                for text, code in ((each.text, language), (each.translation, each.language))
                if text
            ]
            leads = each is not paragraphs[-1] and len(plain(each.text or each.translation)) < SHORT_LINE
            if len(cells) == 1:
                yield {"kind": "paragraph", "leads": leads, **cells[0]}
            else:
                has_rule = self._press.design.column_rule
                yield {"kind": "row", "leads": leads, "cells": cells, "has_rule": has_rule, "table": line}

    def _cell(self, text: Text, language: str, line: int, looks: Looks) -> dict[str, Any]:
        spans = [{**self._span(run, line), **looks, "prose": True} for run in text]
        return {
            "spans": divisible(spans, language),
            "language": language,
            "align": "justify",
            "dropcap": False,
        }

    def _span(self, run: Run, line: int) -> Span:
        return self._inlines.span(
            run.text, line, **{name: bool(run.look & look) for name, look in _LOOKS.items()}
        )

    def _phrases(self, text: Text, line: int) -> Iterator[list[Span]]:
        """Parts a verse after each sign, which is its flex or its mediant."""
        spans: list[Span] = []
        for run in text:
            spans.append(self._span(run if spans else replace(run, text=run.text.lstrip()), line))
            if ends_phrase(run):
                yield spans
                spans = []
        yield from [spans] if spans else []


def lyric_size(style: Style) -> float | None:
    """The size of the lyrics in points, if the style has chosen one."""
    if style.lyric_size or not isinstance(style.staff_size, Default):
        return lyric_pixels(style) * POINTS_IN_PIXEL
    return None


def _for_paper(style: Style, column: float, font_size: float) -> Style:
    """The lyrics are as large as the text, and the staff follows them, unless a size was given."""
    lyrics = (lyric_size(style) or font_size) / POINTS_IN_PIXEL
    return replace(
        style,
        width=column / POINTS_IN_PIXEL,
        lyric_size=lyrics,
        staff_size=lyrics / lyric_proportion(style.notation)
        if isinstance(style.staff_size, Default)
        else style.staff_size,
        responsive=False,
        source_map=False,
        player=False,
        crop=False,
    )
