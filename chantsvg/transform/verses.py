"""Takes stacked verses apart again: one of them alone, or all in the order in which they are sung.

Where a verse has no text under some notes, it carries its last syllable on over them. It leaves
them out if they are hollow, or if it has sung nothing just before, as after a bar.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, takewhile

from ..model.chant import Chant, Syllable, Verse, has_bar, has_double_bar
from ..model.checking import is_whole_number
from ..model.diagnostics import ChantError
from ..model.elements import DEFAULT_CLEF, Bar, Clef, Group, LineBreak
from ..model.notes import Neume, Note, Shape
from ..model.pitch import SungNote, melodies
from ..model.text import Run, plain
from .respelling import respelled
from .splicing import Music, spliced

CARRIED_ON = Verse((Run("–"),), starts_word=False)
"""A dash stands under notes that a verse would otherwise leave out, and carries its syllable on over them."""
MOST_SUNG_IN_TURN = 1_000_000
"""Notes and syllables. Every verse repeats the melody, so a small source could ask for very many."""

_Sung = tuple[Syllable, Sequence[SungNote]]
"""A syllable, with the pitches that it has in the stacked chant."""


def verse_count(syllables: Iterable[Syllable]) -> int:
    return 1 + max((len(syllable.later_verses) for syllable in syllables), default=0)


def words_of(syllable: Syllable, index: int) -> Verse:
    """Returns what a verse, counted from 0, has at a syllable. Words that stand alone are common to all."""
    if not (index and syllable.later_verses):
        return Verse(syllable.text, syllable.starts_word)
    return syllable.later_verses[index - 1] if index <= len(syllable.later_verses) else Verse()


def one_verse(chant: Chant, number: int) -> tuple[Syllable, ...]:
    """Verses count from 1. A stretch that has fewer verses, or only one, gives its first."""
    count = verse_count(chant.syllables)
    if not is_whole_number(number) or not 1 <= number <= count:
        has = f"{count} verses; give 1 to {count}" if count > 1 else "only one"
        raise ChantError(f"there is no verse {number!r:.20}: this score has {has}")
    if count == 1:
        return chant.syllables
    return _spelled(sung for passage in _passages(chant) for sung in _verse(passage, number - 1))


def in_turn(chant: Chant) -> tuple[Syllable, ...]:
    """Each stacked passage is sung once for each verse. Of a few alternative words, the first are sung."""
    if verse_count(chant.syllables) == 1:
        return chant.syllables
    passages = [(passage, _turns([syllable for syllable, _ in passage])) for passage in _passages(chant)]
    size = sum(turns * (1 + len(melody)) for passage, turns in passages for _, melody in passage)
    if size > MOST_SUNG_IN_TURN:
        limit = f"{MOST_SUNG_IN_TURN:,} notes and syllables"
        raise ChantError(f"these verses, sung in turn, come to over {limit}; take one with score.verse(n)")
    sung: list[_Sung] = []
    clef = DEFAULT_CLEF
    for passage, turns in passages:
        opening, clef = clef, clef_after([syllable for syllable, _ in passage], clef)
        for index in range(turns):
            if index and clef != opening:
                sung.append((Syllable(music=(opening,)), ()))
            sung += _verse(passage, index)
    return _spelled(sung)


def clef_after(syllables: Iterable[Syllable], clef: Clef) -> Clef:
    return [clef, *(each for syllable in syllables for each in syllable.music if isinstance(each, Clef))][-1]


def is_numbered(syllables: Iterable[Syllable]) -> bool:
    """Tells whether any verse has a number before its first note."""
    for syllable in syllables:
        if any(plain(verse.text).lstrip()[:1].isdigit() for verse in syllable.verses):
            return True
        if syllable.is_sung:
            break
    return False


def with_hollow_notes(music: Music, hollow: bool) -> Music:
    """Makes every note hollow, or fills it. A reciting note stays as it is."""

    def note(old: Note) -> Note:
        return old if old.shape is Shape.LINEA_PUNCTUM else replace(old, cavum=hollow)

    def group(old: Group) -> Group:
        parts = [
            replace(p, notes=tuple(map(note, p.notes))) if isinstance(p, Neume) else p for p in old.parts
        ]
        return replace(old, parts=tuple(parts))

    return tuple([group(element) if isinstance(element, Group) else element for element in music])


def _passages(chant: Chant) -> Iterator[list[_Sung]]:
    """A double bar ends a passage, unless its verses run on after it, unnumbered and on the same line."""
    sung = list(zip(chant.syllables, melodies(chant), strict=True))
    sections = accumulate((has_double_bar(syllable) for syllable, _ in sung), initial=0)
    passage: list[_Sung] = []
    last: list[Syllable] = []
    for _, members in groupby(zip(sections, sung, strict=False), lambda member: member[0]):
        section = [each for _, each in members]
        syllables = [syllable for syllable, _ in section]
        if passage and not _runs_on(last, syllables):
            yield passage
            passage = []
        passage += section
        last = syllables
    yield passage


def _runs_on(before: Sequence[Syllable], section: Sequence[Syllable]) -> bool:
    between = [before[-1], *takewhile(lambda syllable: not syllable.is_sung, section)]
    if any(isinstance(element, LineBreak) for syllable in between for element in syllable.music):
        return False
    return not is_numbered(section) and _turns(before) == _turns(section) > 1


def _turns(syllables: Sequence[Syllable]) -> int:
    """A passage is stacked if most of it has verses, or its whole first phrase, as in a litany."""
    words = [each for each in syllables if each.is_sung and (each.text or each.later_verses)]
    opening: list[Syllable] = []
    for syllable in syllables:
        opening += [syllable] * (syllable.is_sung and bool(syllable.text or syllable.later_verses))
        if opening and has_bar(syllable):
            break
    mostly = 2 * sum(bool(each.later_verses) for each in words) > len(words)
    return verse_count(words) if mostly or all(each.later_verses for each in opening) else 1


def _verse(passage: Sequence[_Sung], index: int) -> list[_Sung]:
    index = index if index < verse_count(syllable for syllable, _ in passage) else 0
    result: list[_Sung] = []
    singing = skipping = False
    for syllable, melody in passage:
        if not syllable.later_verses:
            result.append((syllable, melody))
            singing, skipping = singing or bool(melody), skipping and not melody
        else:
            own = words_of(syllable, index)
            music = _filled(syllable)
            if not melody:
                # A bar with a sign that only other verses have, such as a flex, goes with their notes.
                unwanted = skipping and not own.text and not has_double_bar(syllable)
                result += _shared_rest(syllable) if unwanted else [(_plain(syllable, own, music), ())]
            elif own.text and own.text != CARRIED_ON.text:
                result.append((_plain(syllable, own, music), melody))
                singing, skipping = True, False
            elif own.text or (singing and not _is_hollow(syllable)):
                _carry_on(result, _plain(syllable, Verse(starts_word=False), music), melody)
                singing, skipping = True, False
            else:
                result += _shared_rest(syllable, Bar)
                singing, skipping = False, True
        singing = singing and not has_bar(syllable)
    return [(syllable, melody) for syllable, melody in result if _shows(syllable)]


def _plain(syllable: Syllable, own: Verse, music: Music) -> Syllable:
    return replace(syllable, text=own.text, starts_word=own.starts_word, music=music, later_verses=())


def _shows(syllable: Syllable) -> bool:
    return bool(syllable.text or syllable.music or syllable.directions)


def _is_hollow(syllable: Syllable) -> bool:
    return all(note.cavum for note in syllable.notes())


def _filled(syllable: Syllable) -> Music:
    """Notes that are hollow because some verses leave them out are plain ones to the others."""
    optional = _is_hollow(syllable) and not (syllable.text and all(v.text for v in syllable.later_verses))
    return with_hollow_notes(syllable.music, False) if optional else syllable.music


def _shared_rest(syllable: Syllable, *kinds: type) -> list[_Sung]:
    """Of music that a verse leaves out, it still needs the clefs."""
    rest = tuple([element for element in syllable.music if isinstance(element, (Clef, *kinds))])
    return [(Syllable(music=rest, starts_word=syllable.starts_word), ())]


def _carry_on(result: list[_Sung], syllable: Syllable, melody: Sequence[SungNote]) -> None:
    last, last_melody = result[-1] if result else (Syllable(), ())
    if last_melody and isinstance(last.music[-1], Group) and not syllable.directions:
        joined = replace(last, music=spliced(last.music, syllable.music), origins=())
        result[-1] = joined, (*last_melody, *melody)
    else:
        result.append((syllable, melody))


def _spelled(sung: Iterable[_Sung]) -> tuple[Syllable, ...]:
    """An accidental lasts to the end of a word, so a verse with other words may need other accidentals."""
    pairs = list(sung)
    return respelled([syllable for syllable, _ in pairs], [note for _, melody in pairs for note in melody])
