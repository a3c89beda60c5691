"""Writes a chant as one part of MusicXML, on a treble staff with no time signature."""

from lxml import etree

from ...model.chant import Chant
from ...model.checking import is_whole_number
from ...model.diagnostics import ChantError
from ...model.elements import Alteration, Division
from ...model.keys import Pitch, in_key, in_modern_key
from ...model.text import plain
from ..xml_tree import Node, add, document
from .measures import Measure, Remark, Tone, measures_of
from .notes import DIVISIONS, add_note, add_words, duration

MOST_SEMITONES = 24

_DOCTYPE = (
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN"'
    ' "http://www.musicxml.org/dtds/partwise.dtd">'
)
_BAR_STYLES: dict[Division | None, str] = {
    Division.MINOR: "short",
    Division.DOMINICAN: "short",
    Division.MAIOR: "regular",
    Division.FINALIS: "light-light",
}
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
        add(add(node, "barline", location="right"), "bar-style", _BAR_STYLES.get(measure.bar, "none"))
        accidentals.end_measure(has_bar_line=measure.bar in _BAR_STYLES)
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
    second_voice: list[tuple[int, Tone, bool]] = []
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
