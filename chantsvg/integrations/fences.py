"""Finds the gabc and psalm fences of a Markdown text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .embedder import LANGUAGES

# What opens an item of a list, a definition or a footnote.
_BULLET = r"(?:[-+*:]|\d{1,9}[.)]|\[\^[^]\s]{1,60}\]:)[ \t]"
_OPENING = re.compile(
    rf"(?P<margin>(?:[ \t>]|{_BULLET})*+)(?P<marks>`{{3,}}+(?!.*`)|~{{3,}}+)[ \t]*+(?P<info>.*)"
)
_OURS = re.compile(rf"(?i)(?:\{{[ \t]*+)?\.?({'|'.join(LANGUAGES)})(?![^\s{{}}])[ \t]*+(.*)")


class Fence(NamedTuple):
    start: int
    end: int
    """The indices of its opening and closing lines."""
    margin: str
    """The indentation, quotation marks and bullets before it."""
    language: str
    options: str
    text: str


def fences(lines: Sequence[str]) -> Iterator[Fence]:
    """One that stands inside another fence is an example, and is passed over."""
    end = -1
    for start, line in enumerate(lines):
        if start <= end or not (opening := _OPENING.fullmatch(line.rstrip())):
            continue
        end = _end_of(opening["margin"], opening["marks"], lines, start)
        if end > start and (named := language_and_options(opening["info"])):
            margin = re.compile(rf"[ \t>]{{0,{len(opening['margin'])}}}")
            text = "\n".join(margin.sub("", each, count=1).rstrip("\r") for each in lines[start + 1 : end])
            yield Fence(start, end, opening["margin"], *named, text)


def language_and_options(info: str) -> tuple[str, str] | None:
    """Reads what follows a fence's marks, if it is one of ours."""
    found = _OURS.fullmatch(info.strip())
    return found and (found[1].lower(), found[2].removeprefix("{").removesuffix("}"))


def _end_of(margin: str, marks: str, lines: Sequence[str], start: int) -> int:
    """A fence that is never closed is no fence."""
    # The lines of an item are indented to its text, or by four spaces whatever its bullet.
    least = len(margin) - len(margin.lstrip(" \t>"))
    for index in range(start + 1, len(lines)):
        line = lines[index].lstrip(" \t>")
        aligned = least - 4 < len(lines[index]) - len(line) < len(margin) + 4
        if aligned and line.startswith(marks) and not line.rstrip().strip(marks[0]):
            return index
    return start
