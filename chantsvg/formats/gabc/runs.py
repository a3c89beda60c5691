"""A run: notes written with no cut, bar or clef between them.

run     = { note | fusion | "@" | "!" | "/0" | "/!" | "[[" | "]]" | bracket | comment }
fusion  = "@[" run "]"
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.elements import Bracket, Element, Gap, Part, Space
from ...model.marks import AboveText, Edge, EpisemaTuning, LedgerLine, Mark, Span, Verbatim
from ...model.notes import Episema, Neume, Note, highest_pitch, pitch_letter
from .. import grouping
from . import notes
from .brackets import BRACKET, UNCLOSED_BRACKET, read_bracket
from .context import Context as Context

COMMENT = r"%[^\n]*+\n? *"
INNER_SPACES = {"!": Space(Gap.NONE), "/0": Space(Gap.HALF), "/!": Space(Gap.SMALL)}

MOST_MARKS_ON_NOTE = 20

_BRACKET = re.compile(BRACKET)
_COMMENT = re.compile(COMMENT)
# A mistyped note takes its signs with it, so that it is one fault.
_STRAY = re.compile(rf"(?s){UNCLOSED_BRACKET}|\[[-+.\d]*+|.(?:(?![-–][a-np])[^a-npA-NP@!/\[\]%])*+")
_JOINER = re.compile(r"@\[|\[\[|\]\]|/[0!]|[@!\]]")
_LONGEST_REMEMBERED_NOTE = 12


class ReadRun(NamedTuple):
    elements: tuple[Element, ...]
    faults: tuple[Fault, ...]
    fusing: bool
    """An @[ is still open."""
    paired: tuple[tuple[int, Span | LedgerLine | EpisemaTuning], ...]
    """The marks that need a partner, with their offsets."""


def off_staff(letter: str, staff_lines: int) -> str | None:
    highest = highest_pitch(staff_lines)
    if notes.pitch_of(letter) <= highest:
        return None
    return (
        f"pitch {letter} is above a staff of {staff_lines} lines and was left out; "
        f"write a to {pitch_letter(highest)}, or raise the header staff-lines"
    )


def stray(text: str) -> str:
    if text[0] == "[" and ":" not in text:
        return "this [ is never closed; end it with ]"
    if text[0] == "[":
        return "this [ is never closed, so the rest of the syllable was left out; end it with ]"
    if notes.SUFFIXES.fullmatch(text):
        return f"{text[:9]} is not a note and has none to belong to, so it was left out; put it after a pitch"
    return f"{text[:9]} is not a note or sign of gabc and was left out; pitches are a to m"


def read_run(text: str, context: Context, fusing: bool) -> ReadRun:
    reader = _Reader(text, context, fusing)
    reader.run()
    return ReadRun(
        tuple(grouping.group(reader.parts)), tuple(reader.faults), reader.fusing, tuple(reader.paired)
    )


class _Reader:
    def __init__(self, text: str, context: Context, fusing: bool) -> None:
        self.text = text
        self.context = context
        self.position = 0
        self.parts: list[Part] = []
        self.chain: list[Note] = []  # notes that may yet join
        self.fused = self.fusing = fusing
        self.faults: list[Fault] = []
        self.paired: list[tuple[int, Span | LedgerLine | EpisemaTuning]] = []

    def run(self) -> None:
        text = self.text
        while (start := self.position) < len(text):
            if found := notes.NOTE.match(text, start):
                self.position = found.end()
                self.note(found)
            elif found := _JOINER.match(text, start):
                self.position = found.end()
                self.joiner(found[0], start)
            elif found := _BRACKET.match(text, start):
                self.position = found.end()
                self.bracket(found[0][1:-1], start)
            elif found := _COMMENT.match(text, start):
                self.position = found.end()
            elif found := _STRAY.match(text, start):
                self.position = found.end()
                self.faults.append((start, stray(found[0])))
        self.end_chain()

    def end_chain(self) -> None:
        if self.chain:
            self.parts += (grouping.fuse if self.fusing else grouping.join)(self.chain, self.fused)
            self.chain, self.fused = [], self.fusing

    def add(self, part: Part) -> None:
        self.end_chain()
        self.parts.append(part)

    def note(self, found: re.Match[str]) -> None:
        debilis, head, repeats, suffixes = found.groups("")
        start = found.start()
        if fault := off_staff(head[0], self.context.staff_lines):
            self.faults.append((found.start(2), fault))
        elif suffixes and (altered := notes.accidental(head[0], suffixes)):
            self.add(altered[0])
            self.report_unused(start, debilis + repeats + altered[1])
        else:
            read = notes.short_note if len(suffixes) < _LONGEST_REMEMBERED_NOTE else notes.note
            # The last of repeated notes takes the signs, except that an episema covers them all.
            for _ in repeats[1:]:
                self.chain.append(read(bool(debilis), head, repeats[0], start)[0])
            note, reach, unused = read(bool(debilis), head, repeats[:1] + suffixes, start)
            self.chain.append(note)
            if repeats and note.episemata:
                reach += (Episema(),) * (len(repeats) - 1 - len(reach))
            self.report_unused(start, unused + self.extend_episema(reach) if reach else unused)

    def report_unused(self, start: int, unused: str) -> None:
        if unused:
            self.faults.append((start, f"this note cannot take {unused[:9]} as well; remove it"))

    def extend_episema(self, reach: notes.Reach) -> str:
        """Marks the notes before the last, and returns the underscores for which there were none."""
        near = slice(max(0, len(self.chain) - 1 - len(reach)), -1)
        self.chain[near], reach = _with_episemata(self.chain[near], reach)
        index = len(self.parts) - 1
        while reach and index >= 0 and isinstance(neume := self.parts[index], Neume):
            marked, reach = _with_episemata(neume.notes, reach)
            self.parts[index] = replace(neume, notes=tuple(marked))
            index -= 1
        return "_" * len(reach)

    def joiner(self, token: str, start: int) -> None:
        if token in INNER_SPACES:
            self.add(INNER_SPACES[token])
        elif token in ("[[", "]]"):
            self.add(Bracket(opens=token == "[["))
        elif token == "]" and not self.fusing:
            self.faults.append((start, "this ] closes nothing; remove it"))
        elif token == "@" and not notes.NOTE.match(self.text, self.position):
            self.faults.append((start, "@ must stand just before the note that it fuses; move or remove it"))
        else:
            self.end_chain()
            self.fused = token == "@"
            self.fusing = self.fusing if self.fused else token == "@["

    def bracket(self, content: str, start: int) -> None:
        mark = read_bracket(content, start, self.context.macros, self.faults)
        if isinstance(mark, Span | LedgerLine | EpisemaTuning) and mark.edge is not Edge.WHOLE:
            self.paired.append((start, mark))
        if mark and (not self.chain or _stands_alone(mark)):
            self.add(mark)
        elif self.chain:
            # A note's own suffixes may go on after a bracket, as in e[ll:1]..
            suffixes = notes.SUFFIXES.match(self.text, self.position)
            assert suffixes
            self.position = suffixes.end()
            note, reach, unused = notes.modified(self.chain[-1], suffixes[0])
            if mark and len(note.marks) == MOST_MARKS_ON_NOTE:
                mark, unused = None, f"[{content}]"
            self.chain[-1] = replace(note, marks=(*note.marks, mark)) if mark else note
            self.report_unused(suffixes.start(), unused + self.extend_episema(reach))


def _with_episemata(before: Sequence[Note], reach: notes.Reach) -> tuple[list[Note], notes.Reach]:
    marked = [
        replace(note, episemata=notes.with_episema(note.episemata, episema))
        for note, episema in zip(reversed(before), reach, strict=False)
    ]
    return [*before[: len(before) - len(marked)], *reversed(marked)], reach[len(marked) :]


def _stands_alone(mark: Mark) -> bool:
    return isinstance(mark, AboveText | LedgerLine) or (isinstance(mark, Verbatim) and mark.level != "n")
