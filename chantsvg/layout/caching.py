"""A cache that is bounded in bytes, and not only in the number of its entries."""

from collections.abc import Callable, Iterable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from ..model.elements import Accidental, Bar, Group, Space
from ..model.notes import Neume
from ..model.text import Run

MOST_ENTRIES = 8192
LARGEST_ENTRY = 120
"""It is counted in notes or letters."""

Function = TypeVar("Function", bound=Callable[..., Any])


class _TooLargeError(Exception):
    """It leaves `lru_cache` with no entry, for that keeps nothing of a call that raises."""


def cached(function: Function) -> Function:
    """Is `lru_cache` for a pure method of the model's values, but keeps nothing of a call with large ones.

    Its arguments are given by position.
    """

    @lru_cache(maxsize=MOST_ENTRIES)
    def if_small(*arguments: Any) -> Any:
        if _size(arguments[1:]) > LARGEST_ENTRY:
            raise _TooLargeError
        return function(*arguments)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        try:
            return if_small(*arguments)
        except _TooLargeError:
            pass
        return function(*arguments)

    return cast(Function, call)


def _size(values: Iterable[object]) -> int:
    """Counts notes and letters. What is rare may hold any amount of text, so it is measured by its repr."""
    size = 0
    for value in values:
        if isinstance(value, tuple):
            size += _size(value)
        elif isinstance(value, Group):
            size += 1 + _size(value.parts)
        elif isinstance(value, Neume):
            size += sum([1 + _size(note.marks) if note.marks else 1 for note in value.notes])
        elif isinstance(value, Run):
            size += 1 + len(value.text) + len(value.special or "")
        else:
            size += 1 if isinstance(value, (int, Space, Bar, Accidental)) else len(repr(value)) // 4
    return size
