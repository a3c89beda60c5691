"""Moves the faults of a chant that stands inside a page to their place in that page."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ..model.diagnostics import Diagnostic


def moved(
    diagnostics: Iterable[Diagnostic], chant: str, name: str, page: Sequence[str], line: int
) -> list[Diagnostic]:
    """`line` is about where the chant starts among the lines of `page`.

    Tools strip front matter and indentation before they hand a chant over, so it is looked for.
    """
    lines = chant.split("\n")
    start = start_of(lines, page, line)

    def move(diagnostic: Diagnostic) -> Diagnostic:
        number, shift = (start or line) + diagnostic.line - 1, 0
        if start and diagnostic.line <= len(lines) and (text := lines[diagnostic.line - 1]).strip():
            shift = page[number - 1].find(text.strip()) - text.find(text.strip())
        return replace(diagnostic, file=name, line=number, column=max(1, diagnostic.column + shift))

    return [move(diagnostic) for diagnostic in diagnostics]


def start_of(lines: Sequence[str], page: Sequence[str], near: int) -> int | None:
    wanted = [(index, text.strip()) for index, text in enumerate(lines) if text.strip()]
    starts = range(1, len(page) - wanted[-1][0] + 1) if wanted else ()
    found = (start for start in starts if all(text in page[start + index - 1] for index, text in wanted))
    return min(found, key=lambda start: abs(start - near), default=None)


def lines_of(path: Path) -> list[str]:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace").split("\n")
    except OSError:
        return []


def shown(path: Path) -> str:
    """Short, and fit to be published in a message."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
