"""What a book or a score has defined, and the commands that define it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from .colours import Colour, colour_named, colour_of
from .commands import is_built_in
from .tokens import Code, Tokens, is_command, spelling, tokenized


class Macro(NamedTuple):
    body: Code
    signature: str = ""
    """A letter for each parameter: m if it is mandatory, o if it is optional."""
    defaults: tuple[Code, ...] = ()
    """One for each optional parameter."""

    @classmethod
    def of(cls, tex: str) -> "Macro":
        """The highest of #1 to #9 in the body says how many arguments it takes."""
        body = tokenized(tex)
        return cls(body, "m" * max(map(_parameter, body), default=0))

    def expanded(self, tokens: Tokens, room: int) -> list[str]:
        """Takes the arguments, and fills them in. It stops once the result is longer than `room`."""
        defaults = iter(self.defaults)
        arguments = []
        for kind, given in zip(self.signature, tokens.arguments(self.signature), strict=True):
            default = next(defaults) if kind == "o" else ()
            arguments.append(default if given is None else given)
        result: list[str] = []
        for token in self.body:
            if 0 < (number := _parameter(token)) <= len(arguments):
                result += arguments[number - 1]
            elif result[-1:] == ["##"] and token in "123456789":  # a parameter of a definition inside
                result[-1] = f"#{token}"
            else:
                result.append(token)
            if len(result) > room:
                break
        return result


def _parameter(token: str) -> int:
    return int(token[1]) if len(token) == 2 and token[0] == "#" and token != "##" else 0


Meaning = Macro | str
r"""A string is the built-in command that \let has given another name."""


@dataclass(frozen=True, slots=True)
class Definitions:
    meanings: dict[str, Meaning] = field(default_factory=dict)
    specials: dict[str, Macro] = field(default_factory=dict)
    colours: dict[str, Colour] = field(default_factory=dict)

    def copy(self) -> "Definitions":
        return Definitions(self.meanings.copy(), self.specials.copy(), self.colours.copy())

    def meaning(self, token: str) -> Meaning:
        return self.meanings.get(token, token)

    def has(self, command: str) -> bool:
        return command in self.meanings or is_built_in(command)

    def read(self, command: str, tokens: Tokens) -> bool:
        """Reads the definition that this command starts, if it starts one. One that is not simple is lost."""
        if rule := _RULES.get(command):
            rule(self, tokens)
        return rule is not None

    def _define(self, name: Code | None, meaning: Meaning, overrule: bool = True) -> None:
        command = spelling(name)
        if is_command(command) and (overrule or not self.has(command)):
            self.meanings[command] = meaning

    def _newcommand(self, tokens: Tokens, overrule: bool = True) -> None:
        name, count, default, body = tokens.arguments("smoom")
        if re.fullmatch("[0-9]?", number := spelling(count)):
            signature = "m" * int(number or 0)
            if default is None or not signature:
                self._define(name, Macro(body or (), signature), overrule)
            else:
                self._define(name, Macro(body or (), "o" + signature[1:], (default,)), overrule)

    def _providecommand(self, tokens: Tokens) -> None:
        self._newcommand(tokens, overrule=False)

    def _document_command(self, tokens: Tokens) -> None:
        name, specification, body = tokens.argument(), Tokens.of(tokens.argument()), tokens.argument()
        signature, defaults = "", []
        while kind := specification.take():
            if kind in "oO":
                defaults.append(specification.argument() if kind == "O" else ())
            signature += kind.lower().strip(" +")
        macro = Macro(body, signature, tuple(defaults))
        if re.fullmatch("[mo]{0,9}", signature) and len(defaults) == signature.count("o"):
            self._define(name, macro)

    def _def(self, tokens: Tokens) -> None:
        name = tokens.argument()
        parameters = [token for token in tokens.until("{") if token != " "]
        body = tokens.until("}")
        if parameters == [f"#{number + 1}" for number in range(len(parameters))]:
            self._define(name, Macro(body, "m" * len(parameters)))

    def _let(self, tokens: Tokens) -> None:
        name = tokens.argument()
        tokens.accept("=")
        other = spelling(tokens.argument())
        self._define(name, self.meaning(other) if is_command(other) else Macro(tokenized(other)))

    def _newif(self, tokens: Tokens) -> None:
        condition = spelling(tokens.argument())
        self._define((condition,), r"\iffalse")
        for value in ("true", "false"):
            self._define(("\\", condition[3:], value), Macro((r"\let", condition, rf"\if{value}")))

    def _register(self, tokens: Tokens) -> None:
        self._define(tokens.argument(), r"\parindent")

    def _special(self, tokens: Tokens) -> None:
        name, body = spelling(tokens.argument()), tokens.argument()
        self.specials[name] = Macro(body)

    def _definecolor(self, tokens: Tokens) -> None:
        _, name, model, values = map(spelling, tokens.arguments("ommm"))
        self.colours[name] = colour_of(model, values)

    def _colorlet(self, tokens: Tokens) -> None:
        _, name, _, other = map(spelling, tokens.arguments("omom"))
        self.colours[name] = colour_named(other, self.colours)


_Rule = Callable[[Definitions, Tokens], None]
_NAMES: dict[str, _Rule] = {
    "newcommand renewcommand DeclareRobustCommand newrobustcmd renewrobustcmd": Definitions._newcommand,
    "providecommand": Definitions._providecommand,
    "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand": Definitions._document_command,
    "def gdef edef xdef": Definitions._def,
    "let NewCommandCopy LetLtxMacro": Definitions._let,
    "newif": Definitions._newif,
    "newlength newdimen newskip newcount": Definitions._register,
    "gresetspecial": Definitions._special,
    "definecolor providecolor": Definitions._definecolor,
    "colorlet": Definitions._colorlet,
}
_RULES = {f"\\{name}": rule for names, rule in _NAMES.items() for name in names.split()}
