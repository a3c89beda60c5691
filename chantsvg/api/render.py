"""`render`: from a source to its picture."""

from dataclasses import fields, replace
from os import PathLike
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, Unpack

from ..model.diagnostics import ChantError
from ..style import Style, StyleKeywords
from .keywords import lists_options
from .loading import read, report
from .options import Format
from .pages import Work
from .rendering import Rendering, render_work
from .request import Request
from .score import Score


class PsalmLike(Protocol):
    """A `Psalm`, described here so that a plain chant need not load the psalm tones."""

    def _work(self) -> Work: ...


Subject: TypeAlias = str | bytes | PathLike[str] | Score | PsalmLike

DEFAULT_STYLE = Style()


@lists_options(Request.options)
def render(
    source: Subject,
    style: Style | None = None,
    *,
    format: Format | None = None,
    encoding: str | None = None,
    tune: int | str | None = None,
    words: str | None = None,
    strict: bool = False,
    **options: Unpack[StyleKeywords],
) -> Rendering:
    """Engraves a chant or a psalm as SVG.

    A `str` is the notation itself; a file is given as a `pathlib.Path`. The options override `style`.
    What can be drawn is drawn: a fault gives a `ChantWarning`, or with `strict` a `ChantError`.

    >>> render("(c4) A(g)men.(gh) (::)", width=300).count('class="note"')
    3
    """
    if TYPE_CHECKING:  # Jedi reads no TypedDict, but it completes the keywords that are passed on
        Style(**options)
    if not isinstance(style, Style | None):
        raise ChantError(
            f"style={style!r:.40} is not a Style; name each option, as in render(text, width=500)"
        )
    reading = {"format": format, "encoding": encoding, "tune": tune, "words": words}
    request = Request(style or DEFAULT_STYLE).updated({**options, **reading})
    rendering = render_work(work_of(source, request), request.style)
    report(rendering.diagnostics, strict)
    return rendering


def work_of(source: Subject, request: Request) -> Work:
    if isinstance(source, Score):
        return Work(_with_macros(source, request))
    if hasattr(source, "_work") and not isinstance(source, str):
        return source._work()
    return Work(read(source, request.format, request.encoding, request.tune, **request.reading()))


def _with_macros(score: Score, request: Request) -> Score:
    """Gives a score the macros of these options, and keeps the changes that were made to it.

    Macros are expanded in reading. So the source is read with them and without, to see what they print.
    """
    text, file = score.source.text, score.source.file
    if not (request.style.macros or request.style.macro_file) or not ("\\" in text or "<sp>" in text):
        return score
    try:
        without = Request(format=request.format, tune=request.tune).read(text, file)
    except ChantError:  # the source of a psalm's score is no chant
        return score
    expanded = request.read(text, file)
    old, new = ({each.music_offset: each for each in read.syllables} for read in (without, expanded))
    places = old.keys() & new.keys() & {each.music_offset for each in score.syllables if each.was_read}
    syllables = [
        replace(new[place], **_changes(old[place], each)) if (place := each.music_offset) in places else each
        for each in score.syllables
    ]
    changes: dict[str, Any] = {**_changes(without, score), "syllables": syllables}
    return replace(expanded, **changes) if places else score


def _changes(before: Any, after: Any) -> dict[str, Any]:
    """The fields in which two values differ, as `after` has them."""
    names = [each.name for each in fields(before) if each.compare]
    return {name: getattr(after, name) for name in names if getattr(before, name) != getattr(after, name)}
