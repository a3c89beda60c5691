"""A cache that is bounded in bytes, and not only in the number of its entries."""

from collections.abc import Callable, Iterable
from functools import wraps
from types import NoneType
from typing import Any, TypeVar, cast

from ..model.elements import Accidental, Bar, Group, Space
from ..model.notes import Neume
from ..model.text import Run

MOST_ENTRIES = 8192
LARGEST_ENTRY = 120
"""It is counted in notes or letters."""

_UNKNOWN = object()
_SMALL = (Space, Bar, Accidental, int, NoneType)

Function = TypeVar("Function", bound=Callable[..., Any])


def cached(function: Function) -> Function:
    """Remembers the results of a pure method of the model's values, but nothing of a call with large ones.

    Its arguments are given by position. A full cache starts afresh, which is quicker than keeping
    track of what was used last.
    """
    results: dict[tuple[Any, ...], Any] = {}

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if (result := results.get(arguments, _UNKNOWN)) is _UNKNOWN:
            result = function(*arguments)
            if _size(arguments[1:]) <= LARGEST_ENTRY:
                if len(results) >= MOST_ENTRIES:
                    results.clear()
                results[arguments] = result
        return result

    return cast(Function, call)


def _size(values: Iterable[object]) -> int:
    """Counts notes and letters. What is rare may hold any amount of text, so it is measured by its repr."""
    size = 0
    for value in values:
        if isinstance(value, Neume):
            for note in value.notes:
                size += 1 + _size(note.marks) if note.marks else 1
        elif isinstance(value, Group):
            size += 1 + _size(value.parts)
        elif isinstance(value, tuple):
            size += _size(value)
        elif isinstance(value, _SMALL):
            size += 1
        elif isinstance(value, Run):
            size += 1 + len(value.text) + len(value.special or "")
        else:
            size += len(repr(value)) // 4
    return size
