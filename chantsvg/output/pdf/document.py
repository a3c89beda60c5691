"""Writes a vector PDF, broken into sheets between systems."""

from collections.abc import Iterator
from io import BytesIO
from itertools import chain
from typing import Any, NamedTuple

from reportlab.pdfgen.canvas import Canvas

from ...page import Page
from ..appearance import POINTS_IN_PIXEL, Appearance
from ..boxing import with_boxes
from ..colours import for_print
from ..frame import frame_of
from ..parts import parts
from ..svg.escaping import cleaned
from ..wording import Row, rows_of
from . import unseen
from .painter import PdfPainter

MILLIMETRE = 72 / 25.4


class Sheet(NamedTuple):
    """A sheet of paper and its least margins are measured in points."""

    width: float
    height: float
    side_margin: float = 12 * MILLIMETRE
    end_margin: float = 18 * MILLIMETRE


SHEETS = {"a4": Sheet(210 * MILLIMETRE, 297 * MILLIMETRE), "letter": Sheet(612, 792)}


def write_pdf(page: Page, appearance: Appearance, paper: str) -> bytes:
    """A paper that is not among `SHEETS` is cut to the picture's own size."""
    page, rows, appearance = with_boxes(page), rows_of(page), for_print(appearance)
    if sheet := SHEETS.get(paper.lower()):
        pieces = parts(page)
    else:
        sheet, pieces = _cut_to(page, appearance), [page]
    output = BytesIO()
    with unseen.font_for(chain(*rows)) as font:
        size = sheet.width, sheet.height
        # Any other first font would be named in the file, and not embedded.
        settings: dict[str, Any] = {"invariant": True, "pageCompression": 1, "initialFontName": font}
        canvas = Canvas(output, pagesize=size, **settings)
        canvas.setTitle(cleaned(page.title))
        canvas.setAuthor("")
        canvas.setSubject("")
        canvas.setCreator("chantsvg")
        _fill_sheets(canvas, sheet, pieces, iter(rows), appearance)
        canvas.save()
    return output.getvalue()


def _cut_to(page: Page, appearance: Appearance) -> Sheet:
    frame, staff_space = frame_of(page, appearance.staff_size), appearance.staff_size * POINTS_IN_PIXEL
    return Sheet(frame.width * staff_space, frame.height * staff_space, 0, 0)


def _fill_sheets(
    canvas: Canvas, sheet: Sheet, pieces: list[Page], rows: Iterator[list[Row]], appearance: Appearance
) -> None:
    """`rows` gives the words of each system in turn."""
    width, height = sheet.width - 2 * sheet.side_margin, sheet.height - 2 * sheet.end_margin
    painter, top = PdfPainter(canvas, appearance.palette), sheet.height - sheet.end_margin
    for piece in pieces:
        frame = frame_of(piece, appearance.staff_size)
        scale = min(appearance.staff_size * POINTS_IN_PIXEL, width / frame.width, height / frame.height)
        if top - scale * frame.height < sheet.end_margin - 0.01:
            canvas.showPage()
            top = sheet.height - sheet.end_margin
        canvas.saveState()
        canvas.transform(
            scale, 0, 0, scale, (sheet.width - scale * frame.width) / 2 - scale * frame.left, top
        )
        painter.paint_page(piece, frame)
        for depth in frame.depths:
            for row in next(rows):
                unseen.write_row(canvas, row, depth)
        canvas.restoreState()
        top -= scale * frame.height
