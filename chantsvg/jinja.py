"""A Jinja filter: `environment.filters["gabc"] = chantsvg.jinja.gabc`."""

import sys
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import Any, Unpack

from jinja2 import Undefined, pass_context

from .api.keywords import RenderKeywords
from .api.loading import report
from .api.render import Subject, work_of
from .api.rendering import Rendering, render_work
from .api.request import Request
from .api.web import for_web
from .integrations.embedder import lines_of, moved, shown, start_of
from .model.diagnostics import ChantError, Diagnostic
from .output.svg.attributes import name_for
from .style import Style

__all__ = ["gabc"]

# A filter cannot tell where a page begins: includes and macros each have a context of their own.
_calls = count(1)


# Asking for the context keeps Jinja from working a constant out once, for every turn of a loop.
@pass_context
def gabc(
    context: object, source: Subject, style: Style | None = None, **options: Unpack[RenderKeywords]
) -> Rendering:
    """As `chantsvg.render`, with words that a browser finds, and ids that no other picture has."""
    if isinstance(source, Undefined):
        raise ChantError(f"the gabc filter was given nothing: {source._undefined_message}")
    request = Request(style or Style()).updated(options)
    template = sys._getframe(1)
    try:
        work = work_of(source, request)
        if not request.style.id_prefix:
            request = request.updated({"id_prefix": f"{name_for(work.score.source.text)}{next(_calls)}"})
        rendering = render_work(work, for_web(request.style), with_words=True)
        request.refuse_if_strict(rendering.diagnostics)
    except ChantError as error:
        if not error.diagnostics:
            raise
        raise ChantError.of(tuple(_in_template(error.diagnostics, source, template))) from None
    report(_in_template(rendering.diagnostics, source, template), strict=False)
    return rendering


def _in_template(diagnostics: Sequence[Diagnostic], source: object, frame: Any) -> Sequence[Diagnostic]:
    """A chant that is written in the template itself has its faults there."""
    template = frame.f_globals.get("__jinja_template__")
    if not (diagnostics and isinstance(source, str) and template and template.filename):
        return diagnostics
    path, chant = Path(template.filename), str(source)
    page = lines_of(path)
    line = start_of(chant.split("\n"), page, template.get_corresponding_lineno(frame.f_lineno))
    return moved(diagnostics, chant, shown(path), page, line) if line else diagnostics
