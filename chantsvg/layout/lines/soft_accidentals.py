"""Leaves out the soft accidentals that would change nothing on their line."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.elements import Accidental, Group, Part, Space
from ...model.pitch import Tuning
from ..engraver import Engraver
from ..notation.piece import CLEF, NOTES, Piece
from ..notation.syllable_music import SyllableMusic
from .items import Item


def without_needless_accidentals(
    engraver: Engraver, phrases: Sequence[SyllableMusic], items: Sequence[Item], breaks: Sequence[int]
) -> list[SyllableMusic] | None:
    """The lines were broken with room for all of them. Pieces are changed one for one, so the breaks hold."""
    if not any(phrase.depends_on_line for phrase in phrases):
        return None
    changed: dict[int, list[Piece]] = {}
    starts, tuning, needless = {0, *breaks}, Tuning(), False
    for index, item in enumerate(items):
        if index in starts or item.piece.kind is CLEF:
            tuning = Tuning(item.clef)
        if item.piece.kind is NOTES:
            chunk = tuple(_pruned(element, tuning) for element in item.piece.groups)
            same = all(new is old for new, old in zip(chunk, item.piece.groups, strict=True))
            changed.setdefault(item.syllable, []).append(item.piece if same else engraver.notes(chunk))
            needless |= not same
    return (
        [_with_notes(phrase, changed.get(index, [])) for index, phrase in enumerate(phrases)]
        if needless
        else None
    )


def _pruned(element: Group | Space, tuning: Tuning) -> Group | Space:
    if isinstance(element, Space):
        return element
    parts: list[Part] = []
    for part in element.parts:
        if isinstance(part, Accidental):
            needless = part.soft and tuning.alteration_at(part.pitch) is part.alteration
            tuning.alter(part)
            if needless:
                continue
        parts.append(part)
    return element if len(parts) == len(element.parts) else replace(element, parts=tuple(parts))


def _with_notes(phrase: SyllableMusic, pieces: list[Piece]) -> SyllableMusic:
    supply = iter(pieces)
    steps = tuple(
        next(supply) if isinstance(step, Piece) and step.kind is NOTES else step for step in phrase.contents
    )
    carrier = next(
        (new for new, old in zip(steps, phrase.contents, strict=True) if old is phrase.underlaid), None
    )
    return replace(phrase, contents=steps, underlaid=carrier if isinstance(carrier, Piece) else None)
