"""Writes MEI 5.1 Neumes, the format in which musicologists archive chant."""

from collections.abc import Iterator, Mapping, Sequence
from typing import assert_never

from lxml import etree

from ..model.chant import Chant, Syllable
from ..model.elements import (
    DEFAULT_CLEF,
    Accidental,
    Alteration,
    Bar,
    Clef,
    Custos,
    Division,
    Element,
    Group,
    LineBreak,
    Pause,
)
from ..model.marks import AboveText, Side
from ..model.notes import Figure, Liquescence, Neume, Note, Shape
from ..model.pitch import SungNote, melodies, step_and_octave
from ..model.text import Look, Text, plain
from .underlay import Underlaid, all_verses
from .xml_tree import Node, add, cleaned, document

_MODES = ("dorian", "phrygian", "lydian", "mixolydian")
_MODE_NAMES = {
    str(number): name
    for number, name in enumerate((prefix + mode for mode in _MODES for prefix in ("", "hypo")), 1)
}
_PEOPLE = {"author": "author", "arranger": "arranger", "transcriber": "editor"}


def add_head(root: Node, chant: Chant) -> None:
    """A header that MEI has a place for stands there. Every header is also a note, as it was written."""
    head = add(root, "meiHead")
    file = add(head, "fileDesc")
    titles = add(file, "titleStmt")
    add(titles, "title", plain(chant.title))
    for header, tag in _PEOPLE.items():
        _add_each(titles, tag, chant, header)
    publication = add(file, "pubStmt")
    if _values(chant, "gabc-copyright", "score-copyright"):
        _add_each(add(publication, "availability"), "useRestrict", chant, "gabc-copyright", "score-copyright")
    if chant.headers:
        notes = add(file, "notesStmt")
        for name, value in chant.headers:
            add(notes, "annot", value, label=name)
    if sources := _values(chant, "book", "manuscript"):
        described = add(file, "sourceDesc")
        for source in sources:
            add(add(described, "source"), "bibl", source)
    add(add(add(add(head, "encodingDesc"), "appInfo"), "application"), "name", "chantsvg")
    _add_work(add(add(head, "workList"), "work"), chant)


def _add_work(work: Node, chant: Chant) -> None:
    add(work, "title", plain(chant.title))
    if mode := chant.header("mode"):
        add(work, "key", mode, mode=_MODE_NAMES.get(mode))
    if _values(chant, "language"):
        _add_each(add(work, "langUsage"), "language", chant, "language")
    if _values(chant, "office-part", "occasion"):
        _add_each(add(add(work, "classification"), "termList"), "term", chant, "office-part", "occasion")


def _values(chant: Chant, *names: str) -> list[str]:
    return [value for name, value in chant.headers if name in names and value]


def _add_each(parent: Node, tag: str, chant: Chant, *names: str) -> None:
    for name in names:
        for value in _values(chant, name):
            add(parent, tag, value, label=name)


ACCIDENTALS = {Alteration.FLAT: "f", Alteration.NATURAL: "n", Alteration.SHARP: "s"}

_TILTS = {Shape.VIRGA: "s", Shape.VIRGA_REVERSA: "n", Shape.INCLINATUM: "se"}
_ORNAMENTS = {Shape.QUILISMA: "quilisma", Shape.ORISCUS: "oriscus", Shape.STROPHA: "strophicus"}
_PLACES = {Side.ABOVE: "above", Side.BELOW: "below", Side.AUTO: None}
_OBLIQUE = {Figure.PORRECTUS: (0, 1), Figure.PORRECTUS_FLEXUS: (0, 1), Figure.TORCULUS_RESUPINUS: (1, 2)}
"""The two notes of a figure that are the ends of one slanting stroke."""
_OBLIQUE[Figure.TORCULUS_RESUPINUS_FLEXUS] = _OBLIQUE[Figure.TORCULUS_RESUPINUS]
_STEMMED = (Figure.CLIVIS, Figure.ANCUS)


def mei_pitch(degree: int) -> tuple[str, int]:
    """Names a sung pitch, given in steps above middle C. MEI's C clef marks the C an octave below ours."""
    step, octave = step_and_octave(degree)
    return step.lower(), octave - 1


def add_group(syllable: Node, group: Group, clef: Clef, melody: Iterator[tuple[SungNote, int]]) -> None:
    """`melody` gives each note with its number of dots. An accidental ends the `neume` before it."""
    joined: list[Neume] = []
    for part in (*group.parts, None):
        if isinstance(part, Neume):
            joined.append(part)
        elif isinstance(part, AboveText):
            add(syllable, "dir", plain(part.text), place="above")
        elif part is None or isinstance(part, Accidental):
            if joined:
                kinds = [neume.figure.value for neume in joined] + ["second-voice"] * group.overlaid
                _add_components(add(syllable, "neume", type=" ".join(kinds)), joined, melody)
            if part:
                add_accidental(syllable, part, clef)
            joined = []


def add_accidental(parent: Node, accidental: Accidental, clef: Clef) -> None:
    step, octave = mei_pitch(accidental.pitch - clef.middle_c)
    enclose = "paren" if accidental.parenthesised else None
    add(parent, "accid", accid=ACCIDENTALS[accidental.alteration], ploc=step, oloc=octave, enclose=enclose)


def _add_components(parent: Node, neumes: list[Neume], melody: Iterator[tuple[SungNote, int]]) -> None:
    for neume in neumes:
        for index, note in enumerate(neume.notes):
            sung, dots = next(melody)
            step, octave = mei_pitch(sung.degree)
            altered = None if sung.alteration is Alteration.NATURAL else ACCIDENTALS[sung.alteration]
            component = add(
                parent,
                "nc",
                pname=step,
                oct=octave,
                **{"accid.ges": altered},
                tilt=_tilt(neume, index),
                ligated="true" if index in _OBLIQUE.get(neume.figure, ()) else None,
                curve=_curve(neume, index),
                type=" ".join(_kinds(note, dots)) or None,
            )
            _add_signs(component, note)


def _tilt(neume: Neume, index: int) -> str | None:
    note = neume.notes[index]
    has_stem = not index and neume.figure in _STEMMED and note.shape is Shape.PUNCTUM
    return "n" if has_stem and not (neume.fused or note.debilis) else _TILTS.get(note.shape)


def _curve(neume: Neume, index: int) -> str | None:
    """A liquescent turns anticlockwise as it rises, and clockwise as it falls."""
    note = neume.notes[index]
    if note.liquescence is Liquescence.DEMINUTUS:
        return "a" if index and neume.notes[index - 1].pitch < note.pitch else "c"
    return note.liquescence and ("a" if note.liquescence is Liquescence.ASCENDING else "c")


def _kinds(note: Note, dots: int) -> Iterator[str]:
    """Names what MEI has no element or attribute for."""
    if note.shape in (Shape.LINEA, Shape.LINEA_PUNCTUM):
        yield note.shape.value
    if note.liquescence:
        yield "deminutus" if note.liquescence is Liquescence.DEMINUTUS else "auctus"
    flags = {"debilis": note.debilis, "cavum": note.cavum, "mora": dots}
    yield from (name for name, is_set in flags.items() if is_set)
    if note.sign:
        yield note.sign.name.lower().replace("_", "-")


def _add_signs(component: Node, note: Note) -> None:
    if note.shape in _ORNAMENTS:
        add(component, _ORNAMENTS[note.shape])
    if note.liquescence:
        add(component, "liquescent")
    for episema in note.episemata:
        add(component, "episema", form="h", place=_PLACES[episema.side])
    if note.ictus:
        add(component, "episema", form="v", place=_PLACES[note.ictus])


NAMESPACE = "http://www.music-encoding.org/ns/mei"

_WORD_PLACES = {(True, True): "s", (True, False): "i", (False, False): "m", (False, True): "t"}
"""By whether a syllable starts its word, and whether it ends it."""
_RENDITIONS = {
    Look.ITALIC: "italic",
    Look.BOLD: "bold",
    Look.SMALL_CAPS: "smcaps",
    Look.UNDERLINE: "underline",
}


def write_mei(chant: Chant) -> str:
    root = etree.Element(f"{{{NAMESPACE}}}mei", meiversion="5.1", nsmap={None: NAMESPACE})
    add_head(root, chant)
    score = add(add(add(add(root, "music"), "body"), "mdiv"), "score")
    add(
        add(add(score, "scoreDef"), "staffGrp"),
        "staffDef",
        n=1,
        lines=chant.staff_lines,
        notationtype="neume",
    )
    staff = _Staff(add(add(add(score, "section"), "staff", n=1), "layer", n=1))
    for syllable, words, melody in zip(
        chant.syllables, all_verses(chant.syllables), melodies(chant), strict=True
    ):
        staff.syllable(syllable, words, melody)
    staff.finish()
    return document(root)


class _Staff:
    def __init__(self, layer: Node) -> None:
        self.layer = layer
        self.clef: Clef | None = None
        self.open_syllable: Node | None = None
        """The last syllable, until something else follows it on the staff."""
        self.custodes: list[Node] = []
        """Those that wait for the next note to give them their pitch."""

    def syllable(
        self, syllable: Syllable, words: Mapping[int, Underlaid], melody: Sequence[SungNote]
    ) -> None:
        """Clefs and the like before its first group or after its last stand outside the `syllable`."""
        music = syllable.music
        groups = [index for index, each in enumerate(music) if isinstance(each, Group)] if melody else []
        start, stop = (groups[0], groups[-1] + 1) if groups else (0, 0)
        for element in music[:start]:
            self.element(self.layer, element)
        if melody:
            self.sung(syllable, words, music[start:stop], melody)
        else:
            self.unsung(syllable)
        for element in music[stop:]:
            self.element(self.layer, element)

    def sung(
        self,
        syllable: Syllable,
        words: Mapping[int, Underlaid],
        music: Sequence[Element],
        melody: Sequence[SungNote],
    ) -> None:
        self.clef = self.clef or self.set_clef(self.layer, DEFAULT_CLEF)
        for custos in self.custodes:
            _set_pitch(custos, melody[0].degree)
        self.custodes = []
        node = self.open_syllable = add(self.layer, "syllable")
        if 1 not in words:
            add(node, "syl")  # Verovio cannot space a syllable that has none
        for number, (text, starts, ends) in words.items():
            row = add(node, "verse", n=number) if number > 1 else node  # where readers look for the first
            _add_text(add(row, "syl", wordpos=_WORD_PLACES[starts, ends], con=None if ends else "d"), text)
        _add_directions(node, syllable, "dir")
        notes = zip(melody, syllable.dots(), strict=True)
        for element in music:
            if isinstance(element, Group):
                add_group(node, element, self.clef, notes)
            elif not isinstance(element, Custos):  # the schema allows none inside a syllable
                self.element(node, element)

    def unsung(self, syllable: Syllable) -> None:
        """An asterisk, a rubric or a verse's number is no syllable, so it becomes an annotation."""
        for number, verse in enumerate(syllable.verses, 1):
            if verse.text:
                row = number if syllable.later_verses else None
                add(self.layer, "annot", plain(verse.text), type="unsung", n=row, place="below")
        _add_directions(self.layer, syllable, "annot")

    def element(self, parent: Node, element: Element) -> None:
        if parent is self.layer and isinstance(element, Clef | Custos | LineBreak | Group):
            self.open_syllable = None
        match element:
            case Clef():
                self.clef = self.set_clef(parent, element)
            case Bar(division):
                # It closes the syllable before it, since only there does Verovio give it room.
                parent = parent if self.open_syllable is None else self.open_syllable
                add(parent, "divLine", form=_form_of(division), label=division.value)
            case LineBreak():
                add(parent, "sb")
            case Custos(None):
                self.custodes.append(add(parent, "custos"))
            case Custos(int(pitch)):
                _set_pitch(add(parent, "custos"), pitch - (self.clef or DEFAULT_CLEF).middle_c)
            case Group(parts):  # it has no notes
                for part in parts:
                    if isinstance(part, Accidental):
                        add_accidental(parent, part, self.clef or DEFAULT_CLEF)
                    elif isinstance(part, AboveText):
                        add(parent, "annot", plain(part.text), place="above")

    def set_clef(self, parent: Node, clef: Clef) -> Clef:
        add(parent, "clef", shape=clef.letter.upper(), line=clef.line)
        if clef.flat:
            add(parent, "accid", accid="f", ploc="b", oloc=3, type="signature")
        return clef

    def finish(self) -> None:
        for custos in self.custodes:  # no note follows
            self.layer.remove(custos)


def _set_pitch(custos: Node, degree: int) -> None:
    step, octave = mei_pitch(degree)
    custos.attrib.update({"pname": step, "oct": str(octave)})


def _add_directions(parent: Node, syllable: Syllable, tag: str) -> None:
    if directions := syllable.directions:
        if directions.above:
            _add_text(add(parent, tag, place="above"), directions.above)
        if directions.translation:
            _add_text(add(parent, tag, place="below", type="translation"), directions.translation)


def _add_text(node: Node, text: Text) -> None:
    """Even an empty `text` keeps lxml from indenting, and so from adding spaces to, what is inside."""
    node.text = ""
    for run in text:
        if renditions := [name for look, name in _RENDITIONS.items() if run.look & look]:
            add(node, "rend", run.text, rend=" ".join(renditions))
        elif len(node):
            node[-1].tail = (node[-1].tail or "") + cleaned(run.text)
        else:
            node.text += cleaned(run.text)


def _form_of(division: Division) -> str:
    """MEI calls the half bar maior, and the full bar maxima."""
    match division.pause:
        case Pause.BREATH:
            return "virgula" if division is Division.VIRGULA else "minima"
        case Pause.HALF:
            return "maior"
        case Pause.FULL:
            return "maxima"
        case Pause.END:
            return "finalis"
    assert_never(division.pause)
