"""From a source to its picture."""

from contextlib import suppress
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from ..model.diagnostics import ChantError
from ..style import Style
from .garbage import collector_paused
from .loading import read, report
from .pages import Paragraphs
from .rendering import Rendering, render_score
from .request import Request
from .score import Score

if TYPE_CHECKING:
    from .psalm import Psalm

Subject: TypeAlias = "str | bytes | PathLike[str] | Score | Psalm"

DEFAULT_STYLE = Style()


def render(
    source: Subject,
    style: Style | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    strict: bool = False,
    **options: Any,
) -> Rendering:
    """Engraves a chant or a psalm as SVG.

    A `str` is the notation itself; a file is given as a `pathlib.Path`. The options are those of
    `Style`, and override `style`. What can be drawn is drawn: a fault gives a diagnostic and a
    `ChantWarning`, or with `strict` a `ChantError`.
    """
    if not isinstance(style, Style | None):
        raise ChantError(
            f"style={style!r:.40} is not a Style; name each option, as in render(text, width=500)"
        )
    reading = {"format": format, "encoding": encoding, "tune": tune, "words": words}
    request = Request(style or DEFAULT_STYLE).updated(options | reading)
    with collector_paused():
        score, paragraphs = subject_of(source, request)
        rendering = render_score(score, request.style, paragraphs)
    report(rendering.diagnostics, strict)
    return rendering


def subject_of(source: Subject, request: Request) -> tuple[Score, Paragraphs]:
    """The chant that is to be drawn, and any pointed verses under it."""
    if isinstance(source, Score):
        return _with_macros(source, request), ()
    if not isinstance(source, str | bytes | PathLike):
        from .psalm import Psalm, page_of

        if isinstance(source, Psalm):
            return page_of(source)
    return read(source, request.format, request.encoding, request.tune, **request.reading()), ()


def _with_macros(score: Score, request: Request) -> Score:
    """Macros are expanded in reading, so a score that was read without them is read again."""
    text, file = score.source.text, score.source.file
    if (request.style.macros or request.style.macro_file) and ("\\" in text or "<sp>" in text):
        as_read = None
        with suppress(ChantError):  # the source of a psalm's score is no chant
            as_read = Request(format=request.format, tune=request.tune).read(text, file)
        if as_read == score:  # or it was changed, and the changes would be lost
            return request.read(text, file)
    return score
