"""`Rendering`: the finished picture as a string, which can be saved or shown in a notebook."""

from dataclasses import replace
from itertools import count
from typing import Any

from ..model.chant import Chant
from ..model.diagnostics import ChantError, Diagnostic
from ..output.appearance import OutputError
from ..output.svg.attributes import name_for
from ..output.svg.document import write_svg
from ..page import Page
from ..style import File, Style
from .files import write_whole
from .pages import Paragraphs, appearance_of, drawn, laid_out, prepared
from .saving import Printing, kind_of, require_extra

_showings = count(1)


class Rendering(str):
    """The SVG, or responsive HTML: a string that a notebook shows and a template takes as markup."""

    diagnostics: tuple[Diagnostic, ...]
    _score: Chant
    _style: Style
    _paragraphs: Paragraphs
    _part: Page | None
    """What `systems` cut out of the score's page."""

    def __new__(
        cls,
        markup: str,
        score: Chant,
        style: Style,
        paragraphs: Paragraphs,
        diagnostics: tuple[Diagnostic, ...],
        part: Page | None = None,
    ) -> "Rendering":
        self = super().__new__(cls, markup)
        self._score, self._style, self._paragraphs = score, style, paragraphs
        self.diagnostics, self._part = diagnostics, part
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Rendering, (
            str(self),
            self._score,
            self._style,
            self._paragraphs,
            self.diagnostics,
            self._part,
        )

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
        from ..output.painter import parts

        stem = self._style.id_prefix or name_for(self)
        style, appearance = replace(self._style, responsive=False), appearance_of(self._style)
        return tuple(
            Rendering(
                write_svg(part, appearance._replace(id_prefix=f"{stem}-{number}")),
                self._score,
                style,
                (),
                self.diagnostics,
                part,
            )
            for number, part in enumerate(parts(self._page()), 1)
        )

    def drawing(self) -> Any:
        """An `svgwrite.Drawing` that holds the picture as groups, uses and paths, to edit or add to."""
        from ..output.svg.tree import drawing_of

        prefix = self._style.id_prefix or name_for(self)
        return drawing_of(self._page(), appearance_of(self._style)._replace(id_prefix=prefix))

    def _page(self) -> Page:
        # Few renderings are asked for it again, so it is laid out anew rather than kept.
        return self._part or laid_out(self._score, self._style, self._paragraphs)[0]

    def _svg(self) -> str:
        return write_svg(self._page(), appearance_of(self._style)) if self._style.responsive else self

    def _as(self, kind: str, printing: Printing) -> bytes:
        require_extra(kind)
        if kind == "html":
            from ..output.html import html_page

            return html_page(self._score.name or "Chant", self).encode()
        try:
            if kind == "png":
                from ..output.png import write_png

                return write_png(self._page(), appearance_of(self._style), printing.dpi, printing.background)
            if kind == "pdf":
                from ..output.pdf import write_pdf

                return write_pdf(self._page(), appearance_of(self._style), printing.paper)
        except OutputError as error:
            raise ChantError(str(error)) from None
        return self._svg().encode()

    def __html__(self) -> str:
        return str(self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # Inline, the ink follows the theme. As an image it is black, so it brings its own paper.
        # Inkscape draws that one for LaTeX, and reads no embedded font.
        outlined = appearance_of(self._style)._replace(live_text=False)
        image = write_svg(self._page(), outlined) if self._style.text == "live" else self._svg()
        image = image.replace(' style="', ' style="background:#fff;color:#000;', 1)
        return {"text/html": self._with_new_ids(), "image/svg+xml": image, "text/plain": self._caption()}

    def _with_new_ids(self) -> str:
        """A notebook is one page, and may show a chant twice."""
        if self._style.id_prefix:
            return str(self)
        style = replace(self._style, id_prefix=f"{name_for(self)}{next(_showings)}")
        return (
            write_svg(self._part, appearance_of(style))
            if self._part
            else str(render_score(self._score, style, self._paragraphs))
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython would keep the whole string in the notebook once more."""
        printer.text(self._caption())

    def _caption(self) -> str:
        return f"<chant {self._score.name!r}>" if self._score.name else "<chant>"


def render_score(score: Chant, style: Style, paragraphs: Paragraphs = ()) -> Rendering:
    """Lays a chant out and paints it, as `render` does, but gives no warnings."""
    score, style = prepared(score, style)
    markup, diagnostics = drawn(score, style, paragraphs)
    return Rendering(markup, score, style, paragraphs, diagnostics)
