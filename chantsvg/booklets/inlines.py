"""Reads what stands inside a paragraph: words with their emphasis, links, line breaks and images."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from ..formats.typography import with_versicle_signs
from ..integrations.embedder import Embedder
from ..model.diagnostics import ChantError, Diagnostic
from .typesetting import Press

Span = dict[str, Any]
"""A `text` with its looks, an `image`, or a `line_break`."""

_LINE_BREAK = re.compile(r"(?i)<br\s*/?>")
_WEB = re.compile(r"(?i)(?:https?://|mailto:)\S{1,2000}")
_CELL_WALL = re.compile(r"(?<!\\)\|")


class InlineReader:
    """Reads for one file, and gathers that file's faults."""

    def __init__(self, embedder: Embedder, press: Press, diagnostics: list[Diagnostic]) -> None:
        self._embedder, self._press, self._diagnostics = embedder, press, diagnostics
        self._line = 1
        self._lacking: set[str] = set()

    def report(self, line: int, message: str) -> None:
        self._diagnostics.append(Diagnostic(line, 1, message, self._embedder.name))

    def spans(self, inline: SyntaxTreeNode, line: int) -> list[Span]:
        self._line = line
        return list(self._spans(inline, {}))

    def span(self, text: str, line: int, **looks: object) -> Span:
        text = unicodedata.normalize("NFC", text.expandtabs(4))
        if lacking := [
            each
            for each in dict.fromkeys(text)
            if each not in self._lacking and self._press.fonts.lacks(each)
        ]:
            self._lacking.update(lacking)
            named = ", ".join(f"{each!r} (U+{ord(each):04X})" for each in lacking[:5]) + ", …" * (
                len(lacking) > 5
            )
            self.report(line, f"no font has {named}; name one that does with fallback_fonts")
        return {"text": text, "italic": False, "bold": False, **looks}

    def check_row(self, line: int, columns: int) -> None:
        """Markdown drops the cells that the head of a table has no column for."""
        row = self._embedder.lines[line - 1].strip(" \t>").strip("|")
        if any(cell.strip() for cell in _CELL_WALL.split(row)[columns:]):
            self.report(
                line, f"this row has over {columns} cells, and the rest is left out; write a stroke as \\|"
            )

    def _spans(self, parent: SyntaxTreeNode, looks: dict[str, object]) -> Iterator[Span]:
        for node in parent.children:
            match node.type:
                case "em":
                    yield from self._spans(node, {**looks, "italic": True})
                case "strong":
                    yield from self._spans(node, {**looks, "bold": True})
                case "link":
                    address = str(node.attrs["href"])
                    yield from self._spans(
                        node, {**looks, "link": address if _WEB.fullmatch(address) else None}
                    )
                case "softbreak" | "hardbreak":
                    yield (
                        {"line_break": True}
                        if node.type == "hardbreak"
                        else self.span(" ", self._line, **looks)
                    )
                    self._line += 1
                case "image":
                    yield self._image(node, looks)
                case "html_inline":
                    yield from self._html(node.content, looks)
                case "text" if node.content:
                    yield self.span(with_versicle_signs(node.content), self._line, **looks)
                case _ if node.content:
                    yield self.span(node.content, self._line, **looks)

    def _html(self, tag: str, looks: dict[str, object]) -> Iterator[Span]:
        if _LINE_BREAK.fullmatch(tag):
            yield {"line_break": True}
        elif not tag.startswith("<!--"):
            if not tag.startswith("</"):
                self.report(self._line, f"the HTML {tag!r:.40} is printed as it is typed; use Markdown")
            yield self.span(tag, self._line, **looks)

    def _image(self, node: SyntaxTreeNode, looks: dict[str, object]) -> Span:
        written = unquote(str(node.attrs["src"]))
        try:
            if re.match(r"(?i)[a-z][a-z+.-]+:|//", written):
                raise ChantError("it is not a file; save it in the book's folder")
            path: Path = self._embedder.path(written)
            return {"image": self._press.add_image(path), "alt": node.content}
        except ChantError as error:
            self.report(self._line, f"the image {written!r:.80} is left out: {error}")
            return self.span(node.content, self._line, **looks)
