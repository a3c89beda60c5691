"""What waits for the width and the breaks: which words of a long text share a line, which accidentals
show.
"""

from collections.abc import Sequence

from ...style import Style
from ..engraver import Engraver
from ..text.distances import MARGIN
from .accidentals import under_accidentals, with_accidentals_restated, without_needless_accidentals
from .long_texts import with_words_parted, with_words_rejoined
from .measure import EndlessLine, set_in_one_line


def for_width(endless: EndlessLine, engraver: Engraver, style: Style) -> EndlessLine:
    """The endless line serves every width, unless it has translations, or long texts that must be able
    to wrap.
    """
    items = with_words_parted(endless.items, engraver, style.width / style.staff_size - MARGIN)
    is_translated = any(item.directions and item.directions.translation for item in items)
    return set_in_one_line(items, engraver, style) if is_translated or items is not endless.items else endless


def finish(
    endless: EndlessLine, spans: Sequence[range], engraver: Engraver, style: Style
) -> tuple[EndlessLine, Sequence[range]]:
    """Returns the endless line as it is to be drawn, and the items of each line."""
    hides = any(span.start in endless.under_accidentals for span in spans)
    if not (hides or any(item.long_text or item.piece.depends_on_line for item in endless.items)):
        return endless, spans
    items = without_needless_accidentals(endless.items, spans, engraver)
    items = with_accidentals_restated(items, spans, under_accidentals(items), engraver) if hides else items
    items, spans = with_words_rejoined(items, spans, engraver)
    return set_in_one_line(items, engraver, style), spans
