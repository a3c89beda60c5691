"""A line of music: its runs of notes, and the bars and clefs between them.

music = { run | bar | spacer | "[" field "]" | space }
run   = { { symbol } note [ "-" ] | "(" run ")" | "{" run "}" }
note  = [ "_" | "=" | "^" ] letter { "," | "'" } [ length ]
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.elements import Alteration, Bar, Clef, Division, LineBreak
from ...model.keys import in_key
from ...model.notes import OCTAVE, staff_pitches
from ...model.pitch import STEPS
from ..decoding import APOSTROPHES
from ..limits import DEEPEST_NESTING, LimitError
from .lines import Line
from .settings import ASSUMED_CLEF, EIGHTH, SYMBOL_LETTER, Settings, Symbol, symbol_named

QUARTER = Fraction(1, 4)
_PITCHES = staff_pitches(4)
ALTERATIONS = {"_": Alteration.FLAT, "=": Alteration.NATURAL, "^": Alteration.SHARP}
PHRASES = {Symbol.QUARTER_BAR: Division.MINIMA, Symbol.HALF_BAR: Division.MINOR}
BARS = {"|": Division.MAIOR, "||": Division.FINALIS, "|]": Division.FINALIS, "[|": Division.FINALIS}

_LENGTH = r"[0-9]*+(?:/++[0-9]*+)?"
_PITCH = rf"(?P<accidental>[_^]{{1,2}}|=)?(?P<letter>[A-Ga-g])(?P<octave>[,{APOSTROPHES}]*+)"
_QUOTED = r'["“”][^"“”]{0,200}+["“”]'
_DECORATION = r"![^!\s]{1,30}+!|\+[^+\s]{1,30}+\+"
_FIELD = r"\[[A-Za-z]:[^\[\]]*+\]"
_NOTE = re.compile(rf"{_PITCH}(?P<length>{_LENGTH})")
_NOT_NOTES = re.compile(f"{_QUOTED}|{_DECORATION}|{_FIELD}")
# The alternatives of `music`; each group is named for the method that reads it.
_TOKEN = re.compile(
    rf"(?P<note>{_NOTE.pattern})|(?P<space> ++)|(?P<spacer>[xXy]{_LENGTH})|(?P<inline_field>{_FIELD})"
    r"|(?P<bar>(?::*+\[?\|[|\]]*+:*+|::++)(?:\[?[0-9][0-9,-]*+)?)|(?P<ending>\[[0-9][0-9,-]*+)"
    rf"|(?P<chord>\[[^\[\]|]*+\]{_LENGTH})|(?P<tuplet>\([0-9][0-9:]*+)|(?P<slur>[()])|(?P<grace>\{{/?|\}})"
    rf"|(?P<tie>[-–—])|(?P<broken_rhythm><++|>++)|(?P<symbol>{SYMBOL_LETTER}|{_DECORATION})"
    rf"|(?P<rest>[zZ]{_LENGTH})|(?P<quoted>{_QUOTED})|(?P<voice>&[^|]*+)|(?P<line_break>\$)"
    r"|(?P<nothing>`|\\$)|(?P<other>[0-9]++|.)"
)


@dataclass(slots=True)
class AbcNote:
    """A note as abc writes it, before its neume gives it a shape."""

    pitch: int
    offset: int
    length: Fraction
    alteration: Alteration | None = None
    grace: bool = False
    symbols: tuple[Symbol, ...] = ()
    sung: Alteration | None = None
    """How it is altered, where its key or its metre asks for more than the accidentals of chant give."""

    @property
    def on_staff(self) -> bool:
        return self.pitch in _PITCHES

    @property
    def dotted(self) -> bool:
        return self.length > EIGHTH and not self.grace


class StaffSign(NamedTuple):
    element: Bar | Clef | LineBreak
    offset: int


@dataclass(slots=True)
class NoteRun:
    """Notes written with no space between them. No syllable starts inside one."""

    offset: int
    items: list[list[AbcNote] | StaffSign] = field(default_factory=list)
    """Its neumes, and the phrase marks between them."""
    size: int = 0
    graces: int = 0
    measure: int = 0
    """How many bar lines come before it."""
    tied: bool = False
    """To the run before."""


class MusicReader:
    """Reads one line, or several that \\ joins."""

    def __init__(self, settings: Settings, read_field: Callable[[Line], None], faults: list[Fault]) -> None:
        self.settings = settings
        self.read_field = read_field
        self.faults = faults
        self.items: list[NoteRun | StaffSign] = []
        self.tones: list[AbcNote] = []
        self.run: NoteRun | None = None
        self.neume: list[AbcNote] | None = None
        self.symbols: dict[Symbol, int] = {}  # those that wait for their note
        self.slurs: list[int] = []
        self.open_grace: int | None = None
        self.open_tie: int | None = None
        self.next_length = Fraction(1)
        self.measure = 0
        self.in_measure: dict[int, Alteration] = {}  # by step of the scale
        self.closing_bar: int | None = None  # the place in `items` of a | that ends the line

    def read(self, line: Line) -> None:
        self.closing_bar = None
        for token in _TOKEN.finditer(line.text):
            getattr(self, token.lastgroup or "other")(token, line.offset + token.start())
        self.run = self.neume = None

    def finish(self, is_last: bool) -> list[NoteRun | StaffSign]:
        """Every line must end with |, which is drawn only where nothing else ends the tune."""
        self.faults += [(offset, "this ( is never closed; end the neume with )") for offset in self.slurs]
        self.faults += [
            (offset, "this sign has no note; put it before one") for offset in self.symbols.values()
        ]
        if self.open_grace is not None:
            self.faults.append((self.open_grace, "this { is never closed; end the small notes with }"))
        for tone in self.tones:
            if tone.length >= QUARTER and not tone.grace:
                advice = "repeat it, as in G-G, or write 3/ for a dot"
                self.faults.append(
                    (tone.offset, f"chant has no note of a quarter or more, so this is dotted; {advice}")
                )
        if (index := self.closing_bar) is not None:
            before = self.items[index - 1] if index else None
            if not is_last or (isinstance(before, StaffSign) and isinstance(before.element, Bar)):
                del self.items[index]
        return self.items

    def add(self, element: Bar | Clef | LineBreak, offset: int) -> None:
        self.run = self.neume = None
        self.items.append(StaffSign(element, offset))

    def note(self, found: re.Match[str], offset: int, length: str | None = None) -> None:
        accidental = found["accidental"] or ""
        if len(accidental) > 1:
            self.faults.append((offset, f"chant has no {accidental}, so one sign is drawn; respell the note"))
        tone = AbcNote(
            self.pitch(found),
            offset,
            self.length(length or found["length"], offset),
            ALTERATIONS.get(accidental[:1]),
            self.open_grace is not None,
            tuple(self.symbols),
        )
        tone.sung = self.sung_alteration(tone, STEPS.index(found["letter"].upper()))
        if not tone.on_staff:
            name = f"{found['letter']}{found['octave'][:9]}"
            advice = "check its octave, or move the clef in K:"
            self.faults.append((offset, f"{name} is too far from the staff and was left out; {advice}"))
        self.sing(tone, self.end_tie(tone))

    def sung_alteration(self, tone: AbcNote, step: int) -> Alteration | None:
        """Outside chant, an accidental holds for its letter in every octave, up to the next bar line."""
        if self.settings.metre is None and self.settings.key in (0, -1):
            return None
        if tone.alteration:
            self.in_measure[step] = tone.alteration
        if self.open_tie is not None and self.tones[-1].pitch == tone.pitch and not tone.alteration:
            return self.tones[-1].sung
        return self.in_measure.get(step) or in_key(self.settings.key, step)

    def pitch(self, found: re.Match[str]) -> int:
        letter, marks = found["letter"], found["octave"]
        octave = letter.islower() + len(marks) - 2 * marks.count(",")
        return (self.settings.clef or ASSUMED_CLEF).middle_c + STEPS.index(letter.upper()) + OCTAVE * octave

    def length(self, written: str, offset: int) -> Fraction:
        length = self.settings.unit or EIGHTH
        if self.next_length != 1:
            length, self.next_length = length * self.next_length, Fraction(1)
        if not written:
            return length
        above, _, below = written[:20].partition("/")
        divisor = int(below.lstrip("/") or 2) << below.count("/") if "/" in written[:20] else 1
        if not divisor or not int(above or 1):
            self.faults.append(
                (offset, f"a length of {written[:9]} is not possible; write 3/ for a dot, or none")
            )
            return length
        return length * Fraction(int(above or 1), divisor)

    def end_tie(self, tone: AbcNote) -> bool:
        tie, self.open_tie = self.open_tie, None
        if tie is not None and self.tones[-1].pitch != tone.pitch:
            self.faults.append(
                (tie, "a tie joins notes of one pitch; remove it, or group the notes with ( )")
            )
            return False
        return tie is not None

    def sing(self, tone: AbcNote, tied: bool) -> None:
        if self.run is None:
            self.items.append(run := NoteRun(tone.offset, measure=self.measure, tied=tied))
            self.run = run
        if self.neume is None:
            self.neume = []
            self.run.items.append(self.neume)
        self.neume.append(tone)
        self.tones.append(tone)
        self.run.size += 1
        self.run.graces += tone.grace
        self.symbols.clear()

    def space(self, token: re.Match[str], offset: int) -> None:
        self.run = self.neume = None

    spacer = space

    def slur(self, token: re.Match[str], offset: int) -> None:
        self.neume = None
        if token[0] == "(":
            self.slurs.append(offset)
            if len(self.slurs) > DEEPEST_NESTING:
                raise LimitError(offset, f"slurs nest deeper than the limit of {DEEPEST_NESTING}; close some")
        elif self.slurs:
            self.slurs.pop()
        else:
            self.faults.append((offset, "this ) closes nothing; remove it, or start the neume with ("))

    def grace(self, token: re.Match[str], offset: int) -> None:
        if (token[0] == "}") == (self.open_grace is None):
            self.faults.append((offset, f"this {token[0]} has no partner; a small note is written F{{G}}"))
        else:
            self.open_grace = None if token[0] == "}" else offset

    def tie(self, token: re.Match[str], offset: int) -> None:
        if self.tones:
            self.open_tie = offset
        else:
            self.faults.append((offset, "this tie follows no note; write it between two, as in G-G"))

    def broken_rhythm(self, token: re.Match[str], offset: int) -> None:
        if not self.tones:
            self.faults.append(
                (offset, f"this {token[0][0]} follows no note; write it between two, as in G>F")
            )
            return
        short = Fraction(1, 2 ** min(len(token[0]), 3))
        first, self.next_length = (2 - short, short) if token[0][0] == ">" else (short, 2 - short)
        self.tones[-1].length = (self.tones[-1].length * first).limit_denominator()

    def symbol(self, token: re.Match[str], offset: int) -> None:
        name = token[0]
        symbol = symbol_named(name[1:-1]) if len(name) > 1 else self.settings.symbols.get(name)
        if symbol is None:
            advice = "chant has v, L, K, S and Q, and U: gives them other letters"
            self.faults.append(
                (offset, f"{name} is not a note or a sign of chant and was left out; {advice}")
            )
        elif symbol in PHRASES and self.run:
            self.run.items.append(StaffSign(Bar(PHRASES[symbol]), offset))
            self.neume = None
        elif symbol in PHRASES:
            self.add(Bar(PHRASES[symbol]), offset)
        elif symbol is not Symbol.NOTHING:
            self.symbols[symbol] = offset

    def bar(self, token: re.Match[str], offset: int) -> None:
        written = token[0]
        self.measure += 1
        self.in_measure.clear()
        if written == "[|]":  # invisible
            self.run = self.neume = None
            return
        if written.strip("[|]"):
            self.ending(token, offset)
        single = written.count("|") == 1 and ":" not in written
        if written == "|" and token.end() == len(token.string):
            self.closing_bar = len(self.items)
        self.add(Bar(BARS.get(written, Division.MAIOR if single else Division.FINALIS)), offset)

    def ending(self, token: re.Match[str], offset: int) -> None:
        self.faults.append(
            (offset, "chant has no repeats, so this is sung once; write the passage out in full")
        )

    def chord(self, token: re.Match[str], offset: int) -> None:
        self.faults.append((offset, "chant has no chords, so only the first note is drawn; write one note"))
        if first := _NOTE.search(_NOT_NOTES.sub("", token[0])):
            self.note(first, offset, token[0].rpartition("]")[2])

    def tuplet(self, token: re.Match[str], offset: int) -> None:
        self.faults.append(
            (offset, f"chant has no tuplets, so the notes are drawn plain; remove {token[0][:9]}")
        )

    def rest(self, token: re.Match[str], offset: int) -> None:
        self.faults.append(
            (offset, "chant has no rests, so this was left out; mark a breath with S, Q or a bar")
        )
        self.run = self.neume = None

    def quoted(self, token: re.Match[str], offset: int) -> None:
        self.faults.append(
            (offset, "chant has no chord symbols or annotations, so this was left out; remove it")
        )

    def voice(self, token: re.Match[str], offset: int) -> None:
        self.faults.append((offset, "chant has one voice, so this was left out up to the bar; remove it"))

    def inline_field(self, token: re.Match[str], offset: int) -> None:
        self.read_field(Line(token[0][1], token[0][3:-1].strip(), offset + 3))

    def line_break(self, token: re.Match[str], offset: int) -> None:
        self.add(LineBreak(), offset)

    def nothing(self, token: re.Match[str], offset: int) -> None:
        """A back quote is only for the eye, and a backslash joins the next line."""

    def other(self, token: re.Match[str], offset: int) -> None:
        message = (
            f"{token[0][:9]} is not understood here and was left out; notes are written as C, c, _B or G3/"
        )
        self.faults.append((offset, message))


def is_prose(text: str, settings: Settings) -> bool:
    """Words with no w: before them hold the letters a to g, which must not be sung."""
    letters = [letter for letter in _NOT_NOTES.sub("", text) if letter.isalpha()]
    strays = sum(
        letter.islower() and letter not in "abcdefgxyz" and letter not in settings.symbols
        for letter in letters
    )
    return strays >= 2 and 3 * strays >= len(letters)


def note_letters(text: str) -> int:
    return sum(map(_NOT_NOTES.sub("", text).count, "ABCDEFGabcdefg"))
