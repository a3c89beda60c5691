"""Keeps what headers decide in step with the headers of a score that is built or changed in code."""

import re
from collections.abc import Iterable
from typing import Any

from ..formats.gabc.headings import headings_of
from ..formats.headers import Header
from ..formats.limits import LimitError
from ..formats.macros import Macros
from ..model.chant import Chant, Headers
from ..model.checking import refuse
from ..model.diagnostics import ChantError, Fault, Source
from ..model.notes import STAFF_LINES

_PRINTED_FROM = {
    "title": ("name",),
    "commentary": ("commentary",),
    "annotations": ("annotation", "mode", "mode-modifier", "mode-differentia"),
}
_STAFF_LINES = "staff-lines"
_STAFF_VALUES = {str(lines): lines for lines in STAFF_LINES}


def brought_up_to_date(chant: Chant) -> dict[str, Any]:
    """New values for the chant's fields. What was taken from an unchanged header stays as it is."""
    headers, before = tuple([_checked(chant, header) for header in chant.headers]), chant.applied_headers
    values: dict[str, Any] = {}
    faults: list[Fault] = []
    for field, names in _PRINTED_FROM.items():
        if (now := _named(headers, names)) != _named(before, names):
            try:
                values[field] = getattr(
                    headings_of([Header(*header) for header in now], faults, Macros()), field
                )
            except LimitError as error:
                raise ChantError(error.message) from None
    if faults:
        values["diagnostics"] = chant.diagnostics + Source(file="<headers>").diagnose(faults)
    headers, values["staff_lines"] = _with_staff_lines(chant, headers)
    return values | {"headers": headers, "applied_headers": headers}


def _checked(chant: Chant, header: tuple[object, ...]) -> tuple[str, str]:
    match header:
        case str(name), str(value) if re.fullmatch(r"[A-Za-z][\w-]*", name):
            return name.lower(), value
    refuse(chant, "headers", header, 'a header is a name and a string, as in ("name", "Kyrie")')


def _named(headers: Headers, names: Iterable[str]) -> Headers:
    return tuple([header for header in headers if header[0] in names])


def _with_staff_lines(chant: Chant, headers: Headers) -> tuple[Headers, int]:
    """The number of lines is both a header and a field. Whichever was changed decides."""
    written = dict(headers).get(_STAFF_LINES)
    if written is None:
        return headers, chant.staff_lines
    if written != dict(chant.applied_headers).get(_STAFF_LINES):
        if written not in _STAFF_VALUES:
            refuse(chant, "headers", (_STAFF_LINES, written), f"give one of {', '.join(_STAFF_VALUES)}")
        return headers, _STAFF_VALUES[written]
    lines = str(chant.staff_lines)
    mended = [(name, lines if name == _STAFF_LINES else value) for name, value in headers]
    return tuple(mended), chant.staff_lines
