"""Points a psalm: gives each phrase of each verse its formula, and fits the words to it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from ..languages.latin import plain_spelling
from ..languages.naming import ENGLISH, LATIN
from ..model.diagnostics import Fault, Source
from ..style import check_fields
from . import introits
from .fitting import PointedPhrase, fitted, recited
from .formulas import Family, Formulas, Role, Tone, formulas_of, lengthened
from .text import FLEX, GLORIA, MEDIANT, TypedPhrase, TypedVerse, read_lines, unknown_cues, verses_of
from .words import Divider

DOXOLOGIES = {
    LATIN: (
        "Glória Patri, et Fílio, * et Spirítui Sancto.\n"
        "Sicut erat in princípio, et nunc, et semper, * et in sǽcula sæculórum. Amen."
    ),
    ENGLISH: (
        "Glo-ry be to the Fa-ther, and to the 'Son, * and to the Ho-ly Spir-it.\n"
        "As it was in the be-'gin-ning, is now, and ev-er 'shall be, * 'world with-'out 'end. A-men."
    ),
}
_OPENS_DOXOLOGY = re.compile(
    "gloria (?:patri|al padre|ao pai)|glory (?:be )?to the father|gloire au pere|ehre sei dem vater"
)

Intonation = Literal["first", "every"]
Layout = Literal["pointed", "full", "stacked"]
Numbers = Literal["typed", "counted", "none"]


@dataclass(frozen=True, slots=True, kw_only=True)
class PsalmOptions:
    """How a psalm is set. The text beside each type is the command line's help."""

    solemn: Annotated[bool, "sing the solemn intonation and mediant"] = False
    intonation: Annotated[Intonation, "which verses take the intonation"] = "first"
    doxology: Annotated[bool, "add the Gloria Patri"] = False
    language: Annotated[str | None, "the language of the words, which is otherwise told from them"] = None
    name: Annotated[str | None, "the psalm's title"] = None
    layout: Annotated[Layout, "pointed text, every verse under its notes, or verses in columns"] = "pointed"
    numbers: Annotated[Numbers, "keep the verse numbers that are typed, count from 1, or print none"] = (
        "typed"
    )

    def __post_init__(self) -> None:
        check_fields(self)


CUES = (GLORIA, "ant")
"""Those of a psalm. At `$ant` the antiphon is sung again, which is a chant of its own."""
_MOST_LINES_OF_DOXOLOGY = 4


class PointedVerse(NamedTuple):
    number: str
    phrases: tuple[PointedPhrase, ...]

    @property
    def offset(self) -> int:
        return self.phrases[0].syllables[0][0].offset

    @property
    def plain(self) -> str:
        """Its words, without their signs."""
        return "".join(
            " " * text.starts_word + text.text for each in self.phrases for text, _ in each.syllables
        )

    @property
    def flexes(self) -> int:
        return sum(phrase.sign == FLEX for phrase in self.phrases)


class PointedPsalm(NamedTuple):
    name: str
    reference: str
    language: str
    tone: Tone
    formulas: Formulas
    verses: tuple[PointedVerse, ...]


class _Sung(NamedTuple):
    """A verse, and what divides its words."""

    verse: TypedVerse
    divider: Divider
    is_added: bool = False
    """It is of a Gloria Patri that the text does not spell out."""


def point(source: Source, tone: Tone, options: PsalmOptions, faults: list[Fault]) -> PointedPsalm:
    is_introit = tone.family is Family.INTROIT
    title, reference, lines = read_lines(source.text, faults)
    faults += unknown_cues(lines, CUES)
    cues = [at for at, line in enumerate(lines) if line.cue_name == GLORIA]
    parts = [
        verses_of(lines[start:end], faults, introits.MEMBERS if is_introit else 2)
        for start, end in pairwise([0, *cues, len(lines)])
    ]
    if not (cues or parts[0]):
        raise source.error(0, "there is no verse here; write one a line, with a * between its halves")
    divider = Divider([word for part in parts for word in _words(part)], options.language)
    sung: list[_Sung] = []
    for index, part in enumerate(parts):
        sung += _with_doxology(
            part, divider, index < len(cues) or (options.doxology and not cues), is_introit
        )
    formulas, verses = formulas_of(tone, options.solemn), []
    for index, (each, number) in enumerate(zip(sung, _numbers(sung, options.numbers), strict=True)):
        if is_introit:
            is_last = each.is_added or index == len(sung) - 1
            phrases = introits.phrases(each.verse, tone, each.divider, is_last)
            if options.numbers == "typed" and not each.verse.number:
                number = _cue_of(each.verse, sung[0].verse)
        else:
            intoned = index == 0 or options.intonation == "every"
            phrases = _phrases(each.verse, tone, formulas, intoned, each.divider)
        verses.append(PointedVerse(number, tuple(phrases)))
    faults += divider.faults() + guesses_in_cadences(phrase for verse in verses for phrase in verse.phrases)
    return PointedPsalm(options.name or title, reference, divider.language, tone, formulas, tuple(verses))


def guesses_in_cadences(phrases: Iterable[PointedPhrase]) -> list[Fault]:
    """A fault for each word that is not in the dictionary, where a wrong guess would move the notes."""
    faults = []
    for formula, syllables, _ in phrases:
        start = 0
        for text, fit in syllables:
            start = text.offset if text.starts_word else start
            if text.guess and formula[fit.place].role not in (Role.INTONATION, Role.RECITING):
                advice = "type it so, or as it should be"
                faults.append(
                    (start, f"this word is not in the dictionary, and is sung as {text.guess}; {advice}")
                )
    return faults


def _words(verses: Sequence[TypedVerse]) -> list[str]:
    return [word.text for verse in verses for phrase in verse.phrases for word in phrase.words]


def _cue_of(verse: TypedVerse, first: TypedVerse) -> str:
    """The verses of a proper are not counted. Its opening words come again as the antiphon."""
    if verse is first or opens_doxology(" ".join(_words([verse]))):
        return ""
    return "Ant" if _words([verse]) == _words([first]) else "℣"


def _with_doxology(
    typed: list[TypedVerse], divider: Divider, is_wanted: bool, is_introit: bool
) -> list[_Sung]:
    sung = [_Sung(verse, divider) for verse in typed]
    if is_wanted:
        language = divider.language if divider.language in DOXOLOGIES else LATIN
        doxology = _doxology_after(typed, DOXOLOGIES[language])
        its_divider = Divider(_words(doxology), language)
        sung += [_Sung(verse, its_divider, is_added=True) for verse in doxology]
    if is_introit and len(sung) > 1 and opens_doxology(" ".join(_words([sung[-2].verse]))):
        sung[-2:] = [sung[-2]._replace(verse=_in_three_members(sung[-2].verse, sung[-1].verse))]
    return sung


def _doxology_after(typed: Sequence[TypedVerse], wording: str) -> list[TypedVerse]:
    """The verses of the Gloria Patri, less those that the text already ends with in any wording."""
    verses = verses_of(read_lines(wording, []).lines, [])
    for count, verse in enumerate(reversed(typed[-_MOST_LINES_OF_DOXOLOGY:]), 1):
        if opens_doxology(" ".join(_words([verse]))):
            return [] if sum(phrase.sign == MEDIANT for phrase in verse.phrases) > 1 else verses[count:]
    return verses


def opens_doxology(verse: str) -> bool:
    return bool(_OPENS_DOXOLOGY.match(" ".join(map(plain_spelling, verse[:60].split()))))


def _in_three_members(first: TypedVerse, second: TypedVerse) -> TypedVerse:
    """At an introit the Gloria Patri is one verse, of which the psalter's first is the first member."""
    words = tuple([word for phrase in first.phrases for word in phrase.words])
    return TypedVerse(first.number, (TypedPhrase(words, MEDIANT), *second.phrases))


def _numbers(verses: Sequence[_Sung], kind: Numbers) -> list[str]:
    """The number of each verse. One that has none counts on from the last, unless that number is taken.

    Numbers that do not count the verses are the Bible's, so a Gloria Patri that was added to them has none.
    """
    if kind != "typed":
        return [str(count) * (kind == "counted") for count in range(1, len(verses) + 1)]
    taken = {each.verse.number for each in verses}
    numbers, count = [], 0
    for index, (verse, _, is_added) in enumerate(verses):
        if verse.number:
            count = int(verse.number.rstrip("abcd"))
            numbers.append(verse.number)
        elif str(count + 1) in taken or (is_added and (count != index or numbers[-1:] == [""])):
            numbers.append("")
        else:
            count += 1
            numbers.append(str(count))
    return numbers


def _phrases(
    verse: TypedVerse, tone: Tone, formulas: Formulas, intoned: bool, divider: Divider
) -> Iterator[PointedPhrase]:
    for index, (words, sign) in enumerate(verse.phrases):
        formula = {FLEX: formulas.flex, MEDIANT: formulas.mediant}.get(sign, formulas.ending)
        syllables = divider.syllables(words)
        if sign == MEDIANT and [plain_spelling(word.text) for word in words] == ["magnificat"]:
            # The word has no cadence. In tones 2 and 8 it has the solemn intonation, even on a weekday.
            formula = formulas_of(tone, solemn=True).mediant if tone.mode in ("2", "8") else formula
            fits = recited(formula, len(syllables), intoned)
            fits[-1] = fits[-1]._replace(notes=lengthened(fits[-1].notes))
        else:
            fits = fitted(formula, syllables, divider.stressing, intoned and not (index and sign))
        yield PointedPhrase(formula, tuple(zip(syllables, fits, strict=True)), sign)
