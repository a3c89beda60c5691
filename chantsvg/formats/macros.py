"""The TeX macros in force in one score. The reader of TeX is loaded only when a chant has some."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING

from ..model.diagnostics import Fault
from ..model.text import Look, Run, Text
from .typography import typeset

if TYPE_CHECKING:
    from .tex.definitions import Definitions
    from .tex.reader import Reader

MacroDefinitions = Mapping[str, str] | Sequence[tuple[str, str]]

_TEX_SYNTAX = frozenset("\\{}%$")


class Macros:
    """The definitions in force in one score: its book's, and those that it has made so far."""

    def __init__(self, book: "Definitions | None" = None, source_size: int = 0) -> None:
        self._book = book
        self._source_size = source_size
        self._reader: Reader | None = None

    @classmethod
    def of(cls, macros: MacroDefinitions, file: str | PathLike[str] | None, source_size: int) -> "Macros":
        """Takes the options `macros` and `macro_file`."""
        if not macros and file is None:
            return cls(None, source_size)
        from .tex.book import definitions_of

        return cls(definitions_of(macros, file), source_size)

    def fresh(self) -> "Macros":
        """Returns them as they were at the start of the score."""
        return Macros(self._book, self._source_size)

    def read(
        self, tex: str, offset: int, faults: list[Fault], look: Look = Look.PLAIN, among_notes: bool = False
    ) -> Text:
        """Returns what `tex`, found at `offset`, would print, and keeps what it defines.

        The arguments of an unknown command are taken for words, unless they stand `among_notes`.
        """
        if _TEX_SYNTAX.isdisjoint(tex):
            return (Run(typeset(tex), look),) if tex else ()
        if not self._reader:
            from .tex.reader import Reader

            self._reader = Reader(self._book, self._source_size)
        return self._reader.read(tex, offset, faults, look, among_notes)

    @property
    def specials(self) -> Mapping[str, object]:
        r"""The special characters that \gresetspecial has defined, by name."""
        definitions = self._reader.definitions if self._reader else self._book
        return definitions.specials if definitions else {}
