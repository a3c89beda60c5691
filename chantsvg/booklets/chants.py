"""Engraves a book's fences at the width of its column."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ..api.options import pairs_in
from ..api.pages import Paragraphs, appearance_of, laid_out, prepared
from ..integrations.embedder import Embedder
from ..layout.engraver import lyric_proportion
from ..layout.systems.paragraphs import Paragraph
from ..model.diagnostics import ChantError, Diagnostic
from ..model.text import Look
from ..output.appearance import POINTS_IN_PIXEL, OutputError
from ..style import Default, Style
from .inlines import InlineReader, Span
from .typesetting import Press

DIGIT_WIDTH = 0.5
"""In ems, as is the next."""
AFTER_NUMBER = 0.8
OVERHANG = 1.0
"""By so many points a picture may pass its column unremarked."""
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
        self, language: str, options: str, text: str, line: int, indent: float
    ) -> Iterator[dict[str, Any]]:
        """`indent` is the room that lists take from the column, in ems."""
        column = max(self._press.design.column() - indent * self._press.font_size, self._press.font_size)
        embedder = self._embedder
        try:
            chant = embedder.chant(language, text, pairs_in(options))
            score, verses = chant.request.subject(chant.source, chant.name)
            music, style = prepared(score, _for_paper(chant.request.style, column, self._press.font_size))
            page, diagnostics = laid_out(music, style, ())
            chant.request.refuse_if_strict(diagnostics)
            systems = self._press.add_systems(page, appearance_of(style))
        except (ChantError, OutputError) as error:
            faults = embedder.faults_of(error, text, line, line + 1)
            self._diagnostics += faults
            told = (f"{each.file}:{each.line}: {each.message}" for each in faults[:MOST_PRINTED_FAULTS])
            yield {"kind": "fault", "text": "\n".join(told)}
            return
        finally:
            self._done()
        self._diagnostics += embedder.placed(diagnostics, text, line + 1)
        if systems[0]["width"] > column + OVERHANG:
            self._inlines.report(
                line, "a neume or word of this chant is wider than the column; lower font_size"
            )
        if max(system["height"] for system in systems) > self._press.design.column_height():
            advice = "give it fewer verses, or lower font_size"
            self._inlines.report(
                line, f"a system of this chant is taller than the page, and is cut; {advice}"
            )
        yield {"kind": "chant", "systems": systems, "leads": bool(verses) and len(systems) <= 2}
        if verses:
            yield self._pointed(verses, line, column)

    def _pointed(self, paragraphs: Paragraphs, line: int, column: float) -> dict[str, Any]:
        digits = max(len(each.number) for each in paragraphs)
        verses = [
            {"number": each.number and f"{each.number}.", "phrases": list(self._phrases(each, line))}
            for each in paragraphs
        ]
        return {
            "kind": "pointed",
            "verses": verses,
            "width": column,
            "indent": digits * DIGIT_WIDTH + AFTER_NUMBER,
        }

    def _phrases(self, paragraph: Paragraph, line: int) -> Iterator[list[Span]]:
        """Parts a verse after each rubric, which is its flex or its mediant."""
        spans: list[Span] = []
        for run in paragraph.text:
            looks = {name: bool(run.look & look) for name, look in _LOOKS.items()}
            spans.append(self._inlines.span(run.text if spans else run.text.lstrip(), line, **looks))
            if looks["red"]:
                yield spans
                spans = []
        yield spans


def lyric_size(style: Style) -> float | None:
    """The size of the lyrics in points, if the style has chosen one."""
    if style.lyric_size or not isinstance(style.staff_size, Default):
        return (style.lyric_size or style.staff_size * lyric_proportion(style.notation)) * POINTS_IN_PIXEL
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
    )
