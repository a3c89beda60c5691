"""Where the ink of an SVG lands, in staff spaces, with y up from a system's bottom line."""

import re
from dataclasses import dataclass, field
from functools import cache

from fontTools.pens.boundsPen import BoundsPen
from fontTools.svgLib.path import parse_path
from lxml import etree

import chantsvg

GRID = 100


def height(letter):
    return ("abcdefghijklmnp".index(letter) - 3) / 2


def href(element):
    """What a `<use>` refers to, or None for any other element."""
    return element.get("{http://www.w3.org/1999/xlink}href") or element.get("href")


@dataclass
class Ink:
    element: etree._Element
    left: float
    bottom: float
    right: float
    top: float
    parts: list = field(default_factory=list)

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.bottom + self.top) / 2

    @property
    def width(self):
        return self.right - self.left

    def __getitem__(self, name):
        return self.element.get(f"data-{name}")

    def __call__(self, role):
        """The ink inside it that has a class."""
        return [
            found
            for part in self.parts
            for found in ([part] if role in part.element.get("class", "").split() else part(role))
        ]

    def one(self, role):
        (found,) = self(role)
        return found

    def touches(self, other):
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


@cache
def _bounds(commands):
    pen = BoundsPen(None)
    parse_path(commands, pen)
    return pen.bounds


def _ink(element, outlines, scale, x, y):
    name, _, numbers = element.get("transform", "translate(0 0)").partition("(")
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", numbers)]
    if name != "scale":
        x, y = x + scale * numbers[-2], y + scale * numbers[-1]
    scale *= 1 if name == "translate" else numbers[0]
    if element.get("d"):
        left, top, right, bottom = (scale * edge for edge in _bounds(element.get("d")))
        return Ink(element, x + left, -y - bottom, x + right, -y - top)
    if href(element):
        x, y = x + scale * float(element.get("x", 0)), y + scale * float(element.get("y", 0))
        used = _ink(outlines[href(element)[1:]], outlines, scale, x, y)
        return Ink(element, used.left, used.bottom, used.right, used.top)
    parts = [ink for child in element if (ink := _ink(child, outlines, scale, x, y))]
    edges = list(zip(*((ink.left, ink.bottom, ink.right, ink.top) for ink in parts), strict=True))
    return Ink(element, *map(min, edges[:2]), *map(max, edges[2:]), parts) if parts else None


def bands(svg, role="system"):
    """Each has an `origin`: how far its bottom line lies under the top of the picture."""
    root = etree.fromstring(svg.encode())
    outlines = {element.get("id"): element for element in root.iterfind(".//*[@id]")}
    found = []
    for element in root.iterfind(f"*[@class='{role}']"):
        origin = float(element.get("transform").split()[1][:-1]) / GRID
        found.append(_ink(element, outlines, 1 / GRID, 0, -origin))
        found[-1].origin = origin
    return found


def frame(svg):
    """The left, width and height of the picture."""
    left, _, width, tall = (float(n) / GRID for n in etree.fromstring(svg.encode()).get("viewBox").split())
    return left, width, tall


def systems(source, **options):
    return bands(chantsvg.render(source, **{"initial": 0, **options}))


def system(source, **options):
    (only,) = systems(source, **options)
    return only


def music(notes, **options):
    """The one system of some notes under a c4 clef."""
    return system(f"(c4) ({notes})", **options)


def texts(ink, role="lyric"):
    return [each["text"] for each in ink(role)]
