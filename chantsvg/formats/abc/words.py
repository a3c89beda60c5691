"""The w: line: its syllables, and the run of notes on which each starts.

words = { syllable | "-" | "*" | "_" | "|" | space }
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from ...model.diagnostics import Fault
from ..limits import check_text
from .lines import Line
from .music import NoteRun
from .text import unescape

_TOKEN = re.compile(r"(?P<syllable>(?:[^-*_| \\]++|\\.)++)|(?P<hyphen>-)|(?P<hold>[*_])|(?P<bar>\|)")
# BarFly's files join words with Mac Roman's no-break space, which Latin-1 shows as Ê.
_JOINING_SPACE = re.compile(r"(?<!\\)~|(?<=[a-z,.;:])Ê")


@dataclass(slots=True)
class AbcSyllable:
    text: str
    starts_word: bool
    offset: int
    notes: int = 1
    """How many the line gives it."""
    bars: int = 0
    """How many | come before it."""


class WordReader:
    """Keeps a word open from one line to the next."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults
        self.in_word = False

    def read(self, lines: Sequence[Line]) -> list[AbcSyllable]:
        """The first lyric has no text: it takes the notes that carry on from the line before."""
        lyrics = [AbcSyllable("", False, 0, notes=0)]
        bars = 0
        for line in lines:
            for token in _TOKEN.finditer(line.text):
                start = token.start()
                if token.lastgroup == "syllable":
                    lyrics.append(self.lyric(token[0], line.offset + start, bars))
                    bars = 0
                elif token.lastgroup == "bar":
                    bars += 1
                elif token.lastgroup == "hold" or self.hyphen(line.text[start - 1 : start]):
                    if bars:
                        lyrics.append(AbcSyllable("", False, line.offset + start, 0, bars))
                        bars = 0
                    lyrics[-1].notes += 1
        return lyrics

    def lyric(self, written: str, offset: int, bars: int) -> AbcSyllable:
        check_text(len(written), offset)
        text = unescape(_JOINING_SPACE.sub(" ", written), offset, self.faults)
        starts_word, self.in_word = not self.in_word, False
        return AbcSyllable(text, starts_word, offset, bars=bars)

    def hyphen(self, before: str) -> bool:
        """Whether it takes a note of its own, as it does after a space or another hyphen."""
        self.in_word = True
        return before in ("", " ", "-")


def align(
    lyrics: list[AbcSyllable], runs: list[NoteRun], faults: list[Fault]
) -> tuple[dict[int, AbcSyllable], list[AbcSyllable]]:
    """The lyric that starts on each run that has one, and those for which no notes are left."""
    return _Aligner(runs, faults).align(lyrics)


class _Aligner:
    """Counts notes, grace notes too. A count that ends inside a run is mended, and the rest follows it."""

    def __init__(self, runs: list[NoteRun], faults: list[Fault]) -> None:
        self.runs = runs
        self.faults = faults
        self.starts = [0, *accumulate(run.size for run in runs)]
        self.placed: dict[int, AbcSyllable] = {}
        self.last = -1  # the run of the last lyric
        self.position = 0  # the note that the next lyric asks for
        self.overshoot = 0  # how far the last lyric was moved back
        self.surplus = 0  # how many more lyrics there are than runs

    def align(self, lyrics: list[AbcSyllable]) -> tuple[dict[int, AbcSyllable], list[AbcSyllable]]:
        self.position = lyrics[0].notes
        self.surplus = sum(bool(lyric.text) for lyric in lyrics) - len(self.runs)
        for index, lyric in enumerate(lyrics[1:], 1):
            if not self.place(lyric):
                left = [rest for rest in lyrics[index:] if rest.text]
                advice = "add notes, or remove a * before it"
                self.faults.append(
                    (left[0].offset, f"{left[0].text[:30]} has no notes left on its line; {advice}")
                )
                return self.placed, left
        return self.placed, []

    def run_at(self, position: int) -> int:
        return bisect_right(self.starts, position) - 1

    def is_start(self, position: int) -> bool:
        return self.starts[self.run_at(position)] == position

    def place(self, lyric: AbcSyllable) -> bool:
        if lyric.bars:
            self.skip_bars(lyric.bars)
        # A * on the wrong side of a syllable leaves the count of the line right.
        elif not self.is_start(self.position) and self.is_start(self.position + self.overshoot):
            self.position += self.overshoot
        self.overshoot = 0
        if not lyric.text:
            self.position += lyric.notes
            return True
        run = self.run_at(self.position)
        if run < len(self.runs) and not self.is_start(self.position):
            if run == self.last and self.join(lyric):
                return True
            run = self.mend(lyric, run)
        if run >= len(self.runs):
            return False
        self.placed[run], self.last, self.position = lyric, run, self.starts[run] + lyric.notes
        return True

    def skip_bars(self, bars: int) -> None:
        current = self.run_at(max(self.position - 1, 0))
        if current < len(self.runs):
            measure = (self.runs[current].measure if self.position else 0) + bars
            self.position = self.starts[bisect_left(self.runs, measure, key=lambda run: run.measure)]

    def join(self, lyric: AbcSyllable) -> bool:
        """Where syllables outnumber runs, two words on one run were meant to share it."""
        before = self.placed[self.last]
        if self.surplus <= 0 or before.notes > 1 or not lyric.starts_word or " " in before.text:
            return False
        message = f"{lyric.text[:30]} has no run of notes to itself, so it shares one with {before.text[:30]}"
        self.faults.append((lyric.offset, f"{message}; join them with ~"))
        before.text, before.notes = f"{before.text} {lyric.text}", lyric.notes
        self.position += lyric.notes - 1
        self.surplus -= 1
        return True

    def mend(self, lyric: AbcSyllable, run: int) -> int:
        """The lyric takes the run from its start if that has none yet, and else the next run."""
        if run != self.last:
            self.overshoot = self.position - self.starts[run]
            advice = f"it was moved back to their start; remove {self.overshoot} * before it"
        else:
            missing = self.starts[run + 1] - self.position
            run += 1
            # Outside BarFly, abc counts no grace notes. Where no run is left, that is the fault.
            if missing == self.runs[run - 1].graces or run == len(self.runs):
                return run
            advice = f"it was moved on past them; add {missing} * before it"
        message = f"{lyric.text[:30]} would start among notes written without spaces, so {advice}"
        self.faults.append((lyric.offset, message))
        return run
