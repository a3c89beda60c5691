"""Draws the chants of one page of a site."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..api.files import read_source
from ..api.options import OPTIONS
from ..api.rendering import Rendering
from ..api.request import Request
from ..model.diagnostics import ChantError, Diagnostic
from ..output.svg.escaping import escape
from ..output.svg.ids import name_for
from .places import moved, shown


class Embedded(NamedTuple):
    """All that it takes to draw it again."""

    source: str | bytes
    name: str
    request: Request

    def render(self) -> Rendering:
        return self.request.render(self.request.read(self.source, self.name))


class Drawn(NamedTuple):
    faults: Sequence[Diagnostic]
    rendering: Rendering | None = None
    chant: Embedded | None = None
    refused: bool = False
    """There is a fault, and the site is `strict`. A page, which may be a visitor's, cannot stop a build."""

    def html(self) -> str:
        """Where there is no picture, the reader is told why."""
        if self.rendering is None:
            lines = "\n".join(map(str, self.faults)).split("\n")
            return f'<pre class="chant-error">{"<br>".join(map(escape, lines))}</pre>'
        return f'<div class="chant-block">{self.rendering.rstrip()}</div>'


@dataclass
class Embedder:
    request: Request
    name: str
    """Of the page, in messages."""
    lines: Sequence[str]
    salt: str
    """Differs between pages, since an index may show several at once."""
    root: Path | None = None
    """The site's sources. A page can name no file outside it, and without it none at all."""
    folder: Path | None = None
    """Where the page's relative paths start, if not at `root`."""
    files: list[Path] = field(default_factory=list)
    """Those that the page has named."""
    count: int = 0

    def draw(self, text: str, options: Callable[[], dict[str, Any]], heading: int, line: int) -> Drawn:
        """The options stand at the line `heading`, and the text starts at `line`."""
        self.count += 1
        strict = self.request.strict
        try:
            chant = self._chant(text, options())
            strict = strict and chant.request.strict
            rendering = chant.render()
        except ChantError as error:
            message = str(error).removeprefix(f"{self.name}: ")
            faults = self._placed(error.diagnostics, text, line) or [
                Diagnostic(heading, 1, message, self.name)
            ]
            return Drawn(faults, refused=strict)
        return Drawn(self._placed(rendering.diagnostics, text, line), rendering, chant)

    def _chant(self, text: str, options: dict[str, Any]) -> Embedded:
        file = options.pop("file", None)
        # Equal chants would get equal ids from their content, so each is numbered.
        stem = (self.request.style.id_prefix or "")[:48] + name_for(self.salt)
        request = self.request.updated({"id_prefix": f"{stem}{self.count}", **self._confined(options)})
        if file is None:
            return Embedded(text, self.name, request)
        if text.strip():
            raise ChantError(f"this block both names the file {file} and holds a chant; remove one of them")
        path = self._path(file)
        return Embedded(read_source(shown(path)), shown(path), request)

    def _confined(self, options: Mapping[str, Any]) -> dict[str, Any]:
        confined = dict(options)
        for name, value in options.items():
            if name in OPTIONS and OPTIONS[name].kind == "file":
                confined[name] = self._path(value)
            elif name in OPTIONS and OPTIONS[name].kind == "files":
                confined[name] = [self._path(each) for each in value]
        return confined

    def _path(self, written: str) -> Path:
        """A leading slash stands for the root of the sources."""
        if self.root is None:
            raise ChantError(
                f"the file {written!r} was not read: pages may name files only if base_path is set"
            )
        root = self.root.resolve()
        start = root if written.startswith("/") else self.folder or root
        try:
            path = (start / written.lstrip("/")).resolve()
        except (OSError, RuntimeError, ValueError):
            raise ChantError(f"{written!r:.80} is not a possible path") from None
        if not path.is_relative_to(root):
            raise ChantError(f"the file {written!r} is outside the site's sources; move it into {root.name}/")
        self.files.append(path)
        return path

    def _placed(self, diagnostics: Sequence[Diagnostic], text: str, line: int) -> Sequence[Diagnostic]:
        """Those of another file are in their place already."""
        if diagnostics and diagnostics[0].file == self.name:
            return moved(diagnostics, text, self.name, self.lines, line)
        return diagnostics
