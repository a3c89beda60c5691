"""HTML that holds a chant at a few widths, among which CSS container queries choose."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ...page import Page
from ..appearance import Appearance
from .document import painter_for, picture
from .escaping import escape
from .ids import PREFIX, joined

NARROWEST = 320
STEP = 1.3
"""Each width is at most this many times the next. A layout is scaled by at most its square root."""
MOST_STEPS = 5


def widths(widest: float) -> list[float]:
    ratio = widest / NARROWEST
    if ratio < math.sqrt(STEP):
        return [widest]
    steps = min(MOST_STEPS, math.ceil(math.log(ratio, STEP)))
    return [widest, *(round(widest / ratio ** (step / steps)) for step in range(1, steps + 1))]


def write_responsive(pages: Sequence[Page], appearance: Appearance) -> str:
    """The widest page comes first. It alone shows where styles are stripped, as in a feed."""
    painter = painter_for(appearance)
    parts: list[str] = []
    for page in pages:
        size, systems = picture(page, painter, appearance)
        hidden = ' display="none"' if parts else ""
        parts += f'<svg class="chant" aria-hidden="true"{size}{hidden}>\n', *systems, "</svg>"
    opening = (
        f'<div class="chant-responsive" id="{PREFIX}-score" role="img" aria-labelledby="{PREFIX}-words">'
        '<svg aria-hidden="true" width="0" height="0" display="none">'
        f"<defs>{painter.definitions()}</defs></svg>\n<div>"
    )
    closing = (
        f"</div>\n<style>{_rules([page.width * appearance.staff_size for page in pages])}</style>"
        f'<span id="{PREFIX}-words" hidden>{escape(_label(pages[0]))}</span></div>\n'
    )
    parts[:] = opening, *parts, closing
    return joined(parts, appearance.id_prefix)


def _label(page: Page) -> str:
    return page.words if page.words.startswith(page.title) else f"{page.title}. {page.words}".strip()


def _rules(widths: Sequence[float]) -> str:
    score, widest = f"#{PREFIX}-score", round(widths[0])
    layout = f"{score}>div>svg"
    # A container has no width of its own, so in a table or a flex box it would vanish without the grid.
    rules = [
        f"{score}{{display:grid;grid-template-columns:minmax(0,{widest}px);max-width:{widest}px}}",
        f"{score}>div{{container-type:inline-size}}",
        f"{score}>svg,{layout}{{display:none;width:100%;height:auto}}",
        f"{layout}:first-child{{display:block}}",
    ]
    for number, (wider, narrower) in enumerate(pairwise(widths), 1):
        rules.append(
            f"@container (max-width:{round(math.sqrt(wider * narrower))}px){{"
            f"{layout}:nth-child({number}){{display:none}}{layout}:nth-child({number + 1}){{display:block}}}}"
        )
    return "".join(rules)
