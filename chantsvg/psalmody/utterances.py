"""Cuts a prayer or a reading into what ends at a double bar: a title, the body, a conclusion, an answer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ..languages.latin import plain_spelling
from ..languages.naming import ENGLISH, LATIN
from ..model.diagnostics import Fault
from .formulas import Family
from .text import SPEAKERS, TypedLine, TypedPhrase, parted, read_lines, unknown_cues
from .words import Divider, TypedWord


class Kind(Enum):
    """What an utterance is."""

    BODY = auto()
    TITLE = auto()
    GREETING = auto()
    OREMUS = auto()
    CONCLUSION = auto()
    AMEN = auto()
    TU_AUTEM = auto()
    ANSWER = auto()


# Each is matched against the small, plain letters of a sentence.
_OPENINGS = {
    Kind.GREETING: (
        "(?:dominus vobiscum|et cum spiritu tuo|the lord be with you|and (?:also )?with (?:you|(?:thy|"
        "your) spirit))$"
    ),
    Kind.OREMUS: "(?:oremus|let us pray)$",
    Kind.CONCLUSION: (
        "per (?:dominum|eu[mn]dem|christum)|qui (?:vivis|vivit|tecum)|(?:we ask this )?through (?:our "
        "lord|jesus|christ|the same)|who (?:live|with thee)"
    ),
    Kind.AMEN: "amen$",
    Kind.TU_AUTEM: "tu autem domine miserere nobis$|but (?:thou|you) o lord have mercy",
    Kind.ANSWER: (
        "(?:deo gratias|gloria tibi domine|laus tibi christe|thanks be to god|(?:glory|praise) (?:be "
        ")?to (?:thee|you) (?:o )?(?:lord|christ).*)$"
    ),
}
_TITLE = re.compile(
    "lectio|sequentia|initium|incipit|passio|sermo|homilia|de (?:libro|epistola|actibus|\\w+ propheta)|ex "
    "|(?:a |the )?(?:lesson|reading|continuation|beginning|holy gospel|passion) |from the "
)
_LONGEST_TITLE = 20
"""In words."""
_END = re.compile(r"[.!?]\W*$")
ABBREVIATION = re.compile(r"(?:Ss?|St|N|B)\.")

_UNITY = {
    LATIN: "in unitáte Spíritus Sancti, Deus, per ómnia sǽcula sæculórum.\n℟. Amen.",
    ENGLISH: "in the 'u-ni-ty of the Ho-ly 'Spir-it, 'God, 'world with-'out 'end.\n℟. A-men.",
}
_CUES = {
    LATIN: {
        "per dominum": "Per Dóminum nostrum Jesum Christum, Fílium tuum: qui tecum vivit et regnat {}",
        "per eundem": "Per eúndem Dóminum nostrum Jesum Christum, Fílium tuum: qui tecum vivit et regnat {}",
        "qui vivis": "Qui vivis et regnas cum Deo Patre {}",
        "qui tecum": "Qui tecum vivit et regnat {}",
        "oremus": "Orémus.",
        "deo gratias": "℟. Deo grátias.",
        "tu autem": "℣. Tu autem, Dómine, miserére nobis.\n℟. Deo grátias.",
    },
    ENGLISH: {
        "per dominum": "Through Je-sus Christ, thy 'Son our 'Lord, who liv-eth and reign-eth with thee {}",
        "per eundem": (
            "Through the same Je-sus Christ, thy 'Son our 'Lord, who liv-eth and reign-eth with thee {}"
        ),
        "qui vivis": "Who liv-est and reign-est with God the Fa-ther {}",
        "qui tecum": "Who liv-eth and reign-eth with thee {}",
        "oremus": "Let us 'pray.",
        "deo gratias": "℟. 'Thanks be to 'God.",
        "tu autem": "℣. But 'thou, O 'Lord, have mer-cy up-'on us.\n℟. 'Thanks be to 'God.",
    },
}
"""The formulas that a breviary only names, as in `$Per Dominum`."""
_MODERN = {
    "thou": "you", "thee": "you", "thy": "your", "liv-eth": "lives", "reign-eth": "reigns", "liv-est": "live",
    "reign-est": "reign",
}  # fmt: skip


class Utterance(NamedTuple):
    """Words that end at a double bar."""

    kind: Kind
    speaker: str
    words: list[TypedWord]
    signs: dict[int, str]
    """The † and * that were typed, each by the number of words before it."""
    divider: Divider


def unwrapped(text: str) -> str:
    """Joins a word that a page's line has broken. The line ends after it, so other offsets stay."""
    return re.sub(r"(?<=[^\W\d])-\n(?=[a-záéíóúæ])(\S+)", "\\1 \n", text)


def utterances_of(
    lines: Sequence[TypedLine], family: Family, divider: Divider, faults: list[Fault]
) -> Iterator[Utterance]:
    last: Utterance | None = None
    has_body = False
    for speaker, opens_line, sentence, own in _sentences(lines, divider, faults):
        words = [word for phrase in sentence for word in phrase.words]
        kind = _kind(
            words,
            family,
            may_be_title=(not has_body and last is not None and last.kind is Kind.GREETING) or not last,
        )
        ended = bool(last and _END.search(last.words[-1].text))
        is_new = bool(speaker) or (family is Family.VERSICLE and opens_line and ended)
        if (
            last
            and not is_new
            and kind is Kind.BODY
            and (last.kind is Kind.BODY or (not ended and last.kind is not Kind.TITLE))
        ):
            current = last
        else:
            yield from filter(None, [last])
            is_plain = family is Family.VERSICLE or kind is Kind.OREMUS  # all know whose words these are
            if not (speaker or is_plain) and last and last.speaker == "℟.":
                speaker = "℣."  # or the people would sing on
            current = last = Utterance(kind, speaker, [], {}, own)
        has_body = has_body or kind is Kind.BODY
        for phrase in sentence:
            current.words.extend(phrase.words)
            current.signs.update({len(current.words): phrase.sign} if phrase.sign else {})
    yield from filter(None, [last])


def _sentences(
    lines: Sequence[TypedLine], divider: Divider, faults: list[Fault]
) -> Iterator[tuple[str, bool, list[TypedPhrase], Divider]]:
    """Cuts each line at its full stops. Gives any ℣ or ℟, whether the line opens there, and the words."""
    for line, own in with_cues_written_out(lines, divider, faults):
        speaker, opens_line, tokens = line.speaker, True, list[TypedWord]()
        for token, following in zip(line.tokens, [*line.tokens[1:], None], strict=False):
            if not tokens and re.fullmatch(r"[℣℟]\.?|[VR]/?\.|[VR]/", token.text):
                speaker = SPEAKERS[token.text[0]]
                continue
            tokens.append(token)
            if not following or (ends_sentence(token) and re.search(r"[\w℣℟]", following.text)):
                if sentence := [
                    TypedPhrase(tuple(words), sign.text) for words, sign in parted(tokens, faults)
                ]:
                    yield speaker, opens_line, sentence, own
                speaker, opens_line, tokens = "", False, []


def with_cues_written_out(
    lines: Sequence[TypedLine], divider: Divider, faults: list[Fault], more: Mapping[str, str] | None = None
) -> Iterator[tuple[TypedLine, Divider]]:
    """The words of a cue have a divider of their own, for they are marked. A reference stays as it is."""
    language = divider.language if divider.language in _CUES else LATIN
    formulas = {**_CUES[language], "per eumdem": _CUES[language]["per eundem"], **(more or {})}
    faults += unknown_cues(lines, formulas)
    for line in lines:
        if line.cue and (words := formulas.get(line.cue_name)):
            words = _as_addressed(words.format(_UNITY[language]), lines)
            written = read_lines(words, [], has_verses=False).lines
            own = Divider([token.text for each in written for token in each.tokens], language)
            for each in written:
                tokens = [token._replace(offset=line.cue.offset) for token in each.tokens]
                yield each._replace(tokens=tokens), own
        else:
            yield line, divider


def _as_addressed(formula: str, lines: Sequence[TypedLine]) -> str:
    """A prayer that calls God "you" is not concluded with "thy"."""
    words = {plain_spelling(token.text) for line in lines for token in line.tokens}
    if words.isdisjoint(("you", "your")) or not words.isdisjoint(("thou", "thee", "thy")):
        return formula
    return re.sub(r"[a-z-]+", lambda word: _MODERN.get(word[0], word[0]), formula)


def ends_sentence(word: TypedWord) -> bool:
    return bool(_END.search(word.text)) and not ABBREVIATION.fullmatch(word.text)


def spelling_of(words: Sequence[TypedWord]) -> str:
    return " ".join(plain_spelling(word.text) for word in words)


def _kind(words: Sequence[TypedWord], family: Family, may_be_title: bool) -> Kind:
    spelling = spelling_of(words[: _LONGEST_TITLE + 1])
    if family is Family.READING and may_be_title and len(words) <= _LONGEST_TITLE and _TITLE.match(spelling):
        return Kind.TITLE
    known = {
        Family.COLLECT: (Kind.GREETING, Kind.OREMUS, Kind.CONCLUSION, Kind.AMEN),
        Family.VERSICLE: (),
    }.get(family, (Kind.GREETING, Kind.TU_AUTEM, Kind.ANSWER))
    return next((kind for kind in known if re.match(_OPENINGS[kind], spelling)), Kind.BODY)
