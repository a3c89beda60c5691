"""What a `Style` asks of the layout, and of the writer."""

from ..layout.pipeline import lay_out
from ..model.chant import Chant
from ..model.diagnostics import ChantError, Diagnostic
from ..output.svg.document import Options
from ..page import Page, Paint
from ..style import Style
from ..typefaces.face import FontError


def laid_out(score: Chant, style: Style) -> tuple[Page, tuple[Diagnostic, ...]]:
    try:
        page, faults = lay_out(score, style)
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
