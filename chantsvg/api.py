"""From a source to its picture."""

from os import PathLike
from typing import Any

from .layout.engrave import engrave
from .layout.page import Page, Paint
from .model.diagnostics import ChantError, Diagnostic
from .rendering import Rendering
from .score import Score, read, report
from .style import Style, with_options
from .svg.document import Options, write
from .typefaces.face import FontError

DEFAULT_STYLE = Style()
_CALL_OPTIONS = ("style", "format", "encoding", "tune", "strict")


def render(
    source: str | bytes | PathLike[str] | Score,
    style: Style | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    strict: bool = False,
    **options: Any,
) -> Rendering:
    """Engraves a chant as SVG.

    A `str` is the notation itself; a file is given as a `pathlib.Path`. The options are those of
    `Style`, and override `style`. What can be drawn is drawn: a fault gives a diagnostic and a
    `ChantWarning`, or with `strict` a `ChantError`.
    """
    if not isinstance(style, Style | None):
        raise ChantError(
            f"style={style!r:.40} is not a Style; name each option, as in render(text, width=500)"
        )
    style = with_options(style or DEFAULT_STYLE, options, _CALL_OPTIONS)
    rendering = engraved(source if isinstance(source, Score) else read(source, format, encoding, tune), style)
    report(rendering.diagnostics, strict)
    return rendering


def engraved(score: Score, style: Style) -> Rendering:
    """As `render`, with no warnings."""
    page, diagnostics = laid_out(score, style)
    return Rendering(write(page, writing_options(style)), score, style, diagnostics)


def laid_out(score: Score, style: Style) -> tuple[Page, tuple[Diagnostic, ...]]:
    try:
        page, faults = engrave(score, style)
    except FontError as error:
        raise ChantError(str(error)) from None
    diagnostics = score.diagnostics + score.source.diagnose(faults)
    return page, tuple(sorted(diagnostics, key=lambda each: (each.line, each.column)))


def writing_options(style: Style) -> Options:
    colours = {
        Paint.NOTES: style.note_color,
        Paint.STAFF: style.staff_color,
        Paint.TEXT: style.text_color,
        Paint.RUBRIC: style.rubric_color,
        Paint.INITIAL: style.initial_color or style.text_color,
    }
    return Options(style.staff_size, colours, style.text == "live", style.id_prefix)
