"""The Python-Markdown extension.

Fences are taken out before any other extension sees them, and a word is left in the place of each.
Pictures go in last of all, so that nothing takes their markup for Markdown.
"""

import inspect
import logging
import re
import sys
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Unpack
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions import Extension
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import AtomicString, code_escape

from ..api.keywords import RenderKeywords
from ..api.options import pairs_in
from ..api.request import Request
from ..model.diagnostics import ChantError, ChantWarning
from ..output.html import WebPage
from ..output.svg.attributes import name_for
from ..style import File
from .embedder import DrawnBlock, Embedder, lines_of, shown
from .fences import Fence, fences


def _warn(message: str) -> None:
    warnings.warn(message, ChantWarning, stacklevel=2)


class Host(NamedTuple):
    page: Path | None = None
    root: Path | None = None
    warn: Callable[[str], None] = _warn
    error: Callable[[str], Exception] = ChantError


def host_of(markdown: Any) -> Host:
    return _zensical(markdown) or _mkdocs(markdown) or _pelican(markdown) or Host()


def _zensical(markdown: Any) -> Host | None:
    if "rendering_context" not in markdown.preprocessors:
        return None
    context = markdown.preprocessors["rendering_context"]
    root = Path(context.config.get("root_dir", ""), context.config["docs_dir"])
    return Host(root / context.page.path, root, partial(print, file=sys.stderr))


def _mkdocs(markdown: Any) -> Host | None:
    links = markdown.treeprocessors["relpath"] if "relpath" in markdown.treeprocessors else None  # noqa: SIM401
    if not (links and hasattr(links, "file") and hasattr(links, "config")):
        return None
    from mkdocs.exceptions import PluginError

    root = Path(links.config["docs_dir"])
    # Only warnings under its own logger count for mkdocs build --strict.
    return Host(
        root / links.file.src_uri, root, logging.getLogger("mkdocs.plugins.chantsvg").warning, PluginError
    )


def _pelican(markdown: Any) -> Host | None:
    """Its reader, which is among our callers, has all that is known."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if frame.f_globals.get("__name__") == "pelican.readers":
            reader: Any = frame.f_locals.get("self")
            if getattr(reader, "_md", None) is markdown and getattr(reader, "_source_path", None):
                logger = logging.getLogger("pelican.plugins.chantsvg")
                return Host(Path(reader._source_path), Path(reader.settings["PATH"]), logger.warning)
    return None


AFTER_SNIPPETS_BEFORE_FENCES = 31.5
BEFORE_HIGHLIGHTING = 35
AFTER_RAW_HTML = 5
_WORD = r"chantsvg[A-Za-z]{5}\d+fence"


class ChantExtension(Extension):
    _shares_outlines = False

    def __init__(self, base_path: File | None = None, **options: Unpack[RenderKeywords]) -> None:
        super().__init__()
        self._root = None if base_path is None else Path(base_path)
        self._request = Request().updated(options)

    def _placed(self, drawn: DrawnBlock, page: WebPage) -> str:
        """What takes the place of a fence."""
        return page.add(drawn.html)

    def extendMarkdown(self, md: Markdown) -> None:
        taker = _Taker(md, self)
        md.preprocessors.register(taker, "chantsvg", AFTER_SNIPPETS_BEFORE_FENCES)
        md.treeprocessors.register(_Restorer(taker), "chantsvg", BEFORE_HIGHLIGHTING)
        md.postprocessors.register(_Placer(taker), "chantsvg", AFTER_RAW_HTML)


class _Taker(Preprocessor):
    def __init__(self, md: Markdown, extension: ChantExtension) -> None:
        super().__init__(md)
        self._extension, self._page = extension, WebPage()
        self._lines: list[str] = []
        self._salt = ""
        self._embedder: Embedder | None = None
        self.taken: dict[str, Fence] = {}

    def run(self, lines: list[str]) -> list[str]:
        self._lines, self._embedder, self._salt = lines, None, name_for("\n".join(lines))
        self._page = WebPage()
        self.taken = {f"chantsvg{self._salt}{fence.start}fence": fence for fence in fences(lines)}
        result = list(lines)
        for word, fence in reversed(self.taken.items()):
            result[fence.start : fence.end + 1] = [fence.margin + word] if fence.margin else ["", word, ""]
        return result

    def as_written(self, fence: Fence) -> str:
        opening, *rest = self._lines[fence.start : fence.end + 1]
        indent = re.sub(r"[^\t>]", " ", fence.margin)
        return "\n".join([opening.removeprefix(fence.margin), *(line.removeprefix(indent) for line in rest)])

    def drawn(self, fence: Fence) -> str:
        host = host_of(self.md)
        embedder = self._embedder = self._embedder or Embedder(
            self._extension._request,
            shown(host.page) if host.page else "<markdown>",
            (host.page and lines_of(host.page)) or self._lines,
            f"{self._salt}{host.page.name if host.page else ''}",
            self._extension._root or host.root,
            host.page and host.page.parent,
            shares_outlines=self._extension._shares_outlines,
        )
        heading = self._line_of(fence, embedder)
        drawn = embedder.draw(
            fence.language, fence.text, lambda: pairs_in(fence.options), heading, heading + 1
        )
        if drawn.refused:
            raise host.error("\n".join(map(str, drawn.faults)))
        for fault in drawn.faults:
            host.warn(str(fault))
        return self._extension._placed(drawn, self._page)

    def _line_of(self, fence: Fence, embedder: Embedder) -> int:
        """The file may have front matter that Markdown never saw, so its like fences are counted."""
        opening = self._lines[fence.start].strip()
        before = sum(line.strip() == opening for line in self._lines[: fence.start])
        alike = [number for number, line in enumerate(embedder.lines, 1) if line.strip() == opening]
        return alike[before] if before < len(alike) else fence.start + 1


class _Restorer(Treeprocessor):
    """A fence that turns out to stand in an indented code block is an example."""

    def __init__(self, taker: _Taker) -> None:
        super().__init__()
        self._taker = taker

    def run(self, root: Element) -> None:
        for code in root.iter("code") if self._taker.taken else ():
            if code.text:
                code.text = AtomicString(re.sub(_WORD, self._restored, code.text))

    def _restored(self, found: re.Match[str]) -> str:
        fence = self._taker.taken.get(found[0])
        return code_escape(self._taker.as_written(fence)) if fence else found[0]


class _Placer(Postprocessor):
    def __init__(self, taker: _Taker) -> None:
        super().__init__()
        self._taker = taker

    def run(self, text: str) -> str:
        return re.sub(f"<p>({_WORD})</p>|({_WORD})", self._placed, text) if self._taker.taken else text

    def _placed(self, found: re.Match[str]) -> str:
        fence = self._taker.taken.get(found[1] or found[2])
        return self._taker.drawn(fence) if fence else found[0]
