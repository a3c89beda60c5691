"""Fits the syllables of each verse to the formulas of a tone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from ..formats.limits import LimitError
from ..languages.latin import plain_spelling
from ..model.diagnostics import Fault, Source
from ..model.text import Look
from ..style import check_fields
from .formulas import PLACES_IN_ACCENT, Formula, Formulas, PsalmTone, Role, formulas_of, lengthened, slurred
from .languages import DOXOLOGIES, LATIN, OPENS_DOXOLOGY, language_named, language_of
from .text import FLEX, MEDIANT, TypedVerse, read_verses
from .words import Doubt, Spelling, TextSyllable, apostrophes_mark_stress, faults_of, syllables_of

Intonation = Literal["first", "every"]
Layout = Literal["pointed", "full", "stacked"]


@dataclass(frozen=True, slots=True, kw_only=True)
class PsalmOptions:
    """How a psalm is set. The text beside each type is the command line's help."""

    solemn: Annotated[bool, "sing the solemn intonation and mediant"] = False
    intonation: Annotated[Intonation, "which verses take the intonation"] = "first"
    doxology: Annotated[bool, "add the Gloria Patri"] = False
    language: Annotated[str | None, "the language of the words, which is otherwise told from them"] = None
    name: Annotated[str | None, "the psalm's title"] = None
    layout: Annotated[Layout, "pointed text, every verse under its notes, or verses in columns"] = "pointed"

    def __post_init__(self) -> None:
        check_fields(self)


_MOST_LINES_OF_DOXOLOGY = 4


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


class PointedVerse(NamedTuple):
    number: str
    phrases: tuple[PointedPhrase, ...]

    @property
    def offset(self) -> int:
        return self.phrases[0].syllables[0][0].offset

    @property
    def flexes(self) -> int:
        return sum(phrase.sign == FLEX for phrase in self.phrases)


class PointedPsalm(NamedTuple):
    name: str
    language: str
    tone: PsalmTone
    formulas: Formulas
    verses: tuple[PointedVerse, ...]


def point(source: Source, tone: PsalmTone, options: PsalmOptions, faults: list[Fault]) -> PointedPsalm:
    try:
        title, typed = read_verses(source.text, faults)
    except LimitError as error:
        raise source.error(error.offset, error.message) from None
    if not typed:
        raise source.error(0, "there is no verse here; write one a line, with a * between its halves")
    words = [word.text for verse in typed for phrase in verse.phrases for word in phrase.words]
    language = language_named(options.language) if options.language else language_of(words)
    spellings = [Spelling(language == LATIN, apostrophes_mark_stress(words))] * len(typed)
    if options.doxology:
        doxology_language = language if language in DOXOLOGIES else LATIN
        doxology = _doxology(doxology_language, typed)
        typed += doxology
        spellings += [Spelling(doxology_language == LATIN, apostrophes=True)] * len(doxology)
    formulas = formulas_of(tone, options.solemn)
    verses = []
    doubts: list[Doubt] = []
    for index, (verse, number) in enumerate(zip(typed, _numbers(typed), strict=True)):
        intoned = index == 0 or options.intonation == "every"
        phrases = _phrases(verse, formulas, intoned, spellings[index], doubts)
        verses.append(PointedVerse(number, phrases))
    faults += faults_of(doubts, words, language == LATIN, guessed=not options.language)
    return PointedPsalm(options.name or title, language, tone, formulas, tuple(verses))


def _doxology(language: str, typed: Sequence[TypedVerse]) -> list[TypedVerse]:
    """The verses of the Gloria Patri, less those that the text already ends with in any wording."""
    _, verses = read_verses(DOXOLOGIES[language], [])
    for count, verse in enumerate(reversed(typed[-_MOST_LINES_OF_DOXOLOGY:]), 1):
        if OPENS_DOXOLOGY.match(" ".join(plain_spelling(word.text) for word in verse.phrases[0].words)):
            return verses[count:]
    return verses


def _numbers(verses: Sequence[TypedVerse]) -> list[str]:
    """The number of each verse. One that has none counts on from the last, unless that number is taken."""
    taken = {verse.number for verse in verses}
    numbers, count = [], 0
    for verse in verses:
        if verse.number:
            count = int(verse.number.rstrip("abcd"))
            numbers.append(verse.number)
        elif str(count + 1) in taken:
            numbers.append("")
        else:
            count += 1
            numbers.append(str(count))
    return numbers


def _phrases(
    verse: TypedVerse, formulas: Formulas, intoned: bool, spelling: Spelling, doubts: list[Doubt]
) -> tuple[PointedPhrase, ...]:
    phrases: list[PointedPhrase] = []
    for words, sign in verse.phrases:
        formula = {FLEX: formulas.flex, MEDIANT: formulas.mediant}.get(sign, formulas.ending)
        syllables = [syllable for word in words for syllable in syllables_of(word, spelling, doubts)]
        if sign == MEDIANT and [plain_spelling(word.text) for word in words] == ["magnificat"]:
            fits = _recited(formula, len(syllables), intoned)
            fits[-1] = fits[-1]._replace(notes=lengthened(fits[-1].notes))
        else:
            cadence = _cadence(formula, [syllable.stressed for syllable in syllables], spelling.latin)
            fits = _recited(formula, len(syllables) - len(cadence), intoned and not phrases) + cadence
        phrases.append(PointedPhrase(formula, tuple(zip(syllables, fits, strict=True)), sign))
    return tuple(phrases)


def _recited(formula: Formula, count: int, intoned: bool) -> list[Fit]:
    """The notes of the syllables before the cadence. The intonation is sung whole or not at all."""
    intonation = _fits(formula, Role.INTONATION)
    if not intoned or count < len(intonation):
        intonation = []
    return intonation + _fits(formula, Role.RECITING) * (count - len(intonation))


def _cadence(formula: Formula, stresses: list[bool], latin: bool) -> list[Fit]:
    """The notes of the last syllables, fitted from the end. A short phrase loses the first of them."""
    fits: list[Fit] = []
    end = len(formula)
    while formula[end - 1].role is Role.AFTER_ACCENT:
        before = stresses[: max(0, len(stresses) - len(fits))]
        fits[:0] = _accent(formula, range(end - PLACES_IN_ACCENT, end), before, latin)
        end -= PLACES_IN_ACCENT
    fits[:0] = _fits(formula, Role.PREPARATORY, Look.ITALIC)
    return fits[-len(stresses) :]


def _accent(formula: Formula, places: range, stresses: list[bool], latin: bool) -> list[Fit]:
    """The notes of one accent and what follows it: the last three, two or one of these syllables."""
    fits = [Fit(place, formula[place].notes) for place in places]
    accent, after = [fit for fit in fits if formula[fit.place].role is not Role.SPARE]
    if not latin and stresses[-1:] == [True] and not any(stresses[-3:-1]):
        # English may end on a stress with none near it, and that syllable then takes both places' notes.
        fits = [accent._replace(notes=slurred(accent.notes, after.notes))]
    elif stresses[-3:-1] != [True, False]:
        fits = [accent, after]
    return [fits[0]._replace(look=Look.BOLD), *fits[1:]]


def _fits(formula: Formula, role: Role, look: Look = Look.PLAIN) -> list[Fit]:
    return [Fit(index, place.notes, look) for index, place in enumerate(formula) if place.role is role]
