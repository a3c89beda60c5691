"""Fits the syllables of one phrase to one formula. Every family of tones does it in this way."""

from collections.abc import Sequence
from typing import NamedTuple

from ..languages.naming import LIGHT, STRESSED
from ..model.text import Look
from .formulas import PLACES_IN_ACCENT, Formula, Role, slurred
from .words import Stressing, TextSyllable

_ENGLISH_ACCENTS = (
    (STRESSED, 2), (STRESSED, 3), (STRESSED, 1), (LIGHT, 2), (LIGHT, 3), (STRESSED, 4),
    (LIGHT, 1), (LIGHT, 4), (STRESSED, 5),
)  # fmt: skip
"""Where an English accent falls, from the best: on a syllable of this stress, so far from the end."""


class Fit(NamedTuple):
    """How one syllable is sung."""

    place: int
    """Its index in the formula."""
    notes: str
    look: Look = Look.PLAIN
    """Bold for an accent, and italic for a preparatory syllable."""


class PointedPhrase(NamedTuple):
    """The words up to a sign or the verse's end, each syllable with its notes."""

    formula: Formula
    syllables: tuple[tuple[TextSyllable, Fit], ...]
    sign: str
    """The † or * after it. The last phrase of a verse has none."""


def fitted(
    formula: Formula, syllables: Sequence[TextSyllable], stressing: Stressing, intoned: bool = True
) -> list[Fit]:
    """The notes of each syllable. A short phrase loses its intonation, and then the cadence's first notes."""
    fits: list[Fit] = []
    end = len(formula)
    while formula[end - 1].role is Role.AFTER_ACCENT:
        stresses = [each.stress for each in syllables[: max(0, len(syllables) - len(fits))][-5:]]
        fits[:0] = _accent(formula, range(end - PLACES_IN_ACCENT, end), _reach(stresses, stressing))
        end -= PLACES_IN_ACCENT
    fits[:0] = _fits(formula, Role.PREPARATORY, Look.ITALIC)
    cadence = fits[-len(syllables) :]
    return recited(formula, len(syllables) - len(cadence), intoned) + cadence


def recited(formula: Formula, count: int, intoned: bool) -> list[Fit]:
    """The notes of the syllables before the cadence. The intonation is sung whole or not at all."""
    intonation = _fits(formula, Role.INTONATION)
    if not intoned or count < len(intonation):
        intonation = []
    return intonation + _fits(formula, Role.RECITING) * (count - len(intonation))


def _reach(stresses: list[int], stressing: Stressing) -> int:
    """How many of these last syllables an accent takes, counting from the one that bears it."""
    if stressing is Stressing.ENGLISH:
        return next(
            (
                back
                for stress, back in _ENGLISH_ACCENTS
                if stresses[-back:][:1] == [stress] and back <= len(stresses)
            ),
            2,
        )
    if stressing is Stressing.TYPED and stresses[-1:] == [STRESSED] and not any(stresses[-3:-1]):
        return 1
    return 3 if len(stresses) > 2 and stresses[-3] and not stresses[-2] else 2


def _accent(formula: Formula, places: range, reach: int) -> list[Fit]:
    """The notes of one accent and of what follows it. A last stress takes both places' notes."""
    fits: list[Fit] = []
    for place in places:
        fits += [Fit(place, formula[place].notes)] * (reach - 2 if formula[place].role is Role.SPARE else 1)
    if reach == 1:
        fits = [fits[0]._replace(notes=slurred(fits[0].notes, fits[1].notes))]
    return [fits[0]._replace(look=Look.BOLD), *fits[1:]]


def _fits(formula: Formula, role: Role, look: Look = Look.PLAIN) -> list[Fit]:
    return [Fit(index, place.notes, look) for index, place in enumerate(formula) if place.role is role]
