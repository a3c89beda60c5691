"""Pointed words as syllables under notes: a recitation, or a psalm in each of its three layouts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..formats.building import header
from ..languages.naming import LATIN
from ..model.chant import Directions, Headers, Syllable, Verse
from ..model.elements import Element
from ..model.text import Look, Run, Text, as_text
from .columns import BARS, Column, columns
from .fitting import PointedPhrase
from .formulas import Family, Role, hollow, music_of, reciting_place, with_accent_brace
from .markup import RUBRIC, pointed_words
from .pointing import PointedPsalm, PointedVerse, opens_doxology
from .recitation import Recitation
from .text import FLEX
from .words import TextSyllable

_KEPT = Directions(kept=True)
_PARTS = {Family.PSALM: "Psalmus", Family.INTROIT: "Versus", Family.VERSICLE: "Versiculus"}
_SHORT_NAMES = {"peregrinus": "T. per.", "in directum": "In dir.", "irregularis": "T. irreg."}


def headers_of(setting: PointedPsalm | Recitation) -> Headers:
    tone, is_psalm = setting.tone, setting.tone.family is Family.PSALM
    values = {
        "name": setting.name,
        "office-part": _PARTS.get(tone.family, ""),
        "commentary": setting.reference,
        "mode": tone.mode,
        "mode-differentia": tone.name.split()[0].removeprefix(tone.mode)
        if is_psalm and tone.mode and tone.name
        else "",
        "annotation": next((short for name, short in _SHORT_NAMES.items() if tone.name.startswith(name)), ""),
        "language": "" if setting.language == LATIN else setting.language,
    }
    return tuple((name, header(name, value, 0).value) for name, value in values.items() if value)


def in_full(psalm: PointedPsalm) -> tuple[Syllable, ...]:
    """Every verse under the notes that it sings."""
    syllables = [_clef(psalm)]
    for verse in psalm.verses:
        syllables += _number(verse, psalm)
        for phrase in verse.phrases:
            syllables += *_sung(phrase), _bar(phrase.sign)
    return tuple(syllables)


def recited(recitation: Recitation) -> tuple[Syllable, ...]:
    """A prayer or a reading, with a note for every syllable."""
    syllables = [_clef(recitation)]
    for speaker, phrase, bar in recitation.members:
        syllables += [Syllable(_sign(speaker), offset=phrase.syllables[0][0].offset)] if speaker else []
        syllables += _sung(phrase)
        syllables += [Syllable(_sign(phrase.sign), music_of(bar))] if bar else []
    return tuple(syllables)


def _sung(phrase: PointedPhrase) -> Iterator[Syllable]:
    for text, fit in phrase.syllables:
        sung = Syllable((Run(text.text),), music_of(fit.notes), text.starts_word, offset=text.offset)
        yield from _with_rubrics(sung, text)


def as_model(psalm: PointedPsalm) -> tuple[tuple[Syllable, ...], Sequence[PointedVerse]]:
    """The first verse with the spare notes hollow, and the verses that are left to be printed as text.

    Where the first verse is too short to show the whole tone, as the Magnificat's is, the second is added.
    """
    count = 1 if _shows_whole_tone(psalm.verses[0]) else 2
    shown, rest = psalm.verses[:count], psalm.verses[count:]
    syllables = [_clef(psalm)]
    for verse in shown:
        if verse is not shown[0]:  # Like the verses after it, it starts a line.
            syllables[-1] = _end_of_line()
        syllables += _number(verse, psalm)
        for phrase in verse.phrases:
            syllables += [*_with_spare_notes(phrase), _bar(phrase.sign)]
    if not any(verse.flexes for verse in shown) and (flex := next((v for v in rest if v.flexes), None)):
        syllables += _flex_alone(flex.phrases[0], "Flexa:" if psalm.language == LATIN else "Flex:")
    return tuple(syllables), rest


def _flex_alone(phrase: PointedPhrase, rubric: str) -> list[Syllable]:
    """The last words before a later verse's †, to show how it is sung."""
    reciting = reciting_place(phrase.formula)
    starts = [
        at for at, (text, fit) in enumerate(phrase.syllables) if text.starts_word and fit.place <= reciting
    ]
    words = phrase._replace(syllables=phrase.syllables[max(starts, default=0) :])
    kept = [replace(each, directions=_KEPT) for each in _with_spare_notes(words)]
    return [Syllable((Run(rubric, RUBRIC),)), *kept, replace(_bar(""), text=_sign(FLEX))]


def _shows_whole_tone(verse: PointedVerse) -> bool:
    none_dropped = all(
        each.syllables[0][1].place <= reciting_place(each.formula) + 1 for each in verse.phrases
    )
    return len(verse.phrases) > 1 and _has_cadences(verse) and none_dropped


def _has_cadences(verse: PointedVerse) -> bool:
    return all(phrase.syllables[-1][1].place > reciting_place(phrase.formula) for phrase in verse.phrases)


def _with_spare_notes(phrase: PointedPhrase) -> Iterator[Syllable]:
    """A phrase of the model verse. A spare note is hollow, and has no text if this verse does not sing it.

    No line breaks within the cadence, which is what the singers look up.
    """
    first_of_cadence = reciting_place(phrase.formula) + 1
    following = [fit.place for _, fit in phrase.syllables[1:]] + [0]
    braced = _under_accent_brace(phrase)
    for (text, fit), next_place in zip(phrase.syllables, following, strict=True):
        kept = _KEPT if fit.place > first_of_cadence and text is not phrase.syllables[0][0] else None
        words = pointed_words([(text._replace(before="", after=""), fit)])
        is_spare = phrase.formula[fit.place].role is Role.SPARE
        music = braced.pop(fit.place, None) or music_of(hollow(fit.notes) if is_spare else fit.notes)
        yield from _with_rubrics(Syllable(words, music, text.starts_word, kept, text.offset), text)
        for place in range(fit.place + 1, next_place):
            role, notes = phrase.formula[place]
            if role is Role.SPARE:
                yield Syllable((), braced.get(place) or music_of(hollow(notes)), False, _KEPT, text.offset)


def _under_accent_brace(phrase: PointedPhrase) -> dict[int, tuple[Element, ...]]:
    """The music of a spare note and the accent after it, under a brace, since either may take the stress."""
    sung = {fit.place: fit.notes for _, fit in phrase.syllables}
    braced = {}
    for place, (spare, accent) in enumerate(pairwise(phrase.formula)):
        if (
            (spare.role, accent.role) == (Role.SPARE, Role.ACCENT)
            and min(sung) <= place
            and place + 1 in sung
        ):
            braced[place], braced[place + 1] = with_accent_brace(hollow(spare.notes), sung[place + 1])
    return braced


def _with_rubrics(sung: Syllable, text: TextSyllable) -> Iterator[Syllable]:
    if text.before:
        yield Syllable((Run(text.before, RUBRIC),), offset=text.offset)
    yield sung
    if text.after:
        yield Syllable((Run(text.after, RUBRIC),), offset=text.offset)


def stacked(psalm: PointedPsalm) -> tuple[Syllable, ...]:
    """The formula once, with each verse in a row under it.

    The Magnificat's first verse, which leaves out the mediant's notes, stands before the others by itself.
    """
    alone = int(len(psalm.verses) > 1 and not _has_cadences(psalm.verses[0]))
    verses = psalm.verses[alone:]
    if len(verses) == 1 and not _has_cadences(verses[0]):
        return in_full(psalm)
    numbers = [Verse(as_text(verse.number and f"{verse.number}.")) for verse in verses]
    syllables = list(in_full(psalm._replace(verses=psalm.verses[:alone])))
    if alone:
        syllables[-1] = _end_of_line()
    for notes, (first, *later), in_cadence in (Column("", numbers), *columns(verses, psalm.formulas)):
        kept = _KEPT if in_cadence else None
        syllables.append(
            Syllable(
                first.text,
                music_of(notes),
                first.starts_word,
                kept,
                verses[0].offset,
                later_verses=tuple(later),
            )
        )
    return (*syllables, _bar(""))


def _clef(psalm: PointedPsalm | Recitation) -> Syllable:
    return Syllable((), music_of(psalm.tone.clef))


def _number(verse: PointedVerse, psalm: PointedPsalm) -> list[Syllable]:
    """A verse's number, as a syllable. The first verse has the initial instead."""
    if (
        verse is psalm.verses[0]
        or not verse.number
        or (psalm.tone.family is Family.INTROIT and opens_doxology(verse.plain))
    ):
        return []
    look = Look.PLAIN if verse.number[0].isdigit() else Look.RUBRIC
    return [Syllable((Run(f"{verse.number}.", look),), offset=verse.offset)]


def _bar(sign: str) -> Syllable:
    return Syllable(_sign(sign), music_of(BARS[sign]))


def _end_of_line() -> Syllable:
    return Syllable(music=music_of("::Z-"))


def _sign(sign: str) -> Text:
    return (Run(sign, Look.RUBRIC),) if sign else ()
