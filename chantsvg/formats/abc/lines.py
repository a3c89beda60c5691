"""Splits a file into tunes, and a tune into fields and lines of music.

file = [ fields ] { "X:" number fields "K:" key { music | field } }
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...model.diagnostics import Fault

MUSIC = ""
"""The letter of a line that is not a field."""

_NUMBER = re.compile(r"(?m)^ *+X: *+([^\n%]*+)")
_LINE = re.compile(r"(?m)^ *+(?:([A-Za-z+]):(?![|:]) *+)?((?:[^\n%\\]++|\\.?)*+)(%?).*+")
_DIRECTIVE = r" *+(?:%%|I: *+)"
_BLOCK_KIND = r"(?:text|ps|svg|ml|js)\b"
# With no end of its own, a block stops at a blank line or at a field that a tune needs.
_BLOCK = re.compile(
    rf"(?mi)^{_DIRECTIVE}begin(?P<kind>{_BLOCK_KIND}).*+"
    rf"(?:(?:\n(?!{_DIRECTIVE}(?:begin|end){_BLOCK_KIND}).*+)*+(?P<end>\n{_DIRECTIVE}end(?P=kind)\b.*+)"
    r"|(?:\n(?! *+(?:[XKw]:|$)).*+)*+)"
)
_NOTES_ALONE = re.compile(r"[A-Ga-gKLQSvxy0-9 ,'’_=^(){}|/\\\]-]++")


class Line(NamedTuple):
    letter: str
    text: str
    offset: int
    """Of the text."""


class Tune(NamedTuple):
    number: str
    start: int
    end: int


def without_blocks(text: str, faults: list[Fault]) -> str:
    """Turns each %%begintext … %%endtext, and the like, into one comment. Offsets stay as they are."""

    def comment(block: re.Match[str]) -> str:
        if not block["end"]:
            message = f"this is never ended, so its paragraph was left out; end it with %%end{block['kind']}"
            faults.append((block.start(), message))
        return "%" * len(block[0])

    return _BLOCK.sub(comment, text)


def split_tunes(text: str) -> list[Tune]:
    """A text with no X: is one tune."""
    found = [(number[1].strip(), number.start()) for number in _NUMBER.finditer(text)] or [("1", 0)]
    ends = [start for _, start in found[1:]] + [len(text)]
    return [Tune(plain_number(number), start, end) for (number, start), end in zip(found, ends, strict=True)]


def plain_number(number: str) -> str:
    return number.lstrip("0") or "0"


def lines_of(text: str, start: int, end: int) -> Iterator[Line]:
    """Comments are left out; a blank line has no letter and no text."""
    for found in _LINE.finditer(text, start, end):
        letter, content, comment = found.groups("")
        content = content.rstrip()
        if letter or content.strip("`") or not (comment or content):
            yield Line(letter, content, found.start(2))


def file_header(text: str, end: int, faults: list[Fault]) -> Iterator[Line]:
    """The fields before the first tune, which hold for every tune. Other text there is a comment."""
    lines = list(lines_of(text, 0, end))
    if keys := [line for line in lines if line.letter == "K"]:
        faults.append((keys[0].offset, "this tune has no number and was left out; put a line X:1 before it"))
        return
    yield from (line for line in lines if line.letter and line.letter not in "TwW")


def tune_lines(text: str, tune: Tune, faults: list[Fault]) -> list[Line]:
    lines = list(lines_of(text, tune.start, tune.end))
    body = next((index + 1 for index, line in enumerate(lines) if line.letter == "K"), 0)
    if any(line.letter == "w" for line in lines[:body]):
        body = 0  # the tune began without a key
    return [*_header(lines[:body], faults), *_body(lines[body:], faults)]


def _header(lines: list[Line], faults: list[Fault]) -> Iterator[Line]:
    letter = ""
    for line in lines:
        if line.letter:
            letter = letter if line.letter == "+" else line.letter
            yield line
        elif letter in ("N", "H"):  # long remarks get wrapped
            yield line._replace(letter="+")
        elif _NOTES_ALONE.fullmatch(line.text):
            yield line
        elif line.text:
            advice = "start it with N:, or with +: to continue the field above"
            faults.append((line.offset, f"this line is not a field and was left out; {advice}"))


def _body(lines: list[Line], faults: list[Fault]) -> Iterator[Line]:
    """A blank line ends the tune, and the prose after it is a comment; but music is never taken for prose."""
    lines = [line for index, line in enumerate(lines) if line.text or line.letter or _ends_tune(lines, index)]
    begun = ended = False
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if not (line.letter or line.text):
            ended = begun
            continue
        if ended and not _is_music(line, following):
            continue
        if ended:
            faults.append(
                (line.offset, "a blank line ends a tune, but this was read as more of it; remove the blank")
            )
        begun, ended = begun or line.letter == MUSIC, False
        yield line


def _ends_tune(lines: list[Line], index: int) -> bool:
    """A blank line between music and its words cannot mean to."""
    return index + 1 == len(lines) or lines[index + 1].letter != "w"


def _is_music(line: Line, following: Line | None) -> bool:
    if line.letter:
        return line.letter in "wWKLU"
    has_words = following is not None and following.letter == "w"
    return has_words or line.text.endswith("|") or bool(_NOTES_ALONE.fullmatch(line.text))
