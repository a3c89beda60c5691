"""Reads plain words, as people type or paste them, into lines; and a psalm's lines into verses and
phrases.
"""

import html
import re
import unicodedata
from bisect import bisect
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..formats.limits import MOST_NOTES, LimitError, too_many_notes
from ..model.diagnostics import Fault
from .words import TypedWord

PADDING = "\u200b"
"""Fills the place of what is taken out. Decoding has left none in the text."""

_HTML = re.compile(r"&#?\w{1,10};|(?i:</?(?:[biup]|br|em|strong|su[pb]|span|font)\b[^<>\n]{0,200}>)")
# A quotation opens after a pause and closes after punctuation; or it is curled, and holds no typed hyphen.
_QUOTATION = re.compile(
    r"(?m)(?:^|(?<=[,:;*†] )|(?<=\d ))(['‘])(?=[^\W\d])(?:(?![,:;] ['‘][A-Z])[^’]|"
    r"’(?=\w)){1,600}?(?<=[.,:;!?])(['’])(?!\w)"
)
_CURLED_QUOTATION = re.compile(r"(‘)(?:[^‘’-]|’(?=\w)){1,600}+(’)")
_PARTS_WORDS = re.compile(r"(?i)</?(?:br|p|sup)\b")


def cleared(text: str) -> str:
    """The text without a web page's tags and entities. Every character keeps its offset."""
    return _with_straight_stress_marks(_HTML.sub(_without_html, text))


def _without_html(found: re.Match[str]) -> str:
    if found[0].startswith("<"):
        meant = " " if _PARTS_WORDS.match(found[0]) else ""
    else:
        meant = html.unescape(found[0]).replace("\xad", "")
    return " " * len(found[0]) if meant.isspace() else meant.ljust(len(found[0]), PADDING)


def _with_straight_stress_marks(text: str) -> str:
    """A word processor curls apostrophes.

    They are stress marks if they quote nothing and the text has no others.
    """
    quotes = {
        place: mark
        for found in (*_QUOTATION.finditer(text), *_CURLED_QUOTATION.finditer(text))
        for place, mark in ((found.start(1), "‘"), (found.start(2), "’"))
    }
    rest = "".join([each for place, each in enumerate(text) if place not in quotes]) if quotes else text
    if not re.search("['\u0301]", unicodedata.normalize("NFD", rest)):
        text = re.sub("[‘’]", "'", text)
    return "".join([quotes.get(place, each) for place, each in enumerate(text)]) if quotes else text


FLEX, MEDIANT = "†", "*"
SPEAKERS = {"℣": "℣.", "V": "℣.", "℟": "℟.", "R": "℟."}
LONGEST_VERSE = 5000
_LONGEST_IN_HALVES = 28
"""In words."""

_SIGNS = {"++": "✠", **dict.fromkeys("†+‡", FLEX), **dict.fromkeys("*∗✱＊", MEDIANT)}
_SIGN = "".join(_SIGNS)[len("++") :]
_LETTER = re.compile(r"[^\W\d_⁰¹²³⁴-⁹]")
_TITLE = re.compile(r"(?i)[#\s]*+((?:ps|psalm\w*|salmo|psaume)\.? *\d.*|(?:canticum|canticle)\b.*)")
_HEADING = re.compile(r"\(([^()*]+)(?:\*([^()*]*))?\)")
CUE = re.compile(r"[$&](?=[^\W\d])|!(?= ?\w)")
"""It opens a line of a breviary's files that names a formula to be put in, or gives a reference."""
_REFERENCE = re.compile(r"!.*\d")
GLORIA = "gloria"
"""The cue for the Gloria Patri."""
CROSS = "✠"
_FIRST_WORDS = 6
"""The sign of the cross is made within so many words of the start."""
# 5, 5., (5), [5], 5a, 109:5 or ⁵
_NUMBER = re.compile(r"[(\[]?(?:\d{1,3}[:,.])?([\d⁰¹²³⁴-⁹]{1,4}+(?:[a-d]\b)?)[.:)\]]*(?: *[-–—] )?")
# A word also ends where the blank after its punctuation was forgotten. Markdown puts a \ before a *.
_TOKEN = re.compile(rf"(\+\+|[{_SIGN}])|[^\s\\{_SIGN}]+?(?:[,;:.!?—–](?=\w)|(?![^\s\\{_SIGN}]))")
_OPENING_PUNCTUATION = re.compile("[«‹„“‘(\\[¿¡]+")
_INNER_NUMBER = re.compile(r"[(\[]\d+[a-d]?[)\]]|[⁰¹²³⁴-⁹]+")

_VERSICLE = re.compile(r"\s*(?:[℣℟]\.?|[VR](?:/\.?|\.)|[vr]\.)(?!\S)")
# Brackets that hold a † or a * hold sung words.
_RUBRIC = re.compile(rf"(?:\([^(){_SIGN}\n]{{2,120}}\)|\[[^][{_SIGN}\n]{{2,120}}\])[,;:.]?")
# A vowel or diphthong, a word or part of one that has none, or the two notes that a cadence adds.
_NOTE = re.compile(
    rf"(?i)[ao]e|[aq]u|[aeiouyà-öø-ÿœǽ]|\b[^\W\daeiouyà-öø-ÿœǽ]+\b|(?=[{_SIGN}\n])|[{_SIGN}\n]"
)
_COLON = re.compile(r"(?<=\s):(?!\S)")


class TypedPhrase(NamedTuple):
    """The words up to a † or *, or to the end of the verse."""

    words: tuple[TypedWord, ...]
    sign: str
    """The † or * after it. The last phrase of a verse has none."""


class TypedVerse(NamedTuple):
    """A verse of a psalm's text, parted into phrases."""

    number: str
    """Empty if the verse was typed without one."""
    phrases: tuple[TypedPhrase, ...]


class TypedLine(NamedTuple):
    """One line of plain words."""

    number: str
    tokens: list[TypedWord]
    """Its words and signs."""
    speaker: str = ""
    """The ℣ or ℟ that opens it."""
    cue: TypedWord | None = None
    """The whole line, if it is a breviary's cue and has no words to sing."""

    @property
    def cue_name(self) -> str:
        """The small letters of a cue that names a formula."""
        is_formula = self.cue and not self.cue.text.startswith("!")
        return re.sub("[^a-z ]", "", self.cue.text.lower()).strip() if self.cue and is_formula else ""

    @property
    def reference(self) -> str:
        """What a cue such as `!Ps 46:2` cites."""
        return self.cue.text[1:].strip() if self.cue and _REFERENCE.match(self.cue.text) else ""


class TypedText(NamedTuple):
    """A text's lines, and the heading above them."""

    title: str
    reference: str
    lines: list[TypedLine]


def read_lines(text: str, faults: list[Fault] | None, has_verses: bool = True) -> TypedText:
    """Reads the words of each line, and gives each rubric to a word.

    Without `faults`, no word is left out.
    """
    if len(text) > MOST_NOTES // 2 and (past := next(islice(_NOTE.finditer(text), MOST_NOTES, None), None)):
        raise too_many_notes(past.start())
    text = cleared(text)
    typed = list(re.finditer(rf"[^\s{PADDING}].*", text))
    title, reference = _heading(typed[0][0].replace(PADDING, "").strip()) if typed else ("", "")
    # The Prayer Book parts the halves with a colon that stands by itself.
    has_colons = has_verses and not any(_SIGNS.get(character) == MEDIANT for character in set(text))
    lines: list[TypedLine] = []
    rubrics: list[TypedWord] = []
    has_words = False
    for each in typed[bool(title) :]:
        if CUE.match(each[0]) and MEDIANT not in each[0]:
            lines.append(TypedLine("", [], cue=TypedWord(each[0].strip(), each.start())))
            continue
        sung, own = _without_rubrics(_COLON.sub(MEDIANT, each[0]) if has_colons else each[0], each.start())
        lines.append(_line(sung.rstrip().removesuffix("~"), each.start(), not has_words, faults))
        rubrics += own
        has_words = has_words or bool(lines[-1].tokens)
    references = dict.fromkeys([reference, *(line.reference for line in lines)])
    return TypedText(title, "; ".join(filter(None, references)), _with_rubrics(lines, rubrics, text))


def unknown_cues(lines: Iterable[TypedLine], known: Container[str]) -> list[Fault]:
    """A fault for each cue that is neither a reference nor one of those `known`."""
    return [
        (line.cue.offset, f"the cue {line.cue.text[:30]} is not known and was left out; write out its words")
        for line in lines
        if line.cue and not line.reference and line.cue_name not in known
    ]


def _heading(line: str) -> tuple[str, str]:
    """The name and the reference, if the first line of a text is a heading."""
    if (found := _HEADING.fullmatch(line)) and (
        _TITLE.fullmatch(found[1]) or re.search(r"\d", found[2] or "")
    ):
        return found[1].replace("_", " ").strip(), (found[2] or "").strip()
    return (found[1] if MEDIANT not in line and (found := _TITLE.fullmatch(line)) else ""), ""


def verses_of(lines: list[TypedLine], faults: list[Fault], members: int = 2) -> list[TypedVerse]:
    """A verse has at most so many `members`, which a * parts. With three, a colon will do for the *."""
    verses = [TypedVerse(line.number, _phrases(line.tokens, faults, members)) for line in joined(lines)]
    return [verse for verse in verses if verse.phrases]


def _without_rubrics(line: str, offset: int) -> tuple[str, list[TypedWord]]:
    """The line with blanks in place of its rubrics, which stand in brackets; and the rubrics."""
    rubrics = [each for each in _RUBRIC.finditer(line) if len(_LETTER.findall(each[0])) > 1]
    for each in rubrics:
        line = line[: each.start()] + " " * len(each[0]) + line[each.end() :]
    return line, [
        TypedWord(" ".join(each[0].replace(PADDING, "").split()), offset + each.start()) for each in rubrics
    ]


def _with_rubrics(lines: list[TypedLine], rubrics: list[TypedWord], text: str) -> list[TypedLine]:
    """The lines with each rubric before the next word, or after the last word of the line that it ends."""
    words = {each.offset: each for line in lines for each in line.tokens if _LETTER.search(each.text)}
    offsets = list(words)
    for rubric in rubrics if words else ():
        index = bisect(offsets, rubric.offset)
        is_in_line = index and text.find("\n", offsets[index - 1], rubric.offset) < 0
        if index == len(offsets) or (is_in_line and text.find("\n", rubric.offset, offsets[index]) >= 0):
            word = words[offsets[index - 1]]
            words[word.offset] = word._replace(after=f"{word.after} {rubric.text}".lstrip())
        else:
            word = words[offsets[index]]
            words[word.offset] = word._replace(before=f"{word.before} {rubric.text}".lstrip())
    return [line._replace(tokens=[words.get(each.offset, each) for each in line.tokens]) for line in lines]


def _line(text: str, offset: int, is_first: bool, faults: list[Fault] | None) -> TypedLine:
    number = _NUMBER.match(text, len(text) - len(text.lstrip()))
    start = number.end() if number else 0
    versicle = _VERSICLE.match(text, start)
    tokens: list[TypedWord] = []
    for found in _TOKEN.finditer(text, versicle.end() if versicle else start):
        token = TypedWord(
            _SIGNS[found[1]] if found[1] else found[0].replace(PADDING, ""), offset + found.start()
        )
        follows_word = bool(tokens) and tokens[-1].text[-1].isalpha()
        if follows_word and (
            token.text == CROSS or (found[0] == "+" and is_first and len(tokens) <= _FIRST_WORDS)
        ):
            tokens[-1] = tokens[-1]._replace(after=CROSS)
            continue
        if not token.text or _INNER_NUMBER.fullmatch(token.text):
            continue
        if faults is not None and token.text == MEDIANT and tokens and tokens[-1].text == FLEX:
            message = "a † or + just before the * was left out; remove it, or write ✠ for a cross"
            faults.append((tokens.pop().offset, message))
        if faults is not None and re.fullmatch(r"\W*\d+\W*", token.text):
            message = f"the number {token.text[:20]} was left out; write it in words, or start a line with it"
            faults.append((token.offset, message))
        else:
            tokens.append(token)
    speaker = SPEAKERS.get(versicle[0].strip()[0], "") if versicle else ""
    return TypedLine(unicodedata.normalize("NFKC", number[1]) if number else "", tokens, speaker)


def joined(lines: list[TypedLine]) -> list[TypedLine]:
    """One line for each verse, which may have been broken after its number or beside a sign."""
    verses: list[TypedLine] = []
    has_mediant = False
    for line in lines:
        if verses and _goes_on(verses[-1], line) and not (has_mediant and _has_mediant(line)):
            verses[-1].tokens.extend(line.tokens)
            has_mediant = has_mediant or _has_mediant(line)
        else:
            verses.append(line._replace(tokens=line.tokens.copy()))
            has_mediant = _has_mediant(line)
    return [verse for verse in verses if verse.tokens]


def _goes_on(verse: TypedLine, line: TypedLine) -> bool:
    if not verse.tokens or not line.tokens:
        return not line.number
    return is_sign(verse.tokens[-1]) or is_sign(line.tokens[0])


def _has_mediant(line: TypedLine) -> bool:
    return any(token.text == MEDIANT for token in line.tokens)


def is_sign(token: TypedWord) -> bool:
    return token.text in (FLEX, MEDIANT)


def _phrases(tokens: list[TypedWord], faults: list[Fault], members: int) -> tuple[TypedPhrase, ...]:
    """Any number of flexes, a mediant and an ending; or, of a faulty verse, the ending alone."""
    if sum([len(token.text) + 1 for token in tokens]) > LONGEST_VERSE:
        message = (
            f"this verse is over the limit of {LONGEST_VERSE:,} characters; give each verse its own line"
        )
        raise LimitError(tokens[0].offset, message)
    if members > 2:
        tokens = _parted_at_colon([token for token in tokens if token.text != FLEX])
    if not (parts := list(parted(tokens, faults))):
        return ()
    stars = [index for index, (_, sign) in enumerate(parts[:-1]) if sign.text == MEDIANT]
    if not stars:
        message = "this verse has no * between its halves, so it is sung to the ending alone; put one in"
        faults.append((parts[0][0][0].offset, message))
    mediants = stars[1 - members :]
    for index in stars[: 1 - members]:
        count = "one" if members == 2 else "two"
        message = (
            f"this verse has more than {count} *, so this one is sung as a †; give each verse its own line"
        )
        faults.append((parts[index][1].offset, message))
    phrases = [
        TypedPhrase(tuple(words), MEDIANT if index in mediants else FLEX)
        for index, (words, _) in enumerate(parts[: stars[-1] + 1 if stars else -1])
    ]
    rest = parts[len(phrases) :]
    for _, sign in rest:
        if stars and sign.text:
            faults.append((sign.offset, f"a {sign.text} after the verse's * was left out; remove it"))
    return (*phrases, TypedPhrase(tuple([word for words, _ in rest for word in words]), ""))


def _parted_at_colon(tokens: list[TypedWord]) -> list[TypedWord]:
    """A missal prints no * in an introit's verse, but a colon. Of several, the middle one counts.

    A long verse breathes twice.
    """
    colons = [index for index, token in enumerate(tokens[:-1], 1) if token.text.endswith((":", ";"))]
    if not colons or any(map(is_sign, tokens)):
        return tokens
    shares = (1 / 3, 2 / 3) if len(tokens) > _LONGEST_IN_HALVES else (1 / 2,)
    result = tokens.copy()
    for place in sorted({nearest(colons, share * len(tokens)) for share in shares}, reverse=True):
        result.insert(place, TypedWord(MEDIANT, tokens[place].offset))
    return result


def nearest(places: Sequence[int], wanted: float) -> int:
    return min(places, key=lambda place: abs(place - wanted))


def parted(tokens: list[TypedWord], faults: list[Fault]) -> Iterator[tuple[list[TypedWord], TypedWord]]:
    """Each run of words, and the sign after it."""
    start = 0
    for index, sign in enumerate([*tokens, TypedWord("", 0)]):
        if is_sign(sign) or not sign.text:
            if words := _with_punctuation(tokens[start:index]):
                yield words, sign
            elif stray := tokens[start : index + 1]:
                shown = " ".join(token.text for token in stray)[:20]
                faults.append((stray[0].offset, f"{shown} stands by no word and was left out; remove it"))
            start = index + 1


def _with_punctuation(tokens: list[TypedWord]) -> list[TypedWord]:
    """The words, with punctuation that was typed apart joined to the word that it belongs to."""
    words: list[TypedWord] = []
    opening = ""
    for token in tokens:
        if _LETTER.search(token.text):
            words.append(token._replace(text=opening + token.text))
            opening = ""
        elif opening or not words or _OPENING_PUNCTUATION.fullmatch(token.text):
            opening += token.text + "\xa0"
        else:
            words[-1] = words[-1]._replace(text=f"{words[-1].text}\xa0{token.text}")
    if words and opening:
        words[-1] = words[-1]._replace(text=f"{words[-1].text}\xa0{opening[:-1]}")
    return words
