"""The options of a psalm."""

from dataclasses import dataclass
from typing import Annotated, Literal

from ..model.diagnostics import ChantError

Intonation = Literal["first", "every"]
Layout = Literal["pointed", "full", "stacked"]


@dataclass(frozen=True, slots=True, kw_only=True)
class PsalmOptions:
    """The annotations are the command line's help; docs/psalms.md says more."""

    solemn: Annotated[bool, "sing the solemn intonation and mediant"] = False
    intonation: Annotated[Intonation, "which verses take the intonation"] = "first"
    doxology: Annotated[bool, "add the Gloria Patri"] = False
    language: Annotated[str | None, "the language of the words, which is otherwise told from them"] = None
    name: Annotated[str | None, "the psalm's title"] = None
    layout: Annotated[Layout, "pointed text, every verse under its notes, or verses in columns"] = "pointed"

    def __post_init__(self) -> None:
        for option, choices in (
            ("solemn", (True, False)),
            ("intonation", ("first", "every")),
            ("doxology", (True, False)),
            ("layout", ("pointed", "full", "stacked")),
        ):
            if (value := getattr(self, option)) not in choices:
                advice = " or ".join(map(repr, choices))
                raise ChantError(f"{option}={value!r:.60} is not possible; give {advice}")
        for option in ("language", "name"):
            if not isinstance(value := getattr(self, option), str | None):
                raise ChantError(f"{option}={value!r:.60} is not possible; give a str")
