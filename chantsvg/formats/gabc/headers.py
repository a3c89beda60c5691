"""The headers before %%, which are optional.

headers = { comment | name ":" value ";" | name ":" lines ( ";;" | ";" ) } "%%"
"""

import re
import sys
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.text import Run, Text
from .. import tex
from ..limits import MOST_HEADERS, MOST_TEXT_IN_SYLLABLE, LimitError
from .lyrics import read_aside
from .runs import Context

KNOWN = (
    "name|gabc-copyright|score-copyright|author|language|oriscus-orientation|mode|mode-modifier|mode-differentia"
    r"|annotation|staff-lines|nabc-lines|def-m\d|office-part|occasion|meter|commentary|arranger|date|manuscript"
    "|manuscript-reference|manuscript-storage-place|book|transcriber|transcription-date|user-notes"
    "|initial-style|centering-scheme"
)
ROMAN = dict(zip("12345678", ("I", "II", "III", "IV", "V", "VI", "VII", "VIII"), strict=True))

# %% alone on a line, or straight after a header, or straight before the chant; else it is a comment.
_SEPARATOR = re.compile(r"(?m)^ *+%%++ *+(?:$|(?=\())|(?<=;) *+%%++(?= *+(?:$|[^\s(]{0,99}+\())")
_BLANK = re.compile(r"(?:\s++|%[^\n]*+)*+")
_NAME = re.compile(r"([A-Za-z][\w-]*+) *+: *")
_VALUE_END = re.compile(rf"(?i);;? *+(?=$|%|(?:{KNOWN}) *+:)")
_LAST_LINE = re.compile(r"(?m);; *+(?=$|%)")
_NEXT_HEADER = re.compile(rf"\n *+(?i:{KNOWN}) *+:")
_WRAPPED = re.compile(r"(?m)(?:\n *+(?![\w-]++ *+:|%)[^\n]*?)+?(;) *+(?=$|%)")
_HEADER_LINE = rf"(?i:{KNOWN}) *+:(?! *+\()[^\n]*+|[A-Za-z][\w-]*+ *+:[^\n()]*;(?= *+(?:\n|%))"
_UNSEPARATED = re.compile(_HEADER_LINE)
# Pasting a whole file under a site's own headers gives two blocks; a banner of %%% gives an empty one.
_FURTHER_BLOCKS = re.compile(rf"(?m)(?:(?:\s++|(?!%%++ *+$)%[^\n]*+|{_HEADER_LINE})*+%%++ *+$)*+")
_CHANT = re.compile(r"\(|[^\n]*?(?:\([cf]b?\d\)|\w\([a-m])")


class Header(NamedTuple):
    name: str
    value: str
    offset: int = 0
    """Of the value."""


def read_headers(text: str, faults: list[Fault]) -> tuple[list[Header], int]:
    """The headers, and the offset at which the chant starts."""
    separator = _SEPARATOR.search(text) if "%%" in text else None
    end = _end_of(_FURTHER_BLOCKS, text, separator.end()) if separator else len(text)
    headers: list[Header] = []
    position = 0
    while (position := _end_of(_BLANK, text, position, end)) < end:
        name = _NAME.match(text, position, end)
        if not _is_among_headers(text, position, bool(name), bool(separator)):
            if headers:
                faults.append((position, "the headers are not ended; put a line with %% before the chant"))
            return headers, position if headers else 0
        if not name:
            faults.append((position, "this line is not a header and was left out; write name: value;"))
            position = _line_end(text, position, end)
        elif len(headers) == MOST_HEADERS:
            raise LimitError(position, f"this is over the limit of {MOST_HEADERS:,} headers; remove some")
        else:
            value, position = _value(text, name.end(), end, multiline=bool(separator))
            headers.append(Header(name[1].lower(), value, name.end()))
    return headers, end


def _is_among_headers(text: str, position: int, named: bool, separated: bool) -> bool:
    """Once the chant has begun, a later %% is only a comment."""
    if separated:
        return named or not _CHANT.match(text, position)
    return named and bool(_UNSEPARATED.match(text, position))


def _end_of(pattern: re.Pattern[str], text: str, start: int, end: int = sys.maxsize) -> int:
    return found.end() if (found := pattern.match(text, start, end)) else start


def _line_end(text: str, start: int, end: int) -> int:
    return found if (found := text.find("\n", start, end)) >= 0 else end


def _value(text: str, start: int, end: int, multiline: bool) -> tuple[str, int]:
    line_end = _line_end(text, start, end)
    if close := _VALUE_END.search(text, start, line_end):
        value, position = text[start : close.start()], close.end()
    elif multiline and (last := _last_line(text, line_end, min(end, start + MOST_TEXT_IN_SYLLABLE))):
        value, position = "\n".join(line.strip() for line in text[start : last[0]].split("\n")), last[1]
    else:
        value, position = re.split(r"(?<!\\)%", text[start:line_end], maxsplit=1)[0], line_end
    if len(value) > MOST_TEXT_IN_SYLLABLE:
        raise LimitError(start, f"this header is over the limit of {MOST_TEXT_IN_SYLLABLE:,} characters")
    return value.strip(), position


def _last_line(text: str, start: int, end: int) -> tuple[int, int] | None:
    """The span of what closes a value of several lines; None if only its ; was forgotten."""
    if (close := _LAST_LINE.search(text, start, end)) and not _NEXT_HEADER.search(text, start, close.start()):
        return close.span()
    return close.span(1) if (close := _WRAPPED.match(text, start, end)) else None


def context_of(headers: list[Header], faults: list[Fault]) -> Context:
    context = Context()
    macros: dict[str, str] = {}
    for name, value, offset in headers:
        if name == "staff-lines":
            if value in ("2", "3", "4", "5"):
                context = context._replace(staff_lines=int(value))
            else:
                faults.append((offset, f"a staff cannot have {value[:9]} lines, so it has 4; write 2 to 5"))
        elif name == "nabc-lines":
            context = context._replace(nabc=int(value) if value in tuple("0123456789") else 1)
            if value not in ("0", "1"):
                faults.append((offset, "only the first line of nabc is kept; write nabc-lines: 1;"))
        elif name.startswith("def-m") and name[5:] in tuple("0123456789"):
            tex.read(value, offset, faults)
            macros[name[5]] = value
    return context._replace(macros=tuple(macros.items())) if macros else context


def printed(header: Header | None, faults: list[Fault]) -> Text:
    """A header as it is set on the page."""
    return read_aside(header.value, header.offset, faults) if header else ()


def annotations_of(headers: list[Header], faults: list[Fault]) -> tuple[Text, ...]:
    if written := [header for header in headers if header.name == "annotation" and header.value]:
        for extra in written[2:]:
            faults.append(
                (extra.offset, "there is room for two annotations, so this was left out; remove it")
            )
        return tuple(printed(header, faults) for header in written[:2])
    last = {header.name: header for header in headers if header.value}
    if not (mode := last.get("mode")):
        return ()
    line = list(
        printed(mode._replace(value=ROMAN.get(mode.value[0], mode.value[0]) + mode.value[1:]), faults)
    )
    for name in ("mode-modifier", "mode-differentia"):
        if header := last.get(name):
            line += () if header.value[0] in ",.;:-" else (Run("\u2009"),)
            line += printed(header, faults)
    return (tuple(line),)
