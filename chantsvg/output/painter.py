"""Paints our own SVG, which has few kinds of element, on a ReportLab canvas."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path
from reportlab.pdfgen.canvas import Canvas

from ..typefaces.outline import Point

_TRANSFORM = re.compile(r"(\w+)\(([^)]*)\)")
_NON_ZERO = 1
"""ReportLab's name for the fill rule of fonts and of SVG."""
_FAR = 100_000
"""Beyond the reach of any outline."""


class Painter:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._defined: set[str] = set()

    def picture(self, svg: Element, x: float, top: float, width: float) -> None:
        for outline in svg.iterfind("{*}defs/{*}path"):
            self._define(outline)
        left, _, units, _ = map(float, svg.attrib["viewBox"].split())
        scale = width / units
        self._canvas.saveState()
        self._canvas.transform(scale, 0, 0, -scale, x - left * scale, top)
        self._paint(svg)
        self._canvas.restoreState()

    def _define(self, outline: Element) -> None:
        """Each outline stands once in the file, and takes the colour of the place where it is used."""
        if (name := outline.attrib["id"]) not in self._defined:
            self._defined.add(name)
            self._canvas.beginForm(name, -_FAR, -_FAR, _FAR, _FAR)
            self._paint(outline)
            self._canvas.endForm()

    def _paint(self, element: Element) -> None:
        canvas, kind = self._canvas, element.tag.rpartition("}")[2]
        canvas.saveState()
        self._take_on(element)
        if kind == "use":
            canvas.doForm(element.attrib["href"].removeprefix("#"))
        elif kind == "path":
            self._fill(element.attrib["d"])
        elif kind == "text":  # a letter that no font has, for which there was a diagnostic
            self._fill("M60 0h560v-700h-560zm40-40v-620h480v620z", float(element.attrib["font-size"]) / 1000)
        elif kind in ("svg", "g"):
            for child in element:
                self._paint(child)
        canvas.restoreState()

    def _take_on(self, element: Element) -> None:
        if fill := element.get("fill"):
            red, green, blue, *alpha = [byte / 255 for byte in bytes.fromhex(fill.removeprefix("#"))]
            self._canvas.setFillColorRGB(red, green, blue, alpha[0] if alpha else 1)
        for name, arguments in _TRANSFORM.findall(element.get("transform", "")):
            numbers = [float(number) for number in arguments.split()]
            if name == "matrix":
                self._canvas.transform(*numbers)
            elif name == "scale":
                self._canvas.scale(numbers[0], numbers[-1])
            else:
                self._canvas.translate(*[*numbers, 0][:2])
        if "x" in element.attrib or "y" in element.attrib:
            self._canvas.translate(float(element.get("x", 0)), float(element.get("y", 0)))

    def _fill(self, commands: str, scale: float = 1) -> None:
        if commands:
            pen = _Pen(self._canvas.beginPath())
            parse_path(commands, pen)
            self._canvas.scale(scale, scale)
            self._canvas.drawPath(pen.path, stroke=0, fill=1, fillMode=_NON_ZERO)


class _Pen(BasePen):  # type: ignore[misc]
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
