"""Reads a melody and its words into a score."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise

from ...model.diagnostics import ChantError, Fault, Source
from ...model.elements import Clef, Gap, Group, Part, Space
from ...model.notes import OCTAVE, Liquescence, Note
from ...transform.grouping import CUT, LONGEST_GROUP, group
from ..building import Builder
from ..decoding import decode
from ..figures import figured
from ..headers import Transcript
from ..limits import MOST_NOTES, MOST_NOTES_IN_SYLLABLE, LimitError, check_notes, too_many_notes
from .alphabet import LACUNA_MARK
from .melody import NOTE, Melisma, MelodyNote, MelodyWord, PlacedBar, read_melody
from .staff import LOWEST_DEGREE, Accidentals, choose_clefs, clefs_holding
from .underlay import DividedSyllable, Pairing, underlay

NO_CHANT = "there is no chant here; a melody in Volpiano looks like 1---g--gh---g---4"

# It starts with a clef, or has no spaces and something that no word has.
_MELODY_LINE = re.compile(r"(?m)^ *+(?:[12][iyIY]?[-–—]|(?=\S*?(?:--|[1-7]))[-–—\w()]++ *+$).*")
# A row that is copied from a table has the words before the melody, or after it.
_IN_ROW = re.compile(r"(?<= )[12]--\S*+")
_WORDS_AFTER = re.compile(r"(?:(?<=[-3-5])|(?= [^-]{0,200}[tuvTUV])) (?=[~{#\[]?[^\W\d]{2}|[A-Z] )(?!.*--)")
_INSIDE_NEUME = Space(Gap.SMALL)
_LOST_PITCHES = Space(Gap.SCALED, factor=12)


def read_volpiano(source: Source, faults: list[Fault], words: str | None) -> Transcript:
    """The lines of the source that are not melody are its words, unless `words` is given."""
    lines = _melody_lines(source.text)
    _screen(source, lines)
    text = _other_lines(source.text, lines) if words is None else _decoded(words, faults)
    melody = read_melody(source.text, lines, faults)
    _bring_within_reach(melody.words, faults)
    setter = _Setter(choose_clefs(melody.words))
    for bar in melody.opening_bars:
        setter.builder.add(*bar)
    for pairing in underlay(text, melody.words, faults):
        setter.pairing(pairing)
    return Transcript(setter.builder.syllables(), [], faults)


def _melody_lines(text: str) -> list[tuple[int, int]]:
    """Where no line looks like a melody, the first is taken for one."""
    lines = (
        list(_MELODY_LINE.finditer(text)) or list(_IN_ROW.finditer(text)) or [*re.finditer(r"\S.*", text)][:1]
    )
    ends = [_WORDS_AFTER.search(text, *line.span()) for line in lines]
    return [(line.start(), end.start() if end else line.end()) for line, end in zip(lines, ends, strict=True)]


def _other_lines(text: str, lines: list[tuple[int, int]]) -> str:
    edges = [0, *chain.from_iterable(lines), len(text)]
    return " ".join(text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))


def _screen(source: Source, lines: list[tuple[int, int]]) -> None:
    """Refuses what has no notes, or too many, before the slow work of reading begins."""
    counts = [len(NOTE.findall(source.text, *line)) for line in lines]
    if not any(counts):
        raise source.error(lines[0][0], NO_CHANT)
    if sum(counts) > MOST_NOTES:
        notes = (note for line in lines for note in NOTE.finditer(source.text, *line))
        raise too_many_notes(next(islice(notes, MOST_NOTES, None)).start())
    for (start, end), count in zip(lines, counts, strict=True):
        for syllable in source.text[start:end].split("--") if count > MOST_NOTES_IN_SYLLABLE else ():
            if len(syllable) > MOST_NOTES_IN_SYLLABLE:
                check_notes(len(NOTE.findall(syllable)), source.text.index(syllable, start))


def _decoded(words: str, faults: list[Fault]) -> str:
    if not isinstance(words, str):
        raise ChantError(f"words={words!r:.40} is not text; give a str, or leave it out")
    if not words.strip():
        return ""
    source, doubts = decode(words, "words=")
    faults += [(0, f"in words=, {message}") for _, message in doubts]
    return source.text


def _bring_within_reach(words: Sequence[MelodyWord], faults: list[Fault]) -> None:
    """The bass clef goes lower than any clef of chant, whose pitch is relative, so octaves are added."""
    neumes = [neume for word in words for neume in word.neumes()]
    lowest = min(tone for neume in neumes for tone in neume)
    if lowest.degree >= LOWEST_DEGREE:
        return
    octaves = -((lowest.degree - LOWEST_DEGREE) // OCTAVE)
    raised = "an octave" if octaves == 1 else f"{octaves} octaves"
    faults.append(
        (lowest.offset, f"no clef of chant reaches this note, so all is {raised} up; check the clef")
    )
    for neume in neumes:
        neume[:] = [tone._replace(degree=tone.degree + OCTAVE * octaves) for tone in neume]
        if too_high := next((tone for tone in neume if not clefs_holding(tone.degree)), None):
            raise LimitError(
                too_high.offset, "this melody is too wide for the clefs of chant; check its clefs"
            )


class _Setter:
    def __init__(self, clefs: dict[int, Clef]) -> None:
        self.builder = Builder()
        self.clef = clefs.pop(min(clefs))
        self.clef_changes = clefs
        self.accidentals = Accidentals()
        self.offset = 0
        self.builder.add(self.clef, 0)

    def pairing(self, pairing: Pairing) -> None:
        lyrics = iter(pairing.lyrics)
        for word in pairing.music:
            self.offset = word.offset
            self.accidentals.end_word()
            if word.is_lost:
                self.lacuna(word, lyrics)
                continue
            for index, melisma in enumerate(word.syllables):
                self.begin(next(lyrics, DividedSyllable("", index == 0)), melisma)
                self.melisma(melisma)
        for lyric in _whole_words(lyrics):
            self.begin(lyric, [])

    def begin(self, lyric: DividedSyllable, melisma: Melisma) -> None:
        if melisma and isinstance(first := melisma[0], list):
            self.offset = first[0].offset
            self.change_clef(self.offset)
        if lyric.starts_word:
            self.accidentals.end_word()
        self.builder.begin(lyric.text, lyric.starts_word, self.offset)

    def lacuna(self, word: MelodyWord, lyrics: Iterator[DividedSyllable]) -> None:
        first, *rest = _whole_words(lyrics) or [DividedSyllable("", True)]
        self.begin(first, [])
        self.builder.sing([LACUNA_MARK], word.offset)
        self.builder.add(_LOST_PITCHES, word.offset)
        for lyric in rest:
            self.begin(lyric, [])
        if bars := word.syllables[0]:
            self.begin(DividedSyllable("", True), [])
            self.melisma(bars)

    def melisma(self, melisma: Melisma) -> None:
        for before, item in zip([None, *melisma], melisma, strict=False):
            if isinstance(item, PlacedBar):
                self.builder.add(*item)
                self.accidentals.end_word()
                continue
            if isinstance(before, list) and item[0].offset not in self.clef_changes:
                self.builder.add(CUT, item[0].offset)
            starts = [i for i, tone in enumerate(item) if i == 0 or tone.offset in self.clef_changes]
            for start, end in pairwise([*starts, len(item)]):
                self.change_clef(item[start].offset)
                self.neume(item[start:end])

    def change_clef(self, offset: int) -> None:
        if clef := self.clef_changes.pop(offset, None):
            self.clef = clef
            self.builder.add(clef, offset)
            self.accidentals.end_word()

    def neume(self, tones: list[MelodyNote]) -> None:
        notes = [
            Note(
                tone.degree + self.clef.middle_c,
                liquescence=Liquescence.DEMINUTUS if tone.liquescent else None,
                offset=tone.offset,
            )
            for tone in tones
        ]
        parts = figured(notes, [self.accidentals.before(tone, self.clef) for tone in tones])
        self.builder.sing(_held_together(parts), tones[0].offset)


def _held_together(parts: list[Part]) -> list[Part]:
    """The figures of one neume stand closer than neumes do, unless they are too many for a line."""
    if len(parts) == 1 or len(parts) > LONGEST_GROUP:
        return parts
    elements = group(parts)
    return [
        part for each in elements for part in (each.parts if isinstance(each, Group) else [_INSIDE_NEUME])
    ]


def _whole_words(lyrics: Iterator[DividedSyllable]) -> list[DividedSyllable]:
    """Words that have no notes are not divided."""
    words: list[DividedSyllable] = []
    for text, starts_word in lyrics:
        words.append(DividedSyllable(text if starts_word or not words else words.pop().text + text, True))
    return words
