"""Writes a group of neumes in MEI: a `neume` element, with a component (`nc`) for each note."""

from collections.abc import Iterator

from ...model.elements import Accidental, Alteration, Clef, Group
from ...model.marks import AboveText, Side
from ...model.notes import Figure, Liquescence, Neume, Note, Shape
from ...model.pitch import SungNote, step_and_octave
from ...model.text import plain
from ..xml_tree import Node, add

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
