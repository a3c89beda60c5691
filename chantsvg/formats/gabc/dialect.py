"""What a score's headers say about how its notes are read."""

from typing import NamedTuple

from ...model.diagnostics import Fault
from .. import tex
from ..headers import Header

NumberedMacros = tuple[tuple[str, str], ...]
"""The digit and the TeX of each def-m header."""

_DIGITS = tuple("0123456789")


class Dialect(NamedTuple):
    staff_lines: int = 4
    nabc_lines: int = 0
    numbered_macros: NumberedMacros = ()

    def is_small(self) -> bool:
        """Whether it may be part of the key of a cache, which would keep long macros alive."""
        return not self.numbered_macros or sum(len(code) for _, code in self.numbered_macros) <= 1000


def dialect_of(headers: list[Header], faults: list[Fault]) -> Dialect:
    staff_lines, nabc_lines = 4, 0
    numbered: dict[str, str] = {}
    for name, value, offset in headers:
        if name == "staff-lines" and value in ("2", "3", "4", "5"):
            staff_lines = int(value)
        elif name == "staff-lines":
            faults.append((offset, f"a staff cannot have {value[:9]} lines, so it has 4; write 2 to 5"))
        elif name == "nabc-lines":
            nabc_lines = int(value) if value in _DIGITS else 1
            if value not in ("0", "1"):
                faults.append((offset, "only the first line of nabc is kept; write nabc-lines: 1;"))
        elif name.startswith("def-m") and name[5:] in _DIGITS:
            tex.read(value, offset, faults)
            numbered[name[5]] = value
    return Dialect(staff_lines, nabc_lines, tuple(numbered.items()))
