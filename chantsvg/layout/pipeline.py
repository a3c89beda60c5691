"""The passes of the layout, in order. Each returns a new value, and changes nothing that it was given."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..model.chant import Chant, has_verses
from ..model.diagnostics import Fault
from ..page import Page
from ..style import Style
from .engraver import engraver_for
from .lines.breaks import break_lines
from .lines.collect import collect, ends_justified
from .lines.finish import with_braces_raised, without_needless_accidentals
from .lines.items import Margins
from .lines.justify import justify
from .lines.long_texts import with_words_parted, with_words_rejoined
from .lines.measure import set_in_one_line
from .systems.assemble import stack
from .systems.opening import set_opening, take_initial
from .text.distances import MARGIN
from .text.typesetter import once_each

if TYPE_CHECKING:
    from .systems.paragraphs import Paragraph
    from .systems.verse_numbers import Passage


def lay_out(chant: Chant, style: Style, paragraphs: "Sequence[Paragraph]" = ()) -> tuple[Page, list[Fault]]:
    """Returns the page, with any paragraphs under the staves, and what could not be drawn on it."""
    engraver = engraver_for(chant, style)

    # Prepare the syllables, and collect their pieces and texts into one row of items.
    syllables = engraver.notation.transcribe(chant.syllables, style.transpose)
    passages: Sequence[Passage] = ()
    if has_verses(syllables):
        from .systems.verse_numbers import take_numbers

        syllables, passages = take_numbers(syllables, engraver)
    initial = take_initial(syllables) if style.initial else None
    if initial:
        syllables = [*syllables[: initial.syllable], initial.rest, *syllables[initial.syllable + 1 :]]
    items, item_faults = collect(syllables, engraver, initial.syllable if initial else None)
    for passage in passages:
        items = passage.with_room(items, initial.syllable if initial else -1)

    # Space the items along one endless line, and break it.
    width = style.width / style.staff_size - MARGIN
    last_line = "justified" if ends_justified(syllables) else style.last_line
    endless = set_in_one_line(with_words_parted(items, engraver, width), engraver, style)
    # Stacked verses would part an initial of two staves from the second.
    most_staves = style.initial if initial and not initial.rest.later_verses else 1
    for staves in range(most_staves, 0, -1):  # a chant of one line has no room for an initial of two
        opening = set_opening(engraver, initial, chant.annotations, staves, width, passages)
        margins = Margins(opening.indents, width)
        spans = break_lines(endless, margins, last_line == "justified")
        if len(spans) >= staves:
            break

    # Some things can be settled only once the breaks are known.
    if endless.items is not items:
        items, spans = with_words_rejoined(endless.items, spans, engraver)
    special = [item.piece for item in items if item.piece.depends_on_line or item.piece.has_brace]
    if any(piece.depends_on_line for piece in special):
        items = without_needless_accidentals(items, spans, engraver)
    if endless.items is not items:
        endless = set_in_one_line(items, engraver, style)

    # Justify each line, and build a system round it.
    lines = justify(endless, spans, margins, engraver, last_line)
    if any(piece.has_brace for piece in special):
        lines = [with_braces_raised(line, engraver) for line in lines]
    page, page_faults = stack(chant, lines, opening, passages, engraver, style)
    faults = [*item_faults, *page_faults]
    if paragraphs:
        from .systems.paragraphs import with_paragraphs

        page, paragraph_faults = with_paragraphs(page, paragraphs, engraver)
        faults += paragraph_faults
    return page, once_each(faults)
