"""A psalm tone, and the formulas that it gives: the notes that each phrase of a verse is sung to."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ..formats.reading import read
from ..model.diagnostics import ChantError
from ..model.elements import Element

PLACES_IN_ACCENT = 3

_NOTES = r"[^\s'()]+"
_SPARE = rf"\({_NOTES}\)"
_ACCENT = rf"'{_NOTES} (?:{_SPARE} )?{_NOTES} |{_SPARE} '{_NOTES} {_NOTES} "
_CADENCE = re.compile(rf"((?:{_NOTES} )*)((?:{_ACCENT})+)")
_NOTE = re.compile("[a-mA-M](?![xy#])")


class PsalmTone(NamedTuple):
    """A tone with one of its endings."""

    clef: str
    intonation: str
    reciting: str
    flex: str
    mediant: str
    ending: str = ""
    solemn_intonation: str = ""
    solemn_mediant: str = ""
    second_reciting: str = ""
    """The reciting note of the second half, where it is another."""
    mode: str = ""
    """From 1 to 8. The tones outside the modes have none."""
    name: str = ""


class Role(Enum):
    """What a place does in its formula."""

    INTONATION = auto()
    RECITING = auto()
    PREPARATORY = auto()
    ACCENT = auto()
    SPARE = auto()
    AFTER_ACCENT = auto()


class Place(NamedTuple):
    """One syllable's notes, in gabc. The reciting note alone takes any number of syllables."""

    role: Role
    notes: str


Formula = tuple[Place, ...]
"""The intonation, the reciting note, the preparatory notes, and three places for each accent."""


class Formulas(NamedTuple):
    """What is sung up to a flex, up to the *, and after it."""

    flex: Formula
    mediant: Formula
    ending: Formula


def formulas_of(tone: PsalmTone, solemn: bool = False) -> Formulas:
    intonation = (solemn and tone.solemn_intonation) or tone.intonation
    mediant = (solemn and tone.solemn_mediant) or tone.mediant
    return Formulas(
        _formula(intonation, tone.reciting, f"'{tone.reciting} ({tone.flex}) {lengthened(tone.flex)}"),
        _formula(intonation, tone.reciting, mediant),
        _formula("", tone.second_reciting or tone.reciting, tone.ending),
    )


def _formula(intonation: str, reciting: str, cadence: str) -> Formula:
    if not (found := _CADENCE.fullmatch(" ".join(cadence.split()) + " ")):
        raise ChantError(
            f'the cadence "{cadence[:60]}" cannot be fitted to words; after any preparatory notes, write '
            "for each accent its notes, the spare note and the next syllable's, as in i j 'h (g) g."
        )
    return (
        *[Place(Role.INTONATION, notes) for notes in intonation.split()],
        Place(Role.RECITING, reciting),
        *[Place(Role.PREPARATORY, notes) for notes in found[1].split()],
        *[place for accent in re.findall(_ACCENT, found[2]) for place in _accent(accent.split())],
    )


def _accent(groups: list[str]) -> list[Place]:
    if len(groups) < PLACES_IN_ACCENT:  # With no spare note given, an extra syllable takes the next pitch.
        groups.insert(1, f"({pitch_letters(groups[1])[:1]})")
    roles = {"'": Role.ACCENT, "(": Role.SPARE}
    return [Place(roles.get(group[0], Role.AFTER_ACCENT), group.strip("'()")) for group in groups]


def reciting_place(formula: Formula) -> int:
    return [place.role for place in formula].index(Role.RECITING)


def pitch_letters(notes: str) -> str:
    return "".join(_NOTE.findall(notes)).lower()


def lengthened(notes: str) -> str:
    """The notes with a dot after the last, as at the end of a phrase."""
    return notes if notes.endswith(".") else notes + "."


def hollow(notes: str) -> str:
    return _NOTE.sub(r"\g<0>r", notes)


def slurred(first: str, second: str) -> str:
    """Two places' notes, joined for one syllable. A pitch that they share at the join is sung once."""
    return (first.removesuffix(second[0]) if _NOTE.match(second) else first) + second


def with_accent_brace(first: str, second: str) -> tuple[tuple[Element, ...], tuple[Element, ...]]:
    """The music of two places, under a brace that bears an accent."""
    *_, opening, closing = read(f"(c4) a({first}[ocba:1{{])a({second}[ocba:1}}])", "<tone>", "gabc").syllables
    return opening.music, closing.music


@lru_cache(maxsize=512)
def music_of(notes: str) -> tuple[Element, ...]:
    chant = read(f"(c4) a({notes})", "<tone>", "gabc")
    if chant.diagnostics:
        raise ChantError(f'the tone\'s notes "{notes[:60]}" are not gabc: {chant.diagnostics[0].message}')
    return chant.syllables[-1].music
