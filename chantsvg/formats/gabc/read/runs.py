"""The rule `run`: notes written with no cut, bar or clef between them, and the marks among them."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ....model.elements import Bracket, Gap, Part, Space
from ....model.marks import AboveText, Edge, EpisemaTuning, LedgerLine, Mark, Span, Verbatim
from ....model.notes import Episema, Neume, Note
from ....transform import grouping
from . import notes
from .brackets import read_bracket
from .scanner import Scanner

INNER_SPACES = {"!": Space(Gap.NONE), "/0": Space(Gap.HALF), "/!": Space(Gap.SMALL)}
MOST_MARKS_ON_NOTE = 20
RUN_TOKENS = frozenset({"note", "mark", "fuse", "inner_space", "square_bracket", "fusion_end", "stray"})

_LONGEST_REMEMBERED_NOTE = 12


class RunParser:
    """Adds one run to `parts`, which may hold what was written just before it.

    Its notes count their offsets from `origin`. A run inside @[…] is `fusing`.
    """

    def __init__(self, scanner: Scanner, parts: list[Part], origin: int, fusing: bool) -> None:
        self.scanner = scanner
        self.parts = parts
        self.origin = origin
        self.fusing = fusing
        self.chain: list[Note] = []  # the notes that may yet join
        self.fused = False  # whether the chain is fused to what stands before it
        self.among: list[tuple[int, Part]] = []  # marks inside @[…], each after so many notes of the chain

    def run(self, fused: bool) -> None:
        scanner, self.fused = self.scanner, fused
        while True:
            match scanner.kind:
                case "note":
                    self.note()
                case "inner_space":
                    self.add(INNER_SPACES[scanner.take()[0]])
                case "mark":
                    self.mark()
                case "fuse":
                    self.fuse()
                case "square_bracket":
                    self.add_mark(Bracket(opens=scanner.take()[0] == "[["))
                case "fusion_end" if not self.fusing:
                    scanner.fault(scanner.take(), "this ] closes nothing; remove it")
                case "stray":
                    stray = scanner.take()
                    scanner.fault(stray, _why_stray(stray[0]))
                case _:
                    self.end_chain()
                    return

    def note(self) -> None:
        token = self.scanner.take()
        debilis, head, repeats, suffixes = token.group("debilis", "head", "repeats", "suffixes")
        start = token.start()
        if fault := notes.off_staff(head[0], self.scanner.dialect.staff_lines):
            self.scanner.faults.append((token.start("head"), fault))
        elif suffixes and (altered := notes.accidental(head[0], suffixes)):
            self.add(altered[0])
            self.report_unused(start, debilis + repeats + altered[1])
        else:
            read = notes.short_note if len(suffixes) < _LONGEST_REMEMBERED_NOTE else notes.note
            # The last of repeated notes takes the signs, except that an episema covers them all.
            if repeats:
                repeated = read(bool(debilis), head, repeats[0], start - self.origin)[0]
                self.chain += [repeated] * (len(repeats) - 1)
                suffixes = repeats[0] + suffixes
            note, reach, unused = read(bool(debilis), head, suffixes, start - self.origin)
            self.chain.append(note)
            if repeats and note.episemata:
                reach += (Episema(),) * (len(repeats) - 1 - len(reach))
            if reach or unused:
                self.report_unused(start, unused + self.extend_episema(reach))

    def fuse(self) -> None:
        sign = self.scanner.take()
        if self.scanner.kind == "note":
            self.end_chain()
            self.fused = True
        else:
            self.scanner.fault(sign, "@ must stand just before the note that it fuses; move or remove it")

    def mark(self) -> None:
        scanner = self.scanner
        token = scanner.take()
        mark = read_bracket(token[0][1:-1], token.start(), scanner.dialect, scanner.faults)
        if isinstance(mark, Span | LedgerLine | EpisemaTuning) and mark.edge is not Edge.WHOLE:
            scanner.paired.append((token.start(), mark))
        if mark and (not self.chain or _stands_alone(mark)):
            self.add_mark(mark)
        elif self.chain:
            # A note's own suffixes may go on after a mark, as in e[ll:1]..
            suffixes = notes.SUFFIXES.match(scanner.text, token.end())
            assert suffixes
            scanner.seek(suffixes.end())
            note, reach, unused = notes.modified(self.chain[-1], suffixes[0])
            if mark and len(note.marks) == MOST_MARKS_ON_NOTE:
                mark, unused = None, token[0]
            self.chain[-1] = replace(note, marks=(*note.marks, mark)) if mark else note
            self.report_unused(token.end(), unused + self.extend_episema(reach))

    def add_mark(self, mark: Mark | Bracket) -> None:
        """A mark ends a neume, but does not part the notes that @[…] fuses."""
        if self.fusing and self.chain:
            self.among.append((len(self.chain), mark))
        else:
            self.add(mark)

    def add(self, part: Part) -> None:
        self.end_chain()
        self.parts.append(part)

    def end_chain(self) -> None:
        if self.chain:
            neumes = (grouping.fuse if self.fusing else grouping.join)(self.chain, self.fused)
            self.parts += _interleaved(neumes, self.among) if self.among else neumes
            self.chain, self.among, self.fused = [], [], self.fusing

    def report_unused(self, start: int, unused: str) -> None:
        if unused:
            self.scanner.faults.append((start, f"this note cannot take {unused[:9]} as well; remove it"))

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


def _with_episemata(before: Sequence[Note], reach: notes.Reach) -> tuple[list[Note], notes.Reach]:
    marked = [
        replace(note, episemata=notes.with_episema(note.episemata, episema))
        for note, episema in zip(reversed(before), reach, strict=False)
    ]
    return [*before[: len(before) - len(marked)], *reversed(marked)], reach[len(marked) :]


def _interleaved(neumes: Iterable[Neume], marks: Sequence[tuple[int, Part]]) -> Iterator[Part]:
    """A mark that falls inside a neume goes before it, or after it if it closes something."""
    waiting, end = deque(marks), 0
    for neume in neumes:
        start, end = end, end + len(neume.notes)
        closing: list[Part] = []
        while waiting and waiting[0][0] < end:
            place, mark = waiting.popleft()
            if closing or (place > start and _closes(mark)):
                closing.append(mark)
            else:
                yield mark
        yield neume
        yield from closing
    yield from (mark for _, mark in waiting)


def _closes(mark: Part) -> bool:
    return mark == Bracket(opens=False) or (isinstance(mark, LedgerLine) and mark.edge is Edge.END)


def _stands_alone(mark: Mark) -> bool:
    return isinstance(mark, AboveText | LedgerLine) or (isinstance(mark, Verbatim) and mark.level != "n")


def _why_stray(text: str) -> str:
    if text[0] == "[" and ":" not in text:
        return "this [ is never closed; end it with ]"
    if text[0] == "[":
        return "this [ is never closed, so the rest of the syllable was left out; end it with ]"
    if notes.SUFFIXES.fullmatch(text):
        return f"{text[:9]} is not a note and has none to belong to, so it was left out; put it after a pitch"
    return f"{text[:9]} is not a note or sign of gabc and was left out; pitches are a to m"
