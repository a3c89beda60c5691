"""Remembers what each output was made from, in the user's cache, so that no folder of theirs is littered."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import source_hash
from pathlib import Path

from ..api.request import Request


class Ledger:
    """The record of outputs. If it cannot be kept, nothing is ever up to date."""

    def __init__(self, database: sqlite3.Connection | None = None) -> None:
        self._database = database

    def recall(self, target: str) -> str:
        rows = self._ask("SELECT stamp FROM outputs WHERE path = ?", _key(target))
        return rows[0][0] if rows else ""

    def remember(self, target: str, stamp: str) -> None:
        self._ask("REPLACE INTO outputs VALUES (?, ?)", _key(target), stamp)

    def _ask(self, statement: str, *values: object) -> list[tuple[str]]:
        try:
            return self._database.execute(statement, values).fetchall() if self._database else []
        except sqlite3.Error:
            return []


@contextmanager
def opened() -> Iterator[Ledger]:
    database = None
    with suppress(OSError, RuntimeError, sqlite3.Error):
        cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        Path(cache, "chantsvg").mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(Path(cache, "chantsvg", "outputs.sqlite"), isolation_level=None)
        database.executescript(
            "PRAGMA synchronous = OFF; PRAGMA journal_mode = WAL;"
            "CREATE TABLE IF NOT EXISTS outputs (path BLOB PRIMARY KEY, stamp TEXT) WITHOUT ROWID"
        )
    try:
        yield Ledger(database)
    finally:
        if database:
            database.close()


def recipe(request: Request, *more: object) -> bytes:
    """Changes with the options, with the files that they name, and with chantsvg itself."""
    package = Path(__file__).parent.parent
    states = [_state(file) for file in (*request.files(), *_own_files(str(package)))]
    return source_hash(ascii((request, more, states)).encode())


def _own_files(package: str) -> Iterator[str]:
    for folder, children, files in os.walk(package):
        children[:] = sorted(child for child in children if child != "__pycache__")
        yield from (f"{folder}/{file}" for file in sorted(files))


def stamp(recipe: bytes, source: str, data: bytes, target: str) -> str:
    """Changes too when the target is edited or removed.

    The hash is the one that tells Python whether a module has changed. hashlib is slow to load.
    """
    return source_hash(recipe + ascii((source, _state(target))).encode() + data).hex()


def content_stamp(content: bytes) -> str:
    """Tells a file that chantsvg wrote from one that has been edited since."""
    return source_hash(content).hex()


def _state(file: str) -> tuple[int, int] | None:
    try:
        status = os.stat(file)  # noqa: PTH116 (a Path for each of our files would slow every start)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _key(target: str) -> bytes:
    return os.fsencode(Path(target).absolute())
