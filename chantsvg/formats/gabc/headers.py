"""The headers before %%, which are optional.

headers = { comment | name ":" value ";" | name ":" lines ";;" } "%%"
"""

import re
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.text import Run, Text
from .. import tex
from ..limits import MOST_TEXT_IN_SYLLABLE, LimitError
from .lyrics import read_lyric
from .runs import Context

KNOWN = (
    "name|gabc-copyright|score-copyright|author|language|oriscus-orientation|mode|mode-modifier|mode-differentia"
    r"|annotation|staff-lines|nabc-lines|def-m\d|office-part|occasion|meter|commentary|arranger|date|manuscript"
    "|manuscript-reference|manuscript-storage-place|book|transcriber|transcription-date|user-notes"
)
ROMAN = dict(zip("12345678", ("I", "II", "III", "IV", "V", "VI", "VII", "VIII"), strict=True))

# %% alone on a line, or straight after a header, or straight before the chant; else it is a comment.
_SEPARATOR = re.compile(r"(?m)^ *+%%++ *+(?:$|(?=\())|(?<=;) *+%%++(?= *+(?:$|[^\s(]*+\())")
_BLANK = re.compile(r"(?:\s++|%[^\n]*+)*+")
_NAME = re.compile(r"([A-Za-z][\w-]*+) *+: *")
_LINE = re.compile(r"[^\n]*")
_VALUE_END = re.compile(rf"(?i);;? *+(?=$|%|(?:{KNOWN}) *:)")
_LAST_LINE = re.compile(rf"(?im);; *+(?=$|%)|^ *+(?:{KNOWN}) *:")
_UNSEPARATED = re.compile(rf"(?i)(?:{KNOWN}) *:(?! *\()[^\n]*+|[a-z][\w-]*+ *:[^\n()]*;(?= *(?:\n|%))")


class Header(NamedTuple):
    name: str
    value: str
    offset: int = 0
    """Of the value."""


def read_headers(text: str, faults: list[Fault]) -> tuple[list[Header], int]:
    """The headers, and the offset at which the chant starts."""
    separator = _SEPARATOR.search(text) if "%%" in text else None
    first = _skip_blank(text, 0, len(text))
    if separator and first < separator.start() and text[first] == "(":
        separator = None  # the chant has begun, so this is a comment
    end = separator.start() if separator else len(text)
    headers: list[Header] = []
    position = 0
    multiline = text.find(";;", 0, end) >= 0
    while (position := _skip_blank(text, position, end)) < end:
        name = _NAME.match(text, position, end)
        if not separator and not (name and _UNSEPARATED.match(text, position)):
            if not headers:
                return [], 0
            faults.append((position, "the headers are not ended; put a line with %% before the chant"))
            return headers, position
        if name:
            value, position = _value(text, name.end(), end, multiline)
            headers.append(Header(name[1].lower(), value, name.end()))
        else:
            faults.append((position, "this line is not a header and was left out; write name: value;"))
            position = _line_end(text, position, end)
    return headers, separator.end() if separator else end


def _skip_blank(text: str, start: int, end: int) -> int:
    return found.end() if (found := _BLANK.match(text, start, end)) else start


def _line_end(text: str, start: int, end: int) -> int:
    return (
        found.end()
        if (found := _LINE.match(text, start, min(end, start + MOST_TEXT_IN_SYLLABLE + 1)))
        else end
    )


def _value(text: str, start: int, end: int, multiline: bool) -> tuple[str, int]:
    line_end = _line_end(text, start, end)
    reach = min(end, start + MOST_TEXT_IN_SYLLABLE)
    if close := _VALUE_END.search(text, start, line_end):
        return text[start : close.start()].strip(), close.end()
    if multiline and (close := _LAST_LINE.search(text, line_end, reach)) and close[0].startswith(";"):
        lines = text[start : close.start()].splitlines()
        return "\n".join(line.strip() for line in lines).strip(), close.end()
    if line_end - start > MOST_TEXT_IN_SYLLABLE:
        raise LimitError(start, f"this header is over the limit of {MOST_TEXT_IN_SYLLABLE:,} characters")
    return re.split(r"(?<!\\)%", text[start:line_end])[0].strip(), line_end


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
            context = context._replace(nabc=value != "0")
            if value not in ("0", "1"):
                faults.append((offset, "only one line of nabc is possible; write nabc-lines: 1;"))
        elif name.startswith("def-m") and name[5:] in tuple("0123456789"):
            tex.read(value, offset, faults)
            macros[name[5]] = value
    return context._replace(macros=tuple(macros.items())) if macros else context


def printed(header: Header | None, faults: list[Fault]) -> Text:
    """A header as it is set on the page. Sources use TeX there, and gabc's tags too."""
    if not header or not header.value:
        return ()
    if not re.search(r"<(sp|v|i|b|c|sc)>.*</\1>", header.value):
        return tex.read(header.value, header.offset, faults)
    try:
        lyric = read_lyric(re.sub(r"[\[\]()%]", r"$\g<0>", header.value))
    except LimitError as error:
        raise LimitError(header.offset, error.message) from None
    faults += [(header.offset, message) for _, message in lyric.faults]
    return lyric.text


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
