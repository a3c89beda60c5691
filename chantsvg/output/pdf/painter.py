"""The painter that draws on a ReportLab canvas."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from fontTools.pens.basePen import BasePen
from reportlab.pdfgen.canvas import Canvas

from ...page import Box, Cluster, Drawn, Glyph, Paint, Placed, Rules, Words
from ...typefaces.outline import Outline, Point, Segment, draw
from ..appearance import Palette
from ..painter import Painter

_NON_ZERO = 1
"""This is ReportLab's number for the fill rule of fonts and of SVG."""
_FAR = 100
"""No outline reaches as far as this."""


class PdfPainter(Painter):
    """The canvas must have a staff space as its unit, and the page's top as its origin.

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
