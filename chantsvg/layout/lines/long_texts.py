"""Lets a line break between the words of a long text, such as a rubric, or words recited on one note.

While the lines are broken, each word is an item of its own, with the piece that would open a line before it:
the reciting note, or nothing. Then the words that share a line are made one text again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...model.elements import Group, LineBreak
from ...model.text import Look, Run, Text, plain
from ...page import Cluster
from ..engraver import Engraver
from ..notation.piece import BLANK, NOTES, NOTHING
from ..text.lyrics import Lyric
from ..text.typesetter import words_of
from . import distances
from .items import NEW_WORD, Item, Underlay

LONGEST_RUBRIC = 24
"""Text of more letters than this wraps, if it has no music."""
LONGEST_ELISION = 12
"""Two words of no more letters than this are one syllable of a hymn, and no recitation."""
WIDEST_TEXT = 0.45
"""Any text wraps that takes more than this share of a line, which may have to hold a bar's text too."""
LONGEST_CUE = 0.25
"""A rubric that takes more than this share may be parted from the sung words of its syllable."""
CLOSEST_BREAKS = 0.5
"""Places to break are this many staff spaces apart, or the time would grow as the square of the verses."""

_NOT_SUNG = Look.ITALIC | Look.RUBRIC
_RAGGED = LineBreak(justified=False)


def with_words_parted(items: Sequence[Item], engraver: Engraver, width: float) -> Sequence[Item]:
    """Returns the same items if none has a long text. `width` is that of a line."""
    spaced = {index for index, item in enumerate(items) for each in item.lyrics if " " in each.lyric.text}
    recited = {index for index in spaced if _is_recited(items, index)}
    long = recited | {index for index in spaced if _is_long(items[index], width)}
    if not long:
        return items
    parted: list[Item] = []
    for index, item in enumerate(items):
        if index not in long:
            parted.append(item)
            continue
        for each in _with_rubric_apart(item, engraver, width):
            parted += _word_by_word(each, index in recited, engraver)
    return parted


def with_words_rejoined(
    items: Sequence[Item], lines: Sequence[range], engraver: Engraver
) -> tuple[list[Item], list[range]]:
    """Returns the items with one text for each verse of a syllable in a line, and those of each line."""
    joined: list[Item] = []
    spans = []
    for line in lines:
        start, texts = len(joined), list[list[Item]]()
        for item in items[line.start : line.stop]:
            if item.step is None or not texts:
                texts.append([])
            texts[-1].append(item)
        joined += [_rejoined(words, engraver) for words in texts]
        spans.append(range(start, len(joined)))
    return joined, spans


def _is_recited(items: Sequence[Item], index: int) -> bool:
    item, after = items[index], items[index + 1 : index + 2]
    if item.piece.note_count != 1 or any(
        each.syllable == item.syllable and each.piece.note_count for each in after
    ):
        return False
    hollow = any(
        note.cavum for group in item.piece.groups if isinstance(group, Group) for note in group.notes()
    )
    for underlay in item.lyrics:
        if sum([any(map(str.isalpha, word)) for word in underlay.lyric.text.split(" ")]) < 2:
            continue  # most spaces only stand before a star or a colon
        words = list(words_of(underlay.lyric.source))
        sung = [plain(word) for word in words[_first_sung(words) :] if _is_sung(word)]
        if len(sung) > 2 or (len(sung) == 2 and (hollow or len(" ".join(sung)) > LONGEST_ELISION)):
            return True
    return False


def _is_long(item: Item, width: float) -> bool:
    return any(
        each.lyric.label.width > WIDEST_TEXT * width
        or (item.piece.kind is BLANK and len(each.lyric.text) > LONGEST_RUBRIC)
        for each in item.lyrics
    )


def _is_sung(word: Text) -> bool:
    """A sign, a number or a rubric is not."""
    return any(not (run.look & _NOT_SUNG or run.special) and any(map(str.isalpha, run.text)) for run in word)


def _first_sung(words: Sequence[Text]) -> int:
    """Finds the word that stands under the notes. Braces in the source overrule all else."""
    centred = (at for at, word in enumerate(words) if any(Look.CENTRE in run.look for run in word))
    return next(centred, next((at for at, word in enumerate(words) if _is_sung(word)), 0))


def _with_rubric_apart(item: Item, engraver: Engraver, width: float) -> list[Item]:
    """A rubric before the sung words becomes an item of its own, where it could not share their line."""
    if item.piece.kind is not NOTES:
        return [item]
    rubrics, sung = [], []
    for underlay in item.lyrics:
        words = list(words_of(underlay.lyric.source))
        first = _first_sung(words)
        rubric = _set(words[:first], underlay, engraver)
        if first and rubric.label.width > LONGEST_CUE * width:
            rubrics.append(replace(underlay, lyric=rubric, ends_word=True, hyphen=None))
            underlay = replace(underlay, lyric=_set(words[first:], underlay, engraver), starts_word=True)
        sung.append(underlay)
    if not rubrics:
        return [item]
    return [
        replace(item, piece=NOTHING, lyrics=tuple(rubrics), directions=None, nabc=(), single=False),
        replace(item, lyrics=tuple(sung), boundary=NEW_WORD, spaces=(), forced=None, kept=False),
    ]


def _word_by_word(item: Item, recited: bool, engraver: Engraver) -> Iterator[Item]:
    """Yields the item with the first sung word of each verse, and then the other words from left to right."""
    heads, rest = [], []
    for underlay in item.lyrics:
        head, *words = _words(underlay, item, engraver)
        heads.append(head.underlay)
        rest += words
    yield replace(item, lyrics=tuple(heads), single=False, long_text=True)
    piece, x = NOTHING, 0.0
    if recited and item.piece.kind is NOTES and (graphic := item.piece.graphic):
        piece = replace(item.piece, graphic=Cluster(graphic.graphics, "repeated"))
    # No word may end the item sooner than a wide neume does, and no line breaks under one.
    least = 0.0
    if item.piece.kind is NOTES and not recited:
        least = item.piece.width + distances.WORD_NOTES * engraver.notation.scale
    last_break = least - CLOSEST_BREAKS
    for left, underlay in sorted(rest, key=lambda word: word.left):
        lyrics = (replace(underlay, lyric=_starting_at(underlay.lyric, -piece.anchor)),)
        step, x = max(left, least) - x, max(left, least)
        if not (kept := left - last_break < CLOSEST_BREAKS):
            last_break = left
        yield Item(
            piece,
            item.syllable,
            item.clef,
            lyrics=lyrics,
            long_text=True,
            step=step,
            number_room=item.number_room,
            kept=kept,
        )


class _Word(NamedTuple):
    left: float
    """Where it starts, counted from the left of its piece."""
    underlay: Underlay


def _words(underlay: Underlay, item: Item, engraver: Engraver) -> list[_Word]:
    """The first sung word starts at the piece, and keeps whatever is written before it."""
    words = list(words_of(underlay.lyric.source))
    if not words:
        return [_Word(0.0, underlay)]
    first = _first_sung(words) if item.piece.kind is NOTES else 0
    head = _set(words[: first + 1], underlay, engraver)
    right = _set([words[first]], underlay, engraver).label.width
    placed = [(0.0, _starting_at(head, right - head.label.width - item.piece.anchor))]
    for word in words[first + 1 :]:
        lyric = _set([word], underlay, engraver)
        left = right + engraver.lyric((_space_before(word),), False, None).label.width
        placed.append((left, lyric))
        right = left + lyric.label.width
    result = [
        _Word(left, Underlay(lyric, underlay.verse, True, common=underlay.common)) for left, lyric in placed
    ]
    result[0].underlay.starts_word = underlay.starts_word
    result[-1].underlay.ends_word, result[-1].underlay.hyphen = underlay.ends_word, underlay.hyphen
    return result


def _rejoined(words: Sequence[Item], engraver: Engraver) -> Item:
    item = words[0]
    if len(words) == 1 and item.step is None:
        return item
    lyrics = []
    underlays = sorted([each for word in words for each in word.lyrics], key=lambda each: each.verse)
    for _, verse in groupby(underlays, lambda each: each.verse):
        first, *_ = parts = list(verse)
        lyric = _set([each.lyric.source for each in parts], first, engraver)
        left = first.lyric.left if item.step is None else -item.piece.anchor
        lyrics.append(replace(parts[-1], lyric=_starting_at(lyric, left), starts_word=first.starts_word))
    return replace(
        item, lyrics=tuple(lyrics), step=None, forced=item.forced if item.step is None else _RAGGED
    )


def _set(words: Sequence[Text], like: Underlay, engraver: Engraver) -> Lyric:
    """Sets words in one text, of which no letter is centred."""
    runs = [run for word in words if word for run in (_space_before(word), *word)]
    return engraver.lyric(tuple(runs[1:]), False, like.lyric.verse)


def _space_before(word: Text) -> Run:
    return Run(" ", word[0].look & ~Look.UNDERLINE)


def _starting_at(lyric: Lyric, left: float) -> Lyric:
    shift = left - lyric.left
    return replace(
        lyric,
        left=left,
        right=lyric.right + shift,
        ink_left=lyric.ink_left + shift,
        reach=lyric.reach + shift,
    )
