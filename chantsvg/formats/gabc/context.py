"""What a score's headers say about how its notes are read."""

from typing import NamedTuple

Macros = tuple[tuple[str, str], ...]
"""The digit and the TeX of each def-m header."""


class Context(NamedTuple):
    staff_lines: int = 4
    nabc: int = 0
    """The number of lines of nabc."""
    macros: Macros = ()

    def longest_remembered(self) -> int:
        """A cache holds on to its keys, so it takes only short notes and none with long macros."""
        return -1 if self.macros and sum(len(code) for _, code in self.macros) > 1000 else 120
