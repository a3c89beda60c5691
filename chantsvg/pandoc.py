"""`chantsvg-pandoc`: a Pandoc filter that draws gabc, psalm and recite blocks. Quarto can use it too."""

import json
import os
import sys
from base64 import b64encode
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from .api.files import write_whole
from .api.options import from_text
from .api.request import Request
from .integrations.embedder import LANGUAGES, Embedded, Embedder, Image, among_options
from .model.diagnostics import ChantError
from .output.html import WebPage

__all__ = ["main"]

Node = dict[str, Any]
"""An element of Pandoc's tree, with its type as "t" and its content as "c"."""

_PAGES = ("html", "html4", "html5", "chunkedhtml", "revealjs", "slidy", "slideous", "dzslides", "s5")
_KINDS = {"latex": "pdf", "beamer": "pdf", "context": "pdf", "docx": "png", "odt": "png", "pptx": "png"}
"""The kind of image for each format that takes no SVG."""
_CONTAINERS = ("docx", "odt", "pptx", "epub", "epub2", "epub3")
"""These hold their images. For the other formats, images are files in a folder."""
_TYPES = {".svg": "image/svg+xml", ".png": "image/png"}
_FOLDER = "chant-images"


def main() -> int:
    """Reads a document from standard input, and writes it with its chants drawn."""
    if sys.stdin.isatty() or sys.argv[1:] in (["--help"], ["-h"]):
        print("usage: pandoc --filter chantsvg-pandoc mass.md -o mass.html")
        return 0
    try:
        document = json.load(sys.stdin.buffer)
        drawer = _Drawer(sys.argv[1] if sys.argv[1:] else "html", document["meta"].get("chantsvg"))
        document["blocks"] = drawer.drawn(document["blocks"])
    except json.JSONDecodeError:
        print("chantsvg-pandoc: this is a filter; run pandoc --filter chantsvg-pandoc", file=sys.stderr)
        return 1
    except (ChantError, OSError) as error:
        print(f"chantsvg-pandoc: {error}", file=sys.stderr)
        return 1
    json.dump(document, sys.stdout)
    return 0


class _Drawer:
    """Draws the blocks of one document for one format."""

    def __init__(self, format: str, settings: Node | None) -> None:
        options = from_text(list(_pairs(settings)), Request.options)
        self._format, self._folder = format, Path(options.pop("images", _FOLDER))
        self._page, self._count = WebPage(), 0
        root = Path(os.environ.get("QUARTO_PROJECT_DIR") or Path.cwd())
        self._embedder = Embedder(
            Request().updated(options), "", (), "pandoc", root, Path.cwd(), home="the document's folder"
        )

    def drawn(self, node: Any) -> Any:
        if isinstance(node, list):
            return [self.drawn(each) for each in node]
        if not isinstance(node, dict) or "c" not in node:
            return node
        return (node["t"] == "CodeBlock" and self._block(*node["c"])) or node | {"c": self.drawn(node["c"])}

    def _block(self, attributes: list[Any], text: str) -> Node | None:
        anchor, classes, pairs = attributes
        if not (language := next((name for name in classes if name in LANGUAGES), None)):
            return None
        self._count += 1
        self._embedder.name = f"<block {self._count}, {' '.join(text.split()[:3]) or language}>"
        given = [*map(tuple, pairs), *((name, "") for name in classes)]
        drawn = self._embedder.draw(language, text, partial(among_options, language, given), 1, 1)
        message = "\n".join(map(str, drawn.faults))
        if drawn.refused:
            raise ChantError(message)
        if message:
            print(message, file=sys.stderr)
        if not drawn.chant:
            return {"t": "CodeBlock", "c": [[anchor, ["chant-error"], []], message]}
        if self._format in _PAGES:
            # A chunked document is several pages, each of which needs the style sheet.
            html = drawn.html if self._format == "chunkedhtml" else self._page.add(drawn.html)
            content = [{"t": "RawBlock", "c": ["html", html]}]
        else:
            content = self._images(drawn.chant)
        return {"t": "Div", "c": [[anchor, [], []], content]}

    def _images(self, chant: Embedded) -> list[Node]:
        return [
            {"t": "Para", "c": [self._image(each), {"t": "Str", "c": ""}]}  # Alone, it would be a figure.
            for each in chant.images(_KINDS.get(self._format, "svg"))
        ]

    def _image(self, image: Image) -> Node:
        path = self._folder / image.name
        if self._format in _CONTAINERS:
            source = f"data:{_TYPES[path.suffix]};base64,{b64encode(image.content).decode()}"
        else:
            self._folder.mkdir(parents=True, exist_ok=True)
            write_whole(path, image.content)
            source = path.as_posix()
        return {"t": "Image", "c": [["", [], []], [{"t": "Str", "c": image.words}], [source, ""]]}


def _pairs(settings: Node | None) -> Iterator[tuple[str, str]]:
    """The options under `chantsvg:` in a document's metadata."""
    if settings and settings["t"] != "MetaMap":
        raise ChantError("chantsvg: in the metadata takes options, each on its own line, such as width: 500")
    for name, value in settings["c"].items() if settings else ():
        yield from ((name, _text(each)) for each in (value["c"] if value["t"] == "MetaList" else [value]))


def _text(node: Any) -> str:
    """Pandoc reads a value as Markdown. This is its text again."""
    if isinstance(node, list):
        return "".join(map(_text, node))
    return _text(node.get("c", " ")) if isinstance(node, dict) else str(node)
