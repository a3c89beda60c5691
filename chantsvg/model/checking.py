"""Refuses an impossible value at the moment when it is made."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import fields, make_dataclass
from enum import Enum, StrEnum
from functools import cache
from operator import index
from types import NoneType, UnionType
from typing import Any, NoReturn, TypeVar, get_args, get_origin, get_type_hints

from .diagnostics import ChantError

Types = tuple[type, ...]
_Field = tuple[str, object, Types, Types]
"""The name of a field, its default, its types and, if it is a tuple, the types of its members."""

Value = TypeVar("Value", bound="Checked")

_TYPE_NAMES: dict[type, str] = {NoneType: "None", tuple: "a list or tuple"}


class Checked:
    """A frozen dataclass that holds its fields to their annotations.

    It takes a list for a tuple, and an enum's value for its member.
    """

    __slots__ = ()

    def __post_init__(self: Any) -> None:
        for name, default, types, members in _fields(self.__class__):
            if (value := getattr(self, name)) is default:
                continue
            if not isinstance(value, types):
                value = _converted(self, name, value, types, members)
                object.__setattr__(self, name, value)
            if members:
                for member in value:
                    if not isinstance(member, members):
                        refuse(self, name, value, f"each of them must be {_named(members)}")

    def __repr__(self: Any) -> str:
        """Shows only the fields that differ from their defaults, so that a neume can be read at a glance."""
        values = [(each, getattr(self, each.name)) for each in fields(self) if each.repr]
        shown = [f"{each.name}={_shown(value)}" for each, value in values if value != each.default]
        return f"{type(self).__name__}({', '.join(shown)})"


def unchecked(kind: type[Value]) -> Callable[..., Value]:
    """Returns a maker for the readers' commonest values, which are right by construction.

    It takes every field, in order and in its own type. Checking them, and filling a frozen value, would take
    most of the time. So the maker is a plain twin of the class, and a value changes class once it is filled.
    """

    def freeze(value: Any) -> None:
        value.__class__ = kind

    names = [each.name for each in fields(kind)]  # type: ignore[arg-type]
    hook = {"__post_init__": freeze, "__doc__": kind.__doc__}
    return make_dataclass(
        kind.__name__, names, bases=kind.__bases__, namespace=hook, slots=True, repr=False, eq=False
    )


def _shown(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_shown, value))}]"
    return repr(value.value if isinstance(value, StrEnum) else value)


def is_whole_number(value: object) -> bool:
    """Whether a value is an integer. NumPy's count, and True and False do not."""
    return hasattr(value, "__index__") and not isinstance(value, bool)


def refuse(owner: object, name: str, value: object, advice: str) -> NoReturn:
    shown = _shown(value)
    shown = shown if len(shown) <= 60 else f"{shown[:60]}…"
    raise ChantError(f"{type(owner).__name__}({name}={shown}) is not possible; {advice}")


@cache
def _fields(dataclass: Any) -> tuple[_Field, ...]:
    """The fields to check. Places in the source and the like are no part of a value, and are left out."""
    hints = get_type_hints(dataclass)
    return tuple(
        _field(each.name, each.default, hints[each.name]) for each in fields(dataclass) if each.compare
    )


def _field(name: str, default: object, hint: Any) -> _Field:
    return name, default, _types(hint), _types(get_args(hint)[0]) if get_origin(hint) is tuple else ()


def _types(hint: Any) -> Types:
    return get_args(hint) if isinstance(hint, UnionType) else (get_origin(hint) or hint,)


def _converted(owner: object, name: str, value: Any, types: Types, members: Types) -> Any:
    wanted = types[0]
    with suppress(TypeError, ValueError):
        if members and not isinstance(value, str):
            return tuple(value.items() if isinstance(value, Mapping) else value)
        if issubclass(wanted, Enum):
            return wanted(value)
        if wanted in (int, float) or (wanted is bool and value in (0, 1)):
            return wanted(index(value))  # such as NumPy's integers
    refuse(owner, name, value, f"give {_named(types)}")


def _named(types: Types) -> str:
    names = [_TYPE_NAMES.get(each, each.__name__) for each in types]
    return " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
