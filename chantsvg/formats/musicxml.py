"""Writes MusicXML 4.0, which score editors such as MuseScore open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lxml import etree

from ..model.chant import Chant, Syllable
from ..model.checking import is_whole_number
from ..model.diagnostics import ChantError
from ..model.elements import Alteration, Bar, Group, Pause
from ..model.keys import Pitch, in_key, in_modern_key
from ..model.marks import AboveText
from ..model.notes import Liquescence, Note, Shape
from ..model.pitch import step_and_octave
from ..model.text import Look, Run, Text, plain
from .underlay import Underlaid, all_verses, with_elisions_joined
from .xml_tree import Node, add, document

LONG_BEFORE_WORD = 8
LONG_BEFORE_NEUME = 16
"""An editor breaks lines only between measures, so one with this many notes ends, with no bar line."""


class Remark(NamedTuple):
    """Words that are not sung."""

    text: Text
    placement: str = "above"


@dataclass(slots=True)
class ScoreNote:
    """A note, and what is attached to it."""

    note: Note
    pitch: Pitch
    dotted: bool
    overlaid: bool
    slur: str | None = None
    """start or stop."""
    lyrics: dict[int, Underlaid] = field(default_factory=dict)
    breath: bool = False


@dataclass(slots=True)
class Measure:
    contents: list[ScoreNote | Remark] = field(default_factory=list)
    bar: Pause | None = None

    @property
    def tones(self) -> list[ScoreNote]:
        return [each for each in self.contents if isinstance(each, ScoreNote)]


def measures_of(syllables: Sequence[Syllable], pitches: Sequence[Pitch]) -> list[Measure]:
    """`pitches` has one for each note."""
    cutter, syllables = _Cutter(iter(pitches)), with_elisions_joined(syllables)
    for syllable, lyrics in zip(syllables, all_verses(syllables), strict=True):
        cutter.syllable(syllable, lyrics)
    return cutter.finished()


class _Cutter:
    def __init__(self, pitches: Iterator[Pitch]) -> None:
        self.pitches = pitches
        self.measures = [Measure()]
        self.remarks: list[Remark] = []
        """They wait for the next note, which may open a measure."""
        self.prefixes: dict[int, Text] = {}
        """What waits for a verse's next syllable, such as its number."""

    def syllable(self, syllable: Syllable, lyrics: dict[int, Underlaid]) -> None:
        if directions := syllable.directions:
            remarks = Remark(directions.above), Remark(directions.translation, "below")
            self.remarks += [remark for remark in remarks if remark.text]
        if not syllable.is_sung:
            self.unsung(syllable)
        dots = iter(syllable.dots())
        groups = [each for each in syllable.music if isinstance(each, Group)]
        has_first_voice = any(not each.overlaid and any(each.notes()) for each in groups)
        for element in syllable.music:
            if isinstance(element, Bar):
                self.bar(element.division.pause)
            elif isinstance(element, Group):
                self.remarks += [Remark(text) for text in _texts_above(element)]
                tones = [
                    ScoreNote(n, next(self.pitches), bool(next(dots)), element.overlaid)
                    for n in element.notes()
                ]
                if tones and element.overlaid and has_first_voice:
                    self.neume(tones, lyrics, takes_words=False)
                elif tones:
                    self.neume(tones, lyrics)
                    lyrics = {}

    def unsung(self, syllable: Syllable) -> None:
        """A verse's own text joins its next syllable. What all verses share is a remark."""
        verses = syllable.verses
        if len({verse.text for verse in verses}) == 1:
            verses = verses[:1]
        for number, verse in enumerate(verses, 1):
            if not verse.text:
                continue
            if len(verses) > 1:
                self.prefixes[number] = (*self.prefixes.get(number, ()), *verse.text, Run(" "))
            else:
                self.remarks.append(Remark(verse.text))

    def neume(self, tones: list[ScoreNote], lyrics: dict[int, Underlaid], takes_words: bool = True) -> None:
        measure = self.measures[-1]
        starts_word = bool(lyrics) and all(words.starts_word for words in lyrics.values())
        is_long = len(measure.tones) >= (LONG_BEFORE_WORD if starts_word else LONG_BEFORE_NEUME)
        if measure.bar or (is_long and not measure.tones[-1].overlaid):
            self.measures.append(measure := Measure())
        for number, words in lyrics.items() if takes_words else ():
            tones[0].lyrics[number] = words._replace(text=self.prefixes.pop(number, ()) + words.text)
        if len(tones) > 1:
            tones[0].slur, tones[-1].slur = "start", "stop"
        measure.contents += [*self.remarks, *tones]
        self.remarks = []

    def bar(self, pause: Pause) -> None:
        """Of two bars with no note between them, the later stands, unless it is only a breath."""
        measure = self.measures[-1]
        if not (tones := measure.tones):
            return
        if not measure.bar:  # the words at a bar, such as an asterisk, belong to the phrase that it ends
            measure.contents += self.remarks
            self.remarks = []
        if pause is Pause.BREATH:
            tones[-1].breath = True
        measure.bar = measure.bar if measure.bar and pause is Pause.BREATH else pause

    def finished(self) -> list[Measure]:
        self.measures[-1].contents += [*self.remarks, *map(Remark, self.prefixes.values())]
        return self.measures


def _texts_above(group: Group) -> Iterator[Text]:
    marks = [mark for note in group.notes() for mark in note.marks]
    return (each.text for each in (*group.parts, *marks) if isinstance(each, AboveText) and each.text)


DIVISIONS = 2
"""The units of duration in a quarter note."""

_ALTERS = {Alteration.FLAT: -1, Alteration.SHARP: 1}
_SYLLABIC = {(True, True): "single", (True, False): "begin", (False, False): "middle", (False, True): "end"}
"""By whether a syllable starts its word, and whether it ends it."""


def duration(tone: ScoreNote) -> int:
    return DIVISIONS * 3 // 2 if tone.dotted else DIVISIONS


def add_note(measure: Node, tone: ScoreNote, shows_accidental: bool) -> None:
    node, note = add(measure, "note"), tone.note
    pitch = add(node, "pitch")
    step, octave = step_and_octave(tone.pitch.degree)
    add(pitch, "step", step)
    if alter := _ALTERS.get(tone.pitch.alteration):
        add(pitch, "alter", alter)
    add(pitch, "octave", octave)
    add(node, "duration", duration(tone))
    add(node, "voice", 1 + tone.overlaid)
    is_small = note.debilis or note.liquescence is Liquescence.DEMINUTUS
    add(node, "type", "quarter", size="cue" if is_small else None)
    if tone.dotted:
        add(node, "dot")
    if shows_accidental:
        add(node, "accidental", tone.pitch.alteration.value)
    add(node, "stem", "none")
    if note.cavum:
        add(node, "notehead", "normal", filled="no")
    elif note.shape is Shape.QUILISMA:
        add(node, "notehead", "other", smufl="medRenQuilismaCMN")
    if tone.slur or tone.breath or note.episemata:
        _add_notations(add(node, "notations"), tone)
    for number, (text, starts, ends) in tone.lyrics.items():
        lyric = add(node, "lyric", number=number)
        add(lyric, "syllabic", _SYLLABIC[starts, ends])
        add_words(lyric, "text", text)


def _add_notations(notations: Node, tone: ScoreNote) -> None:
    if tone.slur:
        side = "below" if tone.overlaid else "above"
        add(
            notations,
            "slur",
            type=tone.slur,
            number=1 + tone.overlaid,
            placement=side if tone.slur == "start" else None,
        )
    if tone.breath or tone.note.episemata:
        articulations = add(notations, "articulations")
        if tone.note.episemata:
            add(articulations, "tenuto", placement="above")
        if tone.breath:
            add(articulations, "breath-mark", "comma", placement="above")


def add_words(parent: Node, tag: str, text: Text) -> None:
    """MusicXML has one style for a whole syllable, so it is italic or bold only if all its letters are."""
    lettered = [run for run in text if any(map(str.isalpha, run.text))] or text

    def if_all(look: Look, value: str) -> str | None:
        return value if all(run.look & look for run in lettered) else None

    style = {"font-style": if_all(Look.ITALIC, "italic"), "font-weight": if_all(Look.BOLD, "bold")}
    add(parent, tag, plain(text), **style)


MOST_SEMITONES = 24

_DOCTYPE = (
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN"'
    ' "http://www.musicxml.org/dtds/partwise.dtd">'
)
_BAR_STYLES = {Pause.BREATH: "none", Pause.HALF: "short", Pause.FULL: "regular", Pause.END: "light-light"}
_CREATORS = {"author": "lyricist", "arranger": "arranger", "transcriber": "transcriber"}


def write_musicxml(chant: Chant, transpose: int = 0) -> str:
    if not is_whole_number(transpose) or abs(transpose) > MOST_SEMITONES:
        advice = f"give a whole number of semitones from {-MOST_SEMITONES} to {MOST_SEMITONES}"
        raise ChantError(f"transpose={transpose!r:.40} is not possible; {advice}")
    key, pitches = in_modern_key(chant.syllables, int(transpose))
    root = etree.Element("score-partwise", version="4.0")
    _add_head(root, chant)
    part = add(root, "part", id="P1")
    accidentals = _Accidentals(key)
    for number, measure in enumerate(measures_of(chant.syllables, pitches), 1):
        # An implicit measure may have any length, and shows no number.
        node = add(part, "measure", number=number, implicit="yes")
        if number == 1:
            _add_attributes(add(node, "attributes"), key)
        _add_contents(node, measure, accidentals)
        pause = measure.bar or Pause.BREATH
        add(add(node, "barline", location="right"), "bar-style", _BAR_STYLES[pause])
        accidentals.end_measure(has_bar_line=pause > Pause.BREATH)
    return document(root, _DOCTYPE)


def _add_head(root: Node, chant: Chant) -> None:
    """A header that MusicXML has a place for stands there. Every header is also a field, as written."""
    if chant.title:
        add(add(root, "work"), "work-title", plain(chant.title))
    identification = add(root, "identification")
    for name, value in chant.headers:
        if name in _CREATORS and value:
            add(identification, "creator", value, type=_CREATORS[name])
    for name, value in chant.headers:
        if name.endswith("-copyright") and value:
            add(identification, "rights", value)
    add(add(identification, "encoding"), "software", "chantsvg")
    if source := chant.header("book") or chant.header("manuscript"):
        add(identification, "source", source)
    if chant.headers:
        fields = add(identification, "miscellaneous")
        for name, value in chant.headers:
            # Without the prefix, readers would take "date" and the like for fields of their own.
            add(fields, "miscellaneous-field", value, name=f"gabc:{name}")
    part = add(add(root, "part-list"), "score-part", id="P1")
    add(part, "part-name", "Voice", **{"print-object": "no"})


def _add_attributes(attributes: Node, key: int) -> None:
    add(attributes, "divisions", DIVISIONS)
    add(add(attributes, "key"), "fifths", key)
    clef = add(attributes, "clef")
    add(clef, "sign", "G")
    add(clef, "line", 2)


class _Accidentals:
    """Decides which notes show an accidental.

    A singer carries one on to the next bar line that can be seen, and an editor to the end of the
    measure. A note shows its own wherever either of them would read it wrongly.
    """

    def __init__(self, key: int) -> None:
        self.key = key
        self.in_measure: dict[int, Alteration] = {}
        self.since_bar_line: dict[int, Alteration] = {}

    def shows(self, pitch: Pitch) -> bool:
        usual, states = in_key(self.key, pitch.degree), (self.in_measure, self.since_bar_line)
        known = all(state.get(pitch.degree, usual) is pitch.alteration for state in states)
        for state in states:
            state[pitch.degree] = pitch.alteration
        return not known

    def end_measure(self, has_bar_line: bool) -> None:
        self.in_measure = {}
        if has_bar_line:
            self.since_bar_line = {}


def _add_contents(node: Node, measure: Measure, accidentals: _Accidentals) -> None:
    """A second voice sounds with what follows it. It is written after the first, from where it enters."""
    now = 0
    second_voice: list[tuple[int, ScoreNote, bool]] = []
    for each in measure.contents:
        if isinstance(each, Remark):
            add_words(
                add(add(node, "direction", placement=each.placement), "direction-type"), "words", each.text
            )
        elif each.overlaid:
            second_voice.append((now, each, accidentals.shows(each.pitch)))
        else:
            add_note(node, each, accidentals.shows(each.pitch))
            now += duration(each)
    end = now
    for index, (entry, tone, shows_accidental) in enumerate(second_voice):
        now = _move(node, now, max(entry, now) if index else entry)
        add_note(node, tone, shows_accidental)
        now += duration(tone)
    _move(node, now, max(now, end))


def _move(measure: Node, now: int, then: int) -> int:
    if then != now:
        add(add(measure, "forward" if then > now else "backup"), "duration", abs(then - now))
    return then
