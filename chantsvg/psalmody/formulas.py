"""What a tone is made of, and the formulas that it gives: the notes that each phrase is sung to."""

import re
from enum import Enum, StrEnum, auto
from functools import lru_cache
from typing import NamedTuple

from ..formats.reading import read
from ..model.diagnostics import ChantError
from ..model.elements import Element

PLACES_IN_ACCENT = 3

# An apostrophe that opens a group marks an accent. Any other is gabc's ictus.
_NOTES = r"[^\s'()][^\s()]*"
_SPARE = rf"\({_NOTES}\)"
_ACCENT = rf"'{_NOTES} (?:{_SPARE} )?{_NOTES} |{_SPARE} '{_NOTES} {_NOTES} "
_CADENCE = re.compile(rf"((?:{_NOTES} )*)((?:{_ACCENT})*)")
_NOTE = re.compile(r"[a-mA-M](?![xy#]|[^\[\]]*\])")


class Family(StrEnum):
    """The kinds of tone. Each has its own rules for where the cadences fall."""

    PSALM = auto()
    INTROIT = auto()
    COLLECT = auto()
    CHAPTER = auto()
    VERSICLE = auto()
    READING = auto()

    @property
    def has_verses(self) -> bool:
        return self in (Family.PSALM, Family.INTROIT)


class Tone(NamedTuple):
    """A tone with one of its endings. Its parts are gabc, in the notation that `tones` describes."""

    clef: str
    reciting: str
    ending: str
    intonation: str = ""
    flex: str = ""
    """The cadence at a †, or only the pitch to which the voice falls there."""
    mediant: str = ""
    """The cadence at a *."""
    second_intonation: str = ""
    """It opens every member after the first."""
    second_reciting: str = ""
    """The reciting note before the ending, where it is another."""
    solemn_intonation: str = ""
    solemn_mediant: str = ""
    last_ending: str = ""
    """The ending of what is sung last, where that leads back to an introit."""
    short_ending: str = ""
    """The ending of a member that has no syllable left to recite."""
    full_stop: str = ""
    """The cadence at the end of each sentence of a reading."""
    close: str = ""
    """The cadence before a reading's ending, where that has two parts."""
    question: str = ""
    """The reciting note of a question, and then its cadence."""
    oremus: str = ""
    conclusion_flex: str = ""
    conclusion_mediant: str = ""
    conclusion_ending: str = ""
    amen: str = ""
    abrupt_flex: str = ""
    """With the next three, the cadences that may be chosen for a last monosyllable."""
    abrupt_mediant: str = ""
    abrupt_full_stop: str = ""
    abrupt_ending: str = ""
    family: Family = Family.PSALM
    mode: str = ""
    """From 1 to 8. The tones outside the modes have none."""
    name: str = ""


PARTS = tuple(part for part in Tone._fields if part not in ("clef", "family", "mode", "name"))
"""The fields of a tone that hold notes."""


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


def formulas_of(tone: Tone, solemn: bool = False) -> Formulas:
    intonation = (solemn and tone.solemn_intonation) or tone.intonation
    mediant = (solemn and tone.solemn_mediant) or tone.mediant
    return Formulas(
        formula(intonation, tone.reciting, flex_of(tone)),
        formula(intonation, tone.reciting, mediant),
        formula(tone.second_intonation, tone.second_reciting or tone.reciting, tone.ending),
    )


def flex_of(tone: Tone) -> str:
    """The cadence at a †. Without a flex, the voice pauses on the reciting note."""
    flex = tone.flex or tone.reciting
    return f"'{tone.reciting} ({flex}) {flex}." if is_one_pitch(flex) else flex


def is_one_pitch(notes: str) -> bool:
    return bool(re.fullmatch("(?:[a-m][xy#])?[a-m]", notes))


@lru_cache(maxsize=512)
def formula(intonation: str, reciting: str, cadence: str) -> Formula:
    """A cadence with no accent is counted: all its notes are preparatory, and take the last syllables."""
    if not (found := _CADENCE.fullmatch("".join(f"{group} " for group in cadence.split()))):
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
    return [
        Place(roles.get(group[0], Role.AFTER_ACCENT), group.removeprefix("'").strip("()")) for group in groups
    ]


def reciting_place(formula: Formula) -> int:
    return [place.role for place in formula].index(Role.RECITING)


def pitch_letters(notes: str) -> str:
    return "".join(_NOTE.findall(notes)).lower()


def moved_notes(notes: str, steps: int) -> str:
    """The notes, and their accidentals, so many steps higher on the staff."""
    return re.sub(r"[a-mA-M](?![^\[\]]*\])", lambda letter: chr(ord(letter[0]) + steps), notes)


def lengthened(notes: str) -> str:
    """The notes with a dot after the last, as at the end of a phrase."""
    return notes if notes.endswith(".") else notes + "."


def hollow(notes: str) -> str:
    return _NOTE.sub(r"\g<0>r", notes)


def slurred(first: str, second: str) -> str:
    """Two places' notes, joined for one syllable. A pitch that they share at the join is sung once."""
    first = first.removesuffix(second[0]) if _NOTE.match(second) else first
    if first and (dotted := re.fullmatch(r"([a-m])([a-m])\.\.", second)):
        # The notes may join otherwise now, so the dots are not left together after the last.
        return f"{first}{dotted[1]}.{dotted[2]}." if dotted[1] > dotted[2] else f"{first}/{second}"
    return first + second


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
