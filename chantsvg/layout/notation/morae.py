"""Places the dots that lengthen notes."""

from ...model.marks import Side
from ...model.notes import Figure, Shape
from . import distances
from .builder import MOST_NEIGHBOURS, Head, PieceBuilder, Tier

_LOW_ENDINGS = (
    Figure.TORCULUS,
    Figure.PORRECTUS_FLEXUS,
    Figure.TORCULUS_RESUPINUS_FLEXUS,
    Figure.SALICUS_FLEXUS,
)


def draw_morae(builder: PieceBuilder, start: int) -> float:
    """Dots the heads from `start` on, and returns how far the dots reach."""
    heads, reach = builder.heads, 0.0
    for index in range(start, len(heads)):
        head = heads[index]
        if not (morae := head.note.morae):
            continue
        dots = [(head, Side.BELOW if morae == (Side.AUTO,) and _ends_fall(heads, index) else morae[-1])]
        if len(morae) > 1:
            dots.insert(0, (heads[index - 1] if index else head, morae[0]))
        x = max(owner.right for owner, _ in dots) + distances.BEFORE_MORA
        heights = [_height(*dot, other) for dot, (other, _) in zip(dots, reversed(dots), strict=True)]
        if len(heights) > 1 and abs(heights[0] - heights[1]) < 0.5:  # two dots in unison take two spaces
            heights[0] += 1
        for (owner, _), y in zip(dots, heights, strict=True):
            reach = max(reach, _dot(builder, owner, x, y))
    return reach


def _ends_fall(heads: list[Head], index: int) -> bool:
    """The dot after a falling run of inclinata goes on falling."""

    def falls(at: int) -> bool:
        if not 0 < at < len(heads) or heads[at].gap:
            return False
        before, note = heads[at - 1].note, heads[at].note
        return before.shape is note.shape is Shape.INCLINATUM and note.pitch < before.pitch

    return falls(index) and not falls(index + 1)


def _height(head: Head, side: Side, partner: Head) -> float:
    """A dot stands in its note's space. A note on a line takes the space above, unless that is another's."""
    pitch = head.note.pitch
    if pitch % 2:
        return head.y
    if side is Side.AUTO:
        step_above = any(near.note.pitch == pitch + 1 for near in head.neighbours())
        ends_low = head.neume.name in _LOW_ENDINGS and head is head.neume.heads[-1]
        crowded = step_above and (head.tier is Tier.LOWER or ends_low or head is not head.neume.heads[-1])
        side = Side.BELOW if crowded or partner.note.pitch == pitch + 1 else Side.ABOVE
    return head.y + (distances.MORA_FROM_LINE if side is Side.ABOVE else -distances.MORA_FROM_LINE)


def _dot(builder: PieceBuilder, head: Head, x: float, y: float) -> float:
    outline = builder.font["chantAugmentum"]
    if head.note.shape is Shape.INCLINATUM and y != head.y:
        x -= distances.BEFORE_MORA / 2  # a diamond's corner is empty
    for _ in range(MOST_NEIGHBOURS):
        if not (box := builder.ink_in(x, y + outline.bottom / 2, x + outline.right, y + outline.top / 2)):
            break
        x = box.right + distances.BEFORE_MORA
    head.neume.graphics.append(builder.glyph(outline, x, y, "mora"))
    return x + outline.right
