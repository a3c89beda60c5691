"""Reads the little TeX that chant sources use. Nothing is ever run."""

import re
import unicodedata

from ..model.diagnostics import Fault
from ..model.marks import MILLIMETRES_PER_SPACE
from ..model.text import BARRED_A, Look, Run, Text
from .limits import DEEPEST_NESTING, LONGEST_MILLIMETRES, LimitError

_POINT = 25.4 / 72.27
_MILLIMETRES = {
    "mm": 1, "cm": 10, "in": 25.4, "pt": _POINT, "bp": 25.4 / 72, "pc": 12 * _POINT,
    "dd": 1.07 * _POINT, "cc": 12.84 * _POINT, "sp": _POINT / 65536, "em": 12 * _POINT, "ex": 4.8 * _POINT,
}  # fmt: skip
LENGTH = rf"[-+]? ?(?:\d++\.?\d*+|\.\d++) ?(?:{'|'.join(_MILLIMETRES)})"

_SYMBOLS = {
    "greheightstar": "*", "gresixstar": "*", "GreStar": "*", "GreDagger": "†", "gredagger": "†", "dag": "†",
    "dagger": "†", "textdagger": "†", "ddag": "‡", "ddagger": "‡", "P": "¶", "S": "§", "copyright": "©",
    "Vbar": "℣", "Rbar": "℟", "Abar": BARRED_A, "grecross": "✠", "grealtcross": "✠", "maltese": "✠",
    "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł",
    "aa": "å", "AA": "Å", "i": "ı", "dots": "…", "ldots": "…", "TeX": "TeX", "LaTeX": "LaTeX",
    "textasciicircum": "^", "textasciitilde": "~", "textquotesingle": "'", "textbackslash": "\\",
    "guillemotleft": "«", "guillemotright": "»", "thinspace": "\u2009", ",": "\u2009", " ": "\xa0",
    "\n": "\xa0", "\\": " ", "quad": "\u2003", "enspace": "\u2002", "relax": "", "/": "", "-": "",
    "hbox": "", "mbox": "", **{character: character for character in "{}&#_%$()[]"},
}  # fmt: skip
_ACCENTS = {
    "'": "\u0301", "`": "\u0300", "^": "\u0302", '"': "\u0308", "~": "\u0303", "=": "\u0304", ".": "\u0307",
    "u": "\u0306", "v": "\u030c", "H": "\u030b", "c": "\u0327", "k": "\u0328", "r": "\u030a",
}  # fmt: skip
_SWITCHES = {
    "itshape": Look.ITALIC, "it": Look.ITALIC, "em": Look.ITALIC, "bfseries": Look.BOLD, "bf": Look.BOLD,
    "scshape": Look.SMALL_CAPS, "sc": Look.SMALL_CAPS, "ttfamily": Look.TELETYPE, "tiny": Look.SMALL,
    "scriptsize": Look.SMALL, "footnotesize": Look.SMALL, "small": Look.SMALL,
}  # fmt: skip
_WRAPPERS = {
    "textit": Look.ITALIC, "emph": Look.ITALIC, "textbf": Look.BOLD, "textsc": Look.SMALL_CAPS,
    "texttt": Look.TELETYPE, "underline": Look.UNDERLINE, "textrm": Look.PLAIN, "textup": Look.PLAIN,
}  # fmt: skip
_RESETS = ("upshape", "normalfont", "normalsize", "rm")
_RUBRIC_COLOURS = ("red", "gregoriocolor")
# Commands whose arguments are settings or names, not words to print.
_SILENT = re.compile(
    r"gre(?:set|change|local|new|def|unset|remove)|set|(?:re)?newcommand|def$|let$|label|index|[eh]?ref$"
    r"|input|include|usepackage|vspace|font|[hv]?phantom|rule|write|directlua|begin$|end$"
)
_COMMAND = re.compile(r"\\(?:([A-Za-z@]+)\s*|(.?))", re.S)
# A % with no line end after it would break the score in TeX, so it is meant to be printed.
_WORDS = re.compile(r"%?[^\\{}%]++|%")
_COMMENT = re.compile(r"%[^\n]*+\n *")
_BLANKS = re.compile(r"[ \n]+")
_STAR = re.compile(r"\* ?")
_PARAMETERS = re.compile(r"(?:#\d)++")
_ARGUMENT = re.compile(r"\{((?:[^{}]|\{[^{}]*+\})*+)\}|\[[^\[\]{}]*+\]")
_LENGTH = re.compile(rf"=? ?({LENGTH}) ?")
_ACCENTED = re.compile(r"\s*+(\{)?\s*+(?:\\(ae|AE|oe|OE|i|o|O)\b ?|(\w))(?(1)\})")
_DASHES = (("---", "—"), ("--", "–"))
_QUOTES = (("``", "“"), ("''", "”"), ("`", "‘"), ("'", "’"), ("~", "\xa0"))
NOT_RUN = "TeX is not run"


def length(text: str, offset: int) -> float:
    """A match of `LENGTH`, in staff spaces."""
    millimetres = float(text[:-2].replace(" ", "")) * _MILLIMETRES[text[-2:]]
    if abs(millimetres) > LONGEST_MILLIMETRES:
        raise LimitError(offset, f"this length is over the limit of {LONGEST_MILLIMETRES} mm; shorten it")
    return round(millimetres / MILLIMETRES_PER_SPACE, 4)


def typeset(words: str, dashes: bool = True) -> str:
    """Blanks, dashes, quotes and ties as TeX prints them."""
    words = _BLANKS.sub(" ", words)
    for typed, printed in _DASHES + _QUOTES if dashes else _QUOTES:
        words = words.replace(typed, printed)
    return words


def read(tex: str, offset: int, faults: list[Fault], look: Look = Look.PLAIN) -> Text:
    """What `tex`, found at `offset`, would print. All that is not understood gives one fault."""
    reader = _Reader(tex, offset)
    while reader.position < len(tex):
        reader.group(look, 0)
    if reader.unknown:
        names = ", ".join(f"\\{name[:40]}" for name in list(reader.unknown)[:5])
        message = f"{NOT_RUN}, so {names} has no effect and only plain words are kept; use gabc's own tags"
        faults.append((offset + next(iter(reader.unknown.values())), message))
    return tuple(reader.runs)


class _Reader:
    def __init__(self, tex: str, offset: int) -> None:
        self.tex = tex
        self.offset = offset
        self.position = 0
        self.last_line = tex.rfind("\n")
        self.runs: list[Run] = []
        self.unknown: dict[str, int] = {}

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.tex, self.position):
            self.position = found.end()
        return found

    def print(self, text: str, look: Look) -> None:
        if text:
            self.runs.append(Run(text, look))

    def group(self, look: Look, depth: int) -> None:
        """Reads past the closing brace. A group may be left open: sources spread one over several tags."""
        if depth > DEEPEST_NESTING:
            message = f"braces nest deeper than the limit of {DEEPEST_NESTING}; close some"
            raise LimitError(self.offset + self.position, message)
        while self.position < len(self.tex):
            if self.position < self.last_line and self.tex[self.position] == "%":
                self.take(_COMMENT)
            elif words := self.take(_WORDS):
                self.print(typeset(words[0].replace("$", "")), look)
            elif command := self.take(_COMMAND):
                look = self.command(command[1] or command[2], command.start(), look, depth)
            else:
                self.position += 1
                if self.tex[self.position - 1] == "}":
                    return
                self.group(look, depth + 1)

    def command(self, name: str, start: int, look: Look, depth: int) -> Look:
        """Returns the look of what follows it."""
        if name in _SYMBOLS:
            self.print(_SYMBOLS[name], look)
        elif name in _SWITCHES:
            return look | _SWITCHES[name]
        elif name in _RESETS:
            return look & (Look.RUBRIC | Look.VERBATIM | Look.CENTRE)
        elif name in _WRAPPERS:
            self.wrapped(look | _WRAPPERS[name], depth)
        elif name in _ACCENTS and (base := self.take(_ACCENTED)):
            letter = base[3] or _SYMBOLS[base[2]].replace("ı", "i")
            self.print(unicodedata.normalize("NFC", letter + _ACCENTS[name]), look)
        elif name in ("color", "textcolor"):
            if name == "color":
                return self.colour(start, look)
            self.wrapped(self.colour(start, look), depth)
        elif name in ("hspace", "kern", "hskip"):
            self.space(name, start, look)
        elif name == "pageref":  # a lone score has no pages to refer to
            self.take(_ARGUMENT)
        else:
            self.unknown.setdefault(name, start)
            self.skip_settings(name)
        return look

    def wrapped(self, look: Look, depth: int) -> None:
        if self.tex.startswith("{", self.position):
            self.position += 1
            self.group(look, depth + 1)

    def colour(self, start: int, look: Look) -> Look:
        name = (argument[1] if (argument := self.take(_ARGUMENT)) else None) or ""
        if name in _RUBRIC_COLOURS:
            return look | Look.RUBRIC
        if name != "black":
            self.unknown.setdefault(f"color{{{name}}}", start)
            if not name:
                self.take(_ARGUMENT)
        return look & ~Look.RUBRIC

    def space(self, name: str, start: int, look: Look) -> None:
        self.take(_STAR)
        argument = self.take(_ARGUMENT)
        if amount := _LENGTH.match(argument[1] or "") if argument else self.take(_LENGTH):
            self.runs.append(Run("", look, space=length(amount[1], self.offset + start)))
        else:
            self.unknown.setdefault(name, start)

    def skip_settings(self, name: str) -> None:
        silent = _SILENT.match(name)
        if silent and name in ("def", "let"):
            self.take(_COMMAND)
            self.take(_PARAMETERS)
        elif silent:
            self.take(_STAR)
        self.take(_LENGTH)
        while argument := _ARGUMENT.match(self.tex, self.position):
            if not (silent or argument[1] is None or _LENGTH.fullmatch(argument[1])):
                break
            self.position = argument.end()
