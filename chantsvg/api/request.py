"""All the options of `render` as one value, which the commands, plug-ins and magics share."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from ..model.diagnostics import ChantError, Diagnostic
from ..style import Style, with_options
from .options import Format, Option, installed, options_of

if TYPE_CHECKING:
    from .pages import Work
    from .rendering import Rendering
    from .score import Score

CHANTS = (".gabc", ".gcnt", ".abc", ".volpiano")
READING = ("format", "encoding", "tune", "words", "strict")


@dataclass(frozen=True)
class Request:
    """How a source is to be read and drawn."""

    options: ClassVar[dict[str, Option]]
    """The options that `updated` takes, each with its type and help."""
    suffixes: ClassVar[tuple[str, ...]] = CHANTS
    """Those of the files that it reads from a folder."""
    style: Style = field(default_factory=Style)
    format: Annotated[Format | None, "the notation, if suffix and content don't tell"] = None
    encoding: Annotated[str | None, "the encoding of the source, which is otherwise detected"] = None
    tune: Annotated[int | str | None, "the X: number of an abc tune"] = None
    words: Annotated[str | None, "the words of a Volpiano melody"] = None
    strict: Annotated[bool, "refuse a source that has any fault"] = False

    def updated(self, options: Mapping[str, Any]) -> Self:
        own = {name: value for name, value in options.items() if name in READING}
        rest = {name: value for name, value in options.items() if name not in READING}
        if not isinstance(own.get("strict", False), bool):
            raise ChantError(f"strict={own['strict']!r:.60} is not possible; give True or False")
        return replace(self, style=with_options(self.style, rest, self.options), **own)

    def files(self) -> Iterator[str]:
        """The fonts and other files that the picture depends on."""
        for option in Request.options.values():
            if option.kind in ("file", "files") and (value := getattr(self.style, option.name)):
                for file in value if option.kind == "files" else [value]:
                    yield from installed(option.name, file) or [file]

    def read(self, data: str | bytes, name: str) -> "Score":
        from .loading import read_named

        return read_named(data, name, self.format, self.encoding, self.tune, **self.reading())

    def reading(self) -> dict[str, Any]:
        """What the readers take besides the format, the encoding and the tune."""
        return {"words": self.words, "macros": self.style.macros, "macro_file": self.style.macro_file}

    def render(self, data: str | bytes, name: str) -> "Rendering":
        """Reads and draws a source. It gives no warnings: the caller reports the diagnostics."""
        return self.draw(self.work(data, name))

    def work(self, data: str | bytes, name: str) -> "Work":
        from .pages import Work

        return Work(self.read(data, name))

    def draw(self, work: "Work") -> "Rendering":
        from .rendering import render_work

        rendering = render_work(work, self.style)
        self.refuse_if_strict(rendering.diagnostics)
        return rendering

    def refuse_if_strict(self, diagnostics: Sequence[Diagnostic]) -> None:
        if self.strict and diagnostics:
            raise ChantError.of(tuple(diagnostics))


Request.options = options_of(Style) | options_of(Request)
