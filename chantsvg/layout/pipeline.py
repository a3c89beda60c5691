"""The passes of the layout, in order. Each returns a new value, and changes nothing that it was given."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.chant import Chant
from ..model.diagnostics import Fault
from ..page import Page
from ..style import Style
from .engraver import Engraver, engraver_for
from .lines.breaks import break_lines
from .lines.collect import collect, ends_justified
from .lines.finish import finish
from .lines.items import Item, Margins
from .lines.justify import justify
from .lines.long_texts import with_words_parted
from .lines.measure import EndlessLine, set_in_one_line
from .systems.assemble import assemble
from .systems.opening import Initial, Opening, set_opening, take_initial
from .systems.paragraphs import Paragraph, with_paragraphs
from .systems.verse_numbers import Passage, take_numbers
from .text.distances import MARGIN
from .text.typesetter import once_each


def lay_out(chant: Chant, style: Style, paragraphs: Sequence[Paragraph] = ()) -> tuple[Page, list[Fault]]:
    """Returns the page, with any paragraphs under the staves, and what could not be drawn on it."""
    engraver = engraver_for(chant, style)
    row = _collect_row(chant, engraver, style)
    endless = set_in_one_line(with_words_parted(row.items, engraver, _width(style)), engraver, style)
    opening, margins, spans = _break_beside_opening(chant, row, endless, engraver, style)
    lines = justify(*finish(endless, spans, engraver, style), margins, engraver, row.last_line)
    page, page_faults = assemble(chant, lines, opening, row.passages, engraver, style)
    page, paragraph_faults = with_paragraphs(page, paragraphs, engraver)
    return page, once_each([*row.faults, *page_faults, *paragraph_faults])


class _Row(NamedTuple):
    """A chant as one row of items, and what was taken out of it to stand beside the staves."""

    items: Sequence[Item]
    initial: Initial | None
    passages: Sequence[Passage]
    last_line: str
    faults: Sequence[Fault]


def _collect_row(chant: Chant, engraver: Engraver, style: Style) -> _Row:
    syllables, passages = take_numbers(
        engraver.notation.transcribe(chant.syllables, style.transpose), engraver
    )
    initial = take_initial(syllables) if style.initial else None
    if initial:
        syllables[initial.syllable] = initial.rest
    items, faults = collect(syllables, engraver, initial.syllable if initial else None)
    for passage in passages:
        items = passage.with_room(items, initial.syllable if initial else -1)
    return _Row(
        items, initial, passages, "justified" if ends_justified(syllables) else style.last_line, faults
    )


def _break_beside_opening(
    chant: Chant, row: _Row, endless: EndlessLine, engraver: Engraver, style: Style
) -> tuple[Opening, Margins, list[range]]:
    """An initial spans two staves only in a chant that has two, and where no stacked verses part them."""
    most_staves = style.initial if row.initial and not row.initial.rest.later_verses else 1
    for staves in range(most_staves, 0, -1):
        opening = set_opening(engraver, row.initial, chant.annotations, staves, _width(style), row.passages)
        margins = Margins(opening.indents, _width(style))
        spans = break_lines(endless, margins, row.last_line == "justified")
        if len(spans) >= staves:
            break
    return opening, margins, spans


def _width(style: Style) -> float:
    return style.width / style.staff_size - MARGIN
