"""What waits for the breaks: which words of a long text share a line, and which accidentals are shown."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.elements import Accidental, Group, Part, Space
from ...model.pitch import Tuning
from ...style import Style
from ..engraver import Engraver
from ..notation.piece import CLEF, NOTES
from .items import Item
from .long_texts import with_words_rejoined
from .measure import EndlessLine, set_in_one_line


def finish(
    endless: EndlessLine, spans: Sequence[range], engraver: Engraver, style: Style
) -> tuple[EndlessLine, Sequence[range]]:
    """Returns the endless line as it is to be drawn, and the items of each line."""
    if not any(item.long_text or item.piece.depends_on_line for item in endless.items):
        return endless, spans
    items, spans = with_words_rejoined(endless.items, spans, engraver)
    return set_in_one_line(_without_needless_accidentals(items, spans, engraver), engraver, style), spans


def _without_needless_accidentals(
    items: Sequence[Item], lines: Sequence[range], engraver: Engraver
) -> list[Item]:
    """The lines were broken with room for all of them. Items are changed one for one, so the breaks hold."""
    result = []
    starts, tuning = {line.start for line in lines}, Tuning()
    for index, item in enumerate(items):
        if index in starts or item.piece.kind is CLEF:
            tuning = engraver.notation.tuning_at_line_start(item.clef)
        if item.piece.kind is NOTES:
            groups = tuple([_pruned(element, tuning) for element in item.piece.groups])
            if groups != item.piece.groups:
                item = replace(item, piece=engraver.notes(groups))
        result.append(item)
    return result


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
