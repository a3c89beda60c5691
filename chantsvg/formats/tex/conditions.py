r"""Chooses the branch of an \if … \else … \fi."""

from .definitions import Definitions, Macro
from .tokens import Tokens, spelling

_FIXED = {r"\iftrue": True, r"\iffalse": False, r"\ifmmode": False, r"\ifvmode": False, r"\ifhmode": True}
_COMPARING = (r"\ifx", r"\if")
_MEASURING = (r"\ifnum", r"\ifdim")


def is_conditional(command: str, tokens: Tokens) -> bool:
    r"""LaTeX's \ifthenelse and its kin take their branches in braces, and have no \fi."""
    return command.startswith(r"\if") and (command in _FIXED or tokens.peek() != "{")


def read_conditional(command: str, tokens: Tokens, definitions: Definitions) -> bool:
    """Passes over what is not chosen. Where the condition is not understood, it holds and this is false."""
    holds = _holds(command, tokens, definitions)
    if holds is False:
        skip_branch(tokens, definitions, (r"\else", r"\fi"))
    return holds is not None


def _holds(command: str, tokens: Tokens, definitions: Definitions) -> bool | None:
    if command == r"\ifdefined":
        return definitions.has(spelling(tokens.argument()))
    if command in _COMPARING:
        first, second = tokens.take(), tokens.take()
        if second == r"\undefined":
            return not definitions.has(first)
        empty = {r"\empty": Macro(()), r"\@empty": Macro(())}
        return empty.get(first, definitions.meaning(first)) == empty.get(second, definitions.meaning(second))
    if command in _MEASURING:
        tokens.quantity()
        tokens.take()
        tokens.quantity()
    return _FIXED.get(command)


def skip_branch(tokens: Tokens, definitions: Definitions, ends: tuple[str, ...] = (r"\fi",)) -> None:
    depth = 0
    while token := tokens.take():
        meaning = definitions.meaning(token)
        if token == r"\newif":
            tokens.take()
        elif not depth and meaning in ends:
            return
        elif isinstance(meaning, str):
            depth += is_conditional(meaning, tokens) - (meaning == r"\fi")
