"""Pictures for Typst to set on its pages: outlines that are seen, and words that can be searched.

Typst turns an SVG's text into a PDF's text. Ours is in a font with no ink, so the lyrics look just as
they do everywhere else.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ...page import Page
from ...typefaces.building import UNSEEN_FAMILY, unseen_font
from ..appearance import POINTS_IN_PIXEL, Appearance
from ..boxing import with_boxes
from ..colours import for_print
from ..frame import frame_of
from ..parts import parts
from ..svg.document import write_svg
from ..svg.escaping import cleaned, escape
from ..svg.paths import GRID
from ..wording import Row, rows_of


class Picture(NamedTuple):
    """This is a part of a page that must not be split. Its width and height are in points."""

    svg: bytes
    width: float
    height: float
    characters: frozenset[str]
    """Its words are made of these, so `font_for` must see them."""


def pictures_of(page: Page, appearance: Appearance) -> list[Picture]:
    """Cuts the page between its systems. The pictures are all as wide, and stack with no gap."""
    appearance, staff_space = for_print(appearance), appearance.staff_size * POINTS_IN_PIXEL
    rows, pictures = iter(rows_of(page)), []
    for part in parts(with_boxes(page)):
        frame = frame_of(part, appearance.staff_size)
        placed = [(row, depth) for depth in frame.depths for row in next(rows)]
        text = "".join(_unseen(row, depth) for row, depth in placed)
        svg = write_svg(part, appearance).removesuffix("</svg>\n")
        svg += f'<g font-family="{UNSEEN_FAMILY}" fill-opacity="0" xml:space="preserve">{text}</g></svg>\n'
        characters = frozenset(cleaned("".join(word.text for row, _ in placed for word in row.words)))
        pictures.append(
            Picture(svg.encode(), frame.width * staff_space, frame.height * staff_space, characters)
        )
    return pictures


def font_for(pictures: Iterable[Picture]) -> bytes:
    """Returns the TrueType file that must be among Typst's fonts when it sets these pictures."""
    return unseen_font({" "}.union(*(picture.characters for picture in pictures)))


def _unseen(row: Row, depth: float) -> str:
    elements = []
    for word in row.words:
        stretch = word.stretch(row.size)
        place = f"matrix({stretch:.4f} 0 0 1 {word.left * GRID:.1f} {(depth - row.baseline) * GRID:.1f})"
        elements.append(
            f'<text font-size="{row.size * GRID:.1f}" transform="{place}">{escape(word.text)}</text>'
        )
    return "".join(elements)
