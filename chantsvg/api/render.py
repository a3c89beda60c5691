"""From a source to its picture."""

from dataclasses import replace
from os import PathLike
from typing import Any

from ..model.diagnostics import ChantError
from ..output.svg.document import write
from ..style import Style, with_options
from .engraving import laid_out, writing_options
from .rendering import Rendering
from .score import Score, read, report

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
    if style.responsive:
        from ..output.svg import responsive

        widths = responsive.widths(style.width)
        layouts = [laid_out(score, replace(style, width=width)) for width in widths]
        markup = responsive.write([page for page, _ in layouts], writing_options(style))
        return Rendering(markup, score, style, layouts[0][1])
    page, diagnostics = laid_out(score, style)
    markup = write(page, writing_options(style))
    del page  # a book's is large, and the markup is about to be copied
    return Rendering(markup, score, style, diagnostics)
