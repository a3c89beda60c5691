"""What line breaks cost. A line stretched as far as is comfortable costs `STRETCHED`."""

from collections.abc import Sequence

from ...model.elements import Bar, Division, Gap, Space
from ..notation.piece import BLANK, NOTES, Piece
from ..text.lyrics import Lyric

LINE = 60
STRETCHED = 45
SHRUNK = 70

AFTER_BAR = {Division.FINALIS: 0, Division.MAIOR: 4, Division.MINOR: 10, Division.DOMINICAN: 14}
AFTER_SMALL_BAR = 18
WORD = 55
SYLLABLE = 110
WIDE_CUT = 130
CUT = 190

NEAR_BAR = 90
"""Added where a break would leave a scrap of a phrase, shorter than `SCRAP`, on the wrong line."""
SCRAP = 4.0

SHORT_LAST_LINE = 250
STRANDED = 20_000
NEARLY_STRANDED = 1000
"""Only the tail of a melisma keeps the last syllable company."""
KEPT = 1e6
"""The source, or sense, forbids it; but a line too long for the page would be worse."""
OVERFULL = 1e8
NEVER = 1e12


def in_melisma(spaces: Sequence[Space]) -> float:
    if not spaces or spaces[0].factor < 0:
        return KEPT
    return CUT if len(spaces) == 1 and spaces[0].gap is Gap.CUT else WIDE_CUT


def beside_furniture(before: Piece, lyric: Lyric | None, piece: Piece) -> float:
    if piece.kind is not NOTES and piece.kind is not BLANK:
        return NEVER
    if isinstance(before.element, Bar):
        return AFTER_BAR.get(before.element.division, AFTER_SMALL_BAR)
    if before.kind is BLANK and lyric and lyric.leads:
        return KEPT if piece.kind is NOTES and len(lyric.text) < 8 else WORD
    return WORD if before.kind is NOTES or before.kind is BLANK else 0
