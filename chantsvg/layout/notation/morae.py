"""Places the dots that lengthen notes."""

from ...model.marks import Side
from ...model.notes import Figure, Shape
from ...typefaces.outline import Point
from . import distances
from .builder import MOST_NEIGHBOURS, Head, PieceBuilder, Tier

_LOW_ENDINGS = (
    Figure.TORCULUS,
    Figure.PORRECTUS_FLEXUS,
    Figure.TORCULUS_RESUPINUS_FLEXUS,
    Figure.SALICUS_FLEXUS,
)
_LONGEST_FIGURE = 6
_WITHIN_A_STEP = 0.6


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
        near = heads[max(0, index - 1) : index + _LONGEST_FIGURE]
        rivals = [each for each in near if each is not head and each is not dots[0][0]]
        for (owner, _), y in zip(dots, heights, strict=True):
            reach = max(reach, _dot(builder, owner, x, y, rivals))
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


def _dot(builder: PieceBuilder, head: Head, x: float, y: float, rivals: list[Head]) -> float:
    """Where a dot would be read as that of a rival, it tries the other spaces near its own note."""
    outline = builder.font["chantAugmentum"]
    place = _clear_of_ink(builder, head, x, y)
    if _is_claimed(head, place, rivals):
        step = distances.MORA_PAST_LINE if head.note.pitch % 2 else distances.MORA_FROM_LINE
        others = [_clear_of_ink(builder, head, x, head.y + way * step) for way in (1, -1)]
        place = min([each for each in others if not _is_claimed(head, each, rivals)], default=place)
    head.neume.graphics.append(builder.glyph(outline, *place, "mora"))
    return place[0] + outline.right


def _clear_of_ink(builder: PieceBuilder, head: Head, x: float, y: float) -> Point:
    outline = builder.font["chantAugmentum"]
    if head.note.shape is Shape.INCLINATUM and y != head.y:
        x -= distances.BEFORE_MORA / 2  # a diamond's corner is empty
    for _ in range(MOST_NEIGHBOURS):
        if not (box := builder.ink_in(x, y + outline.bottom / 2, x + outline.right, y + outline.top / 2)):
            break
        x = box.right + distances.BEFORE_MORA
    return x, y


def _is_claimed(head: Head, place: Point, rivals: list[Head]) -> bool:
    """A singer gives a dot to the last head before it that lies at about its height."""
    x, y = place
    return any(
        head.right - distances.ROUNDING < rival.right < x and abs(rival.y - y) < _WITHIN_A_STEP
        for rival in rivals
        if rival.right > head.right + distances.ROUNDING or abs(rival.y - y) < abs(head.y - y)
    )
