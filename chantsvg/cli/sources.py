"""Finding and reading what a command is given."""

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..api.files import MOST_BYTES, read_source
from ..api.request import CHANTS
from .messages import UsageError

STANDARD = "-"
STDIN = "<stdin>"
MARKDOWN = (".md", ".markdown")


class Found(NamedTuple):
    path: str
    folder: str = ""
    """The folder that was searched for it, if it was not named itself."""
    trouble: str = ""


def named(sources: Sequence[str]) -> Sequence[str]:
    if not sources and sys.stdin.isatty():
        raise UsageError("name a file or a folder, or pipe a chant in")
    if STANDARD in sources and len(sources) > 1:
        raise UsageError("standard input (-) cannot be given with other sources")
    return list(dict.fromkeys(path for source in sources for path in _matches(source))) or [STANDARD]


def is_booklet(source: str) -> bool:
    return Path(source).suffix.lower() in MARKDOWN


def only(source: str) -> str:
    """The one source of a command that takes no more."""
    first, *others = _matches(source)
    if others:
        raise UsageError(f"{source} matches {len(others) + 1} files; name one")
    return first


def _matches(source: str) -> list[str]:
    """Expands wildcards, which the shells of Windows leave to the program."""
    if not ("*" in source or "?" in source) or os.path.lexists(source):
        return [source]
    from glob import glob

    # There, brackets are ordinary in a name.
    return sorted(glob(source.replace("[", "[[]"), recursive=True)) or [source]  # noqa: PTH207


def find(sources: Sequence[str], suffixes: tuple[str, ...] = CHANTS) -> Iterator[Found]:
    for source in sources:
        if source == STANDARD or not Path(source).is_dir():
            yield Found(source)
            continue
        found = None
        for found in _search(source, source, suffixes):
            yield found
        if not found:
            yield Found(source, trouble=f"{source}: this folder holds no {' or '.join(suffixes)} file")


def _search(folder: str, top: str, suffixes: tuple[str, ...]) -> Iterator[Found]:
    """Hidden files and links to folders are passed over."""
    try:
        with os.scandir(folder) as entries:
            listed = sorted((e.name, e.is_dir(follow_symlinks=False)) for e in entries if e.name[0] != ".")
    except OSError as error:
        yield Found(folder, trouble=f"{folder}: cannot be read: {error.strerror}")
        return
    for name, is_folder in listed:
        if is_folder:
            yield from _search(str(Path(folder, name)), top, suffixes)
        elif name.lower().endswith(suffixes):
            yield Found(str(Path(folder, name)), top)


def name_of(source: str) -> str:
    return STDIN if source == STANDARD else source


def read(source: str) -> bytes:
    return sys.stdin.buffer.read(MOST_BYTES + 1) if source == STANDARD else read_source(source)
