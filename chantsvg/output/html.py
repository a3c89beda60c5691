"""HTML round a picture: a whole page, and a chant at several widths among which the browser chooses."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ..page import Page
from .appearance import Appearance
from .svg.attributes import PREFIX, joined
from .svg.document import KEEP_PROPORTIONS, NAMESPACES, painter_for, picture
from .svg.escapes import escape

_STYLE = "body{margin:1rem}body>*{display:block;margin-inline:auto}"


def html_page(title: str, body: str, head: str = "") -> str:
    """`body` and `head` are markup. The page follows the reader's light or dark theme."""
    return (
        '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n{head}</head>\n<body>\n{body}</body>\n</html>\n"
    )


NARROWEST = 320
STEP = 1.3
"""Each width is at most this many times the next. A layout is scaled by at most its square root."""
MOST_STEPS = 5
_ID = f"{PREFIX}_score"
"""After a hyphen, a prefix of capitals would be a word that a site's typography filter marks up."""


def widths(widest: float) -> list[float]:
    ratio = widest / NARROWEST
    if ratio < math.sqrt(STEP):
        return [widest]
    steps = min(MOST_STEPS, math.ceil(math.log(ratio, STEP)))
    return [widest, *(round(widest / ratio ** (step / steps)) for step in range(1, steps + 1))]


def write_responsive(pages: Sequence[Page], appearance: Appearance) -> str:
    """The widest page comes first. It alone shows where styles are stripped, as in a feed."""
    painter = painter_for(appearance)
    pictures = [picture(page, painter, appearance) for page in pages]
    parts = [f'<div class="chant-responsive" id="{_ID}" role="img" aria-labelledby="{PREFIX}-words"><div>']
    for number, (size, systems) in enumerate(pictures):
        # WeasyPrint looks for an outline only in the svg element that uses it, and shows the first.
        rest = ' display="none">' if number else f"><defs>{painter.definitions()}</defs>"
        parts += f'<svg {NAMESPACES} class="chant" aria-hidden="true"{size}{rest}\n', *systems, "</svg>"
        systems.clear()
    closing = (
        f"</div>\n<style>{_rules([page.width * appearance.staff_size for page in pages])}</style>"
        f'<span id="{PREFIX}-words" hidden="hidden">{escape(_label(pages[0]))}</span></div>\n'
    )
    parts.append(closing)
    return joined(parts, appearance.id_prefix)


def _label(page: Page) -> str:
    return page.words if page.words.startswith(page.title) else f"{page.title}. {page.words}".strip()


def _rules(widths: Sequence[float]) -> str:
    score, widest = f"#{_ID}", round(widths[0])
    layout = f"{score}>div>svg"
    # A container has no width of its own, so in a table or a flex box it would vanish without the grid.
    rules = [
        f"{score}{{display:grid;grid-template-columns:minmax(0,{widest}px);max-width:{widest}px}}",
        f"{score}>div{{container-type:inline-size}}",
        f"{layout}{{display:none;width:100%;{KEEP_PROPORTIONS}}}",
        f"{layout}:first-child{{display:block}}",
    ]
    for number, (wider, narrower) in enumerate(pairwise(widths), 1):
        rules.append(
            f"@container (max-width:{round(math.sqrt(wider * narrower))}px){{"
            f"{layout}:nth-child({number}){{display:none}}{layout}:nth-child({number + 1}){{display:block}}}}"
        )
    return "".join(rules)
