"""Faults in a source, and where they are."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

EXCERPT_REACH = 60
MOST_DIAGNOSTICS = 1000
MOST_REPEATS = 3

Fault = tuple[int, str]
"""An offset in the source, and what is wrong there."""


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """A message on what is wrong with a source, and its place."""

    line: int
    column: int
    message: str
    file: str = "<chant>"
    excerpt: str = ""
    """The source line, with a caret on a second line."""

    def __str__(self) -> str:
        heading = f"{self.file}:{self.line}:{self.column}: {self.message}"
        return "\n    ".join([heading, *self.excerpt.splitlines()])


class ChantError(ValueError):
    """The input cannot be engraved, or has a fault and `strict` is on."""

    def __init__(self, message: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = tuple(diagnostics)

    @classmethod
    def of(cls, diagnostics: tuple[Diagnostic, ...]) -> "ChantError":
        return cls("\n".join(map(str, diagnostics)), diagnostics)


class ChantWarning(UserWarning):
    """The source has a fault, and the rest was drawn."""


class Source:
    """A text and its name: the one place where an offset becomes a line and a column."""

    __slots__ = ("_line_starts", "file", "text")

    def __init__(self, text: str = "", file: str = "<chant>") -> None:
        self.text = text
        self.file = file
        self._line_starts: list[int] = []

    def locate(self, offset: int) -> tuple[int, int]:
        if not self._line_starts:
            self._line_starts = [0, *(end.end() for end in re.finditer("\n", self.text))]
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def diagnose(self, faults: Iterable[Fault]) -> tuple[Diagnostic, ...]:
        if not (distinct := dict.fromkeys(faults)):
            return ()
        ordered = _counted(sorted(distinct, key=lambda fault: fault[0]))
        if (rest := len(ordered) - MOST_DIAGNOSTICS) > 1:
            summary = f"{rest} more faults from here on are not listed; mend the ones above first"
            ordered[MOST_DIAGNOSTICS:] = [(ordered[MOST_DIAGNOSTICS][0], summary)]
        return tuple(self._diagnostic(*fault) for fault in ordered)

    def error(self, offset: int, message: str) -> ChantError:
        return ChantError.of(self.diagnose([(offset, message)]))

    def _diagnostic(self, offset: int, message: str) -> Diagnostic:
        line, column = self.locate(offset)
        before = self.text[offset - min(column - 1, EXCERPT_REACH) : offset]
        after = self.text[offset : offset + EXCERPT_REACH].partition("\n")[0]
        if column - 1 > EXCERPT_REACH:
            before = "…" + before
        excerpt = f"{_printable(before + after)}\n{' ' * len(before)}^" if self.text else ""
        return Diagnostic(line, column, _printable(message), self.file, excerpt)


def _counted(faults: list[Fault]) -> list[Fault]:
    """A message that stands at many places is given once, at the first, with their number."""
    counts = Counter(message for _, message in faults)
    result = []
    for offset, message in faults:
        if (count := counts[message]) > MOST_REPEATS:
            result.append((offset, f"{message} (here and at {count - 1:,} more places)"))
            counts[message] = 0
        elif count:
            result.append((offset, message))
    return result


def _printable(text: str) -> str:
    """Keeps a source's control characters from steering the terminal."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
