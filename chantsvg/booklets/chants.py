"""Engraves a book's fences at the width of its column."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ..api.options import pairs_in
from ..api.pages import Work, appearance_of, laid_out, prepared
from ..integrations.embedder import Embedder
from ..layout.engraver import lyric_proportion
from ..model.chant import has_verses
from ..model.diagnostics import ChantError, Diagnostic
from ..model.text import Look, Run, Text, plain
from ..output.appearance import POINTS_IN_PIXEL, OutputError
from ..style import Default, Style
from .inlines import InlineReader, Span
from .typesetting import Press

DIGIT_WIDTH = 0.5
"""In ems, as is the next."""
AFTER_NUMBER = 0.8
OVERHANG = 1.0
"""By so many points a picture may pass its column unremarked."""
SHORT_LINE = 80
"""A paragraph of a translation that has fewer letters is a title or a versicle, and stays with the next."""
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
            (page,), diagnostics = laid_out(Work(music.score), style)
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
        of_chant = {
            "count": len(systems),
            "is_psalm": language == "psalm",
            "is_stacked": has_verses(music.score.syllables),
            "is_repeat": chant.request.style.repeat,
        }
        yield from (
            {"kind": "system", "number": number, **of_chant, **each} for number, each in enumerate(systems)
        )
        digits = max((len(each.number) for each in work.paragraphs), default=0)
        is_parallel = any(each.translation for each in work.paragraphs)
        for number, each in enumerate(work.paragraphs):
            if language == "recite":
                spans = [self._span(run, line) | {"italic": True, "prose": True} for run in each.translation]
                yield {
                    "kind": "paragraph",
                    "spans": spans,
                    "language": each.language or "und",
                    "align": "justify",
                    "dropcap": False,
                    "leads": number < len(work.paragraphs) - 1 and len(plain(each.translation)) < SHORT_LINE,
                }
                continue
            yield {
                "kind": "verse",
                "label": each.number and f"{each.number}.",
                "phrases": list(self._phrases(each.text, line)),
                "translation": list(self._phrases(each.translation, line)),
                "is_parallel": is_parallel,
                "has_rule": self._press.design.column_rule,
                "indent": digits * DIGIT_WIDTH + AFTER_NUMBER,
                "is_last": number == len(work.paragraphs) - 1,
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
            if run.look is Look.RUBRIC:
                yield spans
                spans = []
        yield from [spans] if spans else []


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
        player=False,
        crop=False,
    )
