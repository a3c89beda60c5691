"""HTML round a picture: one that prints well, one at several widths, one for a notebook, and a whole page."""

import math
import re
import unicodedata
from base64 import b64encode
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from ..page import Page
from .appearance import Appearance
from .painter import Frame, parts
from .svg.attributes import GRID, PREFIX, joined, number, size_and_ink
from .svg.document import (
    KEEP_PROPORTIONS,
    NAMESPACES,
    heading,
    language_of,
    painted,
    painter_for,
    unseen_words,
)
from .svg.escapes import escape, escape_value
from .svg.markup import written


def style_element(name: str) -> str:
    """One of our style sheets, on one line and without its comments."""
    rules = re.sub(r"(?s)/\*.*?\*/|\n *", "", Path(__file__).with_name(name).read_text(encoding="utf-8"))
    return f'<style class="chant-once">{rules}</style>'


STYLE_SHEET = style_element("chant.css")
_PAGE_STYLE = "body{margin:1rem}body>*{display:block;margin-inline:auto;max-width:max-content}"
_ID = f"{PREFIX}_score"
"""After a hyphen, a prefix of capitals would be a word that a site's typography filter marks up."""


def html_page(title: str, body: str, head: str = "") -> str:
    """`body` and `head` are markup. The page follows the reader's light or dark theme."""
    return (
        '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>{escape(title)}</title>\n<style>{_PAGE_STYLE}</style>\n{head}</head>\n<body>\n{body}</body>\n</html>\n"
    )


def write_picture(
    pages: Sequence[Page], appearance: Appearance, responsive: bool, outlines: str, after: str
) -> str:
    """The widest page comes first. It alone shows where styles are stripped, as in a feed.

    `outlines` starts the ids of the outlines, where those are not to be the picture's own.
    `after` is markup that goes with the picture.
    """
    painter = painter_for(appearance)
    pictures = [painted(page, painter, appearance) for page in pages]
    sheets = _sheets(pages[0], *pictures[0], appearance)
    result: list[str] = []
    for page, (frame, systems) in zip(pages, pictures, strict=True):
        size = written(size_and_ink(frame, appearance))
        if responsive:
            # WeasyPrint looks for an outline only in the svg element that uses it, and shows the first.
            rest = ' display="none">' if result else f"><defs>{painter.definitions()}</defs>"
            result.append(
                f'<svg {NAMESPACES} class="chant" aria-hidden="true"{language_of(page)}{size}{rest}\n'
            )
        else:
            result.append(heading(page, size, painter))
        result += *systems, unseen_words(page, frame), "</svg>"
        systems.clear()
    if outlines:
        result = [
            part.replace(f'"#{PREFIX}', f'"#{outlines}').replace(
                f'<path id="{PREFIX}', f'<path id="{outlines}'
            )
            for part in result
        ]
    if not responsive:
        return joined([*result, sheets], appearance.id_prefix) + after
    opening = f'<div class="chant-responsive" id="{_ID}"><div role="img" aria-labelledby="{PREFIX}-words">'
    rules = f"<style>{_rules([page.width * appearance.staff_size for page in pages])}</style>"
    label = f'<span id="{PREFIX}-words" hidden="hidden">{escape(label_of(pages[0]))}</span>'
    return (
        joined([opening, *result, "</div>", sheets, "\n", rules, label], appearance.id_prefix)
        + f"{after}</div>"
    )


def _sheets(page: Page, frame: Frame, systems: list[str], appearance: Appearance) -> str:
    """A browser cuts through a tall picture when it prints.

    So on paper each system is shown as one of its own.
    """
    groups, markup, first = parts(page), "", 0
    if len(groups) < 2:
        return ""
    for group in groups:
        members = range(first, first := first + len(group.systems))
        top = frame.depths[members[0]] - group.systems[0].top
        height = frame.depths[members[-1]] - group.systems[-1].bottom - top
        view = " ".join(str(round(each * GRID)) for each in (frame.left, top, frame.width, height))
        uses = "".join(f'<use xlink:href="#{PREFIX}_{at}"/>' for at in members)
        markup += f'<svg display="none" viewBox="{view}">{uses}</svg>'
        for at in members:
            systems[at] = systems[at].replace(" transform=", f' id="{PREFIX}_{at}" transform=', 1)
    looks = f"max-width:{number(frame.width * appearance.staff_size)}px;fill:{appearance.palette.notes}"
    return f'<div class="chant-sheets" aria-hidden="true" style="{looks}">{markup}</div>'


def label_of(page: Page) -> str:
    """The title and the words of a picture."""
    return page.words if page.words.startswith(page.title) else f"{page.title}. {page.words}".strip()


def _rules(widths: Sequence[float]) -> str:
    score, widest = f"#{_ID}", round(widths[0])
    layout = f"{score}>[role]>svg"
    # A container has no width of its own, so in a table or a flex box it would vanish without the grid.
    rules = [
        f"{score}{{display:grid;grid-template-columns:minmax(0,{widest}px);max-width:{widest}px}}",
        f"{score}>[role]{{container-type:inline-size}}",
        f"{layout}{{display:none;width:100%;{KEEP_PROPORTIONS}}}",
        f"{layout}:first-child{{display:block}}",
    ]
    for index, (wider, narrower) in enumerate(pairwise(widths), 1):
        rules.append(
            f"@container (max-width:{round(math.sqrt(wider * narrower))}px){{"
            f"{layout}:nth-child({index}){{display:none}}{layout}:nth-child({index + 1}){{display:block}}}}"
        )
    return "".join(rules)


def unaccented(words: str) -> str:
    """The words that have accents or ligatures, hidden and spelt without them, for a site's search."""
    accented = [
        word for word in dict.fromkeys(re.findall(r"[\w\u0300-\u036f]+", words)) if not word.isascii()
    ]
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", " ".join(accented).lower()))
    return (
        f'<span hidden="hidden"> {escape(plain.replace("æ", "ae").replace("œ", "oe"))} </span>'
        if accented
        else ""
    )


def with_image_for_the_wary(inline: str, image: str, words: str) -> str:
    """Jupyter strips SVG and style sheets from a notebook that is not trusted yet, and leaves an img.

    So the img shows unless a style sheet says otherwise. The attribute `hidden` would not do, since
    Tailwind's rule for it cannot be overruled.
    """
    source = f"data:image/svg+xml;base64,{b64encode(image.encode()).decode()}"
    return (
        f'<img class="chant-image" alt="{escape_value(words)}" src="{source}" style="max-width:100%"/>'
        f'<div class="chant-inline" style="display:none">{inline}</div>'
        "<style>img.chant-image{display:none!important}div.chant-inline{display:block!important}</style>"
    )


class WebPage:
    """The chants of one page, in order. What an earlier one has brought is left out of the later ones."""

    def __init__(self) -> None:
        self._brought: set[str] = set()

    def add(self, markup: str) -> str:
        markup = re.sub(
            "(?s)<defs>.*?</defs>", lambda defs: re.sub("<path id=[^>]*>", self._once, defs[0]), markup
        )
        return re.sub(r'<(style|script) class="chant-once">.*?</\1>', self._once, markup)

    def _once(self, found: re.Match[str]) -> str:
        is_new = found[0] not in self._brought
        self._brought.add(found[0])
        return found[0] * is_new
