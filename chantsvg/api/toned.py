"""What `psalm` and `recite` share: reading plain words, and their options in commands, fences and magics."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from os import fspath
from typing import Annotated, Any, Generic, Self, TypeVar

from ..formats.decoding import decode
from ..formats.reading import limits_located
from ..languages.pasted import as_typed
from ..model.diagnostics import ChantError, Fault, Source
from ..style import File
from .files import bytes_and_name, read_source
from .options import Option, options_of
from .request import Request

Setting = TypeVar("Setting")

_FILE_NAME = re.compile(r"(?i)[^\n*]{1,300}\.(?:txt|md)\s*")


def plain_words(text: object, what: str) -> tuple[str | bytes, str]:
    """The content of a text that a caller gives, and its name in messages."""
    if found := bytes_and_name(text, f"<{what}>"):
        return found
    if not isinstance(text, str):
        raise ChantError(f"a {what}'s text is given as str, bytes or pathlib.Path, not {type(text).__name__}")
    if _FILE_NAME.fullmatch(text):  # Text is never taken for a path: it may be a visitor's.
        raise ChantError(
            f"{text.strip()!r} looks like a file name, not a {what}; pass Path({text.strip()!r})"
        )
    return text, f"<{what}>"


@contextmanager
def source_of(
    data: str | bytes, file: str, encoding: str | None, example: str
) -> Iterator[tuple[Source, list[Fault]]]:
    """Gives the words as their author typed them. A limit that they pass is reported at its place."""
    decoded, faults = decode(data, file, encoding, example)
    source = Source(as_typed(decoded.text), file)
    with limits_located(source):
        yield source, faults


@dataclass(frozen=True)
class ToneRequest(Request, Generic[Setting]):
    """How words are to be set to a tone, and drawn. `setting` is a dataclass of the options for the words."""

    suffixes = (".txt",)

    setting: Setting = None  # type: ignore[assignment]
    tone: Annotated[str | None, "the name of the tone, or a formula of your own"] = None
    translation: Annotated[
        File | None, "a text that is printed with the words; a psalm's has a line a verse"
    ] = None

    def files(self) -> Iterator[str]:
        yield from super().files()
        yield from [fspath(self.translation)] if self.translation else []

    def translated(self) -> tuple[bytes, str] | None:
        """The content of the translation, and its name in messages."""
        return (read_source(self.translation), fspath(self.translation)) if self.translation else None

    @classmethod
    def declare(cls, setting: type) -> dict[str, Option]:
        """Gathers a subclass's options, and returns those that a chant does not take."""
        own = {
            name: each
            for name, each in (options_of(cls) | options_of(setting)).items()
            if name not in Request.options
        }
        cls.options = Request.options | own
        return own

    @classmethod
    def like(cls, request: Request) -> Self:
        shared = {each.name: getattr(request, each.name) for each in fields(Request)}
        return cls(**shared).updated({"language": request.style.language})

    def updated(self, options: Mapping[str, Any]) -> Self:
        setting: Any = self.setting
        for_words, for_tone = options_of(setting), options_of(self).keys() - Request.options
        of_words = {name: value for name, value in options.items() if name in for_words}
        own = {name: value for name, value in options.items() if name in for_tone}
        rest = {
            name: value
            for name, value in options.items()
            if name in Request.options or name not in self.options
        }
        return replace(super().updated(rest), setting=replace(setting, **of_words), **own)
