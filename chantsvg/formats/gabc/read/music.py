"""The rule `music`, for all that stands between a syllable's parentheses, and the rules that nest in it."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from ....model.diagnostics import Fault
from ....model.elements import Element, Group, Part, Space
from ....model.marks import Nabc
from ....transform.grouping import CUT, group
from ...limits import MOST_NOTES_IN_SYLLABLE, check_notes
from . import signs
from .brackets import read_bracket
from .dialect import MOST_NABC_LINES, Dialect
from .notes import BAR_SIGNS, accidental, off_staff
from .runs import RUN_TOKENS, RunParser
from .scanner import TOKEN, Paired, Scanner

NO_NABC_HEADER = "| starts nabc, which needs the header nabc-lines: 1; for a bar write , ; : or ::"

Awaited = tuple[str, ...]
"""The closing tokens that the enclosing rules wait for: two at most, as no rule nests in itself."""

_LONGEST_REMEMBERED = 120
_COUNTED = r"[a-npA-NP]|\[\[|\]\]"
# Notes up to a cut or a bar, with nothing among them that could reach past it.
_PLAIN_RUN = re.compile(rf"[\w.'~<>!@#?=-]{{1,60}}+(?<!!)(?=[ {BAR_SIGNS}]|/(?![0!]|nlba)|\Z)")


@dataclass(slots=True)
class Music:
    """The elements of one syllable. Offsets count from the start of its music."""

    elements: tuple[Element, ...] = ()
    origins: tuple[int, ...] = ()
    faults: tuple[Fault, ...] = ()
    paired: tuple[Paired, ...] = ()


def read_music(text: str, dialect: Dialect) -> Music:
    """A cache holds on to its keys, so only short music is remembered."""
    if len(text) <= _LONGEST_REMEMBERED and dialect.is_small():
        return remembered_music(text, dialect)
    _check_size(text)
    return _parse(text, dialect)


def _parse(text: str, dialect: Dialect) -> Music:
    scanner = Scanner(text, dialect)
    parser = _Parser(scanner)
    parser.music(())
    parser.end_run(())
    return Music(tuple(parser.elements), tuple(parser.origins), tuple(scanner.faults), tuple(scanner.paired))


remembered_music = lru_cache(maxsize=16384)(_parse)


def tally(text: str, dialect: Dialect) -> tuple[int, bool]:
    """Counts the notes from the tokens alone, and tells whether anything would stand on the staff."""
    notes, drawn, position = 0, False, 0
    while (token := TOKEN.match(text, position)) and (kind := token.lastgroup) != "end":
        position = token.end()
        if kind == "note":
            head, repeats, suffixes = token.group("head", "repeats", "suffixes")
            if not off_staff(head[0], dialect.staff_lines):
                drawn = True
                notes += 0 if suffixes and accidental(head[0], suffixes) else len(repeats) or 1
        elif kind == "nabc":
            drawn, position = True, _nabc_codes(text, position, dialect)[-1].stop
        elif kind == "mark":
            drawn = drawn or bool(read_bracket(token[0][1:-1], 0, dialect, []))
        elif kind not in ("blanks", "space", "comment", "stray"):
            drawn = True
    return notes, drawn


def _nabc_codes(text: str, start: int, dialect: Dialect) -> list[slice]:
    """Where the code of each line of nabc stands, with the | that ends it."""
    codes = []
    for _ in range(max(dialect.nabc_lines, 1)):
        codes.append(slice(start, start := text.find("|", start) + 1 or len(text)))
    return codes


def _check_size(text: str) -> None:
    """Square brackets count as notes, for no line or section can end among them."""
    if len(text) > MOST_NOTES_IN_SYLLABLE:
        check_notes(len(re.findall(_COUNTED, text)), 0)


class _Parser:
    """Each rule adds what it reads to `elements`. The parts of runs wait until something parts them."""

    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self.elements: list[Element] = []
        self.origins: list[int] = []
        self.parts: list[Part] = []
        self.parts_origin = 0
        self.under_nabc = 0  # the first element that the next nabc stands over

    def music(self, awaited: Awaited) -> None:
        while (kind := self.scanner.kind) != "end" and kind not in awaited:
            if kind == "fusion":
                self.fusion(awaited)
            elif kind in RUN_TOKENS:
                self.run(awaited)
            else:
                self.end_run(awaited)
                self.separator(awaited)

    def separator(self, awaited: Awaited) -> None:
        scanner, start = self.scanner, self.scanner.token.start()
        match scanner.kind:
            case "space":
                self.add(signs.space(scanner), start, awaited)
            case "bar":
                self.add(signs.bar(scanner), start, awaited)
            case "nabc":
                self.nabc()
            case "clef":
                self.add(signs.clef(scanner), start, awaited)
            case "custos":
                self.add(signs.custos(scanner), start, awaited)
            case "line_break":
                self.add(signs.line_break(scanner), start, awaited)
            case "control":
                self.add(signs.control(scanner), start, awaited)
            case "blanks":
                self.blanks(awaited)
            case "overlay" if "overlay_end" not in awaited:
                self.overlay(awaited)
            case "voice":
                advice = "write a second voice as {…}, as in {f}h"
                scanner.fault(scanner.take(), f"& is not gabc, so only the first voice is drawn; {advice}")
            case _:
                brace = scanner.take()
                scanner.fault(brace, f"this {brace[0]} has no partner; a second voice is written {{g}}i")

    def overlay(self, awaited: Awaited) -> None:
        opening, inside = self.scanner.take(), (*awaited, "overlay_end")
        self.music(inside)
        self.end_run(inside)
        self.close("overlay_end", opening, "this { is never closed; end the second voice with }")

    def fusion(self, awaited: Awaited) -> None:
        opening = self.scanner.take()
        self.run_parser(opening.start(), fusing=True).run(fused=False)
        if "fusion_end" not in awaited:  # a second @[ only starts the figure anew
            self.music((*awaited, "fusion_end"))
            self.close("fusion_end", opening, "this @[ is never closed; end the fused notes with ]")

    def close(self, kind: str, opening: re.Match[str], fault: str) -> None:
        if self.scanner.kind == kind:
            self.scanner.take()
        else:
            self.scanner.fault(opening, fault)

    def run(self, awaited: Awaited) -> None:
        if awaited or self.parts or not self.known_run():
            fusing = "fusion_end" in awaited
            self.run_parser(self.scanner.token.start(), fusing).run(fused=fusing)

    def known_run(self) -> bool:
        """Melismas are made of the same few runs, so a plain one is read once, as music of its own."""
        scanner, start = self.scanner, self.scanner.token.start()
        found = _PLAIN_RUN.match(scanner.text, start)
        if not found or found[0] == scanner.text:
            return False
        known = read_music(found[0], scanner.dialect)
        if known.faults or not isinstance(known.elements[0], Group):
            return False
        self.keep_apart(start)
        self.elements += known.elements
        self.origins += [start + origin for origin in known.origins]
        scanner.seek(found.end())
        return True

    def nabc(self) -> None:
        scanner = self.scanner
        if not scanner.dialect.nabc_lines:
            scanner.fault(scanner.token, NO_NABC_HEADER)
        places = _nabc_codes(scanner.text, scanner.token.end(), scanner.dialect)
        for line, place in enumerate(places[:MOST_NABC_LINES], 1):  # further lines must not be sung either
            if code := "".join(scanner.text[place].removesuffix("|").split()):
                self.elements.insert(self.under_nabc, Nabc(code, line))
                self.origins.insert(self.under_nabc, place.start)
                self.under_nabc += 1
        scanner.seek(places[-1].stop)
        self.under_nabc = len(self.elements)

    def blanks(self, awaited: Awaited) -> None:
        """A line end with its indentation is one space, unless the notes are parted there already."""
        token, large = self.scanner.take(), signs.PLAIN_SPACES[" "]
        following = self.scanner.text[token.end() : token.end() + 1]
        if "\n" not in token[0]:
            for offset in range(*token.span()):
                self.add(large, offset, awaited)
        elif self.elements and isinstance(self.elements[-1], Group) and following not in f"/|{BAR_SIGNS}zZ":
            self.add(large, token.start(), awaited)

    def run_parser(self, start: int, fusing: bool) -> RunParser:
        if not self.parts:
            self.parts_origin = start
        return RunParser(self.scanner, self.parts, self.parts_origin, fusing)

    def end_run(self, awaited: Awaited) -> None:
        if self.parts:
            self.keep_apart(self.parts_origin)
            for element in group(self.parts):
                self.add(element, self.parts_origin, awaited)
            self.parts = []

    def keep_apart(self, origin: int) -> None:
        """Runs that only nabc or a brace parts have a cut between them."""
        if self.elements and isinstance(last := self.elements[-1], Group) and not last.overlaid:
            self.add(CUT, origin, ())

    def add(self, element: Element | None, origin: int, awaited: Awaited) -> None:
        if "overlay_end" in awaited and isinstance(element, Group | Space):
            element = replace(element, overlaid=True)
        if element is not None:
            self.elements.append(element)
            self.origins.append(origin)
