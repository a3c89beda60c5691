"""A request whose source is the text of a psalm."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from os import fspath
from typing import Annotated, Any, Self

from ..model.diagnostics import ChantError
from ..psalmody.options import PsalmOptions
from ..style import File
from .files import read_source
from .options import options_of
from .pages import Paragraphs
from .psalm import Psalm, page_of, read_psalm
from .request import Request
from .score import Score


@dataclass(frozen=True)
class PsalmRequest(Request):
    """How a psalm is to be set to its tone, and drawn."""

    tone: Annotated[str | None, "the tone and its ending, such as 8G, or a formula of your own"] = None
    antiphon: Annotated[File | None, "a chant whose mode, Euouae and clef give the tone"] = None
    psalmody: PsalmOptions = field(default_factory=PsalmOptions)

    @classmethod
    def like(cls, request: Request) -> Self:
        return cls(**{each.name: getattr(request, each.name) for each in fields(Request)}).updated(
            {"language": request.style.language}
        )

    def updated(self, options: Mapping[str, Any]) -> Self:
        own = {name: value for name, value in options.items() if name in ("tone", "antiphon")}
        psalmody = {name: value for name, value in options.items() if name in _PSALMODY}
        rest = {name: value for name, value in options.items() if name not in PSALM_OPTIONS}
        if own:  # either takes the place of a default of the other
            own = {"tone": None, "antiphon": None, **own}
        return replace(super().updated(rest), psalmody=replace(self.psalmody, **psalmody), **own)

    def files(self) -> Iterator[str]:
        yield from super().files()
        if self.antiphon:
            yield fspath(self.antiphon)

    def psalm(self, data: str | bytes, name: str) -> Psalm:
        if self.tone is None and self.antiphon is None:
            raise ChantError("a psalm needs a tone, as in tone=8G, or an antiphon that gives one")
        if self.tone is not None and self.antiphon is not None:
            raise ChantError(
                "tone and antiphon are both given; leave one out, since an antiphon gives the tone"
            )
        tone = super().read(read_source(self.antiphon), fspath(self.antiphon)) if self.antiphon else self.tone
        return read_psalm(data, name, tone, self.psalmody, self.encoding)

    def read(self, data: str | bytes, name: str) -> Score:
        return self.psalm(data, name).to_score(stacked=self.psalmody.layout == "stacked")

    def subject(self, data: str | bytes, name: str) -> tuple[Score, Paragraphs]:
        return page_of(self.psalm(data, name))


_PSALMODY = options_of(PsalmOptions)
PSALM_OPTIONS = {
    name: option
    for name, option in (options_of(PsalmRequest) | _PSALMODY).items()
    if name not in Request.options
}
"""Those that a chant does not take."""
PsalmRequest.options = Request.options | PSALM_OPTIONS
