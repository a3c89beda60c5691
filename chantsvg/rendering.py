"""What `render` returns."""

from typing import TYPE_CHECKING, Any

from .files import write_whole
from .model.diagnostics import Diagnostic
from .style import File, Style
from .svg.document import drawing

if TYPE_CHECKING:
    from .score import Score


class Rendering(str):
    """The SVG, as a string that a notebook shows and a template takes as markup."""

    diagnostics: tuple[Diagnostic, ...]
    _score: "Score"
    _style: Style

    def __new__(
        cls, markup: str, score: "Score", style: Style, diagnostics: tuple[Diagnostic, ...]
    ) -> "Rendering":
        self = super().__new__(cls, markup)
        self._score, self._style, self.diagnostics = score, style, diagnostics
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Rendering, (str(self), self._score, self._style, self.diagnostics)

    def save(self, path: File) -> None:
        write_whole(path, self.encode())

    def drawing(self) -> Any:
        """An `svgwrite.Drawing` that holds the picture, to compose with."""
        return drawing(self)

    def __html__(self) -> str:
        return str(self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return {"text/html": str(self), "image/svg+xml": str(self)}
