"""Plain words, to be sung or printed: how they are read, and how a chant takes a translation."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from os import fspath
from typing import Annotated, Any, NamedTuple, Self

from ..formats.decoding import decode
from ..formats.reading import limits_located
from ..languages.codes import language_code
from ..languages.pasted import as_typed
from ..layout.systems.paragraphs import under_staves
from ..model.diagnostics import ChantError, Diagnostic, Fault, Source
from ..model.text import Text
from ..style import File
from .files import bytes_and_name, read_source
from .options import options_of
from .pages import Work
from .request import Request

_FILE_NAME = re.compile(r"(?i)[^\n*]{1,300}\.(?:txt|md)\s*")
_SECTION = re.compile(r"(?m)^\[([^][\n]{1,80})\][ \t]*(\([^()\n]{1,80}\))?[ \t]*$")
"""A variant has its condition after the name, as in [Oratio] (rubrica 1960)."""


class Prose(NamedTuple):
    """Paragraphs that are printed and not sung."""

    paragraphs: list[Text]
    language: str
    diagnostics: tuple[Diagnostic, ...]


class PlainWords(NamedTuple):
    """A text that is yet to be decoded. `file` names it in messages; nothing is opened."""

    data: str | bytes
    file: str
    encoding: str | None = None
    section: str | None = None

    @contextmanager
    def source(self, example: str) -> Iterator[tuple[Source, list[Fault]]]:
        """Gives the words as their author typed them. A limit that they pass is reported at its place."""
        decoded, faults = decode(self.data, self.file, self.encoding, example)
        source = Source(as_typed(decoded.text), self.file)
        if self.section:
            source = _only_section(source, self.section)
        with limits_located(source):
            yield source, faults

    def prose(self, with_references: bool = False) -> Prose:
        from ..psalmody.translation import as_prose

        with self.source("give the words of a prayer or a translation") as (source, faults):
            paragraphs, language = as_prose(source.text, faults, with_references)
        return Prose(paragraphs, language, source.diagnose(faults))


def _only_section(source: Source, name: str) -> Source:
    """Blanks the rest of a text, so that the section keeps its place. A text with no sections is whole."""
    text = source.text
    if not (headings := list(_SECTION.finditer(text))):
        return source
    names = [" ".join(filter(None, heading.groups())) for heading in headings]
    ends = [*(each.start() for each in headings[1:]), len(text)]
    for heading, its_name, end in zip(headings, names, ends, strict=True):
        if its_name.casefold() == name.casefold():
            return Source(re.sub(".", " ", text[: heading.end()]) + text[heading.end() : end], source.file)
    raise source.error(0, f"there is no section [{name[:80]}] here; give one of {', '.join(names)[:400]}")


def plain_words(text: object, what: str, encoding: str | None) -> PlainWords:
    """A text that a caller gives."""
    if found := bytes_and_name(text, f"<{what}>"):
        return PlainWords(*found, encoding)
    if not isinstance(text, str):
        raise ChantError(f"a {what}'s text is given as str, bytes or pathlib.Path, not {type(text).__name__}")
    if _FILE_NAME.fullmatch(text):  # Text is never taken for a path: it may be a visitor's.
        raise ChantError(
            f"{text.strip()!r} looks like a file name, not a {what}; pass Path({text.strip()!r})"
        )
    return PlainWords(text, f"<{what}>", encoding)


@dataclass(frozen=True)
class TranslatedRequest(Request):
    """How a chant is to be drawn, with any translation under it."""

    translation: Annotated[
        File | None, "a text that is printed with the words; a psalm's has a line a verse"
    ] = None
    section: Annotated[str | None, "take only the part of each text that a line such as [Oratio] opens"] = (
        None
    )

    @classmethod
    def like(cls, request: Request) -> Self:
        return cls(**{each.name: getattr(request, each.name) for each in fields(Request)})

    def updated(self, options: Mapping[str, Any]) -> Self:
        names = options_of(self).keys() - Request.options
        own = {name: value for name, value in options.items() if name in names}
        return replace(super().updated({name: options[name] for name in options if name not in own}), **own)

    def files(self) -> Iterator[str]:
        yield from super().files()
        yield from [fspath(self.translation)] if self.translation else []

    def words_in(self, data: str | bytes, name: str) -> PlainWords:
        return PlainWords(data, name, self.encoding, self.section)

    def translated(self) -> PlainWords | None:
        if not self.translation:
            return None
        return self.words_in(read_source(self.translation), fspath(self.translation))

    def work(self, data: str | bytes, name: str) -> Work:
        score = self.read(data, name)
        if not (translation := self.translated()):
            return Work(score)
        texts, language, diagnostics = translation.prose()
        return Work(score, under_staves(texts, language_code(language)), diagnostics=diagnostics)


TranslatedRequest.options = Request.options | options_of(TranslatedRequest)
