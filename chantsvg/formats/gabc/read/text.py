"""The rules for text, from `content` down. The grammar stands at the top of the package.

A span is a styled stretch or a centre, and the rule for it calls `content` again. Spans need not
nest: one may outlast its syllable, or the span round it. So these rules return the spans that were
left open, and their caller takes them up again.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from ....model.chant import Directions
from ....model.diagnostics import Fault
from ....model.text import SPECIALS, Look, Run, Text, plain
from ...limits import LimitError
from ...macros import Macros
from ...typography import VERSICLE_OR_RESPONSE, typeset
from .text_tokens import (
    DEFAULT_PROTRUSION,
    ENCLOSING_TAGS,
    PAIRED_TAGS,
    STYLES,
    TIE,
    Token,
    name_and_argument,
    name_and_content,
    token_pattern,
    unescape,
)

_OPENERS = {")": "(", "]": "["}
_SPACES = re.compile(r"[ \n]+")


class WrittenText:
    def __init__(self, brackets: str) -> None:
        self.runs: list[Run] = []
        self.space_before = False
        self.protrusion: float | None = None
        """The protrusion of all that follows."""
        self.brackets = brackets
        """Has ( and [ from when they are printed until they are closed."""

    def without_needless_spaces(self, words: str) -> str:
        """Several blanks are one space, and a space before the text only starts a word."""
        words = _SPACES.sub(" ", words)
        if words.startswith(" ") and (not self.runs or self.ends_in_space()):
            self.space_before = self.space_before or not self.runs
            return words[1:]
        return words

    def extend(self, characters: str, look: Look) -> None:
        """Adds to the last run, if that is set alike."""
        if self.runs and (last := self.runs[-1]) == Run(last.text, look, protrusion=self.protrusion):
            characters = self.runs.pop().text + characters
        self.runs.append(Run(characters, look, protrusion=self.protrusion))

    def add(self, text: Text) -> None:
        """Adds runs that stay apart from those before."""
        self.runs += (
            text if self.protrusion is None else [replace(r, protrusion=self.protrusion) for r in text]
        )

    def follow_brackets(self, printed: str) -> None:
        for closer, opener in _OPENERS.items():
            if opener in printed or closer in printed:
                is_open = printed.rfind(opener) > printed.rfind(closer)
                self.brackets = self.brackets.replace(opener, "") + opener * is_open

    def is_closed_by(self, character: str) -> bool:
        """A bare ) or ] is no fault after a printed ( or [."""
        return character in _OPENERS and _OPENERS[character] in self.brackets

    def ends_in_centre(self) -> bool:
        return bool(self.runs) and Look.CENTRE in self.runs[-1].look

    def ends_in_space(self) -> bool:
        return bool(self.runs) and self.runs[-1].text.endswith(" ")

    def finished(self) -> Text:
        """Returns the text without the spaces at its end."""
        runs = self.runs.copy()
        while runs and runs[-1].text.endswith(" ") and Look.CENTRE not in runs[-1].look:
            last = runs.pop()
            if rest := last.text.rstrip(" "):
                runs.append(replace(last, text=rest))
        return tuple(runs)


_CENTRE = "{"
_LOOKS = STYLES | {_CENTRE: Look.CENTRE}
_DEEPEST_UNKNOWN_TAG = 16
"""Unknown tags are followed only to pass over their closing tags. No tag nests in itself."""
_CLOSING_TAG = r"</(?:sp|v|i|b|c|sc|ul|tt|e)>"
_TIE_REACH = 20
"""The vowels of a tie stand within so many characters of it, with their tags."""
_COMMAND = r"\\[A-Za-z]{2,}"
# Word replaces (c) and (e) as they are typed, and with them a note.
_AUTOCORRECTED = {"©": "(c)", "€": "(e)"}
_CORRECTION = r"(?<=[^\s\d])[©€]"


class TextSpan(NamedTuple):
    name: str
    """The name of its tag, or { for a centre."""
    offset: int | None = None
    """Where it was opened, unless that was in an earlier syllable."""


TextSpans = tuple[TextSpan, ...]
"""Spans from the outermost to the innermost."""


class TextParser:
    """Reads the text of one syllable. Offsets count from its start."""

    in_syllable = True

    def __init__(self, source: str, macros: Macros, margin: int = 0, brackets: str = "") -> None:
        """`margin` is the indentation of the whole source, and `brackets` those printed and not closed."""
        self.source = source
        self.macros = macros
        self.margin = margin
        self.tokens = token_pattern(self.in_syllable, "\\" in source).finditer(source)
        self.next_token = next(self.tokens, None)
        self.written = WrittenText(brackets)
        self.directions: Directions | None = None
        self.faults: list[Fault] = []
        self.met: set[str] = set()  # the centre, and the enclosing tags that lacked a partner

    def take(self) -> Token:
        token, self.next_token = self.next_token, next(self.tokens, None)
        assert token
        return token

    def text(self, running: TextSpans = ()) -> TextSpans:
        """Reads all, inside the spans that run on from the syllable before. Returns those that run on."""
        unclosed = self.content((), running)
        for name, offset in unclosed:
            if name == _CENTRE:
                self.faults.append((offset or 0, "this { is never closed; end the centre with }"))
        return tuple([span for span in unclosed if span.name != _CENTRE])

    def content(self, around: TextSpans, unclosed: TextSpans) -> TextSpans:
        """Reads up to the end of the text, or of one of the spans `around` it."""
        while self.next_token and not (around and any(self.is_at_end_of(span) for span in around)):
            unclosed = self.span(unclosed[0], around, unclosed[1:]) if unclosed else self.item(around)
        return unclosed

    def span(self, span: TextSpan, around: TextSpans, inner: TextSpans = ()) -> TextSpans:
        unclosed = self.content((*around, span), inner)
        if not self.is_at_end_of(span):
            return span, *unclosed
        self.take()
        if span.name == _CENTRE and not self.written.ends_in_centre():
            self.print("", (*around, span, *unclosed))
        return unclosed

    def is_at_end_of(self, span: TextSpan) -> bool:
        if not (token := self.next_token):
            return False
        if token.lastgroup == "tag":
            return token[0][1] == "/" and name_and_argument(token[0])[0] == span.name
        return token[0] == "}" and span.name == _CENTRE

    def item(self, around: TextSpans) -> TextSpans:
        token = self.take()
        match token.lastgroup:
            case "words" if self.in_syllable and "~" in token[0]:
                self.tied_words(token, around)
            case "words":
                self.words(token[0], token.start(), around)
            case "tag":
                return self.tag(token[0], token.start(), around)
            case "brace":
                return self.centre(token[0], token.start(), around)
            case "enclosed":
                self.enclosed(token[0], token.start(), around)
            case "escape":
                self.literal(token[0][1].replace("\n", " "), around)
            case "tex_letter":
                self.tex_letter(token[0], token.start(), around)
            case "translation":
                self.translation(token[0][1:-1], token.start() + 1)
            case "comment":
                self.comment(token.end(), around)
            case _:
                self.stray(token[0], token.start(), around)
        return ()

    def words(self, words: str, start: int, around: TextSpans) -> None:
        for found in re.finditer(_CORRECTION, words) if "©" in words or "€" in words else ():
            typed = _AUTOCORRECTED[found[0]]
            message = f"{found[0]} may be the note {typed}, autocorrected; write {typed}, or ${found[0]}"
            self.faults.append((start + found.start(), message))
        words = self.written.without_needless_spaces(words)
        if words.isalpha():
            self.print(words, around)
            return
        for index, part in enumerate(
            re.split(f"({VERSICLE_OR_RESPONSE})", words) if "/" in words else [words]
        ):
            if index % 2:
                self.special(part, start, around)
            elif part:
                self.print(typeset(part, dashes=False).replace("+", "†"), around)

    def tied_words(self, token: Token, around: TextSpans) -> None:
        """A ~ is a tie between two vowels, and elsewhere the no-break space of older books."""
        start, ties = (
            token.start(),
            re.compile(TIE).finditer(
                self.source, max(0, token.start() - _TIE_REACH), token.end() + _TIE_REACH
            ),
        )
        for place in [tie.start(1) for tie in ties if token.start() <= tie.start(1) < token.end()]:
            self.words(self.source[start:place], start, around)
            self.special("ut", place, around)
            start = place + 1
        self.words(self.source[start : token.end()], start, around)

    def tex_letter(self, code: str, start: int, around: TextSpans) -> None:
        """Older books type an accent as TeX does, with no <v> round it. It is a letter like any other."""
        uncurled = code.replace("’", "'").replace("‘", "`")
        self.print(plain(self.macros.read(uncurled, start, self.faults)), around)

    def comment(self, end: int, around: TextSpans) -> None:
        """A comment hides its line's end, and the margin of the next line with it."""
        if self.margin and self.source.startswith(" " * self.margin, end):
            self.words(self.take()[0][self.margin :], end + self.margin, around)

    def tag(self, tag: str, start: int, around: TextSpans) -> TextSpans:
        name, argument = name_and_argument(tag)
        if name == "clear":
            self.direct(clear=True)
        elif name == "pr":
            self.protrusion(argument, start)
        elif name in ENCLOSING_TAGS:
            if name not in self.met:
                self.faults.append((start, f"this {tag} has no partner; write <{name}>…</{name}>"))
            self.met.add(name)
        elif tag[1] == "/":
            self.faults.append((start, f"{tag} closes nothing; remove it, or open <{name}> before it"))
        else:
            return self.styled(tag, TextSpan(name, start), around)
        return ()

    def styled(self, tag: str, span: TextSpan, around: TextSpans) -> TextSpans:
        if span.name not in PAIRED_TAGS:
            advice = "gabc has <i> <b> <sc> <ul> <tt>, and <c> for red"
            self.faults.append((span.offset or 0, f"{tag} is not a tag of gabc and has no effect; {advice}"))
            if len(around) >= _DEEPEST_UNKNOWN_TAG:
                return ()
        return () if is_among(span.name, around) else self.span(span, around)

    def centre(self, brace: str, start: int, around: TextSpans) -> TextSpans:
        if _CENTRE in self.met:
            if brace == "{":
                message = "a syllable has one centre, so this second {…} has no effect; remove it"
                self.faults.append((start, message))
        elif brace == "{":
            self.met.add(_CENTRE)
            return self.span(TextSpan(_CENTRE, start), around)
        else:
            self.faults.append((start, "this } closes nothing; write $} to print it"))
        return ()

    def protrusion(self, share: str, start: int) -> None:
        self.written.protrusion = DEFAULT_PROTRUSION
        if re.fullmatch(r"0?\.\d+|0\.?|1(?:\.0*)?", share):
            self.written.protrusion = float(share)
        elif share:
            self.faults.append((start, f"a protrusion of {share} is not possible; write 0 to 1, as <pr:0.5>"))

    def enclosed(self, token: str, start: int, around: TextSpans) -> None:
        name, content = name_and_content(token)
        rule = self.special if name == "sp" else self.verbatim if name == "v" else self.above
        rule(content, start + len(f"<{name}>"), around)

    def special(self, content: str, start: int, around: TextSpans) -> None:
        name = unescape(content).replace("’", "'").replace("‘", "'")
        if name not in SPECIALS and name in self.macros.specials:
            self.verbatim(f"\\GreSpecial{{{name}}}", start, around)
        else:
            printed = SPECIALS.get(name) or plain(self.macros.read(name, start, self.faults)) or name
            self.written.add((Run(printed, _look(around), name),))

    def verbatim(self, code: str, start: int, around: TextSpans) -> None:
        printed = self.macros.read(code, start, self.faults, _look(around) | Look.VERBATIM)
        self.written.add(printed)
        self.written.follow_brackets(plain(printed))

    def above(self, content: str, start: int, around: TextSpans) -> None:
        text = read_unsung(
            content if re.search(_CLOSING_TAG, content) else unescape(content),
            start,
            self.faults,
            self.macros,
        )
        self.direct(above=joined(self.directions.above if self.directions else (), text))

    def translation(self, content: str, start: int) -> None:
        if content == "/":
            self.direct(ends_translation=True)
        else:
            text = (read_unsung if "\\" in content else _read_tagged)(
                content, start, self.faults, self.macros
            )
            self.direct(translation=joined(self.directions.translation if self.directions else (), text))

    def stray(self, character: str, start: int, around: TextSpans) -> None:
        if character in "[])" and not self.written.is_closed_by(character):
            message = f"this {character} has no partner; add it, or write ${character} to print it"
            self.faults.append((start, message))
        elif character == "\\" and (command := re.compile(_COMMAND).match(self.source, start)):
            name = command[0][:40]
            self.faults.append((start, f"{name} is printed as it stands; write TeX in a tag, <v>{name}</v>"))
        self.literal(character, around)

    def literal(self, character: str, around: TextSpans) -> None:
        self.print(character, around)
        self.written.follow_brackets(character)

    def print(self, characters: str, around: TextSpans) -> None:
        if around and is_among("eu", around):
            self.direct(euouae=True)
        self.written.extend(characters, _look(around))

    def direct(self, **changes: Text | bool) -> None:
        if any(changes.values()):
            self.directions = replace(self.directions or Directions(), **changes)  # type: ignore[arg-type]


class _UnsungParser(TextParser):
    """Reads a translation, a header or text above the staff, where TeX may stand among the tags."""

    in_syllable = False

    def words(self, words: str, start: int, around: TextSpans) -> None:
        if "\\" in words:
            self.written.add(self.macros.read(words, start, self.faults, _look(around)))
        else:
            super().words(words, start, around)

    def centre(self, brace: str, start: int, around: TextSpans) -> TextSpans:
        """There is no note to centre on, and TeX would print neither brace."""
        return ()

    def above(self, content: str, start: int, around: TextSpans) -> None:
        self.written.add(self.macros.read(content, start, self.faults, _look(around)))


def read_unsung(content: str, offset: int, faults: list[Fault], macros: Macros) -> Text:
    """Reads a header, or text above the staff. It is TeX, but sources use gabc's tags there too."""
    if "</" in content and re.search(_CLOSING_TAG, content):
        return _read_tagged(content, offset, faults, macros)
    return macros.read(content, offset, faults)


def _read_tagged(content: str, offset: int, faults: list[Fault], macros: Macros) -> Text:
    parser = _UnsungParser(content, macros)
    try:
        unclosed = parser.text()
    except LimitError as error:
        raise LimitError(offset + error.offset, error.message) from None
    faults += [(offset + place, message) for place, message in parser.faults + never_closed(unclosed)]
    return parser.written.finished()


def never_closed(spans: TextSpans) -> list[Fault]:
    """An unknown tag is left out, for it was reported where it stands."""
    return [
        (offset or 0, f"<{name}> is never closed, so it runs to the end; add </{name}>")
        for name, offset in spans
        if name in PAIRED_TAGS
    ]


def is_among(name: str, spans: TextSpans) -> bool:
    return any(span.name == name for span in spans)


def joined(before: Text, after: Text) -> Text:
    return (*before, Run(" "), *after) if before and after else before or after


def _look(spans: TextSpans) -> Look:
    look = Look.PLAIN
    for span in spans:
        look |= _LOOKS.get(span.name, Look.PLAIN)
    return look
