"""Messages and exit statuses."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..model.diagnostics import ChantError

FAILED, MISUSED, INTERRUPTED = 1, 2, 130


class UsageError(Exception):
    """The command itself is wrong, so nothing was done."""


@contextmanager
def as_usage() -> Iterator[None]:
    try:
        yield
    except ChantError as error:
        raise UsageError(error) from None


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def explained(error: Exception, place: str) -> str:
    """A message that starts with a place."""
    if isinstance(error, ChantError):
        return str(error) if error.diagnostics or str(error).startswith(place) else f"{place}: {error}"
    if isinstance(error, OSError):
        return f"{error.filename or place}: {error.strerror or error}"
    if isinstance(error, MemoryError):
        return f"{place}: there is not enough memory"
    return f"{place}: chantsvg failed with {error!r}; please report this, with the input"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
