"""Every sign on every note of every figure, read back from the ink as a singer would read it."""

from itertools import product
from typing import NamedTuple

import pytest
from ink import height, system

LETTERS = "abcdefghijklm"
PUNCTUM_WIDTH = 0.53
SHARED_STEM = 0.15
"""Neighbouring heads overlap by less than this."""

# A figure is its notes, each with what is written after its letter. U and D go up or down by an interval.
FIGURES = [
    ". U", ". U~", ". U>", "w U", "q U", "o U", ". UO", "-. U", ". D", ". D~", "o D", ". D[shape:stroke]",
    ". U D", ". U D~", "-. U D", "w U D", ". D U", ". D U~", ". D D~", ". U U", ". U U~", ". UO U",
    ". U D U", ". U D U~", ". D U D", ". D U D~", ". UO U D", ". U D U D", ". @U @U", ". @D @U", ". U @D @U",
    "v ^D ^D", ". U ^D ^D~", ". ^U ^U", ". !Uw U", ". U !Uv", ". D /U U", ". U /D U", "s /Us Ds",
]  # fmt: skip


class Head(NamedTuple):
    left: float
    right: float
    y: float
    ends_stroke: bool = False


def spelt(figure, start, interval):
    """The figure's notes in gabc, or None if it leaves the staff."""
    notes, at = [], LETTERS.index(start)
    for note in figure.split():
        note = note if set(note) & set(".UD") else f".{note}"
        at += interval * (("U" in note) - ("D" in note))
        if not 0 <= at < len(LETTERS):
            return None
        letter = LETTERS[at].upper() if "^" in note else LETTERS[at]
        notes.append(note.replace("^", "").translate(dict.fromkeys(map(ord, ".UD"), letter)))
    return notes


def marked(note, sign):
    written, bracket, rest = note.partition("[")
    return written + sign + bracket + rest


def heads_of(syllable):
    heads = []
    for note in syllable("note"):
        if len(note["pitch"]) == 2:  # a porrectus stroke has a note at each end
            heads.append(Head(note.left, note.left + PUNCTUM_WIDTH, height(note["pitch"][0])))
            heads.append(Head(note.right - PUNCTUM_WIDTH, note.right, height(note["pitch"][1]), True))
        else:
            heads.append(Head(note.left, note.right, note.y))
    return heads


def markings(figure, sign, notation):
    """Yields the gabc, the indices of the marked notes and the ink of each way to mark a figure."""
    cases = []
    for start, interval in product("de", (1, 2, 4)):
        if notes := spelt(figure, start if figure.split()[1].count("U") else chr(ord(start) + 4), interval):
            for marks in list(product((False, True), repeat=len(notes)))[1:]:
                gabc = "".join(marked(note, sign * mark) for note, mark in zip(notes, marks, strict=True))
                cases.append((gabc, {index for index, mark in enumerate(marks) if mark}))
    drawn = system("(c4)" + " ".join(f"({gabc})" for gabc, _ in cases), width=900_000, notation=notation)
    syllables = [each for each in drawn("syllable") if each("note")]
    assert cases
    for (gabc, indices), syllable in zip(cases, syllables, strict=True):
        yield gabc, indices, syllable


def owners(sign, heads):
    """A sign belongs to the nearest head in each column that it reaches into."""
    left, right = (sign.x, sign.x) if sign.width < 0.2 else (sign.left + 0.01, sign.right - 0.01)
    found = set()
    for head in heads:
        start, end = max(left, head.left + SHARED_STEM), min(right, head.right - SHARED_STEM / 2)
        if start <= end:
            column = [at for at, each in enumerate(heads) if each.left <= (start + end) / 2 <= each.right]
            found.add(min(column, key=lambda at: abs(heads[at].y - sign.y)))
    return found


EVERY_FIGURE = pytest.mark.parametrize("figure", FIGURES)
BOTH = pytest.mark.parametrize("notation", ["square", "modern"])


@EVERY_FIGURE
@BOTH
@pytest.mark.parametrize(("sign", "role"), [("_", "episema"), ("'", "ictus")])
def test_a_sign_is_read_on_its_own_notes_and_no_others(figure, notation, sign, role):
    for gabc, indices, syllable in markings(figure, sign, notation):
        assert notes_read(syllable, role) == indices, gabc


def notes_read(syllable, role):
    """A line that runs on along the stroke of a porrectus lengthens the note at its foot too."""
    heads, read = heads_of(syllable), set()
    feet = [at for at, head in enumerate(heads) if head.ends_stroke]
    for sign in syllable(role):
        own = owners(sign, heads)
        read |= own | {at for at in feet if at - 1 in own and sign.right > heads[at - 1].right + 0.3}
    return read


@EVERY_FIGURE
@pytest.mark.parametrize(
    ("sign", "role"), [("_0", "episema"), ("_1", "episema"), ("'0", "ictus"), ("'1", "ictus"), ("r6", "sign")]
)
def test_a_sign_is_read_on_its_own_notes_whatever_side_is_asked(figure, sign, role):
    for gabc, indices, syllable in markings(figure, sign, "square"):
        assert notes_read(syllable, role) == indices, gabc


@EVERY_FIGURE
@BOTH
def test_each_dot_follows_its_own_note_in_a_space_next_to_it(figure, notation):
    for gabc, indices, syllable in markings(figure, ".", notation):
        heads, dots = heads_of(syllable), syllable("mora")
        for index, dot in zip(sorted(indices), dots, strict=True):
            own = heads[index]
            assert dot.left > own.right and abs(dot.y - own.y) < 0.8, gabc
            assert not any(dot.touches(other) for other in dots if other is not dot), gabc
            # Of the heads before it at about its height, the last has it; in a stack, the nearer.
            for other in heads:
                if other is not own and other.right < dot.left and abs(other.y - dot.y) < 0.6:
                    stacked = abs(other.right - own.right) < 0.03
                    assert (
                        abs(own.y - dot.y) < abs(other.y - dot.y) if stacked else other.right < own.right
                    ), gabc
