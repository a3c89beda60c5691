"""Options that are given as text. Their names and kinds are read from `Style` and `Request`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import Field, fields
from os import PathLike
from os.path import lexists
from pathlib import Path
from types import UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin

from ..model.diagnostics import ChantError
from ..style import Style
from .request import READING, Request

Kind = Literal["flag", "number", "text", "file", "files", "pairs"]

_KINDS: dict[object, Kind] = {
    Mapping: "pairs",
    Sequence: "files",
    PathLike: "file",
    bool: "flag",
    float: "number",
}
_TRUTHS = dict.fromkeys(("", "true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


class Option(NamedTuple):
    name: str
    kind: Kind
    choices: tuple[object, ...]
    default: object
    help: str

    @property
    def repeats(self) -> bool:
        return self.kind in ("files", "pairs")

    def value(self, text: str) -> Any:
        """Text that makes no sense stays as it is, for `Style` to explain."""
        if self.kind == "flag":
            return _TRUTHS.get(text.lower(), text)
        if self.kind == "number":
            return _number(text)
        if self.kind == "pairs":
            name, equals, meaning = text.partition("=")
            if not equals:
                raise ChantError(f"{self.name}={text!r:.60} is not possible; give NAME=TEXT, such as cross=✠")
            return name, meaning
        return next((choice for choice in self.choices if str(choice) == text), text)


def _option(field: Field[Any]) -> Option:
    annotation, help = get_args(field.type)
    members = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    origins = [get_origin(member) or member for member in members]
    kind: Kind = next((kind for origin, kind in _KINDS.items() if origin in origins), "text")
    choices = tuple(
        choice for member in members if get_origin(member) is Literal for choice in get_args(member)
    )
    return Option(field.name, kind, choices, field.default, help)


OPTIONS = {
    field.name: _option(field)
    for field in (*fields(Style), *(f for f in fields(Request) if f.name in READING))
}


def from_text(pairs: Iterable[tuple[str, str]]) -> dict[str, Any]:
    """A name may have hyphens for underscores. An unknown one is left for `Request` to explain."""
    options: dict[str, Any] = {}
    for written, text in pairs:
        name = written.replace("-", "_")
        if not (option := OPTIONS.get(name)):
            options[name] = text
        elif option.repeats:
            options.setdefault(name, []).append(option.value(text))
        else:
            options[name] = option.value(text)
    return options


def from_line(line: str) -> dict[str, Any]:
    """Such as: width=500 titles note_color="rgb(160 0 0)"."""
    return from_text((name, text) for name, _, text in (word.partition("=") for word in words(line)))


def words(line: str) -> list[str]:
    """As a shell splits them, but # and the backslash are ordinary: they stand in colours and paths."""
    from shlex import shlex

    lexer = shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", ""
    try:
        return list(lexer)
    except ValueError:
        raise ChantError(f"a quotation mark is never closed in the options {line.strip()!r:.80}") from None


def files_of(style: Style) -> Iterator[str]:
    """The fonts and other files that a picture depends on."""
    for option in OPTIONS.values():
        if option.kind == "files":
            yield from getattr(style, option.name)
        elif option.kind == "file" and (file := getattr(style, option.name)):
            yield installed(option.name, file) or file


def installed(option: str, name: str) -> str | None:
    """The file of a chant font that is given by its name, and not by a path."""
    if option not in ("font", "nabc_font") or Path(name).name != name or lexists(name):
        return None
    from ..typefaces.finding import find_font

    return (path := find_font(name)) and str(path)


def _number(text: str) -> float | str:
    try:
        number = float(text.removesuffix("px"))
    except ValueError:
        return text
    return int(number) if number.is_integer() else number
