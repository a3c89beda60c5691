"""Puts an empty box for each letter that no font has, since paper has no fonts of its own to draw it with."""

from dataclasses import replace
from operator import is_

from ..page import Cluster, Graphic, Page, Placed, Words
from ..typefaces.outline import Outline, Point, Segment


def _contour(*corners: Point) -> list[Segment]:
    return [("M", corners[:1]), *(("L", (corner,)) for corner in corners[1:]), ("Z", ())]


_OUTSIDE = _contour((0.06, 0), (0.06, 0.7), (0.62, 0.7), (0.62, 0))
_INSIDE = _contour((0.1, 0.04), (0.58, 0.04), (0.58, 0.66), (0.1, 0.66))
EMPTY_BOX = Outline.of("box", _OUTSIDE + _INSIDE, 0.68)


def with_boxes(page: Page) -> Page:
    return page._replace(
        systems=tuple(each._replace(graphic=_cluster(each.graphic)) for each in page.systems)
    )


def _cluster(cluster: Cluster) -> Cluster:
    """What has no such letter stays the same object, so that a painter finds it in its cache."""
    graphics = tuple(map(_graphic, cluster.graphics))
    return cluster if all(map(is_, graphics, cluster.graphics)) else replace(cluster, graphics=graphics)


def _graphic(graphic: Graphic) -> Graphic:
    if isinstance(graphic, Placed):
        inner = graphic.graphic
        boxed = _words(inner) if isinstance(inner, Words) else _cluster(inner)
        return graphic if boxed is inner else Placed(boxed, graphic.x, graphic.y)
    return _cluster(graphic) if isinstance(graphic, Cluster) else graphic


def _words(words: Words) -> Words:
    letters = tuple(
        each._replace(outline=EMPTY_BOX, missing=False) if each.missing else each for each in words.letters
    )
    return words if letters == words.letters else replace(words, letters=letters)
