"""Rewrites a chant under another clef."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model.chant import Chant, Syllable
from ..model.diagnostics import ChantError
from ..model.elements import DEFAULT_CLEF, Accidental, Clef, Custos, Element, Group, Part
from ..model.marks import LedgerHint, LedgerLine
from ..model.notes import LOWEST_PITCH, Neume, Note, staff_pitches
from ..model.pitch import SungNote, sung_notes
from ..model.staff import place_of
from .respelling import respelled

_LEDGER_MARKS = (LedgerLine, LedgerHint)


def clefs_of(staff_lines: int) -> dict[str, Clef]:
    """Every single clef that a staff can have, by its name."""
    lines = range(1, staff_lines + 1)
    clefs = [Clef(letter, line, flat) for flat in (False, True) for letter in "cf" for line in lines]
    return {str(clef): clef for clef in clefs}


def under_clef(chant: Chant, wanted: Clef | str) -> tuple[Syllable, ...]:
    """The syllables with this one clef in place of all their own, and every note sung as before."""
    if not (clef := clefs_of(chant.staff_lines).get(str(wanted))):
        advice = f'give c or f, b for a flat, and a line from 1 to {chant.staff_lines}, as in "c2" or "cb2"'
        raise ChantError(f"there is no clef {str(wanted)[:20]!r}; {advice}")
    melody = sung_notes(chant)
    _check_fit(chant, melody, clef)
    return respelled(_with_first_clef(_moved(chant, clef), clef), melody)


def _check_fit(chant: Chant, melody: Sequence[SungNote], clef: Clef) -> None:
    def misfit(clef: Clef) -> SungNote | None:
        staff = staff_pitches(chant.staff_lines)
        return next((note for note in melody if clef.middle_c + note.degree not in staff), None)

    if note := misfit(clef):
        side = "below" if clef.middle_c + note.degree < LOWEST_PITCH else "above"
        fault = f"the {note.name} of {place_of(chant, note.syllable)} would be too far {side} the staff"
        clefs = clefs_of(chant.staff_lines)
        fitting = ", ".join(name for name, each in clefs.items() if not (each.flat or misfit(each)))
        advice = f"the chant fits under {fitting}" if fitting else "no one clef holds the whole chant"
        raise ChantError(f"under {clef}, {fault}; {advice}")


def _moved(chant: Chant, clef: Clef) -> Iterator[Syllable]:
    """The chant's opening clef is replaced. Its later ones go, with the custodes that announce them."""
    staff = staff_pitches(chant.staff_lines)
    announcing = _custodes_before_clefs(chant)
    old, opening = DEFAULT_CLEF, True
    for index, syllable in enumerate(chant.syllables):
        kept: dict[int, Element] = {}
        for place, element in enumerate(syllable.music):
            if isinstance(element, Clef):
                if opening:
                    kept[place] = clef
                old, opening = element, False
            elif (index, place) not in announcing:
                kept[place] = _shifted(element, clef.middle_c - old.middle_c, staff)
                opening = opening and not isinstance(element, Group)
        if kept or not syllable.music or syllable.directions or any(verse.text for verse in syllable.verses):
            origins = tuple([syllable.origins[place] for place in kept if syllable.origins])
            yield replace(syllable, music=tuple(kept.values()), origins=origins)


def _custodes_before_clefs(chant: Chant) -> set[tuple[int, int]]:
    found: set[tuple[int, int]] = set()
    waiting = []
    for index, syllable in enumerate(chant.syllables):
        for place, element in enumerate(syllable.music):
            if isinstance(element, Custos):
                waiting.append((index, place))
            elif isinstance(element, Group | Clef):
                found.update(waiting if isinstance(element, Clef) else ())
                waiting = []
    return found


def _with_first_clef(moved: Iterator[Syllable], clef: Clef) -> list[Syllable]:
    syllables = list(moved)
    if any(clef in syllable.music for syllable in syllables):
        return syllables
    return [Syllable(music=(clef,)), *syllables]


def _shifted(element: Element, steps: int, staff: range) -> Element:
    if isinstance(element, Custos) and element.pitch is not None:
        return Custos(element.pitch + steps if element.pitch + steps in staff else None)
    if isinstance(element, Group) and steps:
        return replace(element, parts=tuple(_shifted_parts(element, steps, staff)))
    return element


def _shifted_parts(group: Group, steps: int, staff: range) -> Iterator[Part]:
    """Ledger lines that were placed by hand no longer fit. An accidental off the staff alters no note."""
    for part in group.parts:
        if isinstance(part, Neume):
            yield replace(part, notes=tuple([_shifted_note(note, steps) for note in part.notes]))
        elif isinstance(part, Accidental):
            if part.pitch + steps in staff:
                yield replace(part, pitch=part.pitch + steps)
        elif not isinstance(part, _LEDGER_MARKS):
            yield part


def _shifted_note(note: Note, steps: int) -> Note:
    marks = tuple([mark for mark in note.marks if not isinstance(mark, _LEDGER_MARKS)])
    return replace(note, pitch=note.pitch + steps, marks=marks)
