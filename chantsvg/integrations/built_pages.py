"""Finds our code blocks in a built HTML page.

lxml decides what is a block, and what its text is. The page is not written back through it, since
that would change more than the blocks: each block is given with its place among the page's bytes.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import html

from .embedder import LANGUAGES

_OPENING = re.compile(rb"(?i)<(?:pre|div|figure)(?=[\s>])")
_CLOSING = re.compile(rb"(?i)</pre\s*>")
_CLOSING_WRAPPER = re.compile(rb"(?i)\s*</(?:div|figure)\s*>")
_MARK = "data-chantsvg-at"
_CLASSES = {
    # A bare "psalm" is a class that a site may well have for its own psalms.
    "gabc": "gabc",
    **{f"{stem}-{name}": name for stem in ("language", "lang", "highlight") for name in LANGUAGES},
}
_WRAPPERS = {"highlight", "highlighter-rouge", "codehilite", "sourceCode", *_CLASSES}


class Block(NamedTuple):
    start: int
    end: int
    line: int
    """On which the text starts."""
    language: str
    text: str
    attributes: list[tuple[str, str]]
    """Those of its elements, without any data- before their names. A class counts as one with no value."""


def blocks(page: bytes) -> Iterator[Block]:
    # A mark that falls in a comment or a script belongs to no element, and so is never seen.
    marked = _OPENING.sub(lambda tag: b'%s %s="%d"' % (tag[0], _MARK.encode(), tag.start()), page)
    parser = html.HTMLParser(encoding="utf-8" if _is_utf8(page) else None, huge_tree=True)
    for pre in html.document_fromstring(marked, parser).iterfind(f".//pre[@{_MARK}]"):
        layers = [pre, *_wrappers(pre)]
        language = next(filter(None, map(_language, (*layers, *pre.iterfind("code")))), None)
        if not language and pre.find("code") is not None:  # as Pandoc writes it
            language = next((name for name in LANGUAGES if name in pre.classes), None)
        if language and (block := _block(page, layers, language)):
            yield block


def _block(page: bytes, layers: list[html.HtmlElement], language: str) -> Block | None:
    pre = layers[0]
    start = inner = int(pre.attrib[_MARK])
    if not (closing := _CLOSING.search(page, start)):
        return None
    end = closing.end()
    # A highlighter's boxes go too: they would put the picture on the background of code.
    for wrapper in layers[1:]:
        if not (closing := _CLOSING_WRAPPER.match(page, end)):
            break
        start, end = int(wrapper.attrib[_MARK]), closing.end()
    for line_break in pre.iter("br"):
        line_break.tail = "\n" + (line_break.tail or "")
    attributes = [
        (name.removeprefix("data-"), value)
        for each in layers
        for name, value in each.items()
        if name != "data-language" or value not in LANGUAGES
    ]
    attributes += [(name, "") for name in pre.classes]
    return Block(start, end, page.count(b"\n", 0, inner) + 1, language, pre.text_content(), attributes)


def _wrappers(element: html.HtmlElement) -> Iterator[html.HtmlElement]:
    for parent in element.iterancestors():
        alone = len(parent) == 1 and not (parent.text or "").strip()
        if not (alone and _MARK in parent.attrib and _WRAPPERS.intersection(parent.classes)):
            return
        yield parent


def _language(element: html.HtmlElement) -> str | None:
    named = [*map(element.get, ("data-lang", "data-language", "lang")), *map(_CLASSES.get, element.classes)]
    return next((name for name in named if name in LANGUAGES), None)


def _is_utf8(page: bytes) -> bool:
    try:
        page.decode()
    except UnicodeDecodeError:
        return False
    return True
