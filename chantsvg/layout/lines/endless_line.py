"""The whole chant on one endless line, ready to be broken."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...style import Style
from ..engraver import Engraver
from .cues import Carried, carried_cues
from .custos import Custodes
from .gaps import Gaps
from .items import Item
from .spacing import space
from .tracks import Position
from .translations import spread_for_translations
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
    if any(item.directions for item in items):
        positions = spread_for_translations(items, positions, engraver)
    cues = carried_cues(items, positions, engraver.lyric_size)
    widths = measure(items, positions, custodes, engraver, gaps)
    for start, cue in cues.items():
        widths.starts[start] = min(widths.starts[start], cue.left - items[start].number_room)
    return EndlessLine(items, positions, custodes, cues, widths)
