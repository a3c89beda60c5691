"""What stands in one pair of parentheses.

annotation = bar | ";;" | neume | "(" { neume } ")" | "{" { neume } "}" | "{{" { neume } "}}"
neume      = note | letter "[" { note } "]"
note       = digit { type | mark }
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ...model.diagnostics import Fault
from ...model.elements import Accidental, Alteration, Bar, Division, Gap, LineBreak, Part, Space
from ...model.marks import Curve, Edge, Side, Span
from ...model.notes import Episema, Figure, Neume, Note, Shape, Sign
from ...transform.grouping import join
from ..decoding import APOSTROPHES


class Joined(NamedTuple):
    name: str
    rises: tuple[bool, ...]
    course: str
    example: str


JOINED = {
    "p": Joined("podatus", (True,), "rises", "56"),
    "c": Joined("clivis", (False,), "falls", "65"),
    "t": Joined("torculus", (True, False), "rises and then falls", "565"),
    "o": Joined("porrectus", (False, True), "falls and then rises", "656"),
    "s": Joined("scandicus", (True, True), "rises twice", "456"),
    "l": Joined("salicus", (True, True), "rises twice", "456"),
    "q": Joined("quilisma", (True, True), "rises twice", "456"),
}
BARS = {"|": Division.MINIMA, "||": Division.MINOR, "|||": Division.MAIOR, "||||": Division.FINALIS}
TIES = {
    "(": (Curve.ROUND_BRACE, ")"),
    "{": (Curve.CURLY_BRACE, "}"),
    "{{": (Curve.ACCENTED_BRACE, "}}"),
}
ACCIDENTALS = {"f": Alteration.FLAT, "n": Alteration.NATURAL}
MARKS: dict[str, tuple[str, Any]] = {
    "h": ("cavum", True),
    "r": ("shape", Shape.INCLINATUM),
    "v": ("shape", Shape.VIRGA),
    "V": ("shape", Shape.VIRGA_REVERSA),
    "d": ("morae", (Side.AUTO,)),
    "'": ("sign", Sign.ACCENTUS),
    "e": ("episemata", (Episema(),)),
    "E": ("ictus", Side.AUTO),
}
"""The field of a note that each letter sets, and its value."""
JOINED_MARKS = "d'eE"

_TYPES = "hrfn"
_MARK = re.compile(rf"\\?[{APOSTROPHES}]|[{_TYPES}vVdeE]")
_TIE = re.compile(r"\s*+(\(|\{\{?)(.*?)(\)|\}\}?|)\Z", re.S)
_DIVIDER = r"\|++|;++"
_NOTE = rf"[0-9](?:(?![a-z]\[)(?:{_MARK.pattern}))*+"
_TYPE_FIRST_NOTE = rf"[{_TYPES}]*+[0-9](?:(?![a-z]\[|[{_TYPES}]{{1,4}}[0-9])(?:{_MARK.pattern}))*+"
_TYPE_FIRST = re.compile(rf"(?<![0-9{_TYPES}vVdeE{APOSTROPHES}])[{_TYPES}]++[0-9]")
# The description does not say on which side of its number a type stands, so both are read.
_TOKENS = [
    re.compile(
        rf"(?P<joined>[A-Za-z]?\[[^\[\]]*+\]?)|(?P<note>{note})|(?P<divider>{_DIVIDER})"
        r"|(?P<other>(?:(?![A-Za-z]\[)[^\s0-9\[|;])++)"
    )
    for note in (_NOTE, _TYPE_FIRST_NOTE)
]


def read_annotation(
    text: str, place: Callable[[int], int], faults: list[Fault]
) -> list[Part] | Bar | LineBreak:
    """`place` turns an index in `text` into an offset in the source."""
    sign = text.strip()
    if sign in BARS:
        return Bar(BARS[sign])
    if sign == ";;":
        return LineBreak()
    reader = _Reader(text.rstrip(), place, faults)
    return reader.tie(found) if (found := _TIE.match(reader.text)) else reader.untied()


class _Reader:
    def __init__(self, text: str, place: Callable[[int], int], faults: list[Fault]) -> None:
        self.text = text
        self.place = place
        self.faults = faults
        self.token = _TOKENS[bool(_TYPE_FIRST.search(text))]

    def fault(self, index: int, message: str) -> None:
        self.faults.append((self.place(index), message))

    def untied(self) -> list[Part]:
        neumes = list(self.neumes(0, len(self.text)))
        if len(neumes) > 1:
            advice = "give each its own, as in (5)(6)(5), or join them, as in (t[565])"
            self.fault(0, f"one pair of parentheses holds one neume, not {len(neumes)}; {advice}")
        return [part for neume in neumes for part in neume]

    def tie(self, found: re.Match[str]) -> list[Part]:
        curve, closing = TIES[found[1]]
        if found[3] != closing:
            self.fault(found.start(1), f"this {found[1]} is never closed; end the tie with {closing}")
        parts = [part for neume in self.neumes(*found.span(2)) for part in neume]
        sung = [index for index, part in enumerate(parts) if isinstance(part, Neume)]
        if not sung:
            self.fault(found.start(1), f"this tie has no notes; write them inside, as {found[1]}565{closing}")
            return parts
        parts[sung[0]] = _marked(parts[sung[0]], 0, Span(curve, Side.ABOVE, Edge.START, shift=1.0))
        parts[sung[-1]] = _marked(parts[sung[-1]], -1, Span(curve, Side.ABOVE, Edge.END))
        return parts

    def neumes(self, start: int, end: int) -> Iterator[list[Part]]:
        for token in self.token.finditer(self.text, start, end):
            if token.lastgroup == "note":
                yield [_alone(self.note(token))]
            elif token.lastgroup == "joined":
                yield self.joined(token)
            else:
                self.stray(token)

    def stray(self, token: re.Match[str]) -> None:
        if token.lastgroup == "divider":
            advice = "write (|), (||), (|||), (||||) or (;;), each in parentheses of its own"
            self.fault(token.start(), f"{token[0][:9]} cannot stand here and was left out; {advice}")
        else:
            advice = "a note is a digit, followed by any of h r f n v V d e E '"
            self.fault(token.start(), f"{token[0][:9]} is not understood and was left out; {advice}")

    def note(self, token: re.Match[str]) -> Note | Accidental:
        pitch = int(next(filter(str.isdigit, token[0]))) - 1
        marks = self.marks(token)
        if sign := next((mark for mark in marks if mark[0] in ACCIDENTALS), None):
            if extra := next((mark for mark in marks if mark != sign), None):
                advice = f"put it on the note, as in ({pitch + 1}{sign[0]})({pitch + 1}d)"
                self.fault(
                    extra[1], f"a {ACCIDENTALS[sign[0]]} is only a sign and cannot take {extra[0]}; {advice}"
                )
            return Accidental(pitch, ACCIDENTALS[sign[0]])
        fields: dict[str, Any] = {}
        letters: dict[str, str] = {}
        for letter, index in marks:
            name, value = MARKS[letter]
            if name in fields:
                self.fault(
                    index, f"this note has {letters[name]} and cannot take {letter} as well; remove it"
                )
            else:
                fields[name], letters[name] = value, letter
        return Note(pitch, offset=self.place(token.start()), **fields)

    def marks(self, token: re.Match[str]) -> list[tuple[str, int]]:
        found = _MARK.finditer(self.text, *token.span())
        return [(mark[0] if mark[0] in "hrfnvVdeE" else "'", mark.start()) for mark in found]

    def joined(self, group: re.Match[str]) -> list[Part]:
        """A group with a fault is drawn note by note, so that every pitch is still right."""
        letter, start = group[0].partition("[")[0], group.start()
        if not (closed := group[0].endswith("]")):
            self.fault(start + len(letter), "this [ is never closed; end the group with ]")
        tokens: list[re.Match[str]] = []
        for token in self.token.finditer(self.text, start + len(letter) + 1, group.end() - closed):
            if token.lastgroup == "note":
                tokens.append(token)
            else:
                self.stray(token)
        members = [self.note(token) for token in tokens]
        notes = [member for member in members if isinstance(member, Note)]
        if letter not in JOINED:
            advice = "start it with p, c, t, o, s, l or q, as in p[56]"
            self.fault(start, f"{letter}[…] is not a group of GCNT; {advice}")
        elif self.marks_fit(letter, tokens) and self.notes_fit(letter, notes, start):
            return _figure(letter, notes)
        return [_alone(member) for member in members]

    def marks_fit(self, letter: str, tokens: list[re.Match[str]]) -> bool:
        name, fit = JOINED[letter].name, True
        for token in tokens:
            for mark, index in self.marks(token):
                if mark not in JOINED_MARKS:
                    self.fault(
                        index, f"a {name} cannot take {mark}; a joined group allows only d, ', e and E"
                    )
                    fit = False
                elif mark == "d" and letter == "o" and token is not tokens[-1]:
                    self.fault(index, "in a porrectus only the last note can have a dot; remove this d")
                    fit = False
        return fit

    def notes_fit(self, letter: str, notes: list[Note], start: int) -> bool:
        name, rises, course, example = JOINED[letter]
        steps = [after.pitch - before.pitch for before, after in pairwise(notes)]
        if len(notes) != len(example):
            self.fault(
                start, f"a {name} has {len(example)} notes, not {len(notes)}; write it as {letter}[{example}]"
            )
        elif (written := tuple(step > 0 for step in steps)) != rises or 0 in steps:
            fitting = (key for key, other in JOINED.items() if other.rises == written and 0 not in steps)
            other = next(fitting, None)
            advice = f"for these notes write {other}[…]" if other else "or give each note its own parentheses"
            self.fault(start, f"a {name} {course}, as in {letter}[{example}]; {advice}")
        else:
            return True
        return False


def _alone(member: Note | Accidental) -> Part:
    return Neume(Figure.SINGLE, (member,)) if isinstance(member, Note) else member


def _figure(letter: str, notes: list[Note]) -> list[Part]:
    if letter == "q":
        notes[1] = replace(notes[1], shape=Shape.QUILISMA)
    elif letter == "l":
        notes[1] = replace(notes[1], shape=Shape.ORISCUS, scapus=True)
    parts: list[Part] = [part for neume in join(notes) for part in (Space(Gap.NONE), neume)]
    return parts[1:]


def _marked(neume: Part, index: int, span: Span) -> Neume:
    assert isinstance(neume, Neume)
    notes = list(neume.notes)
    notes[index] = replace(notes[index], marks=(*notes[index].marks, span))
    return replace(neume, notes=tuple(notes))
