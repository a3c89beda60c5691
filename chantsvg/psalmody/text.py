"""Reads the text of a psalm into verses, and each verse into the phrases that † and * part."""

import html
import re
import unicodedata
from bisect import bisect
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..formats.limits import MOST_NOTES, LimitError, too_many_notes
from ..model.diagnostics import Fault
from .words import TypedWord

PADDING = "\u200b"
"""Fills the place of what is taken out. Decoding has left none in the text."""

_HTML = re.compile(r"&#?\w{1,10};|(?i:</?(?:[biup]|br|em|strong|su[pb]|span|font)\b[^<>\n]{0,200}>)")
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
    """A word processor curls apostrophes. They are stress marks if the text has no others."""
    if re.search("['\u0301]", unicodedata.normalize("NFD", text)):
        return text
    return re.sub("[‘’]", "'", text)


FLEX, MEDIANT = "†", "*"
LONGEST_VERSE = 5000

_SIGNS = {**dict.fromkeys("†+‡", FLEX), **dict.fromkeys("*∗✱＊", MEDIANT)}
_SIGN = "".join(_SIGNS)
_LETTER = re.compile(r"[^\W\d_⁰¹²³⁴-⁹]")
_TITLE = re.compile(r"(?i)[#\s]*+((?:ps|psalm\w*|salmo|psaume)\.? *\d.*|(?:canticum|canticle)\b.*)")
# 5, 5., (5), [5], 5a, 109:5 or ⁵
_NUMBER = re.compile(r"[(\[]?(?:\d{1,3}[:,.])?([\d⁰¹²³⁴-⁹]{1,4}+(?:[a-d]\b)?)[.:)\]]*(?: *[-–—] )?")
# A word also ends where the blank after its punctuation was forgotten. Markdown puts a \ before a *.
_TOKEN = re.compile(rf"([{_SIGN}])|[^\s\\{_SIGN}]+?(?:[,;:.!?—–](?=\w)|(?![^\s\\{_SIGN}]))")
_OPENING_PUNCTUATION = re.compile("[«‹„“‘(\\[¿¡]+")
_INNER_NUMBER = re.compile(r"[(\[]\d+[a-d]?[)\]]|[⁰¹²³⁴-⁹]+")

_VERSICLE = re.compile(r"\s*(?:[℣℟]\.?|[VR](?:/\.?|\.))(?!\S)")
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


class _Line(NamedTuple):
    number: str
    tokens: list[TypedWord]
    """Its words and signs."""


def read_verses(text: str, faults: list[Fault]) -> tuple[str, list[TypedVerse]]:
    """The title, if the first line is one, and the verses."""
    if len(text) > MOST_NOTES // 2 and (past := next(islice(_NOTE.finditer(text), MOST_NOTES, None), None)):
        raise too_many_notes(past.start())
    text = cleared(text)
    typed = list(re.finditer(rf"[^\s{PADDING}].*", text))
    title = _TITLE.fullmatch(typed[0][0].rstrip()) if typed and MEDIANT not in typed[0][0] else None
    has_stars = any(_SIGNS.get(character) == MEDIANT for character in set(text))
    lines: list[_Line] = []
    rubrics: list[TypedWord] = []
    for each in typed[bool(title) :]:
        # The Prayer Book parts the halves with a colon that stands by itself.
        sung, own = _without_rubrics(each[0] if has_stars else _COLON.sub(MEDIANT, each[0]), each.start())
        lines.append(_line(sung, each.start(), faults))
        rubrics += own
    verses = [TypedVerse(line.number, _phrases(line.tokens, faults)) for line in _joined(lines)]
    verses = _with_rubrics([verse for verse in verses if verse.phrases], rubrics, text)
    return title[1].replace(PADDING, "") if title else "", verses


def _without_rubrics(line: str, offset: int) -> tuple[str, list[TypedWord]]:
    """The line with blanks in place of its rubrics, which stand in brackets; and the rubrics."""
    rubrics = [each for each in _RUBRIC.finditer(line) if len(_LETTER.findall(each[0])) > 1]
    for each in rubrics:
        line = line[: each.start()] + " " * len(each[0]) + line[each.end() :]
    return line, [
        TypedWord(" ".join(each[0].replace(PADDING, "").split()), offset + each.start()) for each in rubrics
    ]


def _with_rubrics(verses: list[TypedVerse], rubrics: list[TypedWord], text: str) -> list[TypedVerse]:
    """The verses with each rubric before the next word, or after the last word of the line that it ends."""
    if not (rubrics and verses):
        return verses
    words = {word.offset: word for verse in verses for phrase in verse.phrases for word in phrase.words}
    offsets = list(words)
    for rubric in rubrics:
        index = bisect(offsets, rubric.offset)
        is_in_line = index and text.find("\n", offsets[index - 1], rubric.offset) < 0
        if index == len(offsets) or (is_in_line and text.find("\n", rubric.offset, offsets[index]) >= 0):
            word = words[offsets[index - 1]]
            words[word.offset] = word._replace(after=f"{word.after} {rubric.text}".lstrip())
        else:
            word = words[offsets[index]]
            words[word.offset] = word._replace(before=f"{word.before} {rubric.text}".lstrip())
    return [
        TypedVerse(
            number,
            tuple([TypedPhrase(tuple([words[each.offset] for each in own]), sign) for own, sign in phrases]),
        )
        for number, phrases in verses
    ]


def _line(text: str, offset: int, faults: list[Fault]) -> _Line:
    number = _NUMBER.match(text, len(text) - len(text.lstrip()))
    start = number.end() if number else 0
    versicle = _VERSICLE.match(text, start)
    tokens: list[TypedWord] = []
    for found in _TOKEN.finditer(text, versicle.end() if versicle else start):
        token = TypedWord(
            _SIGNS[found[1]] if found[1] else found[0].replace(PADDING, ""), offset + found.start()
        )
        if not token.text or _INNER_NUMBER.fullmatch(token.text):
            continue
        if token.text == MEDIANT and tokens and tokens[-1].text == FLEX:
            message = "a † or + just before the * was left out; remove it, or write ✠ for a cross"
            faults.append((tokens.pop().offset, message))
        if re.fullmatch(r"\W*\d+\W*", token.text):
            message = f"the number {token.text[:20]} was left out; write it in words, or start a line with it"
            faults.append((token.offset, message))
        else:
            tokens.append(token)
    return _Line(unicodedata.normalize("NFKC", number[1]) if number else "", tokens)


def _joined(lines: list[_Line]) -> list[_Line]:
    """One line for each verse, which may have been broken after its number or beside a sign."""
    verses: list[_Line] = []
    for line in lines:
        if verses and _goes_on(verses[-1], line):
            verses[-1].tokens.extend(line.tokens)
        else:
            verses.append(line)
    return verses


def _goes_on(verse: _Line, line: _Line) -> bool:
    if not verse.tokens or not line.tokens:
        return not line.number
    if _has_mediant(line) and _has_mediant(verse):
        return False
    return _is_sign(verse.tokens[-1]) or _is_sign(line.tokens[0])


def _has_mediant(line: _Line) -> bool:
    return any(token.text == MEDIANT for token in line.tokens)


def _is_sign(token: TypedWord) -> bool:
    return token.text in (FLEX, MEDIANT)


def _phrases(tokens: list[TypedWord], faults: list[Fault]) -> tuple[TypedPhrase, ...]:
    """Any number of flexes, a mediant and an ending; or, of a faulty verse, the ending alone."""
    if sum([len(token.text) + 1 for token in tokens]) > LONGEST_VERSE:
        message = (
            f"this verse is over the limit of {LONGEST_VERSE:,} characters; give each verse its own line"
        )
        raise LimitError(tokens[0].offset, message)
    parts = list(_parted(tokens, faults))
    if not parts:
        return ()
    stars = [index for index, (_, sign) in enumerate(parts[:-1]) if sign.text == MEDIANT]
    if not stars:
        message = "this verse has no * between its halves, so it is sung to the ending alone; put one in"
        faults.append((parts[0][0][0].offset, message))
    mediant = stars[-1] if stars else len(parts) - 1
    for index in stars[:-1]:
        message = "this verse has more than one *, so this one is sung as a †; give each verse its own line"
        faults.append((parts[index][1].offset, message))
    phrases = [
        TypedPhrase(tuple(words), MEDIANT if index == mediant else FLEX)
        for index, (words, _) in enumerate(parts[: mediant + bool(stars)])
    ]
    rest = parts[len(phrases) :]
    for _, sign in rest:
        if stars and sign.text:
            faults.append((sign.offset, f"a {sign.text} after the verse's * was left out; remove it"))
    return (*phrases, TypedPhrase(tuple([word for words, _ in rest for word in words]), ""))


def _parted(tokens: list[TypedWord], faults: list[Fault]) -> Iterator[tuple[list[TypedWord], TypedWord]]:
    """Each run of words, and the sign after it."""
    start = 0
    for index, sign in enumerate([*tokens, TypedWord("", 0)]):
        if _is_sign(sign) or not sign.text:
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
