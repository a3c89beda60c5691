"""Points the verses of an introit or a communion, all of whose members are intoned."""

from collections.abc import Iterator, Sequence

from .fitting import Fit, PointedPhrase, fitted, recited
from .formulas import Formula, Role, Tone, formula, moved_notes, pitch_letters, reciting_place
from .text import TypedVerse
from .words import Divider, Stressing, TextSyllable

MEMBERS = 3
"""The Gloria Patri has so many."""
SHORTEST_INTONED_IN_4 = 8
"""In tone 4, a later member of fewer syllables has no intonation."""
_TURN, _AFTER_TURN, _RECITING_IN_6 = ("hj", "g"), "f", "h"


def phrases(verse: TypedVerse, tone: Tone, divider: Divider, is_last: bool) -> Iterator[PointedPhrase]:
    for index, (words, sign) in enumerate(verse.phrases):
        syllables, stressing = divider.syllables(words), divider.stressing
        cadence = tone.mediant if sign else (is_last and tone.last_ending) or tone.ending
        own = formula(tone.second_intonation if index else tone.intonation, tone.reciting, cadence)
        if tone.mode == "6" and not sign:
            fits = _with_turn(own, syllables, stressing)
        else:
            is_intoned = not (index and tone.mode == "4" and len(syllables) < SHORTEST_INTONED_IN_4)
            stressed = (
                _within_words(syllables) if tone.mode == "6" and stressing is Stressing.LATIN else syllables
            )
            fits = fitted(own, stressed, stressing, is_intoned)
        yield PointedPhrase(own, tuple(zip(syllables, fits, strict=True)), sign)


def _within_words(syllables: Sequence[TextSyllable]) -> list[TextSyllable]:
    """In the mediant of tone 6, the first accent falls three back only where the three are one word."""
    last_accent = len(syllables) - (
        3 if [bool(each.stress) for each in syllables[-3:-1]] == [True, False] else 2
    )
    result, first = list(syllables), last_accent - 3
    if first >= 0 and any(each.starts_word for each in syllables[first + 1 : last_accent]):
        result[first] = result[first]._replace(stress=0)
    return result


def _with_turn(own: Formula, syllables: Sequence[TextSyllable], stressing: Stressing) -> list[Fit]:
    """The last member of tone 6 turns on a stressed syllable, and recites a third lower from there on."""
    fits, reciting = fitted(own, syllables, stressing, intoned=False), reciting_place(own)
    ending = sum(own[fit.place].role is Role.RECITING for fit in fits)
    steps = ord(pitch_letters(own[reciting].notes)) - ord(_RECITING_IN_6)
    low = Fit(reciting, moved_notes(_AFTER_TURN, steps))
    stressed = [at for at, each in enumerate(syllables) if each.stress]
    comma = next((at for at, each in enumerate(syllables[:ending]) if each.text.endswith(",")), -1)
    turn = max([at for at in stressed if at <= comma], default=next((at for at in stressed if at), len(fits)))
    after = turn + len(_TURN)
    if after > ending:
        return [low] * ending + fits[ending:]
    notes = [Fit(reciting, moved_notes(each, steps)) for each in _TURN]
    return [
        *recited(own, turn, True),
        *notes,
        *[low] * max(ending - after, 1),
        *fits[max(ending, after + 1) :],
    ]
