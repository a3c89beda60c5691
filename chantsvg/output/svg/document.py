"""The document round the figures.

It is written as text, because importing svgwrite would take a third of a cold start. svgwrite is
loaded when a user asks for a `Drawing`.
"""

import math
from collections.abc import Sequence
from string import ascii_letters
from typing import Any, NamedTuple
from zlib import crc32

from ...page import Page, Paint, System
from .markup import PREFIX, Outlines, Writer, escape
from .paths import GRID

BOOK = 1000
"""Systems."""


class Options(NamedTuple):
    pixels: float
    """To a staff space."""
    colours: dict[Paint, str]
    live: bool
    id_prefix: str | None


def write(page: Page, options: Options) -> str:
    writer = writer_for(options)
    outlines: Outlines = {}
    frame, body = picture(page, writer, outlines, options)
    heading = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chant" role="img" {frame}'
        ' style="max-width:100%;height:auto">'
        f"<title>{escape(page.title)}</title><desc>{escape(page.words)}</desc>\n"
        f"<defs>{writer.definitions(outlines)}</defs>\n"
    )
    body[:] = heading, *body, "</svg>\n"
    return finished(body, options)


def picture(page: Page, writer: Writer, outlines: Outlines, options: Options) -> tuple[str, list[str]]:
    """The attributes that give an svg element its size and ink, and the systems that go in it."""
    body, height = _bands(page.systems, writer, outlines, options.pixels)
    left, right = reach(page)
    size = [_number(length * options.pixels) for length in (right - left, height)]
    box = " ".join(_number(length * GRID) for length in (left, 0, right - left, height))
    return f'width="{size[0]}" height="{size[1]}" viewBox="{box}" fill="{options.colours[Paint.NOTES]}"', body


def reach(page: Page) -> tuple[float, float]:
    return min(band.left for band in page.systems), max(page.width, *(band.right for band in page.systems))


def finished(parts: list[str], options: Options) -> str:
    """Fills in the ids. It works in place, since a copy of a whole book is costly."""
    # Pictures that share a page must not share ids, so each takes its own from its content.
    prefix = options.id_prefix or name_for(*parts)
    for index, part in enumerate(parts):
        parts[index] = part.replace(PREFIX, prefix)
        if len(parts) > BOOK:  # one ǽ would make Python keep every character of it in two bytes
            parts[index] = parts[index].encode("ascii", "xmlcharrefreplace").decode()
    return "".join(parts)


def name_for(*texts: str) -> str:
    """Five letters that other texts are most unlikely to get."""
    number = 0
    for text in texts:
        number = crc32(text.encode(errors="replace"), number)
    return "".join([ascii_letters[number // 52**place % 52] for place in range(5)])


def writer_for(options: Options) -> Writer:
    if not options.live:
        return Writer(options.colours)
    from .live import LiveWriter

    return LiveWriter(options.colours)


def _bands(
    bands: Sequence[System], writer: Writer, outlines: Outlines, pixels: float
) -> tuple[list[str], float]:
    parts, y = [], 0.0
    for band in bands:
        # A line through the middle of a row of pixels is as dark as every other such line.
        origin = (math.ceil((y + band.top) * pixels - 0.5) + 0.5) / pixels
        body = writer.figures(band.graphic.graphics, outlines)
        parts.append(
            f'<g class="{band.graphic.role}" transform="translate(0 {_number(origin * GRID)})">{body}</g>\n'
        )
        y = origin - band.bottom
    return parts, math.ceil(y * pixels) / pixels


def _number(value: float) -> str:
    return f"{value + 0:.2f}".rstrip("0").rstrip(".")


def drawing(svg: str) -> Any:
    """An svgwrite `Drawing` that holds the picture, to which more can be added in pixels."""
    from xml.etree import ElementTree

    from svgwrite import Drawing
    from svgwrite.container import SVG

    class Picture(SVG):  # type: ignore[misc]
        def get_xml(self) -> ElementTree.Element:
            picture = ElementTree.fromstring(svg.replace(' xmlns="http://www.w3.org/2000/svg"', "", 1))
            picture.attrib.update(super().get_xml().attrib)
            return picture

    root = ElementTree.fromstring(svg)
    result = Drawing(size=(root.get("width"), root.get("height")), debug=False)
    result.add(Picture(debug=False))
    return result
