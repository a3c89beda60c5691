"""The TOML that GCNT uses. Unlike tomllib, it goes on after a fault and knows where each character was.

file  = { comment | key "=" value }
value = string | "[" { string | bare } "]" | bare
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...model.diagnostics import Fault
from ..building import character

# Word processors curl the quotes.
DOUBLE_QUOTES = '"“”„'
SINGLE_QUOTES = "'‘’"

_BLANK = re.compile(r"(?:\s++|#[^\n]*+)*+")
_QUOTE = f"[{DOUBLE_QUOTES}{SINGLE_QUOTES}]"
_KEY = re.compile(rf"{_QUOTE}?([\w.-]++(?: [\w-]++){{0,3}}){_QUOTE}? *+= *+")
_NEXT_KEY = re.compile(r"\n *+[\w-]++ *+=")
_REST = re.compile(r"[^\n]*+")
_BARE = re.compile(r"[^\n#]*+")
_LITERAL = re.compile(r"true|false|[-+]?\d[\d_:.TZ+ -]*+")
_OPENING = re.compile(rf"[{DOUBLE_QUOTES}]{{3}}|[{SINGLE_QUOTES}]{{3}}|{_QUOTE}")
_LINE_END = r" *+(?:#[^\n]*+)?(?=\n|\Z)"
_ENDS_LINE = re.compile(_LINE_END)
_WELL_CLOSED = {
    '"': re.compile(r'((?:[^"\\\n]|\\.)*+)"'),
    "'": re.compile(r"([^'\n]*+)'"),
    '"""': re.compile(r'((?:[^"\\]|\\.|"(?!""(?!")))*+)"""', re.S),
    "'''": re.compile(r"((?:[^']|'(?!''(?!')))*+)'''"),
}
_ITEM = re.compile(r"""[\s,]*+(?:"((?:[^"\\\n]|\\.)*+)"|'([^'\n]*+)'|([\w:.+-]++)|#[^\n]*+)""")
_ARRAY_END = re.compile(r"[\s,]*+\]")
_ESCAPE = re.compile(r"\\(?:( *+\n\s*+)|u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.?))", re.S)
# \' is not TOML, but GCNT's description spells the accentus so.
_ESCAPED = {"n": "\n", "t": " ", "r": "\n", "f": "\n", "\\": "\\", **{quote: quote for quote in "\"'“”‘’"}}


@dataclass(slots=True)
class Field:
    key: str
    offset: int
    """Of the key."""
    value: str = ""
    starts: list[int] = field(default_factory=list)
    """Where each unbroken stretch begins in `value`."""
    sources: list[int] = field(default_factory=list)
    """Where it begins in the source."""

    def place(self, index: int = 0) -> int:
        """The offset in the source of `value[index]`."""
        stretch = bisect_right(self.starts, index) - 1
        return self.sources[stretch] + index - self.starts[stretch]


def read_fields(text: str, faults: list[Fault]) -> list[Field]:
    return list(_Reader(text, faults).fields())


class _Reader:
    def __init__(self, text: str, faults: list[Fault]) -> None:
        self.text = text
        self.faults = faults
        self.position = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def fields(self) -> Iterator[Field]:
        while self.take(_BLANK) and (start := self.position) < len(self.text):
            if key := self.take(_KEY):
                yield _joined(Field(key[1], start), self.value(), self.position)
            else:
                message = 'this is not a field and was left out; write one on each line, as in Clef = "7c"'
                self.faults.append((start, message))
                self.take(_REST)

    def value(self) -> list[tuple[int, str]]:
        """Its stretches, each with its offset."""
        start = self.position
        if opening := self.take(_OPENING):
            return self.string(opening[0], start)
        if self.text.startswith("[", start):
            return self.array(start)
        bare = found[0].rstrip() if (found := self.take(_BARE)) else ""
        if not _LITERAL.fullmatch(bare):
            self.faults.append((start, f'this value needs quotes; write "{bare[:30]}"'))
        return [(start, bare)]

    def array(self, start: int) -> list[tuple[int, str]]:
        self.position += 1
        stretches: list[tuple[int, str]] = []
        while item := self.take(_ITEM):
            if kind := item.lastindex:
                stretches += [(item.start(), ", ")] if stretches else []
                stretches += self.unescaped(*item.span(1)) if kind == 1 else [(item.start(kind), item[kind])]
        if not self.take(_ARRAY_END):
            self.faults.append((start, 'this list is not understood; write one text in quotes, as "a, b"'))
            self.take(_REST)
        return stretches

    def string(self, opening: str, offset: int) -> list[tuple[int, str]]:
        start = self.position
        found = _WELL_CLOSED[opening].match(self.text, start) if opening in _WELL_CLOSED else None
        if found and _ENDS_LINE.match(self.text, found.end()):
            end, self.position = found.end(1), found.end()
        else:
            end = self.doubtful_end(opening, offset, found.end(1) if found else None)
        return self.unescaped(start, end) if opening[0] in DOUBLE_QUOTES else [(start, self.text[start:end])]

    def doubtful_end(self, opening: str, offset: int, early_quote: int | None) -> int:
        """Ends the string at a quote, curled or not, that ends a line; or else before the next field."""
        text, start = self.text, self.position
        quotes, straight = (DOUBLE_QUOTES, '"') if opening[0] in DOUBLE_QUOTES else (SINGLE_QUOTES, "'")
        closing = rf"(?P<quote>[{quotes}]{{{len(opening)}}}){_LINE_END}"
        found = re.compile(f"{closing}|{_NEXT_KEY.pattern}").search(text, start)
        end = found.start() if found else len(text)
        if found and found["quote"]:
            self.position = found.end()
            if len(opening) == 1 and text.find("\n", start, end) >= 0:
                self.faults.append((offset, 'this text runs over several lines; put """ before and after it'))
            elif early_quote is not None and early_quote < end:
                advice = 'write \\"' if straight == '"' else 'put the text between " and "'
                self.faults.append((early_quote, f"this quote ends the text too early; {advice}"))
        elif early_quote is not None and early_quote < end:
            end, self.position = early_quote, early_quote + len(opening)
        else:
            self.position = end
            self.faults.append((offset, f"this text is never closed; end it with {straight * len(opening)}"))
        return end

    def unescaped(self, start: int, end: int) -> list[tuple[int, str]]:
        stretches: list[tuple[int, str]] = []
        for escape in _ESCAPE.finditer(self.text, start, end):
            stretches.append((start, self.text[start : escape.start()]))
            stretches.append((escape.start(), self.escape(escape)))
            start = escape.end()
        return [*stretches, (start, self.text[start:end])]

    def escape(self, escape: re.Match[str]) -> str:
        line_end, short, long, letter = escape.groups("")
        if line_end:
            return ""
        meant = character(int(short or long, 16)) if short or long else _ESCAPED.get(letter, "")
        if not meant:
            message = (
                f"{escape[0]} is not a character of TOML text; type the character, or \\\\ for a backslash"
            )
            self.faults.append((escape.start(), message))
        return meant or letter


def _joined(empty: Field, stretches: list[tuple[int, str]], end: int) -> Field:
    size = 0
    for offset, text in stretches or [(end, "")]:
        empty.starts.append(size)
        empty.sources.append(offset)
        size += len(text)
    empty.value = "".join([text for _, text in stretches])
    return empty
