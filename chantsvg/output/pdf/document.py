"""Writes a vector PDF, broken into sheets between systems."""

from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from ...page import Page
from ..appearance import CSS_DPI, Appearance
from ..colours import for_print
from ..frame import frame_of
from ..parts import parts
from ..svg.escaping import cleaned
from .painter import PdfPainter

POINTS_IN_PIXEL = 72 / CSS_DPI
MILLIMETRE = 72 / 25.4
SHEETS = {"a4": (210 * MILLIMETRE, 297 * MILLIMETRE), "letter": (612.0, 792.0)}
SIDE_MARGIN, END_MARGIN = 12 * MILLIMETRE, 18 * MILLIMETRE


def write_pdf(page: Page, appearance: Appearance, paper: str) -> bytes:
    """A paper that is not among `SHEETS` is cut to the picture's own size."""
    pieces = parts(page)
    frames = [frame_of(piece, appearance.staff_size) for piece in pieces]
    staff_space = appearance.staff_size * POINTS_IN_PIXEL
    if sheet := SHEETS.get(paper.lower()):
        side, end = SIDE_MARGIN, END_MARGIN
    else:
        sheet = frames[0].width * staff_space, sum(frame.height for frame in frames) * staff_space
        side = end = 0
    output = BytesIO()
    canvas = Canvas(output, pagesize=sheet, invariant=True, pageCompression=1)
    canvas.setTitle(cleaned(page.title))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("chantsvg")
    painter, top = PdfPainter(canvas, for_print(appearance).palette), sheet[1] - end
    for piece, frame in zip(pieces, frames, strict=True):
        scale = min(staff_space, (sheet[0] - 2 * side) / frame.width, (sheet[1] - 2 * end) / frame.height)
        if top - scale * frame.height < end - 0.01:
            canvas.showPage()
            top = sheet[1] - end
        canvas.saveState()
        canvas.transform(scale, 0, 0, scale, (sheet[0] - scale * frame.width) / 2 - scale * frame.left, top)
        painter.paint_page(piece, frame)
        canvas.restoreState()
        top -= scale * frame.height
    canvas.save()
    return output.getvalue()
