"""Writes the accidentals that keep a melody as it was, after its clef or its words have changed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..model.chant import Syllable
from ..model.elements import Accidental, Bar, Clef, Element, Group, Part
from ..model.notes import Neume
from ..model.pitch import SungNote, Tuning


def respelled(syllables: Iterable[Syllable], melody: Sequence[SungNote]) -> tuple[Syllable, ...]:
    """`melody` says how each note of the syllables is to be altered."""
    tuning, wanted = Tuning(), iter(melody)
    result = []
    for syllable in syllables:
        tuning.begin(syllable)
        music = tuple([_element(element, tuning, wanted) for element in syllable.music])
        result.append(syllable if music == syllable.music else replace(syllable, music=music))
    return tuple(result)


def _element(element: Element, tuning: Tuning, wanted: Iterator[SungNote]) -> Element:
    if isinstance(element, Clef):
        tuning.set_clef(element)
    elif isinstance(element, Bar):
        tuning.bar()
    elif isinstance(element, Group):
        return replace(element, parts=tuple(_parts(element, tuning, wanted)))
    return element


def _parts(group: Group, tuning: Tuning, wanted: Iterator[SungNote]) -> list[Part]:
    """A new accidental stands at the head of its group, or else as early as changes no other note."""
    parts: list[Part] = []
    for part in group.parts:
        if isinstance(part, Accidental):
            tuning.alter(part)
        elif isinstance(part, Neume):
            for note, sung in zip(part.notes, wanted, strict=False):
                if tuning.sing(note).alteration is not sung.alteration:
                    accidental = Accidental(note.pitch, sung.alteration)
                    parts.insert(_after_last_use(parts, note.pitch), accidental)
                    tuning.alter(accidental)
                    tuning.sing(note)
        parts.append(part)
    return parts


def _after_last_use(parts: Sequence[Part], pitch: int) -> int:
    for index in reversed(range(len(parts))):
        part = parts[index]
        members = part.notes if isinstance(part, Neume) else (part,) if isinstance(part, Accidental) else ()
        if any(member.pitch == pitch for member in members):
            return index + 1
    return 0
