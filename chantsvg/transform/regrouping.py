"""Changes every note of a chant, and joins the notes anew where their figure no longer fits."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..model.chant import Syllable
from ..model.diagnostics import ChantError
from ..model.elements import Element, Group, Part, Space
from ..model.notes import Neume, Note
from .grouping import group, join

Change = Callable[[Note], Note]


def with_notes_changed(syllable: Syllable, change: Change) -> Syllable:
    music: list[Element] = []
    origins: list[int] = []
    for index, element in enumerate(syllable.music):
        elements = _groups(element, change) if isinstance(element, Group) else [element]
        music += elements
        origins += syllable.origins[index : index + 1] * len(elements)
    return replace(syllable, music=tuple(music), origins=tuple(origins))


def _groups(old: Group, change: Change) -> list[Element]:
    parts = tuple(_parts(old, change))
    if parts == old.parts:
        return [old]
    return [
        replace(element, overlaid=old.overlaid) if isinstance(element, Group | Space) else element
        for element in group(parts)
    ]


def _parts(old: Group, change: Change) -> Iterator[Part]:
    for part in old.parts:
        if isinstance(part, Neume):
            notes = tuple([_changed(note, change) for note in part.notes])
            yield from (part,) if notes == part.notes else join(notes, part.fused)
        else:
            yield part


def _changed(note: Note, change: Change) -> Note:
    if not isinstance(changed := change(note), Note):
        raise ChantError(f"the function that changes a note must return a Note, not {changed!r:.40}")
    return changed
