r"""TeX's tokens. Each is a string: a command with its backslash, a parameter such as #1, or one character."""

import re
from collections.abc import Sequence

from ..typography import LENGTH, UNIT

Code = tuple[str, ...]

COMMAND_NAME = r"(?:[^\W\d_]|@)++"

# A % with no line end after it would break the score in TeX, so it is meant to be printed.
_TOKEN = re.compile(rf"(\\{COMMAND_NAME})\s*+|(\\.?|##|#[1-9]|[^%\n])|(\n) *+|%[^\n]*+\n *+", re.S)
_NUMBER = r"[-+ ]*+(?:\d++[.,]?\d*+|[.,]\d++)"
_VALUE = re.compile(rf" ?=? ?(?:({_NUMBER}) ?(?:true ?)?({UNIT}|mu|fil+)? ?|[-+ ]*+)")
_KEYWORD = re.compile(r" ?(?:plus|minus|to|spread|width|height|depth|by|at|scaled)(?= ?(?:[-+.\d]|\\))")
_CHARACTER_CODE = re.compile(r" ?(?:(\d{1,7})|\"([0-9A-F]{1,6})|'([0-7]{1,7})|`\\?(.)) ?")
_LONGEST_QUANTITY = 40


def is_command(token: str) -> bool:
    return token.startswith("\\")


def tokenized(tex: str) -> Code:
    return tuple([token for token, _ in _tokens_and_offsets(tex)])


def _tokens_and_offsets(tex: str) -> list[tuple[str, int]]:
    last_line = tex.rfind("\n") + 1
    # Comments are looked for only where there can be one, so that no % scans to the end in vain.
    masked = tex[:last_line] + tex[last_line:].replace("%", "\0")
    return [
        (tex[slice(*found.span(found.lastindex))].replace("\n", " "), found.start())
        for found in _TOKEN.finditer(masked)
        if found.lastindex
    ]


class Tokens:
    """What is still to be read. An expansion is put back in front of it."""

    def __init__(self, tex: str = "") -> None:
        backwards = _tokens_and_offsets(tex)[::-1]
        self._stack = [token for token, _ in backwards]
        self._offsets = [offset for _, offset in backwards]
        """Those of the tokens at the bottom of the stack, which come from the source itself."""

    @classmethod
    def of(cls, code: Code) -> "Tokens":
        tokens = cls()
        tokens.put_back(code)
        return tokens

    def __bool__(self) -> bool:
        return bool(self._stack)

    def offset(self) -> int | None:
        """Where the next token stands in the source, unless it was put back."""
        return self._offsets[-1] if len(self._offsets) == len(self._stack) > 0 else None

    def peek(self) -> str:
        return self._stack[-1] if self._stack else ""

    def take(self) -> str:
        if len(self._offsets) == len(self._stack):
            del self._offsets[-1:]
        return self._stack.pop() if self._stack else ""

    def put_back(self, code: Sequence[str]) -> None:
        self._stack += reversed(code)

    def skip_spaces(self) -> None:
        while self.peek() == " ":
            self.take()

    def is_at(self, token: str) -> bool:
        """Tells whether this comes next, and if so passes over a space before it."""
        if self._stack[-2:] == [token, " "]:
            self.take()
        return self.peek() == token

    def accept(self, token: str) -> bool:
        return self.is_at(token) and bool(self.take())

    def argument(self) -> Code:
        """Takes a group without its braces, or else one token."""
        self.skip_spaces()
        if self.accept("{"):
            return self.until("}")
        return () if self.peek() in ("}", "") else (self.take(),)

    def optional(self) -> Code | None:
        return self.until("]") if self.accept("[") else None

    def until(self, end: str) -> Code:
        """Takes all up to `end` outside braces, or up to the end of the group or of the source."""
        taken: list[str] = []
        depth = 0
        while (token := self.peek()) and (depth or token not in (end, "}")):
            depth += (token == "{") - (token == "}")
            taken.append(self.take())
        if token == end:
            self.take()
        return tuple(taken)

    def arguments(self, signature: str) -> list[Code | None]:
        """Takes one for each letter: m is mandatory, o optional, s a star, and q a quantity."""
        taken: list[Code | None] = []
        for kind in signature:
            if kind == "m":
                taken.append(self.argument())
            elif kind == "o":
                taken.append(self.optional())
            elif kind == "s":
                self.accept("*")
            else:
                self.quantity()
        return taken

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Takes the tokens that spell the pattern. It may look at a command, but must not end in one."""
        found = pattern.match("".join(self._stack[: -_LONGEST_QUANTITY - 1 : -1]))
        left = found.end() if found else 0
        while left > 0:
            left -= len(self.take())
        return found

    def quantity(self) -> str | None:
        r"""Takes such as =10000, -.5\parindent, 2mm plus 1fil or to 3cm. Returns it if it is a length."""
        self.match(_KEYWORD)
        length = self._value()
        while self.match(_KEYWORD):
            self._value()
        return length

    def _value(self) -> str | None:
        found = self.match(_VALUE)
        assert found
        number, unit = found[1], found[2]
        if not unit and is_command(self.peek()) and not (number and number.strip().isdigit()):
            self.take()  # a register, whose value is not known
        length = f"{number}{unit}".replace(",", ".").replace(" ", "")
        return length if re.fullmatch(LENGTH, length) else None

    def character_code(self) -> int:
        r"""Takes the number after \char, in any of TeX's forms."""
        if not (found := self.match(_CHARACTER_CODE)):
            return 0
        decimal, hexadecimal, octal, character = found.groups()
        if character:
            return ord(character)
        return int(decimal) if decimal else int(hexadecimal, 16) if hexadecimal else int(octal, 8)


def spelling(code: Code | None) -> str:
    """Gives an argument that is a name or a setting."""
    return "".join(code or ()).strip()
