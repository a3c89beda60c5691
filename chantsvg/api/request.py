"""All that `render` takes besides the source, for the ways in that report faults in their own manner."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from ..model.diagnostics import ChantError
from ..style import Style, with_options

if TYPE_CHECKING:
    from .rendering import Rendering
    from .score import Score

READING = ("format", "encoding", "tune", "strict")


@dataclass(frozen=True, slots=True)
class Request:
    style: Style = field(default_factory=Style)
    format: Annotated[
        Literal["gabc", "gcnt", "abc"] | None, "the notation, if suffix and content don't tell"
    ] = None
    encoding: Annotated[str | None, "the encoding of the source, which is otherwise detected"] = None
    tune: Annotated[int | str | None, "the X: number of an abc tune"] = None
    strict: Annotated[bool, "refuse a source that has any fault"] = False

    def updated(self, options: Mapping[str, Any]) -> "Request":
        own = {name: value for name, value in options.items() if name in READING}
        rest = {name: value for name, value in options.items() if name not in READING}
        if not isinstance(own.get("strict", False), bool):
            raise ChantError(f"strict={own['strict']!r:.60} is not possible; give True or False")
        return replace(self, style=with_options(self.style, rest, READING), **own)

    def read(self, data: str | bytes, name: str) -> "Score":
        from .score import read_named

        return read_named(data, name, self.format, self.encoding, self.tune)

    def render(self, score: "Score") -> "Rendering":
        """Gives no warnings: the caller reports the result's diagnostics."""
        from .rendering import render_score

        rendering = render_score(score, self.style)
        if self.strict and rendering.diagnostics:
            raise ChantError.of(rendering.diagnostics)
        return rendering
