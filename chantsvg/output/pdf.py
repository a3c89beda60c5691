"""Writes a `Page` as PDF, through ReportLab."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import chain
from threading import Lock
from typing import Any, Final, NamedTuple

from fontTools.pens.basePen import BasePen
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ..page import Box, Cluster, Drawn, Glyph, Page, Paint, Placed, Rules, Words
from ..typefaces.outline import Outline, Point, Segment, draw
from ..typefaces.subsets import UNSEEN_FAMILY, unseen_font
from .appearance import POINTS_IN_PIXEL, Appearance, Palette
from .painter import Painter, frame_of, parts
from .paper import Row, for_print, rows_of, with_boxes
from .svg.escapes import cleaned

_NON_ZERO = 1
"""This is ReportLab's number for the fill rule of fonts and of SVG."""
_FAR = 100
"""No outline reaches as far as this."""


class PdfPainter(Painter):
    """Paints on a canvas that has a staff space as its unit, and the page's top as its origin.

    The palette's colours are #rrggbb or #rrggbbaa. A letter that no font has must be boxed first.
    """

    def __init__(self, canvas: Canvas, palette: Palette) -> None:
        self._canvas = canvas
        self._palette = palette
        self._forms: set[str] = set()

    def system(self, cluster: Cluster, depth: float) -> None:
        with self._moved(0, -depth):
            self._take_colour(Paint.NOTES)
            self.paint(cluster.graphics)

    def placed(self, placed: Placed) -> None:
        if isinstance(placed.graphic, Words):
            with self._moved(placed.x, placed.y, placed.graphic.size):
                self._words(placed.graphic)
        else:
            with self._moved(placed.x, placed.y):
                self.cluster(placed.graphic)

    def cluster(self, cluster: Cluster) -> None:
        self.paint(cluster.graphics)

    def glyph(self, glyph: Glyph) -> None:
        with self._moved(glyph.x, glyph.y, glyph.scale):
            self._outline(glyph.outline)

    def rules(self, rules: Rules) -> None:
        with self._moved(0, 0):
            self._take_colour(rules.paint)
            self._fill_boxes(rules.boxes)

    def drawn(self, drawn: Drawn) -> None:
        self._fill_segments(drawn.segments)

    def _words(self, words: Words) -> None:
        self._take_colour(words.paint)
        for letter in words.letters:
            with self._moved(letter.x, 0, letter.scale):
                if letter.rubric:
                    self._take_colour(Paint.RUBRIC)
                if letter.outline.segments:
                    self._outline(letter.outline)
        if words.underlines:
            self._fill_boxes(words.underlines)

    @contextmanager
    def _moved(self, x: float, y: float, scale: float = 1) -> Iterator[None]:
        """The origin, the scale and the colour are as before when the block ends."""
        self._canvas.saveState()
        if (x, y, scale) != (0, 0, 1):
            self._canvas.transform(scale, 0, 0, scale, x, y)
        yield
        self._canvas.restoreState()

    def _take_colour(self, paint: Paint) -> None:
        red, green, blue, *alpha = [byte / 255 for byte in bytes.fromhex(self._palette[paint][1:])]
        self._canvas.setFillColorRGB(red, green, blue, alpha[0] if alpha else 1)

    def _outline(self, outline: Outline) -> None:
        """Each outline stands once in the file, and takes the colour of the place where it is used."""
        if outline.key not in self._forms:
            self._forms.add(outline.key)
            self._canvas.beginForm(outline.key, -_FAR, -_FAR, _FAR, _FAR)
            self._fill_segments(outline.segments)
            self._canvas.endForm()
        self._canvas.doForm(outline.key)

    def _fill_boxes(self, boxes: Iterable[Box]) -> None:
        path = self._canvas.beginPath()
        for left, bottom, right, top in boxes:
            path.rect(left, bottom, right - left, top - bottom)
        self._canvas.drawPath(path, stroke=0, fill=1, fillMode=_NON_ZERO)

    def _fill_segments(self, segments: Iterable[Segment]) -> None:
        pen = _PathPen(self._canvas.beginPath())
        draw(segments, pen)
        self._canvas.drawPath(pen.path, stroke=0, fill=1, fillMode=_NON_ZERO)


class _PathPen(BasePen):  # type: ignore[misc]
    """Draws on a ReportLab path. Its base class turns quadratic curves into the cubic ones of PDF."""

    def __init__(self, path: Any) -> None:
        super().__init__()
        self.path = path

    def _moveTo(self, point: Point) -> None:
        self.path.moveTo(*point)

    def _lineTo(self, point: Point) -> None:
        self.path.lineTo(*point)

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self.path.curveTo(*first, *second, *end)

    def _closePath(self) -> None:
        self.path.close()


_INVISIBLE: Final = 3
"""This is PDF's number for text that is neither filled nor stroked."""
_BEYOND_REPORTLAB = re.compile("[\U00010000-\U0010ffff]")
"""ReportLab would tell a viewer that these are other characters."""
# ReportLab keeps one register of fonts for the whole process.
_REGISTER = Lock()


@contextmanager
def font_for(rows: Iterable[Row]) -> Iterator[str]:
    """Lets a canvas use a font with the characters of these rows, by the name that is given."""
    characters = {" "}.union(*(_writable(word.text) for row in rows for word in row.words))
    font = TTFont(UNSEEN_FAMILY, BytesIO(unseen_font(characters)))
    with _REGISTER:
        registerFont(font)
        try:
            yield UNSEEN_FAMILY
        finally:
            font.unregister()


def write_row(canvas: Canvas, row: Row, depth: float) -> None:
    """The row's system has its origin at `depth` below that of the canvas."""
    text = canvas.beginText()
    text.setTextRenderMode(_INVISIBLE)
    text.setFont(UNSEEN_FAMILY, row.size)
    for word in row.words:
        stretch = word.stretch(row.size)
        text.setTextTransform(stretch, 0, 0, 1, word.left, row.baseline - depth)
        text.textOut(_writable(word.text))
    canvas.drawText(text)


def _writable(text: str) -> str:
    return _BEYOND_REPORTLAB.sub("\ufffd", cleaned(text))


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
    with font_for(chain(*rows)) as font:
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
                write_row(canvas, row, depth)
        canvas.restoreState()
        top -= scale * frame.height
