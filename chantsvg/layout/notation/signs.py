"""Places what else belongs to a note: ictus, signs above the staff and choral signs."""

from ...model.marks import Side
from ...model.notes import Sign
from ...page import Label
from . import distances
from .builder import Head, PieceBuilder, Tier

_SIGNS = {
    Sign.ACCENTUS: "chantAccentusAbove",
    Sign.ACCENTUS_REVERSUS: "chantAccentusReversus",
    Sign.CIRCULUS: "chantCirculusAbove",
    Sign.SEMICIRCULUS: "chantSemicirculusBelow",
    Sign.SEMICIRCULUS_REVERSUS: "chantSemicirculusAbove",
    Sign.FICTA_FLAT: "medRenFlatSoftB",
    Sign.FICTA_NATURAL: "medRenNatural",
    Sign.FICTA_SHARP: "medRenSharpCroix",
}
_ICTUS_GAPS = (distances.ICTUS_CLEARANCE, distances.ICTUS_FROM_LINE)


def draw_ictus(builder: PieceBuilder, head: Head) -> None:
    outline, above = builder.font["chantIctusBelow"], (head.open_side or head.note.ictus) is Side.ABOVE
    scale = builder.scale
    width, half = outline.right * scale, (outline.top - outline.bottom) * scale / 2
    left = head.middle - width / 2
    edge, way = (head.top, 1) if above else (head.bottom, -1)
    y = builder.free_height(left, left + width, edge, way, half, _ICTUS_GAPS, head.note)
    head.neume.graphics.append(
        builder.glyph(outline, left, y + half - outline.top * scale, "ictus", (), scale)
    )


def _ends_neume(head: Head) -> bool:
    return head is head.neume.heads[-1]


def draw_sign(builder: PieceBuilder, head: Head, sign: Sign) -> None:
    """The sign of the lower note of a stack stands below it, or it would be read as the upper one's."""
    outline, ficta = builder.font[_SIGNS[sign]], sign.name.startswith("FICTA")
    scale = distances.FICTA_SCALE if ficta else builder.scale
    width, half = outline.right * scale, (outline.top - outline.bottom) * scale / 2
    left = head.middle - width / 2
    off_staff = distances.SIGN_ABOVE_STAFF - distances.SIGN_CLEARANCE
    if head.open_side is Side.BELOW:
        edge, way = min(head.bottom, -off_staff) if ficta else head.bottom, -1
    else:
        edge, way = max(head.top, builder.top_line / 2 + off_staff), 1
    y = builder.free_height(left, left + width, edge, way, half, (distances.SIGN_CLEARANCE, 0), head.note)
    data = (("sign", sign.name.lower().replace("_", "-")),)
    head.neume.graphics.append(
        builder.glyph(outline, left, y + half - outline.top * scale, "sign", data, scale)
    )


def draw_choral_sign(builder: PieceBuilder, head: Head, label: Label) -> float:
    """Above its note, or beside one that lies under another. Returns how far right it reaches."""
    left, bottom, right, top = label.box
    gap = distances.CHORAL_SIGN_CLEARANCE
    low = any(near.note.pitch > head.note.pitch for near in head.neighbours())
    if head.tier is Tier.LOWER or (low and _ends_neume(head)):
        x, y = head.right + gap - left, head.y - (0.4 if head.note.pitch % 2 else 0.9)
        while box := builder.ink_in(x + left, y + bottom, x + right, y + top):
            x = box.right + gap - left
        head.neume.graphics.append(builder.label(label, x, y))
        return x + right
    x, half = head.middle - (left + right) / 2, (top - bottom) / 2
    y = builder.free_height(
        x + left, x + right, head.top, 1, half, (gap, gap if half < 0.4 else -half), head.note
    )
    head.neume.graphics.append(builder.label(label, x, y - half - bottom))
    return 0.0
