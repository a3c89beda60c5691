"""Writes a score's melody in Volpiano, as the Cantus databases do."""

import warnings

from ...model.chant import Chant, Syllable
from ...model.diagnostics import ChantWarning, Diagnostic, Fault
from ...model.elements import Accidental, Alteration, Bar, Clef, Division, Element, Group, Space
from ...model.notes import OCTAVE, Neume, Note
from ...model.pitch import SungNote, Tuning, sung_notes
from ...model.text import plain
from ...model.walking import euouaes
from ...transform.grouping import is_liquescent
from ..underlay import with_elisions_joined
from .alphabet import (
    BASS,
    FLATS,
    LACUNA,
    LACUNA_MARK,
    LIQUESCENTS,
    LOWEST_DEGREES,
    NEUME_END,
    NOTES,
    SYLLABLE_END,
    TREBLE,
    WORD_END,
)
from .words import sections_of

_BARS = {Division.MAIOR: "3", Division.FINALIS: "4"}
"""The lesser bars are an editor's breaths, which Cantus does not record."""
_DEGREES = {clef: range(lowest, lowest + len(NOTES)) for clef, lowest in LOWEST_DEGREES.items()}


def write_volpiano(chant: Chant) -> str:
    """Gives the melody alone. Where Volpiano cannot hold a pitch, a `ChantWarning` says so."""
    writer = _Writer(chant)
    for loss in chant.source.diagnose(writer.faults()):
        warnings.warn(str(loss), ChantWarning, stacklevel=3)
    return writer.melody()


def write_volpiano_file(chant: Chant) -> tuple[str, tuple[Diagnostic, ...]]:
    """Gives the melody on one line with its words on the next, and what these could not hold."""
    writer = _Writer(chant)
    faults = writer.faults()
    if stacked := next((syllable for syllable in chant.syllables if syllable.later_verses), None):
        faults.append((stacked.offset, "Volpiano has one line of words, so only the first verse is written"))
    text = f"{writer.melody()}\n{' '.join(map(_spelt, writer.words))}".rstrip()
    return f"{text}\n", chant.source.diagnose(faults)


def _spelt(syllables: list[str]) -> str:
    """A word has hyphens only where it would be divided otherwise without them."""
    word = "".join(syllables)
    as_read = [
        [syllable.replace(" ", "~").lower() for syllable in each.syllables]
        for section in sections_of(word)
        for each in section
    ]
    return (
        word if as_read == [[each.replace(" ", "~").lower() for each in syllables]] else "-".join(syllables)
    )


def _lyric(syllable: Syllable) -> str:
    """Gives the text that is sung, with ~ between two words. An asterisk or a dagger alone is not sung."""
    text = plain(syllable.text)
    pieces = text.split()
    if not (lettered := [index for index, piece in enumerate(pieces) if any(map(str.isalpha, piece))]):
        return ""
    start = lettered[0] if syllable.starts_word else 0
    end = lettered[-1] + 1
    return " ".join([*pieces[:start], "~".join(pieces[start:end]), *pieces[end:]])


class _Writer:
    """Hyphens and bars wait for the next note, as only that shows what kind of gap they stand in."""

    def __init__(self, chant: Chant) -> None:
        self.losses: dict[str, int] = {}  # each with the offset where it is first met
        self.offset = 0
        self.shift = 0
        if any(note.degree > _DEGREES[TREBLE][-1] for note in sung_notes(chant) if not note.overlaid):
            self.shift = -OCTAVE
            self.lose("Volpiano has no note above D6, so the melody is written an octave lower")
        self.clef = TREBLE
        self.signs = [TREBLE]
        self.words: list[list[str]] = []
        self.gap = WORD_END
        self.bars: list[str] = []
        self.after_bar = False
        self.word_may_go_on = False
        self.tuning = Tuning()
        self.in_force: dict[str, Alteration] = {}  # by step, as Volpiano's own accidentals leave it
        self.drawn: dict[int, Accidental] = {}  # by degree, those that wait for their note
        self.met_in_word: set[int] = set()  # degrees
        # The books set the six vowels of a Euouae apart, and Cantus makes them one word.
        joined = {index for euouae in euouaes(chant.syllables) for index in euouae[1:]}
        after_space = False  # it may stand before a bar or a rubric, and so end the word for the next notes
        for index, syllable in enumerate(with_elisions_joined(chant.syllables)):
            after_space = after_space or syllable.starts_word
            self.syllable(syllable, after_space and index not in joined)
            after_space = after_space and not syllable.is_sung
            self.word_may_go_on &= index not in joined

    def melody(self) -> str:
        return ("-" * WORD_END).join(["".join(self.signs), *(self.bars or [""])])

    def faults(self) -> list[Fault]:
        return [(offset, message) for message, offset in self.losses.items()]

    def lose(self, message: str) -> None:
        self.losses.setdefault(message, self.offset)

    def syllable(self, syllable: Syllable, starts_word: bool) -> None:
        self.offset = syllable.offset
        self.tuning.begin(syllable)
        text = _lyric(syllable)
        is_lost = any(isinstance(each, Group) and LACUNA_MARK in each.parts for each in syllable.music)
        if syllable.is_sung or is_lost:
            self.start_syllable(text, starts_word or is_lost)
        if is_lost:
            self.write(LACUNA)
            self.gap = WORD_END
        for element in syllable.music:
            self.element(element)

    def start_syllable(self, text: str, starts_word: bool) -> None:
        """Notes that follow a bar and have no text carry on the melisma, up to a double bar."""
        if text or not (self.after_bar and self.word_may_go_on):
            self.gap = max(self.gap, WORD_END if starts_word else SYLLABLE_END)
        if self.gap == WORD_END:
            self.met_in_word.clear()
        if text and (self.gap == WORD_END or not self.words):
            self.words.append([])
        if text:
            self.words[-1].append(text)
            self.word_may_go_on = True

    def element(self, element: Element) -> None:
        if isinstance(element, Group):
            self.group(element)
        elif isinstance(element, Space):
            self.gap = max(self.gap, NEUME_END)
        elif isinstance(element, Clef):
            self.tuning.set_clef(element)
        elif isinstance(element, Bar):
            self.tuning.bar()
            self.after_bar = True
            self.word_may_go_on &= element.division is not Division.FINALIS
            self.gap = max(self.gap, NEUME_END)
            if element.division in _BARS:
                self.bars.append(_BARS[element.division])

    def group(self, group: Group) -> None:
        self.gap = max(self.gap, NEUME_END)
        for part in group.parts:
            if isinstance(part, Accidental):
                self.tuning.alter(part)
                self.drawn[self.tuning.degree(part.pitch)] = part
            elif isinstance(part, Neume) and group.overlaid:
                self.lose("Volpiano has one voice, so the second is left out")
            elif isinstance(part, Neume):
                for note in part.notes:
                    self.note(note)

    def note(self, note: Note) -> None:
        sung = self.tuning.sing(note)
        degree = sung.degree + self.shift
        if degree not in _DEGREES[self.clef]:
            self.change_clef(BASS if self.clef == TREBLE else TREBLE)
        letters = LIQUESCENTS if is_liquescent(note) else NOTES
        self.write(self.accidental(sung) + letters[degree - LOWEST_DEGREES[self.clef]])
        self.after_bar = False

    def change_clef(self, clef: str) -> None:
        self.clef, gap = clef, self.gap
        if len(self.signs) == 1:
            self.signs = [clef]
        else:
            self.write(clef)
            self.gap = gap

    def accidental(self, sung: SungNote) -> str:
        """It stands just before its note. The flat of a clef is written once in each word."""
        drawn, is_first = self.drawn.pop(sung.degree, None), sung.degree not in self.met_in_word
        self.met_in_word.add(sung.degree)
        letters = [letter for letter, degree in FLATS.items() if (degree - sung.degree) % OCTAVE == 0]
        alteration = sung.alteration
        if alteration is Alteration.SHARP or (alteration is Alteration.FLAT and not letters):
            message = f"Volpiano has no {sung.step} {alteration}, so {sung.step} is written in its place"
            self.lose(message)
            alteration = Alteration.NATURAL
        is_restated = not drawn.parenthesised if drawn else is_first and alteration is Alteration.FLAT
        if not letters or (
            alteration is self.in_force.get(sung.step, Alteration.NATURAL) and not is_restated
        ):
            return ""
        self.in_force[sung.step] = alteration
        letter = min(letters, key=lambda letter: abs(FLATS[letter] - sung.degree - self.shift))
        return letter if alteration is Alteration.FLAT else letter.upper()

    def write(self, sign: str) -> None:
        self.signs += ["-" * self.gap + each for each in (*self.bars, sign)]
        self.gap, self.bars = 0, []
