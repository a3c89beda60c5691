"""From a source to its picture."""

from os import PathLike
from typing import Any

from ..model.diagnostics import ChantError
from ..style import Style, with_options
from .rendering import Rendering, render_score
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
    rendering = render_score(
        source if isinstance(source, Score) else read(source, format, encoding, tune), style
    )
    report(rendering.diagnostics, strict)
    return rendering
