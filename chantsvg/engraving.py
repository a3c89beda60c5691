"""What a `Style` asks of the layout, and of the writer."""

from .layout.engrave import engrave
from .layout.page import Page, Paint
from .model.diagnostics import ChantError, Diagnostic
from .model.score import Score
from .style import Style
from .svg.document import Options
from .typefaces.face import FontError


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
