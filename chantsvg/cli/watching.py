"""Draws a chant or a booklet again whenever one of its files has changed."""

import json
from argparse import Namespace
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from threading import Lock
from typing import Any

from ..api.files import read_source
from ..api.request import Request
from ..booklets.book import set_book
from ..model.diagnostics import Diagnostic
from ..style import File
from ..typefaces.face import stamp
from .arguments import request_of
from .book import book_options
from .reporting import explained
from .sources import is_booklet

Watch = Callable[[File], object]
Draw = Callable[[str, Watch], tuple[str, Sequence[Diagnostic]]]
"""Returns a source's picture as HTML, and tells of each other file that it depends on."""


class Watched:
    def __init__(self, source: str, draw: Draw) -> None:
        self.source, self._draw = source, draw
        self._stamps: dict[Path, object] = {}
        self._state, self._lock = b"", Lock()

    def state(self) -> bytes:
        """The picture and the faults, as JSON."""
        with self._lock:
            if not self._state or any(stamp(file) != known for file, known in self._stamps.items()):
                self._state = json.dumps(self._drawn()).encode()
            return self._state

    def _drawn(self) -> dict[str, str]:
        self._stamps = {file: stamp(file) for file in (Path(self.source), *self._stamps)}
        try:
            picture, faults = self._draw(self.source, self._watch)
        except Exception as error:
            return {"picture": "", "faults": explained(error, self.source)}
        return {"picture": picture, "faults": "\n".join(map(str, faults))}

    def _watch(self, file: File) -> None:
        self._stamps.setdefault(Path(file), stamp(Path(file)))


def watched(source: str, arguments: Namespace) -> Watched:
    if is_booklet(source):
        return Watched(source, partial(_booklet, book_options(arguments)))
    return Watched(source, partial(_chant, request_of(arguments)))


def _chant(request: Request, source: str, watch: Watch) -> tuple[str, Sequence[Diagnostic]]:
    for file in request.files():
        watch(file)
    rendering = request.render(read_source(source), source)
    return rendering, rendering.diagnostics


def _booklet(options: Mapping[str, Any], source: str, watch: Watch) -> tuple[str, Sequence[Diagnostic]]:
    book = set_book([source], options, progress=False, watch=watch)
    pages = (
        f'<img alt="Page {number}" src="data:image/svg+xml;base64,{b64encode(page).decode()}">'
        for number, page in enumerate(book._pages(), 1)
    )
    return f'<div class="pages">{"".join(pages)}</div>', book.diagnostics
