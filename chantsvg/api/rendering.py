"""`Rendering`: the finished picture as a string, which can be saved or shown in a notebook."""

from dataclasses import replace
from itertools import count
from typing import Any

from ..model.diagnostics import ChantError, Diagnostic
from ..output.appearance import OutputError
from ..output.svg.attributes import name_for
from ..output.svg.document import write_svg
from ..page import Page
from ..style import File, Style
from .files import write_whole
from .pages import Work, appearance_of, as_svg, laid_out, prepared
from .saving import Printing, kind_of, require_extra

_showings = count(1)


class Rendering(str):
    """The SVG, or the HTML of a responsive chant or a player. A notebook shows this string."""

    diagnostics: tuple[Diagnostic, ...]
    _drawn: Work
    _style: Style
    _part: Page | None
    """What `systems` cut out of the score's page."""

    def __new__(
        cls,
        markup: str,
        work: Work,
        style: Style,
        diagnostics: tuple[Diagnostic, ...],
        part: Page | None = None,
    ) -> "Rendering":
        self = super().__new__(cls, markup)
        self._drawn, self._style, self.diagnostics, self._part = work, style, diagnostics, part
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Rendering, (str(self), self._drawn, self._style, self.diagnostics, self._part)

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
        style, appearance = self._plain_style(), appearance_of(self._style)
        return tuple(
            Rendering(
                write_svg(part, appearance._replace(id_prefix=f"{stem}-{number}")),
                self._drawn,
                style,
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

    def _plain_style(self) -> Style:
        return replace(self._style, responsive=False, player=False)

    def _page(self) -> Page:
        # Few renderings are asked for it again, so it is laid out anew rather than kept.
        return self._part or laid_out(self._drawn, self._plain_style())[0][0]

    def _svg(self) -> str:
        return write_svg(self._page(), appearance_of(self._style)) if _is_html(self._style) else self

    def _html(self, id_prefix: str | None) -> str:
        """The chant as a part of a page."""
        from .web import as_html, for_web

        style = replace(for_web(self._style), id_prefix=id_prefix)
        if self._part:
            return write_svg(self._part, appearance_of(style), with_words=True)
        return as_html(*prepared(self._drawn, style)).markup

    def _as(self, kind: str, printing: Printing) -> bytes:
        require_extra(kind)
        if kind == "html":
            from ..output.html import html_page

            block = f'<div class="chant-block">{self._html(self._style.id_prefix)}</div>\n'
            return html_page(self._drawn.score.name or "Chant", block).encode()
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

    def _mime_(self) -> tuple[str, str]:
        """What marimo shows. A notebook is one page, and may show a chant twice, so the ids are new."""
        return "text/html", self._html(self._style.id_prefix or f"{name_for(self)}{next(_showings)}")

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from ..output.html import with_image_for_the_wary
        from .web import for_web

        # Inline, the ink follows the theme. As an image it is black, so it brings its own paper.
        # Inkscape draws that one for LaTeX, and reads no embedded font.
        page = self._part or laid_out(*prepared(self._drawn, for_web(self._plain_style())))[0][0]
        image = write_svg(page, appearance_of(self._style)._replace(live_text=False))
        image = image.replace(' style="', ' style="background:#fff;color:#000;', 1)
        html = with_image_for_the_wary(self._mime_()[1], image, page.words)
        return {"text/html": html, "image/svg+xml": image, "text/plain": self._caption()}

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython would keep the whole string in the notebook once more."""
        printer.text(self._caption())

    def _caption(self) -> str:
        return f"<chant {name!r}>" if (name := self._drawn.score.name) else "<chant>"


def _is_html(style: Style) -> bool:
    return bool(style.responsive or style.player)


def render_work(work: Work, style: Style, with_words: bool = False) -> Rendering:
    """Lays a chant out and paints it, as `render` does, but gives no warnings."""
    work, style = prepared(work, style)
    if _is_html(style):
        from .web import as_html

        markup, _, diagnostics = as_html(work, style)
    else:
        markup, diagnostics = as_svg(work, style, with_words)
    return Rendering(markup, work, style, diagnostics)
