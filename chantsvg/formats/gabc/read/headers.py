"""The headers before %%, which are optional. The grammar stands at the top of the package."""

import re

from ....model.diagnostics import Fault
from ...headers import KNOWN, Header
from ...limits import MOST_HEADERS, MOST_TEXT_IN_SYLLABLE, LimitError

# %% alone on a line, or straight after a header, or straight before the chant; else it is a comment.
_SEPARATOR = re.compile(r"(?m)^ *+%%++ *+(?:$|(?=\())|(?<=;) *+%%++(?= *+(?:$|[^\s(]{0,99}+\())")
_BLANKS = re.compile(r"(?:\s++|%[^\n]*+)*+")
_NAME = re.compile(r"([A-Za-z][\w-]*+) *+: *")
_VALUE_END = re.compile(rf"(?i);;? *+(?=$|%|(?:{KNOWN}) *+:)")
_BLANK_OR_SEPARATOR = re.compile(r"(?m)\s++|(%%++ *+$)|%[^\n]*+")

# Only unusual sources need these, so `re` compiles them on first use.
_HEADER_LINE = rf"(?i:{KNOWN}) *+:(?! *+\()[^\n]*+|[A-Za-z][\w-]*+ *+:[^\n()]*;(?= *+(?:\n|%))"
_LAST_LINE_END = r"(?m);; *+(?=$|%)"
_NEXT_HEADER = rf"\n *+(?i:{KNOWN}) *+:"
_WRAPPED_LINES = r"(?m)(?:\n *+(?![\w-]++ *+:|%)[^\n]*?)+?(;) *+(?=$|%)"
_CHANT = r"\(|[^\n]*?(?:\([cf]b?\d\)|\w\([a-m])"
_COMMENT_START = r"(?<!\\)%"


def read_headers(text: str, faults: list[Fault]) -> tuple[list[Header], int]:
    """Returns the headers, and the offset at which the chant starts."""
    separated = _end_of_last_separator(text)
    end = separated or len(text)
    headers: list[Header] = []
    position = 0
    while (position := _skip_blanks(text, position, end)) < end:
        name = _NAME.match(text, position, end)
        if not _is_among_headers(text, position, bool(name), bool(separated)):
            if headers:
                faults.append((position, "the headers are not ended; put a line with %% before the chant"))
            return headers, position if headers else 0
        if not name:
            faults.append((position, "this line is not a header and was left out; write name: value;"))
            position = _line_end(text, position, end)
        elif len(headers) == MOST_HEADERS:
            raise LimitError(position, f"this is over the limit of {MOST_HEADERS:,} headers; remove some")
        else:
            header, position = _header(name, end, multiline=bool(separated))
            headers.append(header)
    return headers, end


def _header(name: re.Match[str], end: int, multiline: bool) -> tuple[Header, int]:
    start = name.end()
    value, position = _value(name.string, start, end, multiline)
    if len(value) > MOST_TEXT_IN_SYLLABLE:
        raise LimitError(start, f"this header is over the limit of {MOST_TEXT_IN_SYLLABLE:,} characters")
    return Header(name[1].lower(), value.strip(), start), position


def _value(text: str, start: int, end: int, multiline: bool) -> tuple[str, int]:
    line_end = _line_end(text, start, end)
    if close := _VALUE_END.search(text, start, line_end):
        return text[start : close.start()], close.end()
    if multiline and (span := _later_close(text, line_end, min(end, start + MOST_TEXT_IN_SYLLABLE))):
        value_end, position = span
        return "\n".join(line.strip() for line in text[start:value_end].split("\n")), position
    return re.split(_COMMENT_START, text[start:line_end], maxsplit=1)[0], line_end


def _later_close(text: str, start: int, end: int) -> tuple[int, int] | None:
    """Finds what closes a value of several lines. There is nothing if only its ; was forgotten."""
    close = re.compile(_LAST_LINE_END).search(text, start, end)
    if close and not re.compile(_NEXT_HEADER).search(text, start, close.start()):
        return close.span()
    return close.span(1) if (close := re.compile(_WRAPPED_LINES).match(text, start, end)) else None


def _end_of_last_separator(text: str) -> int | None:
    """Pasting a whole file under a site's own headers gives two blocks, and a banner of %%% an empty one."""
    if "%%" not in text or not (first := _SEPARATOR.search(text)):
        return None
    position = end = first.end()
    while token := _BLANK_OR_SEPARATOR.match(text, position) or _header_line(text, position):
        position = token.end()
        if token.lastindex:
            end = position
    return end


def _is_among_headers(text: str, position: int, named: bool, separated: bool) -> bool:
    """Once the chant has begun, a later %% is only a comment."""
    if separated:
        return named or not re.compile(_CHANT).match(text, position)
    return bool(_header_line(text, position))


def _header_line(text: str, position: int) -> re.Match[str] | None:
    """Matches a line that is surely a header, and not a chant that opens with a word and a colon."""
    return _NAME.match(text, position) and re.compile(_HEADER_LINE).match(text, position)


def _skip_blanks(text: str, start: int, end: int) -> int:
    return found.end() if (found := _BLANKS.match(text, start, end)) else start


def _line_end(text: str, start: int, end: int) -> int:
    return found if (found := text.find("\n", start, end)) >= 0 else end
