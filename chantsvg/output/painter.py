"""The protocol between a page and a kind of file.

A painter is to a page what a fontTools pen is to a glyph: the page is walked in one way, and each
painter does something else with what it is handed.

| Painter | It makes |
|---|---|
| `svg.markup.MarkupPainter` | SVG as text |
| `svg.tree.TreePainter` | svgwrite elements |
| `pdf.painter.PdfPainter` | Drawing on a ReportLab canvas |
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from ..page import Cluster, Drawn, Glyph, Graphic, Page, Placed, Rules
from .frame import Frame


class Painter(ABC):
    """A subclass has one method for each kind of graphic, and calls `paint` for what a cluster holds.

    All lengths come in staff spaces, and heights grow upwards.
    """

    def paint_page(self, page: Page, frame: Frame) -> None:
        for system, depth in zip(page.systems, frame.depths, strict=True):
            self.system(system.graphic, depth)

    def paint(self, graphics: Iterable[Graphic]) -> None:
        for graphic in graphics:
            if isinstance(graphic, Placed):
                self.placed(graphic)
            elif isinstance(graphic, Cluster):
                self.cluster(graphic)
            elif isinstance(graphic, Glyph):
                self.glyph(graphic)
            elif isinstance(graphic, Rules):
                self.rules(graphic)
            else:
                self.drawn(graphic)

    @abstractmethod
    def system(self, cluster: Cluster, depth: float) -> None:
        """Paints a system whose origin lies at `depth` below the top of the page."""

    @abstractmethod
    def placed(self, placed: Placed) -> None:
        """Paints a cluster or a line of text with its origin moved, as a pen adds a component."""

    @abstractmethod
    def cluster(self, cluster: Cluster) -> None:
        """Paints graphics that belong together."""

    @abstractmethod
    def glyph(self, glyph: Glyph) -> None:
        """Paints an outline from a music font."""

    @abstractmethod
    def rules(self, rules: Rules) -> None:
        """Fills rectangles."""

    @abstractmethod
    def drawn(self, drawn: Drawn) -> None:
        """Fills a shape that no font holds."""
