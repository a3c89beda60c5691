"""Sets a prayer, a chapter, a versicle or a reading to its tone.

Each of its `utterances` is cut into members, at its signs or else at its punctuation, and each member takes a
part of the tone.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, NamedTuple

from ..languages.latin import plain_spelling
from ..languages.naming import STRESSED
from ..model.diagnostics import Fault, Source
from ..style import check_fields
from .fitting import PointedPhrase, fitted
from .formulas import Family, Role, Tone, flex_of, formula
from .pointing import guesses_in_cadences
from .text import FLEX, nearest, read_lines
from .tones import ABRUPT
from .utterances import ABBREVIATION, Kind, Utterance, ends_sentence, spelling_of, unwrapped, utterances_of
from .words import Divider, Stressing, TextSyllable, TypedWord


@dataclass(frozen=True, slots=True, kw_only=True)
class RecitationOptions:
    """How a prayer or a reading is set. The text beside each type is the command line's help."""

    abrupt: Annotated[bool, "give a last monosyllable the short cadence that the books allow"] = False
    language: Annotated[str | None, "the language of the words, which is otherwise told from them"] = None
    name: Annotated[str | None, "the title"] = None

    def __post_init__(self) -> None:
        check_fields(self)


_IN_CONCLUSION = {"flex": "qui tecum|who ", "mediant": "per omnia|world without|for ?ever"}
"""The words before which a conclusion has each of its cadences."""
_LINKS = ("ut", "et", "that", "and", "so")
_LONGEST_UNBROKEN = 12
"""A collect of more words breathes at a comma, if it has no greater stop."""
_PAUSE = re.compile(r"[.!?:;,]\W*$")


class Member(NamedTuple):
    """A phrase that has its notes, with what is printed before and after it."""

    speaker: str
    phrase: PointedPhrase
    bar: str
    """In gabc. There is none where a question only changes the reciting note."""


class Recitation(NamedTuple):
    name: str
    reference: str
    language: str
    tone: Tone
    members: list[Member]


def recitation(source: Source, tone: Tone, options: RecitationOptions, faults: list[Fault]) -> Recitation:
    title, reference, lines = read_lines(unwrapped(source.text), faults, has_verses=False)
    divider = Divider([token.text for line in lines for token in line.tokens], options.language)
    if not (utterances := list(utterances_of(lines, tone.family, divider, faults))):
        raise source.error(0, "there are no words here; give the text of a prayer, a versicle or a reading")
    members: list[Member] = []
    for utterance, following in zip(utterances, [*utterances[1:], None], strict=True):
        stops = _stops(utterance, following, tone, faults)
        members += _members(utterance, stops, tone, options.abrupt)
    faults += divider.faults() + guesses_in_cadences(member.phrase for member in members)
    return Recitation(options.name or title, reference, divider.language, tone, members)


Stops = dict[int, str]
"""The part of the tone that ends each member, by the number of words up to there. "" is no cadence."""


def _stops(utterance: Utterance, following: Utterance | None, tone: Tone, faults: list[Fault]) -> Stops:
    kind, words, end = utterance.kind, utterance.words, len(utterance.words)
    typed = {at: "flex" if sign == FLEX else "mediant" for at, sign in utterance.signs.items() if at < end}
    is_lesson = tone.family is Family.READING and bool(tone.close) and tone.ending == tone.full_stop
    if kind is Kind.GREETING:
        return {end: "greeting"}
    if kind in (Kind.OREMUS, Kind.AMEN):
        return {end: kind.name.lower()}
    if kind is Kind.CONCLUSION:
        return {
            at: f"conclusion_{part}"
            for at, part in ((typed or _in_conclusion(words)) | {end: "ending"}).items()
        }
    if kind is Kind.TITLE or (kind is Kind.ANSWER and tone.family is Family.READING):
        return {end: "full_stop"}
    if (
        tone.family is Family.COLLECT
        and following
        and (utterance.speaker == "℟." or following.speaker == "℟.")
        and following.kind is not Kind.AMEN
    ):
        return {end: "conclusion_ending"}  # a versicle before the prayer
    if tone.family is Family.READING:
        # A lesson's close belongs to Tu autem.
        stops = _in_reading(words, typed, tone, closes=kind is Kind.TU_AUTEM or not is_lesson)
    else:
        stops = _in_prayer(utterance, typed, tone, faults)
    return _with_questions(stops, words) if tone.question else stops


def _in_conclusion(words: Sequence[TypedWord]) -> Stops:
    stops: Stops = {}
    for part, opening in _IN_CONCLUSION.items():
        places = (at for at in range(1, len(words)) if re.match(opening, spelling_of(words[at : at + 2])))
        if at := next(places, 0):
            stops[at] = part
    return stops


def _in_prayer(utterance: Utterance, typed: Stops, tone: Tone, faults: list[Fault]) -> Stops:
    """A prayer has a † and then a *. Without either, its stops are taken for them."""
    words, stops = utterance.words, typed
    if tone.family is Family.VERSICLE and not tone.mediant:
        return dict.fromkeys(typed, "") | {len(words): "ending"}
    if not stops:
        pauses = _places(words, r"[.!:;]\W*$")
        wants_one = tone.family is Family.VERSICLE or utterance.kind is Kind.TU_AUTEM
        if not pauses and (wants_one or (tone.family is Family.COLLECT and len(words) > _LONGEST_UNBROKEN)):
            commas = _places(words, ",$")
            pauses = (
                commas[-1:]
                if utterance.kind is Kind.TU_AUTEM
                else _middle(
                    [at for at in commas if plain_spelling(words[at].text) in _LINKS] or commas, len(words)
                )
            )
        if tone.family is Family.VERSICLE:
            pauses = _middle(pauses, len(words))
        stops = dict.fromkeys(pauses[:1], "flex") | dict.fromkeys(pauses[-1:], "mediant")
        if tone.family is Family.VERSICLE and not stops and len(words) > 2:
            faults.append(
                (
                    words[0].offset,
                    "this has no * between its halves, so it is sung to the ending alone; put one in",
                )
            )
    if tone.family is Family.COLLECT and len(stops) == 1 and "'" not in tone.mediant:
        # Where the * is only a breath, a lone break takes the real cadence.
        stops = dict.fromkeys(stops, "flex")
    return stops | {len(words): "ending"}


def _middle(places: Sequence[int], count: int) -> list[int]:
    return [nearest(places, count / 2)] if places else []


def _in_reading(words: Sequence[TypedWord], typed: Stops, tone: Tone, closes: bool) -> Stops:
    """Punctuation chooses the cadences, except in a sentence that has a sign."""
    stops: Stops = {}
    ends = [0, *(at for at, word in enumerate(words[:-1], 1) if ends_sentence(word)), len(words)]
    for start, end in pairwise(ends):
        own = {at: typed[at] for at in range(start + 1, end) if at in typed}
        stops |= own or {start + at: "mediant" for at in _places(words[start:end], r"[:;]\W*$")}
        stops[end] = "full_stop"
    if closes:
        stops[len(words)] = "ending"
        pauses = [ends[-2] + at for at in _places(words[ends[-2] :], r"[,:;]\W*$")]
        if tone.close and (last := max([at for at in typed if at > ends[-2]] or pauses, default=0)):
            stops[last] = "close"
    return stops


def _with_questions(stops: Stops, words: Sequence[TypedWord]) -> Stops:
    """A question's last clause has a formula of its own, unless it ends the text."""
    result, start = stops.copy(), 0
    for at, word in enumerate(words[:-1], 1):
        if re.search(r"\?\W*$", word.text):
            result |= {start: result.get(start, ""), at: "question"}
        if at in stops or _PAUSE.search(word.text):
            start = at
    return {at: part for at, part in result.items() if at}


def _places(words: Sequence[TypedWord], punctuation: str) -> list[int]:
    """The places after each word, but the last, that ends so."""
    return [
        at
        for at, word in enumerate(words[:-1], 1)
        if re.search(punctuation, word.text) and not ABBREVIATION.fullmatch(word.text)
    ]


def _members(utterance: Utterance, stops: Stops, tone: Tone, abrupt: bool) -> Iterator[Member]:
    stressing = utterance.divider.stressing
    for start, end in pairwise([0, *sorted(stops)]):
        part, syllables = stops[end], utterance.divider.syllables(utterance.words[start:end])
        reciting, cadence = _cadence(tone, part, abrupt and _ends_abruptly(syllables, stressing))
        is_intoned = part not in ("oremus", "amen", "greeting")
        intonation = (tone.second_intonation if start else tone.intonation) * is_intoned
        fits = fitted(own := formula(intonation, reciting, cadence), syllables, stressing)
        if part == "mediant" and tone.family is Family.READING and end - start == 1:
            # An address such as Fratres has no room for the cadence.
            fits = fitted(own := formula(intonation, reciting, f"{reciting}."), syllables, stressing)
        if part == "ending" and tone.short_ending and own[fits[0].place].role is not Role.RECITING:
            fits = fitted(own := formula(intonation, reciting, tone.short_ending), syllables, stressing)
        sign = utterance.signs.get(end, "")
        bar = (
            "::"
            if end == len(utterance.words)
            else ":"
            if ends_sentence(utterance.words[end - 1])
            else ";" * bool(part or sign)
        )
        yield Member(
            utterance.speaker * (not start),
            PointedPhrase(own, tuple(zip(syllables, fits, strict=True)), sign),
            bar,
        )


def _cadence(tone: Tone, part: str, is_abrupt: bool) -> tuple[str, str]:
    """The reciting note and the cadence of a part.

    A tone that lacks the part takes the nearest that it has.
    """
    if part == "question":
        reciting, _, cadence = tone.question.partition(" ")
        return reciting, cadence
    part = "mediant" if part == "flex" and not tone.flex else part
    cadence = flex_of(tone) if part == "flex" else getattr(tone, part, "") or f"{tone.reciting}." * bool(part)
    if is_abrupt:
        cadence = getattr(tone, f"abrupt_{part}", "") or ABRUPT.get(cadence, cadence)
    return (part == "ending" and tone.second_reciting) or tone.reciting, cadence


def _ends_abruptly(syllables: Sequence[TextSyllable], stressing: Stressing) -> bool:
    """Whether the last syllable is stressed, as in Jacób, or is a Latin word by itself."""
    return syllables[-1].stress == STRESSED or (syllables[-1].starts_word and stressing is Stressing.LATIN)
