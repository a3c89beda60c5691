"""Sets Markdown files as one book."""

from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from ..api.files import identities, write_whole
from ..api.keywords import BookKeywords, lists_options
from ..api.loading import report
from ..api.psalm import PsalmRequest
from ..api.saving import require_extra
from ..model.diagnostics import ChantError, Diagnostic
from ..psalmody.pointing import PsalmOptions
from ..style import File, Style
from .design import DESIGN_OPTIONS, Design

if TYPE_CHECKING:  # it needs the extra, whose absence `book` explains
    from .assembly import Assembled

MOST_SHOWN = 32
"""Pages, in a notebook."""
PATIENCE = 1.0
"""After so many seconds a book shows its progress."""


class Book:
    """A booklet whose chants are engraved, and which is ready to be saved."""

    diagnostics: tuple[Diagnostic, ...]

    def __init__(self, assembled: "Assembled", read: Sequence[File] = ()) -> None:
        self._assembled, self._read, self.diagnostics = assembled, read, assembled.diagnostics

    def save(self, path: File, *, impose: bool | None = None) -> None:
        """Writes the PDF, whole or not at all. With `impose`, its sheets can be folded and stapled."""
        if Path(path).suffix.lower() not in ("", ".pdf"):
            raise ChantError(f"{fspath(path)}: a booklet is written as PDF; give a name that ends in .pdf")
        write_whole(path, self._pdf(impose), identities(self._read))

    def _pdf(self, impose: bool | None = None) -> bytes:
        press = self._assembled.press
        (pdf,) = press.printed(self._assembled.content, "pdf")
        if press.design.impose if impose is None else impose:
            from .imposition import imposed

            return imposed(pdf)
        return pdf

    def _pages(self) -> list[bytes]:
        """Each page as SVG."""
        return self._assembled.press.printed(self._assembled.content, "svg")

    def _repr_html_(self) -> str:
        """A notebook shows the pages as they face each other."""
        pages = self._assembled.press.printed(self._assembled.content, "png")
        looks = "width:48%;max-width:420px;background:#fff;border:1px solid #8886"
        images = (
            f'<img alt="Page {number}" style="{looks}" '
            f'src="data:image/png;base64,{b64encode(page).decode()}"/>'
            for number, page in enumerate(pages[:MOST_SHOWN], 1)
        )
        rest = f"<p>{len(pages) - MOST_SHOWN} more pages are in the PDF.</p>" * (len(pages) > MOST_SHOWN)
        return f"<div>{''.join(images)}{rest}</div>"

    def __repr__(self) -> str:
        return f"<book {self._assembled.content['title']!r}>"


@lists_options(DESIGN_OPTIONS | PsalmRequest.options)
def book(path: File | Sequence[File], *more: File, **options: Unpack[BookKeywords]) -> Book:
    """Sets one or more Markdown files, with their chants and psalms, as a booklet.

    The options are those of the book, such as `paper`, and those of `render` and `psalm`; they override
    the front matter. A fault gives a diagnostic and a `ChantWarning`, or with `strict` a `ChantError`.

    >>> book("examples/sites/mkdocs/docs/compline.md", paper="A4").diagnostics
    ()
    """
    if TYPE_CHECKING:  # Jedi reads no TypedDict, but it completes the keywords that are passed on
        Design(**options), PsalmOptions(**options), Style(**options)  # type: ignore[misc]
    paths = [*(path if isinstance(path, list | tuple) else [path]), *more]
    if not paths or not all(isinstance(each, str | PathLike) and "\n" not in str(each) for each in paths):
        raise ChantError("book takes the paths of Markdown files, as in book('vespers.md')")
    result = set_book(paths, options, progress=True)
    report(result.diagnostics, strict=False)
    return result


def set_book(
    paths: Sequence[File],
    options: Mapping[str, Any],
    progress: bool,
    watch: Callable[[File], object] = lambda file: None,
) -> Book:
    """Gives no warnings. `watch` is told of each file that the book depends on."""
    require_extra("book")
    from tqdm import tqdm

    from .assembly import assembled
    from .sources import read_sources

    files = read_sources(paths, options)
    total = sum(each.chants for each in files)
    # With disable=None, it shows only on a terminal.
    with tqdm(
        total=total, unit=" chants", delay=PATIENCE, leave=False, disable=None if progress else True
    ) as bar:
        result = assembled(files, bar.update, watch)
    read: list[File] = [
        *paths,
        *(path for each in files for path in each.embedder.files),
        *(path for each in files for path in each.defaults.request.files()),
    ]
    files[0].defaults.request.refuse_if_strict(result.diagnostics)
    return Book(result, [Path(each).absolute() for each in read])
