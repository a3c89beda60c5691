"""What stands between a syllable's parentheses.

music   = notes { "|" nabc "|" notes }
notes   = { clef | custos | bar | break | space | control | "{" notes "}" | run }
"""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.elements import Bar, Clef, Control, Custos, Division, Element, Gap, Group, LineBreak, Space
from ...model.marks import EpisemaTuning, LedgerLine, Nabc, Span
from ...model.notes import PITCH_LETTERS
from ..decoding import APOSTROPHES
from ..grouping import CUT
from ..limits import LARGEST_SPACE_FACTOR, MOST_NOTES_IN_SYLLABLE, LimitError
from .brackets import BRACKET, UNCLOSED_BRACKET
from .notes import NOTE, SUFFIXES, pitch_of
from .runs import COMMENT, Context, off_staff, read_run, stray

DIVISIONS = {
    "`": Division.VIRGULA,
    "^": Division.MINIMIS,
    ",": Division.MINIMA,
    ";": Division.MINOR,
    ":": Division.MAIOR,
    "::": Division.FINALIS,
}
GAPS = {"/": Gap.CUT, "//": Gap.DOUBLE_CUT, " ": Gap.LARGE}
CONTROLS = {"[nocustos]": Control.NO_CUSTOS, "<nlba>": Control.KEEP_START, "</nlba>": Control.KEEP_END}
NO_NABC_HEADER = "| starts nabc, which needs the header nabc-lines: 1; for a bar write , ; : or ::"
SCALED_SPACE = r"/\[[-+]?(?:\d++\.?\d*+|\.\d++)\]"

# C1 and C2 are leaning inclinata; with a higher number the capital can only be a mistyped clef.
_CLEF = r"(?:[cf]b?\d++|[CF]b?[3-5])"
_CONTROL = r"\[nocustos\]|</?nlba>"
_SPACE = rf"{SCALED_SPACE}|/(?!{SCALED_SPACE})/(?!0)|/(?![0!])| "
# The alternatives of `notes`; each group is named for the method that reads it.
_TOKEN = re.compile(
    rf"(?P<clef>{_CLEF}(?:@{_CLEF})?)|(?P<custos>z0|[a-np]\+)|(?P<control>{_CONTROL})"
    rf"|(?P<blanks>[ \n][ \n]++|\n)|(?P<space>!?(?:{_SPACE}))|(?P<comment>{COMMENT})"
    rf"|(?P<run>(?:(?!{_CLEF}|[a-np]\+|{_CONTROL}|!(?:{_SPACE}))"
    rf"(?:[^/\s,;:`^zZ{{}}|&%\[@]|@\[?|\[\[|{BRACKET}|{UNCLOSED_BRACKET}|\[|/[0!]|{COMMENT}))++)"
    rf"|(?P<bar>(?:[,;][1-8]|[`^,](?:0\??|\?0?)?|::|:\??|;)[_{APOSTROPHES}]*+)|(?P<line_break>[zZ][-+]?)"
    r"|(?P<overlay>[{}])|(?P<nabc>\|[^|]*+\|?)|(?P<voice>&[^|]*+)|(?P<other>.)",
    re.S,
)
_LARGE = Space(Gap.LARGE)
_remembered_run = lru_cache(maxsize=8192)(read_run)


class Music(NamedTuple):
    elements: tuple[Element, ...]
    origins: tuple[int, ...]
    faults: tuple[Fault, ...]
    paired: tuple[tuple[int, Span | LedgerLine | EpisemaTuning], ...]


def read_music(text: str, context: Context) -> Music:
    """Offsets count from the start of `text`."""
    check_size(text)
    reader = _Reader(text, context)
    reader.music()
    return Music(tuple(reader.elements), tuple(reader.origins), tuple(reader.faults), tuple(reader.paired))


remembered_music = lru_cache(maxsize=8192)(read_music)


def check_size(text: str) -> None:
    if len(text) > MOST_NOTES_IN_SYLLABLE and len(re.findall("[a-npA-NP]", text)) > MOST_NOTES_IN_SYLLABLE:
        raise LimitError(0, f"this syllable is over the limit of {MOST_NOTES_IN_SYLLABLE:,} notes; split it")


def space_factor(number: str, offset: int) -> float:
    if abs(float(number)) > LARGEST_SPACE_FACTOR:
        raise LimitError(offset, f"this space is over the limit of /[{LARGEST_SPACE_FACTOR}]; narrow it")
    return float(number)


class _Reader:
    def __init__(self, text: str, context: Context) -> None:
        self.text = text
        self.context = context
        self.position = 0
        self.elements: list[Element] = []
        self.origins: list[int] = []
        self.faults: list[Fault] = []
        self.paired: list[tuple[int, Span | LedgerLine | EpisemaTuning]] = []
        self.segment = 0  # the first element under the next nabc
        self.open_fusion: int | None = None
        self.open_overlay: int | None = None

    def music(self) -> None:
        while token := _TOKEN.match(self.text, self.position):
            self.position = token.end()
            getattr(self, token.lastgroup or "other")(token[0], token.start())
        if self.open_fusion is not None:
            self.faults.append((self.open_fusion, "this @[ is never closed; end the fused notes with ]"))
        if self.open_overlay is not None:
            self.faults.append((self.open_overlay, "this { is never closed; end the second voice with }"))

    def add(self, element: Element, start: int) -> None:
        self.elements.append(element)
        self.origins.append(start)

    def run(self, text: str, start: int) -> None:
        read = _remembered_run if len(text) <= self.context.longest_remembered() else read_run
        try:
            elements, faults, fusing, paired = read(text, self.context, self.open_fusion is not None)
        except LimitError as error:
            raise LimitError(start + error.offset, error.message) from None
        if self.open_overlay is not None:
            elements = tuple(
                replace(each, overlaid=True) if isinstance(each, Group | Space) else each for each in elements
            )
        if elements and self.elements and isinstance(last := self.elements[-1], Group) and not last.overlaid:
            self.add(CUT, start)
        self.elements += elements
        self.origins += [start] * len(elements)
        if faults or paired:
            self.faults += [(start + offset, message) for offset, message in faults]
            self.paired += [(start + offset, mark) for offset, mark in paired]
        if not fusing:
            self.open_fusion = None
        elif "@[" in text:
            self.open_fusion = start + text.rindex("@[")

    def space(self, text: str, start: int) -> None:
        written = text.removeprefix("!")
        if text == "/":
            self.add_space(CUT, start)
        elif written in GAPS:
            self.add_space(Space(GAPS[written], written == text), start)
        else:
            self.add_space(Space(Gap.SCALED, written == text, space_factor(written[2:-1], start)), start)

    def add_space(self, space: Space, start: int) -> None:
        self.add(space if self.open_overlay is None else replace(space, overlaid=True), start)

    def blanks(self, text: str, start: int) -> None:
        """A line end with its indentation is one space, unless the notes are parted there already."""
        following = self.text[self.position : self.position + 1]
        if "\n" not in text:
            for offset in range(start, self.position):
                self.add_space(_LARGE, offset)
        elif self.elements and isinstance(self.elements[-1], Group) and following not in "/|,;:`^zZ":
            self.add_space(_LARGE, start)

    def bar(self, text: str, start: int) -> None:
        sign = "::" if text.startswith("::") else text[0]
        details = text[len(sign) :]
        division, position = DIVISIONS[sign], int(details[0]) if details[:1].isdigit() else 0
        if position > (most := 2 * (self.context.staff_lines - 1)):
            self.faults.append((start, f"this staff has no Dominican bar {position}; write ;1 to ;{most}"))
            position = most
        queried = "?" in details
        bar = Bar(
            Division.DOMINICAN if position else division,
            position,
            high="0" in details,
            dotted=queried and division is Division.MAIOR,
            parenthesised=queried and division is not Division.MAIOR,
            ictus=any(mark in details for mark in APOSTROPHES),
            brace="_" in details,
        )
        self.add(bar, start)

    def clef(self, text: str, start: int) -> None:
        lines = self.context.staff_lines
        clef = None
        if not text.islower():
            self.faults.append((start, f"a clef takes a small letter; write {text.lower()[:9]}"))
        for name in reversed(text.lower().split("@")):
            written = int(name.lstrip("cfb")[:9])
            line = min(max(written, 1), lines)
            clef = Clef(name[0], line, "b" in name, clef)
            if line != written:
                message = f"there is no clef {name[:9]}: the staff has lines 1 to {lines}"
                self.faults.append((start, f"{message}; {name[0]}{line} is drawn, so check the pitches"))
        assert clef
        self.add(clef, start)

    def custos(self, text: str, start: int) -> None:
        if text == "z0":
            self.add(Custos(), start)
        elif fault := off_staff(text[0], self.context.staff_lines):
            self.faults.append((start, fault))
        else:
            self.add(Custos(pitch_of(text[0])), start)

    def line_break(self, text: str, start: int) -> None:
        self.add(LineBreak(text[0] == "z", text[1] == "+" if text[1:] else None), start)

    def control(self, text: str, start: int) -> None:
        self.add(CONTROLS[text], start)

    def overlay(self, text: str, start: int) -> None:
        if (text == "{") == (self.open_overlay is not None):
            self.faults.append((start, f"this {text} has no partner; a second voice is written {{g}}i"))
        else:
            self.open_overlay = start if text == "{" else None

    def nabc(self, text: str, start: int) -> None:
        if not self.context.nabc:
            self.faults.append((start, NO_NABC_HEADER))
        for _ in range(1, self.context.nabc):  # further lines are not kept, and must not be sung
            self.position = self.text.find("|", self.position) + 1 or len(self.text)
        if code := "".join(text.strip("|").split()):
            self.elements.insert(self.segment, Nabc(code))
            self.origins.insert(self.segment, start + 1)
        self.segment = len(self.elements)

    def voice(self, text: str, start: int) -> None:
        message = "& is not gabc, so only the first voice is drawn; write a second voice as {…}, as in {f}h"
        self.faults.append((start, message))

    def comment(self, text: str, start: int) -> None:
        """Nothing of it is kept."""

    def other(self, text: str, start: int) -> None:
        self.faults.append((start, stray(text)))


def looks_like_notes(text: str, context: Context) -> bool:
    """Words such as Amen and in are made of pitch letters too."""
    letters = set(text) & set(PITCH_LETTERS)
    if re.match("[A-Z][a-z]", text) or any(off_staff(letter, context.staff_lines) for letter in letters):
        return False
    return not SUFFIXES.sub("", re.sub(r"[/!@,;:`^]|z0|[zZ]", "", NOTE.sub("", text))).strip("0123456789")
