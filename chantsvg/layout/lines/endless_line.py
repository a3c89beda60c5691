"""The whole chant on one endless line, ready to be broken."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...style import Style
from ..engraver import Engraver
from . import distances
from .cues import Carried, carried_cues
from .custos import Custodes
from .gaps import Gaps
from .items import Item
from .spacing import space
from .tracks import Position
from .translations import spread_for_translations, translation_reaches
from .widths import LineWidths, measure


class EndlessLine(NamedTuple):
    items: Sequence[Item]
    positions: Sequence[Position]
    custodes: Custodes
    cues: Mapping[int, Carried]
    widths: LineWidths


def set_in_one_line(items: Sequence[Item], engraver: Engraver, style: Style) -> EndlessLine:
    gaps, custodes = Gaps(engraver.notation, style.spacing), Custodes(items, engraver, style.custos)
    positions = space(items, engraver, gaps)
    reaches = translation_reaches(items, engraver)
    if reaches:
        positions = spread_for_translations(items, positions, reaches, engraver.notation.scale)
    cues = carried_cues(items, positions, engraver.lyric_size)
    # A short translation goes to the next line with its syllable, and a long one wraps.
    longest = distances.LONGEST_WHOLE_TRANSLATION * style.width / style.staff_size
    whole = {index: reach for index, reach in reaches.items() if reach < longest}
    widths = measure(items, positions, custodes, cues, whole, engraver, gaps)
    return EndlessLine(items, positions, custodes, cues, widths)
