"""One note or accidental: a pitch letter and the characters that shape it."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from ....model.elements import Accidental, Alteration, Division
from ....model.marks import Side
from ....model.notes import (
    PITCH_LETTERS,
    Episema,
    Extent,
    Lean,
    Liquescence,
    Note,
    Shape,
    Sign,
    highest_pitch,
    pitch_letter,
    pitch_of,
)
from ...decoding import APOSTROPHES

DIVISIONS = {division.sign: division for division in reversed(Division)}
"""The bar that each sign stands for, where no digit follows it."""
BAR_SIGNS = "".join(sorted({sign[0] for sign in DIVISIONS}))
SUFFIX = rf"[vVswWq~>=R]|<(?!/?nlba>)|[oO][01]?|r[0-8]?|[{APOSTROPHES}.][01]?|_[0-5]*+|(?:##|[xyXY#])\??"
SUFFIXES = re.compile(rf"(?:{SUFFIX})*+")
# Word processors turn the - of a weak first note into a dash.
NOTE = (
    r"(?P<debilis>[-–]?)(?P<head>[a-np]|[A-NP][012]?)(?P<repeats>vvv?|VVV?|sss?|)"
    rf"(?P<suffixes>{SUFFIXES.pattern})"
)

ACCIDENTALS = {
    "x": (Alteration.FLAT, False),
    "y": (Alteration.NATURAL, False),
    "#": (Alteration.SHARP, False),
    "X": (Alteration.FLAT, True),
    "Y": (Alteration.NATURAL, True),
    "##": (Alteration.SHARP, True),
}
SHAPES = {
    "v": Shape.VIRGA,
    "V": Shape.VIRGA_REVERSA,
    "s": Shape.STROPHA,
    "w": Shape.QUILISMA,
    "W": Shape.QUILISMA,
    "o": Shape.ORISCUS,
    "O": Shape.ORISCUS,
    "=": Shape.LINEA,
    "R": Shape.LINEA_PUNCTUM,
}
LIQUESCENCES = {"~": Liquescence.DEMINUTUS, "<": Liquescence.ASCENDING, ">": Liquescence.DESCENDING}
LEANS = {"": None, "0": Lean.DESCENDING, "1": Lean.ASCENDING, "2": Lean.UPRIGHT}
SIDES = {"": Side.AUTO, "0": Side.BELOW, "1": Side.ABOVE}
EXTENTS = {"3": Extent.LEFT, "4": Extent.CENTRE, "5": Extent.RIGHT}

_SUFFIX = re.compile(SUFFIX)
_ACCIDENTAL = re.compile(r"(##|[xyXY#])(\?)?")

Reach = tuple[Episema, ...]
"""The episemata that a note hands to those before it, as in ghg___. The nearest comes first."""


@cache
def off_staff(letter: str, staff_lines: int) -> str | None:
    highest = highest_pitch(staff_lines)
    if pitch_of(letter) <= highest:
        return None
    return (
        f"pitch {letter} is above a staff of {staff_lines} lines and was left out; "
        f"write a to {pitch_letter(highest)}, or raise the header staff-lines"
    )


def accidental(letter: str, suffixes: str) -> tuple[Accidental, str] | None:
    """The accidental that the suffixes make of a pitch, if they do, and the suffixes left over."""
    if not (found := _ACCIDENTAL.search(suffixes)):
        return None
    alteration, soft = ACCIDENTALS[found[1]]
    return Accidental(pitch_of(letter), alteration, bool(found[2]), soft), suffixes.replace(found[0], "", 1)


@lru_cache(maxsize=2048)
def short_note(debilis: bool, head: str, suffixes: str, offset: int) -> tuple[Note, Reach, str]:
    return note(debilis, head, suffixes, offset)


def note(debilis: bool, head: str, suffixes: str, offset: int) -> tuple[Note, Reach, str]:
    """Makes a note. Also returns the episemata for the notes before it, and the suffixes it cannot take."""
    shape = Shape.INCLINATUM if head[0].isupper() else Shape.PUNCTUM
    changes, reach, unused = _changes(suffixes, (), ())
    changes = {"shape": shape, "lean": LEANS[head[1:]], **changes}
    return Note(pitch_of(head[0]), debilis=debilis, offset=offset, **changes), reach, unused


def modified(base: Note, suffixes: str) -> tuple[Note, Reach, str]:
    if not suffixes:
        return base, (), ""
    changes, reach, unused = _changes(suffixes, base.morae, base.episemata)
    return replace(base, **changes), reach, unused


def _changes(
    suffixes: str, morae: tuple[Side, ...], episemata: tuple[Episema, ...]
) -> tuple[dict[str, Any], Reach, str]:
    """The fields that suffixes give to a note which has these dots and episemata already."""
    changes: dict[str, Any] = {}
    reach = list[Episema]()
    unused = shaped = melted = ""
    for suffix in _SUFFIX.findall(suffixes):
        kind, detail = suffix[0], suffix[1:]
        if kind in SHAPES:
            unused += shaped  # the last shape wins
            shaped = kind
            changes.update(shape=SHAPES[kind], lean=LEANS[detail], scapus=kind == "O", quadratum=kind == "W")
        elif kind == "q":
            changes.update(shape=Shape.PUNCTUM, quadratum=True)
        elif kind in LIQUESCENCES:
            unused += melted if melted != kind else ""
            melted = kind
            changes["liquescence"] = LIQUESCENCES[kind]
        elif suffix == "r0":
            changes.update(shape=Shape.LINEA_PUNCTUM, cavum=True)
        elif suffix == "r":
            changes["cavum"] = True
        elif kind == "r" and "sign" not in changes:
            changes["sign"] = Sign(int(detail))
        elif kind == "." and len(morae) < 2:
            morae += (SIDES[detail],)
        elif kind in APOSTROPHES:
            changes["ictus"] = SIDES[detail]
        elif kind == "_":
            episema = _episema(detail)
            if episema.side is Side.AUTO and any(other.side is Side.AUTO for other in episemata):
                reach.append(episema)
            else:
                episemata = with_episema(episemata, episema)
        else:
            unused += suffix
    return changes | {"morae": morae, "episemata": episemata}, tuple(reach), unused


def _episema(digits: str) -> Episema:
    side = Side.BELOW if "0" in digits else Side.ABOVE if "1" in digits else Side.AUTO
    extent = next((EXTENTS[digit] for digit in reversed(digits) if digit in EXTENTS), Extent.WHOLE)
    return Episema(side, extent, bridges="2" not in digits)


def looks_like_notes(text: str, staff_lines: int) -> bool:
    """Words such as Amen and in are made of pitch letters too."""
    letters = set(text) & set(PITCH_LETTERS)
    if re.match("[A-Z][a-z]", text) or any(off_staff(letter, staff_lines) for letter in letters):
        return False
    return not SUFFIXES.sub("", re.sub(f"[/!@{BAR_SIGNS}]|z0|[zZ]", "", re.sub(NOTE, "", text))).strip(
        "0123456789"
    )


def with_episema(episemata: tuple[Episema, ...], new: Episema) -> tuple[Episema, ...]:
    """A note has room for one above and one below, so a second sends an undecided one opposite."""
    if not episemata:
        return (new,)
    if len(episemata) == 2 or episemata[0].side is new.side is not Side.AUTO:
        return tuple(new if old.side is new.side else old for old in episemata)
    old = episemata[0]
    old_above = old.side is Side.ABOVE or (old.side is Side.AUTO and new.side is not Side.ABOVE)
    above, below = (old, new) if old_above else (new, old)
    return replace(above, side=Side.ABOVE), replace(below, side=Side.BELOW)
