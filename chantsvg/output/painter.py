"""The protocol between a page and a kind of file, and the frame that every painter puts a page in.

A painter is to a page what a fontTools pen is to a glyph: the page is walked in one way, and each
painter does something else with what it is handed.

| Painter | It makes |
|---|---|
| `svg.markup.MarkupPainter` | SVG as text |
| `svg.tree.TreePainter` | svgwrite elements |
| `pdf.PdfPainter` | Drawing on a ReportLab canvas |
"""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..page import Cluster, Drawn, Glyph, Graphic, Page, Placed, Rules, Series, System


class Frame(NamedTuple):
    """The rectangle that holds all of a page's ink, in staff spaces."""

    left: float
    width: float
    height: float
    depths: tuple[float, ...]
    """The origin of each system lies this far below the top."""


def frame_of(page: Page, staff_size: float) -> Frame:
    """Stacks the systems for a picture that has `staff_size` pixels to a staff space."""
    depths, bottom = [], 0.0
    for system in page.systems:
        # A line through the middle of a row of pixels is as dark as every other such line.
        depths.append((math.ceil((bottom + system.top) * staff_size - 0.5) + 0.5) / staff_size)
        bottom = depths[-1] - system.bottom
    left, right = sides_of(page)
    return Frame(left, right - left, math.ceil(bottom * staff_size) / staff_size, tuple(depths))


def sides_of(page: Page) -> tuple[float, float]:
    """Returns the left and right edges of the page, which reach further where some ink stands out."""
    left = min([system.left for system in page.systems])
    return left, max([page.width, *[system.right for system in page.systems]])


def parts(page: Page) -> list[Page]:
    """Each part is as wide as the whole, so that they line up. The titles stay with the first system."""
    groups: list[list[System]] = []
    left, right = sides_of(page)
    for system in page.systems:
        if not groups or not (system.joined or groups[-1][-1].graphic.role == "titles"):
            groups.append([])
        groups[-1].append(system._replace(left=left, right=right))
    return [
        page._replace(systems=tuple(group), words=" ".join(system.words for system in group).strip())
        for group in groups
    ]


def ends_of_words(page: Page, systems: Iterable[System | Page]) -> Iterator[int]:
    """Where the words of each system or part end in the page's own, with any space after them."""
    letters, taken = _ends_of_letters(page.words), 0
    for system in systems:
        taken += len("".join(system.words.split()))
        yield letters[min(taken, len(letters)) - 1] if taken and letters else 0


@lru_cache(maxsize=1)  # the layouts of a responsive chant have the same words
def _ends_of_letters(words: str) -> list[int]:
    return [found.end() for found in re.finditer(r"\S ?", words)]


class Painter(ABC):
    """Walks a page. A subclass paints each kind of graphic, and calls `paint` for what a cluster holds.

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
            elif isinstance(graphic, Series):
                self.series(graphic)
            else:
                self.drawn(graphic)

    def series(self, series: Series) -> None:
        self.paint(series.clusters())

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
