"""Writes a whole SVG document round what the painter makes of a page."""

from collections.abc import Iterable

from ...page import Page
from ..appearance import Appearance, OutputError
from ..painter import Frame, frame_of
from .attributes import PREFIX, in_ascii, joined, name_for, size_and_ink
from .escapes import escape
from .markup import MarkupPainter, written

NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
"""Inkscape 1.2 follows a link only if it is written as xlink:href, which every other viewer follows too."""
KEEP_PROPORTIONS = "block-size:auto"
"""This says what height:auto says, but CairoSVG and WeasyPrint would take that for a height of zero."""


def write_svg(page: Page, appearance: Appearance) -> str:
    painter = painter_for(appearance)
    size, parts = picture(page, painter, appearance)
    parts[:] = heading(page.title, page.words, size, painter), *parts, "</svg>\n"
    return joined(parts, appearance.id_prefix)


def heading(title: str, words: str, size: str, painter: MarkupPainter) -> str:
    """Returns all that stands before the systems, once these have been painted."""
    return (
        f'<svg {NAMESPACES} class="chant" role="img"{size} style="max-width:100%;{KEEP_PROPORTIONS}">'
        f"<title>{escape(title)}</title><desc>{escape(words)}</desc>\n"
        f"<defs>{painter.definitions()}</defs>\n"
    )


def picture(page: Page, painter: MarkupPainter, appearance: Appearance) -> tuple[str, list[str]]:
    """Returns the attributes that give an svg element its size and ink, and the systems that go in it."""
    frame = frame_of(page, appearance.staff_size)
    painter.paint_page(page, frame)
    systems, painter.parts = painter.parts, []
    return written(size_and_ink(frame, appearance)), systems


def painter_for(appearance: Appearance) -> MarkupPainter:
    if not appearance.live_text:
        return MarkupPainter(appearance.palette)
    from .live import LiveMarkupPainter  # its font builder is slow to import

    return LiveMarkupPainter(appearance.palette)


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
