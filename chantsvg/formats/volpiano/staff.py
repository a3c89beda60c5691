"""Puts a melody on the four-line staff: chooses its clefs, and draws the accidentals that a singer needs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from ...model.elements import Accidental, Alteration, Clef
from ...model.notes import LOWEST_PITCH, OCTAVE, staff_pitches, top_line
from .alphabet import ACCIDENTALS
from .melody import MelodyNote, MelodyWord

CLEFS = (Clef("c", 4), Clef("c", 3), Clef("f", 3), Clef("c", 2), Clef("c", 1), Clef("f", 4))
"""The commonest in the books comes first."""
LOWEST_DEGREE = min(LOWEST_PITCH - clef.middle_c for clef in CLEFS)

_PITCHES = staff_pitches(4)
_TOP_LINE = top_line(4)


def choose_clefs(words: Sequence[MelodyWord]) -> dict[int, Clef]:
    """Gives each clef under the offset of its first note. One serves for as long as it can hold the notes."""
    chosen: dict[int, Clef] = {}
    held: list[MelodyNote] = []
    possible = frozenset(CLEFS)
    for tones in _passages(words):
        if not possible & (fitting := _fitting(tones)):
            chosen[held[0].offset] = _best(possible, held)
            held, possible = [], fitting
        held += tones
        possible &= fitting
    return chosen | {held[0].offset: _best(possible, held)}


def _passages(words: Sequence[MelodyWord]) -> Iterator[list[MelodyNote]]:
    """A clef changes between words where it can, or else between neumes, or else between notes."""
    for word in words:
        tones = [tone for neume in word.neumes() for tone in neume]
        if _fitting(tones):
            yield tones
        else:
            for neume in word.neumes():
                yield from [neume] if _fitting(neume) else ([tone] for tone in neume)


def _fitting(tones: Iterable[MelodyNote]) -> frozenset[Clef]:
    return frozenset(CLEFS).intersection(*map(clefs_holding, {tone.degree for tone in tones}))


@cache
def clefs_holding(degree: int) -> frozenset[Clef]:
    return frozenset(clef for clef in CLEFS if degree + clef.middle_c in _PITCHES)


def _best(possible: frozenset[Clef], tones: list[MelodyNote]) -> Clef:
    def awkwardness(clef: Clef) -> tuple[int, int]:
        """Ledger lines count first, and then the notes that hang outside the staff."""
        beyond = [max(-pitch, pitch - _TOP_LINE, 0) for pitch in (t.degree + clef.middle_c for t in tones)]
        return sum(steps - 1 for steps in beyond if steps), sum(beyond)

    return min((clef for clef in CLEFS if clef in possible), key=awkwardness)


class Accidentals:
    """In Volpiano a flat holds in every octave until a natural; in chant, for one pitch and one word.

    So a flat that still holds is drawn again where it is needed, in parentheses, as an editor's.
    """

    def __init__(self) -> None:
        self.in_force: dict[int, Alteration] = {}  # by step of the scale
        self.last_drawn: dict[int, Alteration] = {}  # by degree
        self.drawn_in_word: set[int] = set()

    def end_word(self) -> None:
        self.drawn_in_word.clear()

    def before(self, tone: MelodyNote, clef: Clef) -> list[Accidental]:
        drawn = []
        for degree, alteration in map(ACCIDENTALS.__getitem__, tone.accidentals):
            self.in_force[degree % OCTAVE] = alteration
            drawn.append(self.draw(_on_staff(degree, tone, clef), alteration, clef, parenthesised=False))
        wanted = self.in_force.get(tone.degree % OCTAVE, Alteration.NATURAL)
        has_lapsed = wanted is Alteration.FLAT and tone.degree not in self.drawn_in_word
        if has_lapsed or wanted is not self.last_drawn.get(tone.degree, Alteration.NATURAL):
            drawn.append(self.draw(tone.degree, wanted, clef, parenthesised=True))
        return drawn

    def draw(self, degree: int, alteration: Alteration, clef: Clef, parenthesised: bool) -> Accidental:
        self.last_drawn[degree] = alteration
        self.drawn_in_word.add(degree)
        return Accidental(degree + clef.middle_c, alteration, parenthesised)


def _on_staff(degree: int, tone: MelodyNote, clef: Clef) -> int:
    """An accidental stands in the octave of its own note, or else in the nearest that the staff has."""
    if (tone.degree - degree) % OCTAVE == 0:
        return tone.degree
    places = (pitch - clef.middle_c for pitch in _PITCHES)
    return min((place for place in places if (place - degree) % OCTAVE == 0), key=lambda p: abs(p - degree))
