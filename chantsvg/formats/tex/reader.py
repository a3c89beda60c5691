"""Expands the macros in a piece of TeX, and gathers what it prints."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace

from ...model.diagnostics import Fault
from ...model.text import SPECIALS, Look, Run, Text
from ..limits import DEEPEST_NESTING, MOST_EXPANDED_IN_SCORE, MOST_TEXT_IN_SYLLABLE, LimitError
from ..typography import LENGTH, length, typeset
from . import commands
from .colours import Colour, colour_named, colour_of
from .conditions import is_conditional, read_conditional, skip_branch
from .definitions import Definitions, Macro
from .symbols import ACCENTS, SYMBOLS
from .tokens import Tokens, is_command, spelling

_ABBREVIATIONS = {command: Macro.of(tex) for command, tex in commands.ABBREVIATIONS.items()}
_QUANTITY = re.compile(rf"(?= ?=? ?{LENGTH}| ?= ?[-\d])")
_NUMBER = re.compile(r"(?= ?=? ?-?\d)")
_SETTING = re.compile(rf"(?=\{{(?:{LENGTH}\}}|[-\d.]*\\\w+(?:width|skip|height)\}}|[a-z ]+=))")
_BREAK_HEIGHT = re.compile(rf"\*?(?:\[{LENGTH}\])?")
_MATHS = {"^": commands.Change(Look.SUPERSCRIPT), "_": commands.Change(Look.SMALL)}
_ENVIRONMENTS = {"tabular": "om", "array": "om", "minipage": "ooom", "otherlanguage": "om"}


class Reader:
    """Reads the pieces of TeX in one score, in turn."""

    def __init__(self, book: Definitions | None, source_size: int) -> None:
        self.definitions = book.copy() if book else Definitions()
        self.reported: set[str] = set()
        self.room_to_expand = source_size + MOST_EXPANDED_IN_SCORE
        self.room_to_print = source_size + MOST_TEXT_IN_SYLLABLE

    def read(self, tex: str, offset: int, faults: list[Fault], look: Look, among_notes: bool) -> Text:
        piece = _Piece(self, tex, offset, faults, among_notes)
        while piece.tokens:
            piece.group(look, 0)
        if piece.expanded:
            self.room_to_expand -= piece.expanded
            self.room_to_print -= sum(len(run.text) or 1 for run in piece.runs)
            if min(self.room_to_expand, self.room_to_print) < 0:
                limit = (
                    f"{MOST_EXPANDED_IN_SCORE:,} characters expanded, or {MOST_TEXT_IN_SYLLABLE:,} printed"
                )
                message = f"the macros go over the limit of {limit} beyond the source's own; split the score"
                raise LimitError(offset, message)
        return tuple(piece.runs)


class _Piece:
    """Reads one piece. Its runs have the look of the groups that they stand in."""

    def __init__(self, reader: Reader, tex: str, offset: int, faults: list[Fault], among_notes: bool) -> None:
        self.definitions = reader.definitions
        self.reported = reader.reported
        self.tokens = Tokens(tex)
        self.offset = self.place = offset
        self.written = ""
        """The last command that stood in the source itself, at `place`."""
        self.faults = faults
        self.among_notes = among_notes
        self.runs: list[Run] = []
        self.expanded = 0
        self.in_maths = False
        self.in_music_font = among_notes

    def group(self, look: Look, depth: int) -> None:
        """Reads past the closing brace. A group may be left open: sources spread one over several tags."""
        if depth > DEEPEST_NESTING:
            raise self.too_deep()
        words: list[str] = []
        while token := self.next_unexpandable():
            if token == "$":
                self.in_maths = not self.in_maths
            elif not (is_command(token) or token in "{}" or (self.in_maths and token in _MATHS)):
                words.append(token)
            else:
                self.print(typeset("".join(words)), look)
                words.clear()
                if token == "}":
                    return
                look = self.item(token, look, depth)
        self.print(typeset("".join(words)), look)

    def too_deep(self) -> LimitError:
        advice = f"see whether {self.written[:40]} calls itself" if self.expanded else "close some"
        return LimitError(self.place, f"braces nest deeper than the limit of {DEEPEST_NESTING}; {advice}")

    def next_unexpandable(self) -> str:
        while True:
            offset, token = self.tokens.offset(), self.tokens.take()
            if not is_command(token):
                return token
            if offset is not None:
                self.place, self.written = self.offset + offset, token
            meaning = self.definitions.meaning(token)
            meaning = _ABBREVIATIONS.get(meaning, meaning) if isinstance(meaning, str) else meaning
            if isinstance(meaning, str):
                return meaning
            self.expand(meaning, self.tokens)

    def expand(self, macro: Macro, tokens: Tokens) -> None:
        expansion = macro.expanded(tokens, MOST_TEXT_IN_SYLLABLE - self.expanded)
        self.expanded += max(len(expansion), len(macro.body), 1)
        if self.expanded > MOST_TEXT_IN_SYLLABLE:
            limit = f"{MOST_TEXT_IN_SYLLABLE:,} characters"
            message = f"{self.written[:40]} expands past the limit of {limit}; see whether it calls itself"
            raise LimitError(self.place, message)
        tokens.put_back(expansion)

    def print(self, text: str, look: Look) -> None:
        if text:
            self.runs.append(Run(text, look))

    def item(self, token: str, look: Look, depth: int) -> Look:
        """Reads a group or a command. Returns the look of what follows it."""
        if token == "{":
            self.group(look, depth + 1)
        elif token in SYMBOLS:
            self.print(SYMBOLS[token], look)
        elif switch := commands.SWITCHES.get(token):
            return switch.applied(look)
        elif style := commands.STYLES.get(token) or _MATHS.get(token):
            self.argument(style.applied(look), depth)
        elif token in commands.SETTINGS:
            self.tokens.arguments(commands.SETTINGS[token])
        elif token in ACCENTS:
            self.accent(ACCENTS[token], look, depth)
        elif case := commands.CASES.get(token):
            self.runs.extend([replace(run, text=case(run.text)) for run in self.taken_back(look, depth)])
        elif token == r"\color":
            return self.color(look)
        elif rule := _RULES.get(token):
            rule(self, look, depth)
        else:
            self.unprinted(token)
        return look

    def argument(self, look: Look, depth: int) -> None:
        if not self.tokens.accept("{"):
            self.tokens.put_back([*self.tokens.argument(), "}"])
        self.group(look, depth + 1)

    def taken_back(self, look: Look, depth: int) -> list[Run]:
        """Reads an argument, and returns what it would have printed."""
        start = len(self.runs)
        self.argument(look, depth)
        printed = self.runs[start:]
        del self.runs[start:]
        return printed

    def accent(self, accent: str, look: Look, depth: int) -> None:
        first, *rest = self.taken_back(look, depth) or [Run("", look)]
        letter = first.text[:1].replace("ı", "i").replace("ȷ", "j")
        alone = {"\u0303": "~", "\u0302": "^"}.get(accent, "\xa0" + accent)
        accented = unicodedata.normalize("NFC", letter + accent) + first.text[1:] if letter else alone
        self.runs += [replace(first, text=accented), *rest]

    def colour(self) -> Colour:
        model, name = map(spelling, self.tokens.arguments("om"))
        colour = colour_of(model, name) if model else colour_named(name, self.definitions.colours)
        if colour is Colour.OTHER:
            advice = "write red, and choose its shade with rubric_color="
            self.report(name, f"only rubrics have a colour, so {name[:20]} has no effect; {advice}")
        return colour

    def color(self, look: Look) -> Look:
        colour = self.colour()
        if colour is Colour.PAPER:
            self.tokens.until("}")
            self.tokens.put_back("}")
        return _coloured(look, colour)

    def textcolor(self, look: Look, depth: int) -> None:
        if (colour := self.colour()) is Colour.PAPER:
            self.tokens.argument()
        else:
            self.argument(_coloured(look, colour), depth)

    def hspace(self, look: Look, depth: int) -> None:
        self.tokens.accept("*")
        amount = Tokens.of(self.tokens.argument())
        if isinstance(macro := self.definitions.meaning(amount.peek()), Macro):
            self.expand(macro, amount)
        self.space(amount.quantity(), look)

    def kern(self, look: Look, depth: int) -> None:
        self.space(self.tokens.quantity(), look)

    def space(self, amount: str | None, look: Look) -> None:
        if amount:
            self.runs.append(Run("", look, space=length(amount, self.place)))

    def xspace(self, look: Look, depth: int) -> None:
        self.print(" " * self.tokens.peek().isalnum(), look)

    def line_break(self, look: Look, depth: int) -> None:
        self.tokens.match(_BREAK_HEIGHT)
        self.print(" ", look)

    def char(self, look: Look, depth: int) -> None:
        """Among the notes, or after a book's own font, the number is that of a glyph and not of a letter."""
        code = self.tokens.character_code()
        if code < 0x110000 and chr(code).isprintable() and not self.in_music_font:
            self.print(chr(code), look)

    def footnotemark(self, look: Look, depth: int) -> None:
        """Without a number of its own, it would have the book's next one."""
        self.print(spelling(self.tokens.optional()), look | Look.SUPERSCRIPT)

    def special(self, look: Look, depth: int) -> None:
        name = spelling(self.tokens.argument())
        if name in self.definitions.specials and name not in SPECIALS:
            self.expand(self.definitions.specials[name], self.tokens)
        else:
            self.print(SPECIALS.get(name, name), look)

    def begin(self, look: Look, depth: int) -> None:
        name = spelling(self.tokens.argument()).removesuffix("*")
        if name.endswith("picture"):
            self.tokens.until(r"\end")
            self.tokens.argument()
            self.report(name, f"TeX is not run, so this {name[:20]} was left out; remove it")
        else:
            self.tokens.arguments(_ENVIRONMENTS.get(name, ""))
            self.tokens.put_back(["{"] if name in (*_ENVIRONMENTS, "center") else ["{", f"\\{name}"])

    def end(self, look: Look, depth: int) -> None:
        self.tokens.argument()
        self.tokens.put_back("}")

    def unprinted(self, command: str) -> None:
        tokens = self.tokens
        if command == r"\else":
            skip_branch(tokens, self.definitions)
        elif is_conditional(command, tokens):
            if not read_conditional(command, tokens, self.definitions):
                self.unknown(command)
        elif self.definitions.read(command, tokens):
            pass
        elif commands.is_gregorio_setting(command):
            self.skip_arguments(all_of_them=True)
        elif commands.GREGORIO_DRAWING.match(command):
            advice = "write the sign in gabc, or say what to print with macros="
            self.report("drawing", f"TeX is not run, so {command[:40]} draws nothing; {advice}")
            self.skip_arguments(all_of_them=True)
        else:
            self.unknown(command)
            self.in_music_font |= command.endswith("font")
            self.skip_arguments(self.among_notes or bool(commands.NOT_WORDS.match(command)))

    def skip_arguments(self, all_of_them: bool) -> None:
        """Passes over those that may be settings, and stops at one that may be words."""
        tokens = self.tokens
        if tokens.peek() == "*":
            tokens.take()
        if tokens.match(_NUMBER if all_of_them else _QUANTITY):
            tokens.quantity()
        while tokens.is_at("[") or (tokens.is_at("{") if all_of_them else tokens.match(_SETTING)):
            tokens.arguments("o" if tokens.peek() == "[" else "m")

    def unknown(self, command: str) -> None:
        name = command[:40]
        used = "" if self.written == command or not self.expanded else f", which {self.written[:40]} uses,"
        advice = f"define it with macros={{{name[1:]!r}: …}}, or give the book's definitions with macro_file="
        self.report(command, f"TeX is not run, so {name}{used} has no effect; {advice}")

    def report(self, cause: str, message: str) -> None:
        if cause not in self.reported:
            self.reported.add(cause)
            self.faults.append((self.place, message))


def _coloured(look: Look, colour: Colour) -> Look:
    return look | Look.RUBRIC if colour is Colour.RUBRIC else look & ~Look.RUBRIC


_RULES: dict[str, Callable[[_Piece, Look, int], None]] = {
    r"\textcolor": _Piece.textcolor,
    r"\hspace": _Piece.hspace,
    r"\kern": _Piece.kern,
    r"\hskip": _Piece.kern,
    r"\xspace": _Piece.xspace,
    "\\\\": _Piece.line_break,
    r"\char": _Piece.char,
    r"\footnotemark": _Piece.footnotemark,
    r"\GreSpecial": _Piece.special,
    r"\begin": _Piece.begin,
    r"\end": _Piece.end,
}
