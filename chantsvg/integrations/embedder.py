"""Draws the chants of one page of a site, and reports their faults at their places in that page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from hashlib import sha256
from os.path import lexists
from pathlib import Path
from typing import Any, NamedTuple

from ..api.files import read_source
from ..api.options import Pairs, from_text, installed
from ..api.pages import prepared
from ..api.rendering import Rendering
from ..api.request import Request
from ..api.saving import Printing
from ..api.texts import TranslatedRequest
from ..api.web import as_html, for_web
from ..model.diagnostics import ChantError, Diagnostic
from ..output.svg.attributes import name_for
from ..output.svg.escapes import escape

LANGUAGES = ("gabc", "psalm", "recite")
_OTHERS = ("title", "text")
"""Attributes and classes of code blocks that only look like options."""


def request_for(language: str, request: Request, psalm_defaults: Mapping[str, Any] | None = None) -> Request:
    """Psalmody is loaded only for a page that needs it."""
    if language == "gabc":
        return TranslatedRequest.like(request)
    if language == "recite":
        from ..api.recite import RecitationRequest

        return RecitationRequest.like(request)
    from ..api.psalm import PsalmRequest

    return PsalmRequest.like(request).updated(psalm_defaults or {})


def among_options(language: str, attributes: Pairs) -> Pairs:
    """The attributes of a code block that are ours. One that is nearly an option is kept, to be refused."""
    known = [*request_for(language, Request()).options, "file"]
    return [
        pair
        for pair in attributes
        if get_close_matches(pair[0].replace("-", "_"), known, cutoff=0.8) and pair[0] not in _OTHERS
    ]


class Image(NamedTuple):
    """One system as a file, which is named after its content."""

    name: str
    content: bytes
    words: str


class Embedded(NamedTuple):
    """A block's source and options: all that it takes to draw it again."""

    source: str | bytes
    name: str
    request: Request

    def render(self) -> Rendering:
        return self.request.render(self.source, self.name)

    def images(self, kind: str) -> list[Image]:
        """One for each system, so that a document's pages can break between them."""
        systems = self.render().systems()
        contents = [each._as(kind, Printing(dpi=300, paper="fit")) for each in systems]
        return [
            Image(f"chant-{sha256(content).hexdigest()[:16]}.{kind}", content, each._page().words)
            for each, content in zip(systems, contents, strict=True)
        ]


class DrawnBlock(NamedTuple):
    """A block of a page as HTML. Where there is no picture, that tells the reader why."""

    html: str
    faults: Sequence[Diagnostic]
    chant: Embedded | None = None
    searched: str = ""
    """Its title and words alone, as HTML for a site's search."""
    refused: bool = False
    """There is a fault, and the site is `strict`. A page, which may be a visitor's, cannot stop a build."""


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
    home: str = "the site's sources"
    """What messages call `root`."""
    psalm_defaults: Mapping[str, Any] = field(default_factory=dict)
    shares_outlines: bool = False
    """The caller sees the whole page, and passes each block through a `WebPage`."""

    def draw(
        self, language: str, text: str, options: Callable[[], Pairs], heading: int, line: int
    ) -> DrawnBlock:
        """The options stand at the line `heading`, and the text starts at `line`."""
        strict = self.request.strict
        try:
            pairs = list(options())
            chant = self.chant(language, text, pairs)
            strict = strict and chant.request.strict
            work, style = prepared(
                chant.request.work(chant.source, chant.name),
                for_web(chant.request.style, self.request.style.width),
            )
            has_own_ids = any(name in ("id_prefix", "id-prefix") for name, _ in pairs)
            markup, searched, diagnostics = as_html(
                work, style, self.salt if self.shares_outlines and not has_own_ids else ""
            )
            chant.request.refuse_if_strict(diagnostics)
        except ChantError as error:
            faults = self.faults_of(error, text, heading, line)
            lines = "<br>".join(map(escape, "\n".join(map(str, faults)).split("\n")))
            return DrawnBlock(f'<pre class="chant-error">{lines}</pre>', faults, refused=strict)
        block = f'<div class="chant-block">{markup.rstrip()}</div>'
        return DrawnBlock(block, self.placed(diagnostics, text, line), chant, searched)

    def faults_of(self, error: Exception, text: str, heading: int, line: int) -> Sequence[Diagnostic]:
        """An error that has no place of its own stands at the options. One in another file names them."""
        placed = [
            each
            if each.file == self.name
            else replace(each, message=f"{each.message} (from {self.name}:{heading})")
            for each in self.placed(getattr(error, "diagnostics", ()), text, line)
        ]
        return placed or [Diagnostic(heading, 1, str(error).removeprefix(f"{self.name}: "), self.name)]

    def chant(self, language: str, text: str, pairs: Pairs) -> Embedded:
        """Reads a block's options, and the file that they name."""
        self.count += 1
        request = request_for(language, self.request, self.psalm_defaults)
        options = self.confined(request, pairs)
        file = options.pop("file", None)
        # Equal chants would get equal ids from their content, so each is numbered.
        stem = (self.request.style.id_prefix or "")[:48] + name_for(self.salt)
        request = request.updated({"id_prefix": f"{stem}{self.count}", **options})
        if file is None:
            return Embedded(text, self.name, request)
        if text.strip():
            raise ChantError(f"this block both names the file {file} and holds a chant; remove one of them")
        if not (path := self.path(file)).exists():
            start = (self.folder or self.root or path).resolve().name
            raise ChantError(
                f"{shown(path)}: cannot be read: there is no such file; a path starts in {start}/"
            )
        return Embedded(read_source(shown(path)), shown(path), request)

    def confined(self, request: Request, pairs: Pairs) -> dict[str, Any]:
        """Reads the options that a page gives, and refuses a file that it may not name."""
        options = from_text(pairs, request.options)
        for name, value in options.items():
            kind = name in request.options and request.options[name].kind
            if kind == "file":
                options[name] = self._font_or_path(name, value)
            elif kind == "files":
                options[name] = [self._font_or_path(name, each) for each in value]
        return options

    def _font_or_path(self, option: str, written: str) -> Path | str:
        beside = self.root and lexists((self.folder or self.root) / written)
        if not beside and (fonts := installed(option, written)):
            self.files += map(Path, fonts)
            return written
        path = self.path(written)
        if written.startswith(("/", "~")) and not lexists(path):
            advice = "copy it there" + ", or give an installed font by its name" * ("font" in option)
            raise ChantError(
                f"{written!r:.200} is not in {self.home}, and a page may read no other files; {advice}"
            )
        return path if "font" in option else shown(path)  # messages about its content name it so

    def path(self, written: str) -> Path:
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
            raise ChantError(f"the file {written!r} is outside {self.home}; move it into {root.name}/")
        self.files.append(path)
        return path

    def placed(self, diagnostics: Sequence[Diagnostic], text: str, line: int) -> Sequence[Diagnostic]:
        """Those of another file are in their place already."""
        own = [each for each in diagnostics if each.file == self.name]
        others = [each for each in diagnostics if each.file != self.name]
        return [*moved(own, text, self.name, self.lines, line), *others] if own else others


def moved(
    diagnostics: Iterable[Diagnostic], chant: str, name: str, page: Sequence[str], line: int
) -> list[Diagnostic]:
    """`line` is about where the chant starts among the lines of `page`.

    Tools strip front matter and indentation before they hand a chant over, so it is looked for.
    """
    lines = chant.split("\n")
    start = start_of(lines, page, line)

    def move(diagnostic: Diagnostic) -> Diagnostic:
        number, shift = (start or line) + diagnostic.line - 1, 0
        if start and diagnostic.line <= len(lines) and (text := lines[diagnostic.line - 1]).strip():
            shift = page[number - 1].find(text.strip()) - text.find(text.strip())
        return replace(diagnostic, file=name, line=number, column=max(1, diagnostic.column + shift))

    return [move(diagnostic) for diagnostic in diagnostics]


def start_of(lines: Sequence[str], page: Sequence[str], near: int) -> int | None:
    wanted = [(index, text.strip()) for index, text in enumerate(lines) if text.strip()]
    starts = range(1, len(page) - wanted[-1][0] + 1) if wanted else ()
    found = (start for start in starts if all(text in page[start + index - 1] for index, text in wanted))
    return min(found, key=lambda start: abs(start - near), default=None)


def lines_of(path: Path) -> list[str]:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace").split("\n")
    except OSError:
        return []


def shown(path: Path) -> str:
    """Short, and fit to be published in a message."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
