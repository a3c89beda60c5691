"""Writes a chant as one staff of MEI: its syllables, with the clefs and division lines between them."""

from collections.abc import Mapping, Sequence

from lxml import etree

from ...model.chant import Chant, Syllable
from ...model.elements import DEFAULT_CLEF, Accidental, Bar, Clef, Custos, Division, Element, Group, LineBreak
from ...model.marks import AboveText
from ...model.pitch import SungNote, melodies
from ...model.text import Look, Text, plain
from ..underlay import Underlaid, all_verses
from ..xml_tree import Node, add, cleaned, document
from .head import add_head
from .neumes import add_accidental, add_group, mei_pitch

NAMESPACE = "http://www.music-encoding.org/ns/mei"

_DIVISIONS = {
    Division.VIRGULA: "virgula",
    Division.MINIMIS: "minima",
    Division.MINIMA: "minima",
    Division.MINOR: "maior",
    Division.DOMINICAN: "maior",
    Division.MAIOR: "maxima",
    Division.FINALIS: "finalis",
}
"""MEI calls the half bar maior, and the full bar maxima."""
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
                add(parent, "divLine", form=_DIVISIONS[division], label=division.value)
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
