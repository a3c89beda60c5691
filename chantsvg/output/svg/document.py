"""Writes a whole SVG document round what the painter makes of a page."""

from collections.abc import Iterable

from ...page import Page
from ..appearance import Appearance, OutputError
from ..painter import Frame, ends_of_words, frame_of
from .attributes import GRID, PREFIX, in_ascii, joined, name_for, size_and_ink
from .escapes import escape, escape_letters
from .markup import MarkupPainter, written

NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
"""Inkscape 1.2 follows a link only if it is written as xlink:href, which every other viewer follows too."""
KEEP_PROPORTIONS = "block-size:auto"
"""This says what height:auto says, but CairoSVG and WeasyPrint would take that for a height of zero."""


LYRIC_DEPTH, WORD_SIZE = 0.65, 1.4
"""In staff spaces: how far above the foot of its system the unseen words stand, and their em."""


def write_svg(page: Page, appearance: Appearance, with_words: bool = False) -> str:
    painter = painter_for(appearance)
    frame, parts = painted(page, painter, appearance)
    words = unseen_words(page, frame) if with_words else ""
    parts[:] = heading(page, written(size_and_ink(frame, appearance)), painter), *parts, words, "</svg>\n"
    return joined(parts, appearance.id_prefix)


def heading(page: Page, size: str, painter: MarkupPainter) -> str:
    """Returns all that stands before the systems, once these have been painted."""
    return (
        f'<svg {NAMESPACES} class="chant" role="img"{language_of(page)}{size} '
        f'style="max-width:100%;{KEEP_PROPORTIONS}">'
        f"<title>{escape(page.title)}</title>\n<desc>{escape(page.words)}</desc>\n"
        f"<defs>{painter.definitions()}</defs>\n"
    )


def language_of(page: Page) -> str:
    return f' lang="{page.language}" xml:lang="{page.language}"' if page.language else ""


def painted(page: Page, painter: MarkupPainter, appearance: Appearance) -> tuple[Frame, list[str]]:
    """Returns the frame of a page, and the markup of each of its systems."""
    frame = frame_of(page, appearance.staff_size)
    painter.paint_page(page, frame)
    systems, painter.parts = painter.parts, []
    return frame, systems


def unseen_words(page: Page, frame: Frame) -> str:
    """The words as one text with no ink, stretched over the lyrics, so that a phrase is found even
    across lines.
    """
    start, rows = 0, []
    for system, depth, end in zip(page.systems, frame.depths, ends_of_words(page, page.systems), strict=True):
        if words := page.words[start : len(page.words) if system is page.systems[-1] else end]:
            place = (
                f'x="0" y="{round((depth - system.bottom - LYRIC_DEPTH) * GRID)}" '
                f'textLength="{round(system.right * GRID)}"'
            )
            rows.append(f"<tspan {place}>{escape_letters(words)}</tspan>")
        start = end
    return f'<text class="words" font-size="{WORD_SIZE * GRID:g}" fill-opacity="0">{"".join(rows)}</text>'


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
    markup, first, words = "", None, []
    for page in pages:
        frame = frame_of(page, appearance.staff_size)
        painter.paint_page(page, frame._replace(depths=tuple([height + depth for depth in frame.depths])))
        left, right, height = (
            min(left, frame.left),
            max(right, frame.left + frame.width),
            height + frame.height,
        )
        first = first or page._replace(systems=())
        words.append(page.words)
        prefix = prefix or name_for(*painter.parts)
        markup += in_ascii("".join(painter.parts).replace(PREFIX, prefix))
        painter.parts = []
        if len(markup) > MOST_MARKUP:
            raise OutputError(f"the SVG is over the limit of {MOST_MARKUP:,} characters; split the chant")
    size = written(size_and_ink(Frame(left, right - left, height, ()), appearance))
    assert first
    start = heading(first._replace(words=" ".join(words)), size, painter).replace(PREFIX, prefix or "")
    return "".join([in_ascii(start), markup, "</svg>\n"])
