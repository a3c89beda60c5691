"""Vector PDF, broken into pages between systems."""

from io import BytesIO
from xml.etree.ElementTree import Element, fromstring

from reportlab.pdfgen.canvas import Canvas

from ..page import Page
from . import CSS_DPI, Printing
from .colours import for_print
from .painter import Painter
from .svg.document import Options, write
from .svg.parts import parts

POINTS_IN_PIXEL = 72 / CSS_DPI
MILLIMETRE = 72 / 25.4
SHEETS = {"a4": (210 * MILLIMETRE, 297 * MILLIMETRE), "letter": (612.0, 792.0)}
SIDE_MARGIN, END_MARGIN = 12 * MILLIMETRE, 18 * MILLIMETRE


def write_pdf(page: Page, options: Options, printing: Printing) -> bytes:
    options = for_print(options)
    pictures = [fromstring(write(part, options)) for part in parts(page)]
    sizes = [_size(picture) for picture in pictures]
    if sheet := SHEETS.get(printing.paper.lower()):
        side, end = SIDE_MARGIN, END_MARGIN
    else:
        sheet, side, end = (sizes[0][0], sum(height for _, height in sizes)), 0, 0
    output = BytesIO()
    canvas = Canvas(output, pagesize=sheet, invariant=True, pageCompression=1)
    canvas.setTitle(pictures[0].findtext("{*}title", ""))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("chantsvg")
    painter, top = Painter(canvas), sheet[1] - end
    for picture, (width, height) in zip(pictures, sizes, strict=True):
        scale = min(1, (sheet[0] - 2 * side) / width, (sheet[1] - 2 * end) / height)
        if top - scale * height < end - 0.01:
            canvas.showPage()
            top = sheet[1] - end
        painter.picture(picture, (sheet[0] - scale * width) / 2, top, scale * width)
        top -= scale * height
    canvas.save()
    return output.getvalue()


def _size(picture: Element) -> tuple[float, float]:
    return float(picture.attrib["width"]) * POINTS_IN_PIXEL, float(picture.attrib["height"]) * POINTS_IN_PIXEL
