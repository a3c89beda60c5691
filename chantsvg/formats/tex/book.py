"""Turns the options `macros` and `macro_file` into the definitions that a book's scores share."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from os import PathLike
from pathlib import Path

from ...model.diagnostics import ChantError
from ..decoding import decode
from ..limits import MOST_CHARACTERS, MOST_TEXT_IN_SYLLABLE
from .conditions import is_conditional, read_conditional, skip_branch
from .definitions import Definitions, Macro
from .tokens import COMMAND_NAME, Tokens, spelling

_EXAMPLE = r"{'rubric': r'\textit{#1}'}"
# In an ordinary Python string, the \t of \textit and the \b of \bfseries are control characters.
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]|\t(?=ext|iny|hin)|\r(?!\n)")
_HOOKS = (r"\AtBeginDocument", r"\AtEndOfPackage", r"\AtEndOfClass", r"\AtEndPreamble")


def definitions_of(
    macros: Mapping[str, str] | Sequence[tuple[str, str]], file: str | PathLike[str] | None
) -> Definitions:
    """`macros` overrule the file."""
    definitions = Definitions() if file is None else _of_file(file).copy()
    try:
        pairs = dict(macros or ()).items()
    except (TypeError, ValueError):
        raise ChantError(f"macros={macros!r:.60} is not possible; give a dict, such as {_EXAMPLE}") from None
    for name, tex in pairs:
        definitions.meanings[_command(name)] = _macro(name, tex)
    return definitions


def _command(name: object) -> str:
    if not (isinstance(name, str) and re.fullmatch(rf"\\?(?:{COMMAND_NAME}|[^\\\s])", name)):
        advice = f"a name is letters alone, and the definition has the parameters, as in {_EXAMPLE}"
        raise ChantError(f"macros= cannot define {name!r:.40}; {advice}")
    return "\\" + name.removeprefix("\\")


def _macro(name: str, tex: object) -> Macro:
    if not isinstance(tex, str) or len(tex) > MOST_TEXT_IN_SYLLABLE:
        raise ChantError(
            f"macros= cannot define {name}; give TeX of up to {MOST_TEXT_IN_SYLLABLE:,} characters"
        )
    if _CONTROL.search(tex):
        raise ChantError(f"macros= has a control character in {name}; write TeX in a raw string: {_EXAMPLE}")
    return Macro.of(decode(f".{tex}", f"macros={name}")[0].text[1:])


def _of_file(file: str | PathLike[str]) -> Definitions:
    if not isinstance(file, str | PathLike):
        raise ChantError(f"macro_file={file!r:.60} is not possible; give the path of a TeX file")
    path = Path(file)
    try:
        if path.exists() and not path.is_file():
            raise OSError(0, "it is not a file")
        with path.open("rb") as opened:
            data = opened.read(4 * MOST_CHARACTERS + 1)
    except (OSError, ValueError) as error:
        raise ChantError(
            f"the macro file {path} cannot be read: {getattr(error, 'strerror', error)}"
        ) from None
    return _of_bytes(data, str(path)) if data.strip() else Definitions()


@lru_cache(maxsize=4)
def _of_bytes(data: bytes, file: str) -> Definitions:
    declared = re.search(
        rb"(?m)^[^%\n]{0,80}\[(latin[129]|cp125[02]|ansinew|applemac)\]\s*\{inputenc\}", data
    )
    source, faults = decode(data, file, _encoding(declared[1].decode()) if declared else None)
    definitions = _preamble(Tokens(source.text + "\n"))
    # A doubt about the encoding does not matter while it touches only comments.
    macros = [each for each in definitions.meanings.values() if isinstance(each, Macro)]
    if faults and not all(
        spelling(macro.body).isascii() for macro in [*macros, *definitions.specials.values()]
    ):
        raise source.error(faults[0][0], "this is not sound UTF-8 text; save the macro file as UTF-8")
    return definitions


def _encoding(inputenc: str) -> str:
    return {"ansinew": "cp1252", "applemac": "mac-roman"}.get(inputenc, inputenc)


def _preamble(tokens: Tokens) -> Definitions:
    """Reads the definitions that stand outside braces, and passes over the rest."""
    definitions = Definitions()
    while (token := tokens.take()) not in ("", r"\endinput"):
        meaning = definitions.meaning(token)
        if isinstance(meaning, Macro):
            if meaning.body[:1] == (r"\let",) and len(meaning.body) == 3:  # a switch that \newif has made
                definitions.read(r"\let", Tokens.of(meaning.body[1:]))
        elif meaning == "{":
            tokens.until("}")
        elif meaning in _HOOKS:
            tokens.accept("{")
        elif meaning == r"\begin" and spelling(tokens.argument()) == "document":
            break
        elif meaning == r"\else":
            skip_branch(tokens, definitions)
        elif is_conditional(meaning, tokens):
            read_conditional(meaning, tokens, definitions)
        else:
            definitions.read(meaning, tokens)
    return definitions
