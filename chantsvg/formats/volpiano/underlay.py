"""Lays the words under a melody. They are matched by their numbers of syllables, word by word.

Where the numbers disagree, the cheapest repair that brings the words after it back into step is taken,
so that one mismatch does not shift the rest.
"""

import re
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from ...languages.latin import syllabify
from ...model import walking
from ...model.diagnostics import Fault
from ..limits import check_text
from .alphabet import EUOUAE
from .melody import MelodyWord

_HORIZON = 30
"""How many words, of the text and the melody together, a repair is weighed over."""
_MISCOUNT, _EACH_SYLLABLE, _REGROUPING, _UNPAIRED, _LEFT_OVER = 6, 4, 9, 14, 12
"""The costs of repairs. A word that is one syllable out is likelier than one that has no partner."""
_MOST_REGROUPED = 3
_JOINING_SPACE = re.compile(r"(?<=\S)~(?=\S)")
_OPENS_WORD = re.compile(r"[\d℣℟«“(\[]")

Divided = tuple[str, ...]


class DividedSyllable(NamedTuple):
    text: str
    starts_word: bool


class Pairing(NamedTuple):
    """Words of the melody, and the syllables that go under them. Either may be empty."""

    music: Sequence[MelodyWord]
    lyrics: list[DividedSyllable]


def divided(text: str) -> list[Divided]:
    """A sign such as * goes with the word before it, and a verse number with the word after it.

    Cantus's | stands for a bar, which the melody has. A ~ inside a word is a space that does not end it.
    """
    words: list[Divided] = []
    opening = ""
    for word in walking.EUOUAE.sub("Euouae", text.replace("|", " ")).split():
        check_text(len(word) + len(opening or (words[-1][-1] if words else "")), 0)
        if any(map(str.isalpha, word)):
            first, *rest = filter(str.strip, _syllables(word))  # a stray hyphen makes no syllable
            words.append((opening + first, *rest))
            opening = ""
        elif words and not opening and not _OPENS_WORD.match(word):
            words[-1] = (*words[-1][:-1], f"{words[-1][-1]} {word}")
        else:
            opening += f"{word} "
    if opening:
        words.append((opening.rstrip(),))
    return words


def _syllables(word: str) -> Divided:
    """Only hyphens divide what is joined with ~."""
    if word.startswith("Euouae"):
        return (*EUOUAE[:-1], word[len(EUOUAE) - 1 :])
    if _JOINING_SPACE.search(word):
        return tuple(_JOINING_SPACE.sub(" ", word).split("-"))
    return syllabify(word)


def underlay(text: Sequence[Divided], melody: Sequence[MelodyWord], faults: list[Fault]) -> Iterator[Pairing]:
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
        yield Pairing(passage, _lyrics([EUOUAE]) if passage is ending else [])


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
    def __init__(self, text: Sequence[Divided], melody: Sequence[MelodyWord]) -> None:
        self.text = [len(word) for word in text]
        self.melody = melody

    def next_steps(self, said: int, sung: int) -> list[tuple[int, int]]:
        """Each step takes so many words of the text, and so many of the melody."""
        if self.text[said] == len(self.melody[sung].syllables) and not self.melody[sung].is_lost:
            return [(1, 1)]
        queue: list[tuple[int, int, int, list[tuple[int, int]]]] = [(0, said, sung, [])]
        seen = set()
        while True:
            cost, words, tunes, steps = heappop(queue)
            if words == len(self.text) or tunes == len(self.melody):
                return steps
            if words + tunes >= said + sung + _HORIZON:
                return steps[: len(steps) // 2]
            if (words, tunes) not in seen:
                seen.add((words, tunes))
                for extra, more_words, more_tunes in self.choices(words, tunes):
                    after = words + more_words, tunes + more_tunes
                    total = cost + extra + self.left_over(*after)
                    heappush(queue, (total, *after, [*steps, (more_words, more_tunes)]))

    def choices(self, said: int, sung: int) -> Iterator[tuple[int, int, int]]:
        """Gives the cost of each possible step, and the step."""
        tune = self.melody[sung]
        if tune.is_lost:
            yield from ((1, words, 1) for words in range(min(len(self.text) - said, _HORIZON // 2) + 1))
            return
        difference = abs(self.text[said] - len(tune.syllables))
        yield _MISCOUNT + _EACH_SYLLABLE * difference if difference else 0, 1, 1
        yield _UNPAIRED, 1, 0
        yield _UNPAIRED, 0, 1
        for count in range(2, _MOST_REGROUPED + 1):
            words, tunes = self.text[said : said + count], self.melody[sung : sung + count]
            if len(words) == count and sum(words) == len(tune.syllables):
                yield _REGROUPING, count, 1
            sizes = [len(each.syllables) for each in tunes if not each.is_lost]
            if len(sizes) == count and sum(sizes) == self.text[said]:
                yield _REGROUPING, 1, count

    def left_over(self, said: int, sung: int) -> int:
        """Gives the cost of ending here, where only the text or only the melody has run out."""
        if (said == len(self.text)) == (sung == len(self.melody)):
            return 0
        is_complete = said == len(self.text) and sung and self.melody[sung - 1].ends_with_double_bar()
        return 0 if is_complete else _LEFT_OVER + min(len(self.text) - said + len(self.melody) - sung, 9)


def _paired(
    words: Sequence[Divided], music: Sequence[MelodyWord], place: int, faults: list[Fault]
) -> Pairing:
    lyrics, groups = _lyrics(words), sum(len(word.syllables) for word in music)
    if (len(words) == len(music) == 1 and len(lyrics) == groups) or any(word.is_lost for word in music):
        return Pairing(music, lyrics)
    shown = " ".join("-".join(word) for word in words[:9])[:60]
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
        lyrics = _lyrics([_contracted(words[0], groups)])
    faults.append((place, message))
    return Pairing(music, lyrics)


def _contracted(word: Divided, count: int) -> Divided:
    """Syllables with no notes of their own share them: first where vowels meet, and then at the end."""
    syllables = list(word)
    for index in reversed(range(1, len(word))):
        if len(syllables) > count and word[index][0] in "aeiouy" and word[index - 1][-1] in "aeiouy":
            syllables[index - 1 : index + 1] = ["".join(syllables[index - 1 : index + 1])]
    return (
        (*syllables[: count - 1], "".join(syllables[count - 1 :]))
        if len(syllables) > count
        else (*syllables,)
    )


def _lyrics(words: Sequence[Divided]) -> list[DividedSyllable]:
    """Each vowel of Euouae stands apart, with no hyphen."""
    return [
        DividedSyllable(syllable, index == 0 or word[:-1] == EUOUAE[:-1])
        for word in words
        for index, syllable in enumerate(word)
    ]
