"""A pointed psalm as syllables under notes, in each of its three layouts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..formats.building import header
from ..model.chant import Directions, Headers, Syllable, Verse
from ..model.diagnostics import ChantError
from ..model.elements import Bar, Division
from ..model.text import Look, Run, Text
from .formulas import Formula, Role, hollow, music_of
from .languages import LATIN
from .markup import pointed_syllable, pointed_words
from .pointing import PointedPhrase, PointedPsalm, PointedVerse
from .text import FLEX, MEDIANT

MOST_STACKED_FLEXES = 20_000
"""Every verse gets columns for as many flexes as any has."""

_BARS = {FLEX: Division.MINIMA, MEDIANT: Division.MAIOR, "": Division.FINALIS}
_KEPT = Directions(kept=True)
_SHORT_NAMES = {"peregrinus": "T. per.", "in directum": "In dir."}


def headers_of(psalm: PointedPsalm) -> Headers:
    tone = psalm.tone
    values = {
        "name": psalm.name,
        "mode": tone.mode,
        "mode-differentia": tone.name.removeprefix(tone.mode) if tone.mode else "",
        "annotation": _SHORT_NAMES.get(tone.name, ""),
        "language": "" if psalm.language == LATIN else psalm.language,
    }
    return tuple((name, header(name, value, 0).value) for name, value in values.items() if value)


def in_full(psalm: PointedPsalm) -> tuple[Syllable, ...]:
    """Every verse under the notes that it sings."""
    syllables = [_clef(psalm)]
    for verse in psalm.verses:
        syllables += _number(verse, psalm)
        for phrase in verse.phrases:
            syllables += [
                Syllable((Run(text.text),), music_of(fit.notes), text.starts_word, offset=text.offset)
                for text, fit in phrase.syllables
            ]
            syllables.append(_bar(phrase.sign))
    return tuple(syllables)


def as_model(psalm: PointedPsalm) -> tuple[tuple[Syllable, ...], Sequence[PointedVerse]]:
    """The first verse with the spare notes hollow, and the verses that are left to be printed as text.

    Where the first verse is too short to show the whole tone, as the Magnificat's is, the second is added.
    """
    count = 1 if _shows_whole_tone(psalm.verses[0]) else 2
    shown, rest = psalm.verses[:count], psalm.verses[count:]
    syllables = [_clef(psalm)]
    for verse in shown:
        syllables += _number(verse, psalm)
        for phrase in verse.phrases:
            syllables += [*_with_spare_notes(phrase), _bar(phrase.sign)]
    if _most_flexes(rest) and not _most_flexes(shown):
        flex = next(verse.phrases[0] for verse in rest if verse.phrases[0].sign == FLEX)
        syllables += _flex_alone(flex, "Flexa:" if psalm.language == LATIN else "Flex:")
    return tuple(syllables), rest


def _flex_alone(phrase: PointedPhrase, rubric: str) -> list[Syllable]:
    """The last words before a later verse's †, to show how it is sung."""
    reciting = _reciting_place(phrase.formula)
    starts = [
        at for at, (text, fit) in enumerate(phrase.syllables) if text.starts_word and fit.place <= reciting
    ]
    words = phrase._replace(syllables=phrase.syllables[max(starts, default=0) :])
    kept = [replace(each, directions=_KEPT) for each in _with_spare_notes(words)]
    return [Syllable((Run(rubric, Look.RUBRIC | Look.ITALIC),)), *kept, replace(_bar(""), text=_sign(FLEX))]


def _shows_whole_tone(verse: PointedVerse) -> bool:
    return len(verse.phrases) > 1 and all(
        any(phrase.formula[fit.place].role is Role.ACCENT for _, fit in phrase.syllables)
        and phrase.syllables[0][1].place <= _reciting_place(phrase.formula) + 1
        for phrase in verse.phrases
    )


def _reciting_place(formula: Formula) -> int:
    return [place.role for place in formula].index(Role.RECITING)


def _with_spare_notes(phrase: PointedPhrase) -> Iterator[Syllable]:
    """A spare note that this verse does not sing stands after the syllable before it.

    No line breaks within the cadence, which is what the singers look up.
    """
    first_of_cadence = _reciting_place(phrase.formula) + 1
    following = [fit.place for _, fit in phrase.syllables[1:]] + [0]
    for (text, fit), next_place in zip(phrase.syllables, following, strict=True):
        passed = phrase.formula[fit.place + 1 : next_place]
        notes = [fit.notes, *[hollow(place.notes) for place in passed if place.role is Role.SPARE]]
        music = music_of(" ".join(notes))
        kept = _KEPT if fit.place > first_of_cadence and text is not phrase.syllables[0][0] else None
        yield Syllable(pointed_syllable(text, fit), music, text.starts_word, kept, offset=text.offset)


def stacked(psalm: PointedPsalm) -> tuple[Syllable, ...]:
    """The formula once, with each verse in a row under it."""
    verses, formulas = psalm.verses, psalm.formulas
    flexes = _most_flexes(verses)
    if flexes * len(verses) > MOST_STACKED_FLEXES:
        raise ChantError(
            f"a verse has {flexes} flexes, which are too many to stack; give each verse its own line"
        )
    rows = [_in_columns(verse, flexes) for verse in verses]
    numbers = [Verse((Run(f"{verse.number}."),) if verse.number else ()) for verse in verses]
    syllables = [_clef(psalm), _column(numbers, "")]
    layout = [(formulas.flex, FLEX)] * flexes + [(formulas.mediant, MEDIANT), (formulas.ending, "")]
    for (formula, sign), phrases in zip(layout, zip(*rows, strict=True), strict=True):
        for index, (role, notes) in enumerate(formula):
            cells = [_cell(phrase, index) for phrase in phrases]
            if role is not Role.INTONATION or any(cell.text for cell in cells):
                shown = {Role.RECITING: f"{notes}r0", Role.SPARE: hollow(notes)}.get(role, notes)
                syllables.append(_column(cells, shown))
        signs = [Verse(_sign(sign) if phrase else ()) for phrase in phrases]
        syllables.append(replace(_column(signs, ""), music=_bar(sign).music) if sign else _bar(sign))
    return tuple(syllables)


def _in_columns(verse: PointedVerse, flexes: int) -> list[PointedPhrase | None]:
    """Its phrases, with None for each flex or mediant that it lacks."""
    own: list[PointedPhrase | None] = [phrase for phrase in verse.phrases if phrase.sign == FLEX]
    mediant = next((phrase for phrase in verse.phrases if phrase.sign == MEDIANT), None)
    return [*own, *[None] * (flexes - len(own)), mediant, verse.phrases[-1]]


def _cell(phrase: PointedPhrase | None, place: int) -> Verse:
    sung = [(text, fit) for text, fit in phrase.syllables if fit.place == place] if phrase else []
    return Verse(pointed_words(sung), sung[0][0].starts_word) if sung else Verse()


def _column(cells: Sequence[Verse], notes: str) -> Syllable:
    first, *later = cells
    return Syllable(first.text, music_of(notes), first.starts_word, later_verses=tuple(later))


def _most_flexes(verses: Sequence[PointedVerse]) -> int:
    return max((sum(phrase.sign == FLEX for phrase in verse.phrases) for verse in verses), default=0)


def _clef(psalm: PointedPsalm) -> Syllable:
    return Syllable((), music_of(psalm.tone.clef))


def _number(verse: PointedVerse, psalm: PointedPsalm) -> list[Syllable]:
    """The first verse has the initial instead."""
    if verse is psalm.verses[0] or not verse.number:
        return []
    return [Syllable((Run(f"{verse.number}."),), offset=verse.offset)]


def _bar(sign: str) -> Syllable:
    return Syllable(_sign(sign), (Bar(_BARS[sign]),))


def _sign(sign: str) -> Text:
    return (Run(sign, Look.RUBRIC),) if sign else ()
