"""The options as typed keywords, for editors, type checkers and `help`.

Each option is declared as a field of a dataclass, such as `Style`. A test holds these types equal to those.
"""

from collections.abc import Callable, Mapping
from inspect import Parameter, signature
from typing import Literal, TypeVar

from ..style import File, StyleKeywords
from .options import Format, Option

Function = TypeVar("Function", bound=Callable[..., object])


class RenderKeywords(StyleKeywords, total=False):
    """The options of `Request`."""

    format: Format | None
    encoding: str | None
    tune: int | str | None
    words: str | None
    strict: bool


class PsalmKeywords(RenderKeywords, total=False):
    """The options of `PsalmRequest`."""

    tone: str | None
    antiphon: File | None
    translation: File | None
    section: str | None
    solemn: bool
    intonation: Literal["first", "every"]
    doxology: bool
    name: str | None
    layout: Literal["pointed", "full", "stacked"]
    numbers: Literal["typed", "counted", "none"]


class BookKeywords(PsalmKeywords, total=False):
    """The options of a booklet's `Design`, and those of its chants and psalms."""

    title: str | None
    subtitle: str | None
    paper: str | tuple[float, float]
    margins: str | None
    font_size: float | None
    first_page: int
    column_rule: bool
    title_page: bool
    contents: bool
    impose: bool


def lists_options(known: Mapping[str, Option]) -> Callable[[Function], Function]:
    """Spells a function's `**options` out in its signature and its docstring."""

    def decorate(function: Function) -> Function:
        written = signature(function)
        named = [each for each in written.parameters.values() if each.kind is not Parameter.VAR_KEYWORD]
        rest = [
            Parameter(each.name, Parameter.KEYWORD_ONLY, default=each.default, annotation=each.type)
            for each in known.values()
            if each.name not in written.parameters
        ]
        function.__dict__["__signature__"] = written.replace(parameters=named + rest)
        lines = [f"        {each.name}: {each.help}\n" for each in known.values()]
        function.__doc__ = f"{function.__doc__}\n    Options:\n{''.join(lines)}"
        return function

    return decorate
