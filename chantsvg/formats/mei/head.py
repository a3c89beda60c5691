"""Writes a chant's headers as the head of an MEI document."""

from ...model.chant import Chant
from ...model.text import plain
from ..xml_tree import Node, add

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
