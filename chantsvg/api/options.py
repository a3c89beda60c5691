"""Options that are given as text. Their names and kinds are read from the fields that hold them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import Field, fields
from itertools import pairwise
from os import PathLike
from os.path import lexists
from pathlib import Path
from types import NoneType
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from ..model.diagnostics import ChantError
from ..style import alternatives, check_names

Format = Literal["gabc", "gcnt", "abc", "volpiano"]
Kind = Literal["flag", "flag or text", "number", "text", "texts", "file", "files", "pairs"]
Pairs = Iterable[tuple[str, str]]
"""Names of options, each with a value as text."""

_TRUTHS = dict.fromkeys(("", "true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


class Option(NamedTuple):
    """One option, as its field declares it."""

    name: str
    kind: Kind
    choices: tuple[object, ...]
    default: object
    help: str
    type: object

    @property
    def repeats(self) -> bool:
        return self.kind in ("texts", "files", "pairs")

    def value(self, text: str) -> Any:
        """The value that a text stands for. One that makes no sense stays as it is, for `Style` to refuse."""
        if self.kind == "flag":
            return _TRUTHS.get(text.lower(), text)
        if self.kind == "flag or text" and not text.isdigit():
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
    members = alternatives(annotation)
    choices = tuple(
        choice for member in members if get_origin(member) is Literal for choice in get_args(member)
    )
    return Option(
        field.name,
        _kind({get_origin(each) or each for each in members}),
        choices,
        field.default,
        help,
        annotation,
    )


def _kind(types: set[Any]) -> Kind:
    if Mapping in types:
        return "pairs"
    if Sequence in types:
        return "files" if PathLike in types else "texts"
    if PathLike in types:
        return "file"
    if bool in types:
        return "flag or text" if types & {str, Literal} else "flag"
    return "number" if float in types or types <= {int, NoneType} else "text"


def options_of(holder: Any) -> dict[str, Option]:
    """The fields of a dataclass that carry their own help."""
    return {field.name: _option(field) for field in fields(holder) if get_origin(field.type) is Annotated}


def from_text(pairs: Pairs, known: Mapping[str, Option]) -> dict[str, Any]:
    """Turns options that are given as text into their values. A name may have hyphens for underscores."""
    options: dict[str, Any] = {}
    for before, (written, text) in pairwise([("", ""), *pairs]):
        name = written.replace("-", "_")
        if not (option := known.get(name)):
            if not text:
                check_names([name], [*known], _advice_on_bare_word(written, before, known))
            options[name] = text
        elif option.repeats:
            options.setdefault(name, []).append(option.value(text))
        else:
            options[name] = option.value(text)
    return options


def _advice_on_bare_word(word: str, before: tuple[str, str], known: Mapping[str, Option]) -> str:
    """Advice on a word that is no option: it is likely the rest of a value, or a value with no name."""
    name, text = before
    if text:
        return f'put a value with a space in quotation marks, as in {name}="{text} {word}"'[:200]
    return f"a value follows its option's name, as in {'tone' if 'tone' in known else 'width'}={word[:40]}"


def pairs_in(line: str) -> Pairs:
    """Reads a line such as: width=500 titles note_color="rgb(160 0 0)"."""
    return [(name, text) for name, _, text in (word.partition("=") for word in shell_words(line))]


def shell_words(line: str) -> list[str]:
    """Splits a line into words as a shell does, but keeps # and the backslash, for colours and paths."""
    from shlex import shlex

    lexer = shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", ""
    try:
        return list(lexer)
    except ValueError:
        raise ChantError(f"a quotation mark is never closed in the options {line.strip()!r:.80}") from None


def installed(option: str, name: str) -> list[str]:
    """The files of a font that is given by its name, and not by a path."""
    if not option.endswith(("font", "fonts")) or Path(name).name != name or lexists(name):
        return []
    from ..typefaces.installed import find_family, find_font

    paths = filter(None, [find_font(name)]) if option in ("font", "nabc_font") else find_family(name)
    return list(map(str, paths))


def _number(text: str) -> float | str:
    try:
        number = float(text.removesuffix("px"))
    except ValueError:
        return text
    return int(number) if number.is_integer() else number
