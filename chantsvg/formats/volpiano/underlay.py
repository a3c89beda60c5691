"""Lays the words under a melody. They are matched by their numbers of syllables, word by word.

Where the numbers disagree, the cheapest repair that brings the words after it back into step is taken,
so that one mismatch does not shift the rest.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import takewhile
from typing import NamedTuple

from ...model.diagnostics import Fault
from .alphabet import EUOUAE
from .melody import MelodyWord
from .words import Kind, TextWord, sections_of

_HORIZON = 30
"""How many words, of the text and the melody together, a repair is weighed over."""
_MISCOUNT, _EACH_SYLLABLE, _REGROUPING, _UNPAIRED, _LEFT_OVER = 6, 4, 9, 14, 12
"""The costs of repairs. A word that is one syllable out is likelier than one that has no partner."""
_MOST_REGROUPED = 3
_LOST_WORD = "[…]"


class DividedSyllable(NamedTuple):
    text: str
    starts_word: bool


class Pairing(NamedTuple):
    """Words of the melody, and the syllables that go under them. Either may be empty."""

    music: Sequence[MelodyWord]
    lyrics: list[DividedSyllable]


def underlay(text: str, melody: Sequence[MelodyWord], faults: list[Fault]) -> list[Pairing]:
    """Words in square brackets are divided, unless the melody fits them better whole."""
    readings = []
    for brackets_whole in (False, True) if "[" in text else (False,):
        own: list[Fault] = []
        readings.append((list(_by_sections(sections_of(text, brackets_whole), melody, own)), own))
    pairings, own = min(readings, key=lambda reading: len(reading[1]))
    faults += own
    return pairings


def _by_sections(
    sections: list[list[TextWord]], melody: Sequence[MelodyWord], faults: list[Fault]
) -> Iterator[Pairing]:
    """Where the words have as many bars as the melody, a mismatch stays between its two bars."""
    passages = list(_between_bars(melody))
    if len(sections) == len(passages) > 1:
        for section, passage in zip(sections, passages, strict=True):
            yield from _matched(section, passage, faults)
    else:
        yield from _matched([word for section in sections for word in section], melody, faults)


def _matched(
    text: Sequence[TextWord], melody: Sequence[MelodyWord], faults: list[Fault]
) -> Iterator[Pairing]:
    matcher = _Matcher(text, melody)
    said = sung = 0
    while said < len(text) and sung < len(melody):
        for words, tunes in matcher.next_steps(said, sung):
            place = melody[min(sung, len(melody) - 1)].offset
            yield _paired(text[said : said + words], melody[sung : sung + tunes], place, faults)
            said, sung = said + words, sung + tunes
    if said < len(text):
        yield _paired(text[said:], (), melody[-1].offset, faults)
    yield from _after_the_words(melody, sung, faults)


def _after_the_words(melody: Sequence[MelodyWord], start: int, faults: list[Fault]) -> Iterator[Pairing]:
    """Notes after the double bar end the psalm tone. A melody that was given no words gets none."""
    unsung = next((word for word in melody[start:] if not word.is_lost), None)
    if start and unsung and not melody[start - 1].ends_with_double_bar():
        faults.append((unsung.offset, "the words end before the melody; add the rest of them"))
    passages = list(_between_bars(melody[start:]))
    ending = _psalm_ending(passages, melody[start - 1]) if start else None
    for passage in passages:
        yield Pairing(passage, _lyrics([TextWord(EUOUAE, Kind.EUOUAE)]) if passage is ending else [])


def _between_bars(melody: Sequence[MelodyWord]) -> Iterator[Sequence[MelodyWord]]:
    start = 0
    for end, word in enumerate(melody, 1):
        if word.closing_bar() or end == len(melody):
            yield melody[start:end]
            start = end


def _psalm_ending(
    passages: list[Sequence[MelodyWord]], last_with_text: MelodyWord
) -> Sequence[MelodyWord] | None:
    """It has six groups. The psalm's first words may stand beside it, but these are seldom one word."""
    ends = [last_with_text, *(passage[-1] for passage in passages)]
    first = next((index for index, word in enumerate(ends) if word.ends_with_double_bar()), len(ends))
    fitting = [
        passage
        for passage in passages[first:]
        if sum(len(word.syllables) for word in passage) == len(EUOUAE) and not any(w.is_lost for w in passage)
    ]
    return min(fitting, key=len, default=None)


class _Matcher:
    def __init__(self, text: Sequence[TextWord], melody: Sequence[MelodyWord]) -> None:
        self.text = [len(word.syllables) for word in text]
        self.kinds = [word.kind for word in text]
        self.marks_lost_notes = Kind.NO_NOTES in self.kinds
        self.melody = melody

    def next_steps(self, said: int, sung: int) -> list[tuple[int, int]]:
        """Each step takes so many words of the text, and so many of the melody."""
        is_plain = self.kinds[said] is Kind.DIVIDED and not self.melody[sung].is_lost
        if is_plain and self.text[said] == len(self.melody[sung].syllables):
            return [(1, 1)]
        queue: list[tuple[int, int, int, list[tuple[int, int]]]] = [(0, said, sung, [])]
        seen = set()
        while True:
            cost, words, tunes, steps = heappop(queue)
            if words == len(self.text) or tunes == len(self.melody):
                return steps
            if words + tunes >= said + sung + _HORIZON:
                return steps[: len(steps) // 2 or 1]
            if (words, tunes) not in seen:
                seen.add((words, tunes))
                for extra, more_words, more_tunes in self.choices(words, tunes):
                    after = words + more_words, tunes + more_tunes
                    total = cost + extra + self.left_over(*after)
                    heappush(queue, (total, *after, [*steps, (more_words, more_tunes)]))

    def choices(self, said: int, sung: int) -> Iterator[tuple[int, int, int]]:
        """Gives the cost of each possible step, and the step."""
        tune, kind = self.melody[sung], self.kinds[said]
        if tune.is_lost:
            for count in range(min(len(self.text) - said, _HORIZON // 2) + 1):
                unmarked = sum(each is not Kind.NO_NOTES for each in self.kinds[said : said + count])
                yield (not count) + (unmarked * _MISCOUNT if self.marks_lost_notes else bool(count)), count, 1
            return
        to_bar = next(_between_bars(self.melody[sung : sung + _HORIZON]))
        to_bar = list(takewhile(lambda each: not each.is_lost, to_bar))
        if kind is Kind.EUOUAE and sum(len(each.syllables) for each in to_bar) >= len(EUOUAE):
            yield len(to_bar) > 1 or len(tune.syllables) > len(EUOUAE), 1, len(to_bar)
        if kind not in (Kind.DIVIDED, Kind.EUOUAE):
            yield _UNPAIRED, 0, 1
            yield {Kind.INCIPIT: 2, Kind.NO_NOTES: _MISCOUNT}.get(kind, _UNPAIRED), 1, 0
            follows_bar = not sung or self.melody[sung - 1].closing_bar()
            if kind is Kind.INCIPIT:
                yield 1 if follows_bar else _UNPAIRED, 1, len(to_bar)
            elif kind is not Kind.NO_NOTES:
                yield from ((count - 1, 1, count) for count in range(1, len(to_bar) + 1))
            return
        difference = abs(self.text[said] - len(tune.syllables))
        yield _MISCOUNT + _EACH_SYLLABLE * difference if difference else 0, 1, 1
        yield _UNPAIRED, 1, 0
        yield _UNPAIRED, 0, 1
        for count in range(2, _MOST_REGROUPED + 1):
            words, tunes = self.text[said : said + count], self.melody[sung : sung + count]
            is_plain = set(self.kinds[said : said + count]) == {Kind.DIVIDED}
            if is_plain and len(words) == count and sum(words) == len(tune.syllables):
                yield _REGROUPING, count, 1
            sizes = [len(each.syllables) for each in tunes if not each.is_lost]
            if len(sizes) == count and sum(sizes) == self.text[said]:
                yield _REGROUPING, 1, count

    def left_over(self, said: int, sung: int) -> int:
        """Gives the cost of ending here, where only the text or only the melody has run out."""
        if (said == len(self.text)) == (sung == len(self.melody)):
            return 0
        is_complete = said == len(self.text) and sung and self.melody[sung - 1].ends_with_double_bar()
        is_complete = is_complete or set(self.kinds[said : said + _HORIZON]) == {Kind.INCIPIT}
        return 0 if is_complete else _LEFT_OVER + min(len(self.text) - said + len(self.melody) - sung, 9)


def _paired(
    words: Sequence[TextWord], music: Sequence[MelodyWord], place: int, faults: list[Fault]
) -> Pairing:
    lyrics, groups = _lyrics(words), sum(len(word.syllables) for word in music)
    kinds = {word.kind for word in words}
    if any(word.is_lost for word in music) or (not music and kinds <= {Kind.INCIPIT, Kind.NO_NOTES}):
        return Pairing(music, lyrics)
    if music and len(words) == 1 and (spread := _spread(words[0], groups, len(music))):
        return Pairing(music, spread)
    shown = " ".join("-".join(word.syllables) for word in words[:9])[:60]
    if not words:
        message = "these notes have no word; add it, or join them to their neighbours with --"
    elif not music:
        message = f"{shown} has no notes; add them, or mark them as lost with 6------6"
    elif len(lyrics) == groups:
        message = (
            f"the melody has {len(music)} word{'s' * (len(music) > 1)} for {shown}; end each word with ---"
        )
    else:
        message = f"{shown} has {len(lyrics)} syllable{'s' * (len(lyrics) > 1)} and its melody has {groups}"
        message += "; check the melody, or divide the word yourself with hyphens"
        lyrics = _lyrics([words[0]._replace(syllables=_contracted(words[0].syllables, groups))])
    faults.append((place, message))
    return Pairing(music, lyrics)


def _spread(word: TextWord, groups: int, tunes: int) -> list[DividedSyllable]:
    """A syllable for each of so many groups of notes, if the word fits them."""
    lyrics, spare = _lyrics([word]), [DividedSyllable("", False)] * (groups - len(word.syllables))
    if groups < len(lyrics) or (word.kind is Kind.DIVIDED and (spare or tunes > 1)):
        return []
    if word.kind is Kind.EUOUAE:
        return [DividedSyllable("", True)] * len(spare) + lyrics
    after = word.syllables.index("") + 1 if word.kind is Kind.LOST and "" in word.syllables else len(lyrics)
    return [*lyrics[:after], *spare, *lyrics[after:]]


def _contracted(word: tuple[str, ...], count: int) -> tuple[str, ...]:
    """Syllables with no notes of their own share them: first where vowels meet, and then at the end."""
    syllables = list(word)
    for index in reversed(range(1, len(word))):
        if len(syllables) > count and {word[index][:1], word[index - 1][-1:]} <= set("aeiouy"):
            syllables[index - 1 : index + 1] = ["".join(syllables[index - 1 : index + 1])]
    return (
        (*syllables[: count - 1], "".join(syllables[count - 1 :]))
        if len(syllables) > count
        else (*syllables,)
    )


def _lyrics(words: Sequence[TextWord]) -> list[DividedSyllable]:
    """Each vowel of Euouae stands apart, with no hyphen."""
    return [
        DividedSyllable(syllable or _LOST_WORD, index == 0 or kind is Kind.EUOUAE)
        for syllables, kind in words
        for index, syllable in enumerate(syllables)
    ]
