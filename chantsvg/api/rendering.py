"""What `render` returns."""

from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING, Any

from ..model.diagnostics import Diagnostic
from ..output import Printing, kind_of, require_extra
from ..output.svg.document import drawing, name_for, write
from ..page import Page
from ..style import File, Style
from .engraving import laid_out, writing_options
from .files import write_whole

if TYPE_CHECKING:
    from .score import Score

_showings = count(1)


class Rendering(str):
    """The SVG, or responsive HTML: a string that a notebook shows and a template takes as markup."""

    diagnostics: tuple[Diagnostic, ...]
    _score: "Score"
    _style: Style
    _part: Page | None
    """What `systems` cut out of the score's page."""

    def __new__(
        cls,
        markup: str,
        score: "Score",
        style: Style,
        diagnostics: tuple[Diagnostic, ...],
        part: Page | None = None,
    ) -> "Rendering":
        self = super().__new__(cls, markup)
        self._score, self._style, self.diagnostics, self._part = score, style, diagnostics, part
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Rendering, (str(self), self._score, self._style, self.diagnostics, self._part)

    def save(
        self,
        path: File,
        *,
        dpi: float = Printing.dpi,
        background: str = Printing.background,
        paper: str = Printing.paper,
    ) -> None:
        """Writes .svg, .html, .png or .pdf, whole or not at all.

        `dpi` and `background` are for PNG. `paper` is for PDF: "A4", "Letter", or "fit" for one page
        of the picture's own size.
        """
        write_whole(path, self._as(kind_of(path), Printing(dpi, background, paper)))

    def systems(self) -> "tuple[Rendering, ...]":
        """One SVG for each system, all of one width. Systems that share an initial stay together."""
        from ..output.svg.parts import parts

        stem = self._style.id_prefix or name_for(self)
        style, options = replace(self._style, responsive=False), writing_options(self._style)
        return tuple(
            Rendering(
                write(part, options._replace(id_prefix=f"{stem}-{number}")),
                self._score,
                style,
                self.diagnostics,
                part,
            )
            for number, part in enumerate(parts(self._page()), 1)
        )

    def drawing(self) -> Any:
        """An `svgwrite.Drawing` that holds the picture, to compose with."""
        return drawing(self._svg())

    def _page(self) -> Page:
        # Few renderings are asked for it again, so it is laid out anew rather than kept.
        return self._part or laid_out(self._score, self._style)[0]

    def _svg(self) -> str:
        return write(self._page(), writing_options(self._style)) if self._style.responsive else self

    def _as(self, kind: str, printing: Printing) -> bytes:
        require_extra(kind)
        if kind == "html":
            from ..output.html import html_page

            return html_page(self._score.name or "Chant", self).encode()
        if kind == "png":
            from ..output.png import write_png

            return write_png(self._page(), writing_options(self._style), printing)
        if kind == "pdf":
            from ..output.pdf import write_pdf

            return write_pdf(self._page(), writing_options(self._style), printing)
        return self._svg().encode()

    def __html__(self) -> str:
        return str(self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # Inline, the ink follows the theme. As an image it is black, so it brings its own paper.
        image = self._svg().replace(' style="', ' style="background:#fff;color:#000;', 1)
        return {"text/html": self._with_new_ids(), "image/svg+xml": image, "text/plain": self._caption()}

    def _with_new_ids(self) -> str:
        """A notebook is one page, and may show a chant twice."""
        from .render import engraved

        if self._style.id_prefix:
            return str(self)
        style = replace(self._style, id_prefix=f"{name_for(self)}{next(_showings)}")
        return write(self._part, writing_options(style)) if self._part else str(engraved(self._score, style))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython would keep the whole string in the notebook once more."""
        printer.text(self._caption())

    def _caption(self) -> str:
        return f"<chant {self._score.name!r}>" if self._score.name else "<chant>"
