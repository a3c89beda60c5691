"""What a score's headers say about how its notes are read."""

from typing import NamedTuple

from ....model.diagnostics import Fault
from ....model.text import Text, plain
from ...headers import Header
from ...macros import Macros

NumberedMacros = tuple[tuple[str, str, Text], ...]
"""The digit and the TeX of each def-m header, and what it prints."""

MOST_NABC_LINES = 2
"""One stands above the staff, and one below."""

_DIGITS = tuple("0123456789")


class Dialect(NamedTuple):
    staff_lines: int = 4
    nabc_lines: int = 0
    numbered_macros: NumberedMacros = ()
    macros: Macros | None = None
    """The score's own, for music that has TeX in it."""

    def is_small(self) -> bool:
        """Whether it may be part of the key of a cache, which would keep long macros alive."""
        if not self.numbered_macros or self.macros:
            return not self.macros
        return sum(len(code) + len(text) + len(plain(text)) for _, code, text in self.numbered_macros) <= 1000


def nabc_lines_in(header_value: str) -> int:
    return int(header_value) if header_value in _DIGITS else 1


def dialect_of(headers: list[Header], faults: list[Fault], macros: Macros) -> Dialect:
    staff_lines, nabc_lines = 4, 0
    numbered: dict[str, tuple[str, str, Text]] = {}
    for name, value, offset in headers:
        if name == "staff-lines" and value in ("2", "3", "4", "5"):
            staff_lines = int(value)
        elif name == "staff-lines":
            faults.append((offset, f"a staff cannot have {value[:9]} lines, so it has 4; write 2 to 5"))
        elif name == "nabc-lines":
            nabc_lines = nabc_lines_in(value)
            if value not in _DIGITS or nabc_lines > MOST_NABC_LINES:
                message = (
                    "there is room for two lines of nabc at most; write nabc-lines: 1; or nabc-lines: 2;"
                )
                faults.append((offset, message))
        elif name.startswith("def-m") and name[5:] in _DIGITS:
            numbered[name[5]] = name[5], value, macros.read(value, offset, faults, among_notes=True)
    return Dialect(staff_lines, nabc_lines, tuple(numbered.values()))
