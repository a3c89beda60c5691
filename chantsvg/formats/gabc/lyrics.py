"""A syllable's text.

text    = { words | "$" character | tag | "{" | "}" | translation | comment }
tag     = style | control | "<sp>" name "</sp>" | "<v>" TeX "</v>" | "<alt>" TeX "</alt>"
"""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ...model.chant import Directions
from ...model.diagnostics import Fault
from ...model.text import BARRED_A, UNSPACED_HYPHEN, Look, Run, Text, plain
from .. import tex
from ..limits import MOST_TEXT_IN_SYLLABLE, LimitError
from .brackets import unescape

STYLES = {
    "i": Look.ITALIC,
    "b": Look.BOLD,
    "sc": Look.SMALL_CAPS,
    "ul": Look.UNDERLINE,
    "tt": Look.TELETYPE,
    "c": Look.RUBRIC,
    "e": Look.ELISION,
}
SPECIALS = {
    "ae": "æ", "oe": "œ", "AE": "Æ", "OE": "Œ", "'ae": "ǽ", "'æ": "ǽ", "'AE": "Ǽ", "'Æ": "Ǽ",
    "'oe": "œ\u0301", "'œ": "œ\u0301", "'OE": "Œ\u0301", "'Œ": "Œ\u0301", "A/": BARRED_A, "R/": "℟",
    "V/": "℣", "*": "*", "+": "†", "-": UNSPACED_HYPHEN, "\\": "\\", "&": "&", "#": "#", "_": "_", "~": "~",
    "%": "%", "†": "†", "‡": "‡",
}  # fmt: skip
ENCLOSED = "|".join(rf"(?i:<{tag}>(?:[^<]++|<(?!/?{tag}>))*+</{tag}>)" for tag in ("v", "sp", "alt"))
DEFAULT_PROTRUSION = 1.0

_PAIRED_TAGS = (*STYLES, "eu", "nlba")
# The alternatives of `text`; each group is named for the method that reads it.
_MARKUP = (
    rf"(?P<escape>\$.)|(?P<enclosed>{ENCLOSED})|(?P<tag></?[A-Za-z]\w{{0,20}}(?::[^<>]{{0,20}})? ?/?>)"
    r"|(?P<centre>[{}])"
)
_TOKEN = re.compile(
    rf"(?P<words>[^<$%{{}}\[\])]+)|{_MARKUP}"
    r"|(?P<translation>\[(?:\$.|[^\[\]$])*+\])|(?P<comment>%[^\n]*+\n?)|(?P<other>.)",
    re.S,
)
_ASIDE_TOKEN = re.compile(rf"(?P<words>[^<${{}}]+)|{_MARKUP}|(?P<other>.)", re.S)
_PIECE = re.compile(rf"((?:%[^\n]*+|\s++)++)|[^<$%\s]++|\$.|{ENCLOSED}|.", re.S)
_TAGGED = re.compile(r"</(?:sp|v|i|b|c|sc|ul|tt|e)>")
# Word replaces (c) and (e) as they are typed, and with them a note.
_AUTOCORRECTED = {"©": "(c)", "€": "(e)"}
_CORRECTION = re.compile(r"(?<=[^\s\d])[©€]")
_CLOSERS = {")": "(", "]": "["}
_MOST_OPEN = 16
"""Unknown tags are remembered only to pass over their closing tags, so a few are enough."""
_SPACES = re.compile(r"[ \n]+")


class Lyric(NamedTuple):
    text: Text
    directions: Directions | None
    starts_word: bool
    indent: int
    """The blanks before the text."""
    open_tags: tuple[str, ...]
    """With ( and [ among them, if those were printed and not yet closed."""
    opened: tuple[tuple[str, int], ...]
    """Those of `open_tags` that were opened here, with their offsets."""
    faults: tuple[Fault, ...]


def read_lyric(text: str, open_tags: tuple[str, ...] = (), margin: int = 0) -> Lyric:
    """Tags run on from the syllable before. `margin` is the indentation of the whole source."""
    check_size(text)
    return _Reader(text, open_tags, margin).lyric()


remembered_lyric = lru_cache(maxsize=8192)(read_lyric)


def read_aside(content: str, offset: int, faults: list[Fault]) -> Text:
    """Text above the staff or in a header. It is TeX, but sources use gabc's tags there too."""
    if not _TAGGED.search(content):
        return tex.read(content, offset, faults)
    return _tagged_aside(content, offset, faults)


def _tagged_aside(content: str, offset: int, faults: list[Fault]) -> Text:
    try:
        lyric = _AsideReader(content, (), 0).lyric()
    except LimitError as error:
        raise LimitError(offset + error.offset, error.message) from None
    faults += [(offset + place, message) for place, message in lyric.faults]
    faults += [(offset + place, fault) for tag, place in lyric.opened if (fault := unclosed(tag))]
    return lyric.text


def check_size(text: str) -> None:
    """Blanks and comments do not count."""
    if len(text) > MOST_TEXT_IN_SYLLABLE:
        sizes = accumulate(len(piece[0]) for piece in _PIECE.finditer(text) if not piece[1])
        if any(size > MOST_TEXT_IN_SYLLABLE for size in sizes):
            limit = f"{MOST_TEXT_IN_SYLLABLE:,} characters in one syllable"
            raise LimitError(
                len(text) - len(text.lstrip()), f"this text is over the limit of {limit}; split it"
            )


class _Reader:
    tokens = _TOKEN

    def __init__(self, text: str, open_tags: tuple[str, ...], margin: int) -> None:
        self.text = text
        self.margin = margin
        self.inherited = open_tags
        self.open: dict[str, int | None] = dict.fromkeys(open_tags)
        self.runs: list[Run] = []
        self.faults: list[Fault] = []
        self.directions: Directions | None = None
        self.starts_word = self.after_comment = self.has_centre = self.euouae = False
        self.unpaired: set[str] = set()
        self.open_centre: int | None = None
        self.protrusion: float | None = None

    def lyric(self) -> Lyric:
        for token in self.tokens.finditer(self.text):
            getattr(self, token.lastgroup or "other")(token[0], token.start())
        if self.open_centre is not None:
            self.faults.append((self.open_centre, "this { is never closed; end the centre with }"))
        while self.runs and (last := self.runs[-1]).text.endswith(" ") and not last.look & Look.CENTRE:
            self.runs[-1:] = [replace(last, text=last.text[:-1])] if last.text[:-1] else []
        # A closing tag follows the text that it covers, so the syllable that holds it is still inside.
        if "eu" in self.open or self.euouae or ("eu" in self.inherited and self.runs):
            self.set(euouae=True)
        if "nlba" in self.inherited:
            self.set(kept=True)
        opened = tuple((tag, offset) for tag, offset in self.open.items() if offset is not None)
        indent = len(self.text) - len(self.text.lstrip())
        return Lyric(
            tuple(self.runs),
            self.directions,
            self.starts_word,
            indent,
            tuple(self.open),
            opened,
            tuple(self.faults),
        )

    def set(self, **changes: Text | bool) -> None:
        self.directions = replace(self.directions or Directions(), **changes)  # type: ignore[arg-type]

    def look(self) -> Look:
        look = Look.PLAIN if self.open_centre is None else Look.CENTRE
        for tag in self.open:
            look |= STYLES.get(tag, Look.PLAIN)
        return look

    def print(self, text: str) -> None:
        self.euouae = self.euouae or "eu" in self.open
        run = Run(text, self.look(), protrusion=self.protrusion)
        if self.runs and self.runs[-1] == replace(run, text=self.runs[-1].text):
            run = replace(run, text=self.runs.pop().text + text)
        self.runs.append(run)

    def words(self, text: str, start: int) -> None:
        for found in () if text.isascii() else _CORRECTION.finditer(text):
            typed = _AUTOCORRECTED[found[0]]
            message = f"{found[0]} may be the note {typed}, autocorrected; write {typed}, or ${found[0]}"
            self.faults.append((start + found.start(), message))
        if self.after_comment:
            text, self.after_comment = text.removeprefix(" " * self.margin), False
        text = _SPACES.sub(" ", text)
        if text.startswith(" ") and (not self.runs or self.runs[-1].text.endswith(" ")):
            self.starts_word = self.starts_word or not self.runs
            text = text[1:]
        if text:
            self.print(text if text.isalpha() else tex.typeset(text, dashes=False).replace("+", "†"))

    def escape(self, text: str, start: int) -> None:
        self.print(text[1].replace("\n", " "))
        self.follow_brackets(text[1])

    def follow_brackets(self, printed: str) -> None:
        """A bare ) or ] is no fault after a printed ( or [."""
        for closer, opener in _CLOSERS.items():
            if printed.rfind(opener) > printed.rfind(closer):
                self.open[opener] = None
            elif closer in printed:
                self.open.pop(opener, None)

    def comment(self, text: str, start: int) -> None:
        self.after_comment = self.text.startswith(" ", start + len(text))

    def enclosed(self, text: str, start: int) -> None:
        tag, _, rest = text[1:].partition(">")
        content, offset = rest[: -len(tag) - 3], start + len(tag) + 2
        if tag.lower() == "sp":
            name = unescape(content).replace("’", "'").replace("‘", "'")
            self.runs.append(Run(SPECIALS.get(name, ""), self.look(), name, self.protrusion))
        elif tag.lower() == "v":
            printed = tex.read(content, offset, self.faults, self.look() | Look.VERBATIM)
            self.runs += [replace(run, protrusion=self.protrusion) for run in printed]
            self.follow_brackets(plain(printed))
        else:
            self.above(content, offset)

    def above(self, content: str, offset: int) -> None:
        text = read_aside(content if _TAGGED.search(content) else unescape(content), offset, self.faults)
        self.set(above=_joined(self.directions.above if self.directions else (), text))

    def translation(self, text: str, start: int) -> None:
        if text == "[/]":
            self.set(ends_translation=True)
        else:
            read = read_aside if "\\" in text else _tagged_aside
            words = read(text[1:-1], start + 1, self.faults)
            self.set(translation=_joined(self.directions.translation if self.directions else (), words))

    def tag(self, text: str, start: int) -> None:
        name, _, argument = text.strip("</ >").lower().partition(":")
        closes = text[1] == "/"
        if name == "clear":
            self.set(clear=True)
        elif name == "pr":
            self.protrude(argument, start)
        elif name in ("v", "sp", "alt"):
            if name not in self.unpaired:
                self.faults.append((start, f"this {text} has no partner; write <{name}>…</{name}>"))
            self.unpaired.add(name)
        elif not closes:
            if name in _PAIRED_TAGS or len(self.open) < _MOST_OPEN:
                self.open.setdefault(name, start)
            if name not in _PAIRED_TAGS:
                advice = "gabc has <i> <b> <sc> <ul> <tt>, and <c> for red"
                self.faults.append((start, f"{text} is not a tag of gabc and has no effect; {advice}"))
        elif name in self.open:
            del self.open[name]
        else:
            self.faults.append((start, f"{text} closes nothing; remove it, or open <{name}> before it"))

    def protrude(self, argument: str, start: int) -> None:
        self.protrusion = DEFAULT_PROTRUSION
        if re.fullmatch(r"0?\.\d+|0\.?|1(?:\.0*)?", argument):
            self.protrusion = float(argument)
        elif argument:
            self.faults.append(
                (start, f"a protrusion of {argument} is not possible; write 0 to 1, as <pr:0.5>")
            )

    def centre(self, text: str, start: int) -> None:
        if text == "{" and not self.has_centre:
            self.open_centre, self.has_centre = start, True
        elif text == "}" and self.open_centre is not None:
            if not (self.runs and self.runs[-1].look & Look.CENTRE):
                self.print("")
            self.open_centre = None
        elif text == "{":
            self.faults.append(
                (start, "a syllable has one centre, so this second {…} has no effect; remove it")
            )
        elif not self.has_centre:
            self.faults.append((start, "this } closes nothing; write $} to print it"))

    def other(self, text: str, start: int) -> None:
        if text in "[])" and _CLOSERS.get(text) not in self.open:
            self.faults.append((start, f"this {text} has no partner; add it, or write ${text} to print it"))
        self.print(text)
        self.follow_brackets(text)


class _AsideReader(_Reader):
    """Brackets, braces and % mean nothing of their own in a translation, a header or above the staff."""

    tokens = _ASIDE_TOKEN

    def words(self, text: str, start: int) -> None:
        if "\\" in text:
            self.runs += tex.read(text, start, self.faults, self.look())
        else:
            super().words(text, start)

    def centre(self, text: str, start: int) -> None:
        """TeX would print neither brace."""

    def above(self, content: str, offset: int) -> None:
        self.runs += tex.read(content, offset, self.faults, self.look())


def _joined(before: Text, after: Text) -> Text:
    return (*before, Run(" "), *after) if before and after else before or after


def unclosed(tag: str) -> str | None:
    """An unknown tag was reported where it stands."""
    return f"<{tag}> is never closed, so it runs to the end; add </{tag}>" if tag in _PAIRED_TAGS else None
