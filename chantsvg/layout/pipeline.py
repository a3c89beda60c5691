"""The passes of the layout, in order. Each returns a new value, and changes nothing that it was given."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, log, sqrt
from typing import NamedTuple

from ..model.chant import Chant
from ..model.diagnostics import Fault
from ..page import Page
from ..style import Style
from .engraver import Engraver, engraver_for
from .lines.breaks import break_lines
from .lines.collect import collect, ends_justified
from .lines.finish import finish, for_width
from .lines.items import Margins
from .lines.justify import justify
from .lines.measure import EndlessLine, set_in_one_line
from .lines.penalties import BreakPenalties
from .systems.assemble import Wording, assemble, wording
from .systems.opening import Initial, Opening, is_psalmody, set_opening, take_initial
from .systems.paragraphs import Paragraph, with_paragraphs
from .systems.verse_numbers import Passage, take_numbers
from .text.distances import MARGIN
from .text.typesetter import once_each

NARROWEST = 320
"""A responsive chant is laid out down to this width, in pixels."""
STEP = 1.3
"""Each of its widths is at most this many times the next, so a layout is scaled by at most its square
root.
"""
MOST_STEPS = 5


def lay_out(
    chant: Chant, style: Style, paragraphs: Sequence[Paragraph] = ()
) -> tuple[list[Page], list[Fault]]:
    """Returns the page, and the narrower ones of a responsive style; and what could not be drawn."""
    engraver = engraver_for(chant, style)
    if not chant.syllables:  # the words are spoken
        blank = Page((), _width(style) + MARGIN, *wording(chant, style))
        page, faults = with_paragraphs(blank, paragraphs, engraver)
        return [page], faults
    row = _collect_row(chant, engraver, style)
    page, faults = _set_page(chant, row, paragraphs, engraver, style)
    narrower = [_set_page(chant, row, paragraphs, engraver, each)[0] for each in _narrower(style, page)]
    return [page, *narrower], once_each([*row.faults, *faults])


def _set_page(
    chant: Chant, row: "_Row", paragraphs: Sequence[Paragraph], engraver: Engraver, style: Style
) -> tuple[Page, list[Fault]]:
    endless = for_width(row.endless, engraver, style)
    opening, margins, spans = _break_beside_opening(chant, row, endless, engraver, style)
    lines = justify(*finish(endless, spans, engraver, style), margins, engraver, row.last_line)
    page, faults = assemble(chant, lines, opening, row.passages, row.wording, engraver, style)
    page, paragraph_faults = with_paragraphs(page, paragraphs, engraver)
    return page, faults + paragraph_faults


def _narrower(style: Style, widest: Page) -> list[Style]:
    """The styles of the other layouts of a responsive chant.

    A cropped one needs none that is as wide as itself.
    """
    ratio = style.width / NARROWEST
    steps = min(MOST_STEPS, ceil(log(ratio, STEP))) if style.responsive and ratio >= sqrt(STEP) else 0
    widths = (round(style.width / ratio ** (step / steps)) for step in range(1, steps + 1))
    return [replace(style, width=width) for width in widths if width < widest.width * style.staff_size]


class _Row(NamedTuple):
    """A chant on one endless line, and what was taken out of it to stand beside the staves.

    All the layouts of a responsive chant share it.
    """

    endless: EndlessLine
    costs: BreakPenalties
    initial: Initial | None
    passages: Sequence[Passage]
    last_line: str
    wording: Wording
    faults: Sequence[Fault]


def _collect_row(chant: Chant, engraver: Engraver, style: Style) -> _Row:
    syllables, passages = take_numbers(
        engraver.notation.transcribe(chant.syllables, style.transpose), engraver
    )
    initial = take_initial(syllables) if style.initial else None
    if initial:
        syllables[initial.syllable] = initial.rest
    items, faults = collect(syllables, engraver, initial.syllable if initial else None, is_psalmody(chant))
    for passage in passages:
        items = passage.with_room(items, initial.syllable if initial else -1)
    endless = set_in_one_line(items, engraver, style)
    return _Row(
        endless,
        BreakPenalties(endless),
        initial,
        passages,
        "justified" if ends_justified(syllables) else style.last_line,
        wording(chant, style),
        faults,
    )


def _break_beside_opening(
    chant: Chant, row: _Row, endless: EndlessLine, engraver: Engraver, style: Style
) -> tuple[Opening, Margins, list[range]]:
    """An initial spans two staves only in a chant that has two, and where no stacked verses part them."""
    most_staves = style.initial if row.initial and not row.initial.rest.later_verses else 1
    costs = row.costs if endless is row.endless else BreakPenalties(endless)
    for staves in range(most_staves, 0, -1):
        opening = set_opening(engraver, row.initial, chant, staves, _width(style), row.passages)
        margins = Margins(opening.indents, _width(style))
        spans = break_lines(endless, costs, margins, row.last_line == "justified")
        if len(spans) >= staves:
            break
    return opening, margins, spans


def _width(style: Style) -> float:
    return style.width / style.staff_size - MARGIN
