"""Writes one SVG document of several pages, each under the last, and keeps none once it is painted."""

from collections.abc import Iterable

from ...page import Page
from ..appearance import Appearance
from ..errors import OutputError
from ..frame import Frame, frame_of
from .attributes import size_and_ink
from .document import heading, painter_for
from .ids import PREFIX, in_ascii, name_for
from .markup import written

MOST_MARKUP = 400_000_000
"""Characters. Two copies of them must fit in a gibibyte."""


def write_sections(pages: Iterable[Page], appearance: Appearance) -> str:
    """The markup grows as one string, since the memory of many small ones is not given back."""
    painter, prefix = painter_for(appearance), appearance.id_prefix
    left = right = height = 0.0
    markup, title, words = "", "", []
    for page in pages:
        frame = frame_of(page, appearance.staff_size)
        painter.paint_page(page, frame._replace(depths=tuple([height + depth for depth in frame.depths])))
        left, right, height = (
            min(left, frame.left),
            max(right, frame.left + frame.width),
            height + frame.height,
        )
        title = title or page.title
        words.append(page.words)
        prefix = prefix or name_for(*painter.parts)
        markup += in_ascii("".join(painter.parts).replace(PREFIX, prefix))
        painter.parts = []
        if len(markup) > MOST_MARKUP:
            raise OutputError(f"the SVG is over the limit of {MOST_MARKUP:,} characters; split the chant")
    size = written(size_and_ink(Frame(left, right - left, height, ()), appearance))
    start = heading(title, " ".join(words), size, painter).replace(PREFIX, prefix or "")
    return "".join([in_ascii(start), markup, "</svg>\n"])
