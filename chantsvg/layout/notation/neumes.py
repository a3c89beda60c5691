"""Shapes a neume from heads, strokes and stems."""

from functools import cache

from ...model.marks import Stroke
from ...model.notes import Figure, Lean, Liquescence, Neume, Note, Shape, pitch_letter
from ...page import Box, Data, Rules
from . import distances
from .builder import DrawnNeume, Head, PieceBuilder, Tier

DEMINUTUS, ASCENDING, DESCENDING = Liquescence
PUNCTUM, INCLINATUM, VIRGA, VIRGA_REVERSA, QUILISMA, ORISCUS, STROPHA, LINEA, LINEA_PUNCTUM = Shape
INTERVALS = ("", "2nd", "3rd", "4th", "5th", "6th")
POINTED = (INCLINATUM, STROPHA)

_STROKE_STARTS = {
    Figure.PORRECTUS: 0,
    Figure.PORRECTUS_FLEXUS: 0,
    Figure.TORCULUS_RESUPINUS: 1,
    Figure.TORCULUS_RESUPINUS_FLEXUS: 1,
}
_OPENING_STEM = (Figure.CLIVIS, Figure.ANCUS, Figure.PORRECTUS, Figure.PORRECTUS_FLEXUS)
_STACKED_END = (Figure.PODATUS, Figure.SCANDICUS, Figure.PORRECTUS, Figure.TORCULUS_RESUPINUS)
_VIRGA_END = (Figure.PODATUS, Figure.PES_QUADRATUM, Figure.SALICUS)
_INCLINATA = {
    Lean.DESCENDING: "chantPunctumInclinatum",
    Lean.ASCENDING: "chantPunctumInclinatumAscending",
    Lean.UPRIGHT: "chantPunctumInclinatumUpright",
}


def joins(before: Note, note: Note) -> bool:
    return before.pitch != note.pitch and note.shape not in POINTED


def draw_neume(
    builder: PieceBuilder, neume: Neume, x: float, before: Head | None, after: Note | None, lean: Lean | None
) -> None:
    """`before` and `after` are the notes to which it is fused. `lean` is for an inclinatum."""
    notes, font = neume.notes, builder.font
    drawn = DrawnNeume(str(neume.figure), [], [])
    stems: list[Box] = []
    stroke = _stroke_start(neume, after)
    stacked = _ends_stacked(neume, before, after)
    hollow = True in [note.cavum for note in notes]
    previous = before
    for index, note in enumerate(notes):
        y = note.pitch / 2
        if previous and index == stroke + 1 > 0:
            end = drawn.graphics[-1].outline.right + previous.left  # type: ignore[union-attr]
            punctum = font["chantPunctum"]
            head = Head(note, end - punctum.right, end, y + punctum.bottom, y + punctum.top, drawn)
            head.ends_stroke = True
            builder.boxes.append(Box(head.left, head.bottom, head.right, head.top))
        else:
            following = notes[index + 1] if index + 1 < len(notes) else after
            upper = stacked and index == len(notes) - 1
            small = _is_small(note)
            tucked = upper or small
            if index == stroke:
                name = "chantLigaturaDesc" + INTERVALS[note.pitch - notes[index + 1].pitch]
            else:
                name = _glyph_name(
                    note, previous, following, stacked and index == len(notes) - 2, upper, lean
                )
            outline = font[name + "Cavum" * hollow]
            width = round(outline.right, 2)
            if previous:
                x = previous.right - (width if tucked else font.stem)
                if small and abs(step := note.pitch - previous.note.pitch) == 1:
                    y += step * distances.SMALL_NOTE_SHIFT
                stems.append(
                    Box(previous.right - font.stem, min(y, previous.y), previous.right, max(y, previous.y))
                )
            data = _labels(note.shape, note.pitch, notes[index + 1].pitch if index == stroke else None)
            drawn.graphics.append(builder.glyph(outline, x, y, "note", data))
            head = Head(note, x, x + width, y + outline.bottom, y + outline.top, drawn)
            if index == stroke:
                _follow_stroke(builder, head, notes[index + 1])
            elif hollow:
                builder.hollow(note.pitch, head.left, head.right)
            if tucked and previous:
                rises = note.pitch > previous.note.pitch
                previous.tier, head.tier = (Tier.LOWER, Tier.UPPER) if rises else (Tier.UPPER, Tier.LOWER)
        drawn.heads.append(head)
        builder.need_ledgers(note.pitch, head.left, head.right, note.marks)
        previous = head
    stems += _free_stems(builder, neume, drawn.heads, stacked)
    if stems:
        drawn.graphics.append(Rules(tuple(stems), "stem"))
        builder.boxes += stems
    builder.heads += drawn.heads
    builder.parts.append(drawn)


@cache
def _labels(shape: Shape, pitch: int, foot: int | None) -> Data:
    """A porrectus stroke has a second pitch, at its foot."""
    return ("pitch", pitch_letter(pitch) + ("" if foot is None else pitch_letter(foot))), (
        "shape",
        shape.value,
    )


def _follow_stroke(builder: PieceBuilder, head: Head, second: Note) -> None:
    """Gives a stroke's first note a punctum's room, and lets signs come close to its curve."""
    left, bottom, right, top = builder.boxes.pop()
    head.right = left + builder.font["chantPunctum"].right
    fall, slices = head.y - second.pitch / 2, 4
    head.bottom = bottom + fall / 2
    for index in range(slices):
        start, end = index / slices, (index + 1) / slices
        upper, lower = top - fall * (1 - (1 - start) ** 2), bottom + fall * (1 - end) ** 2
        builder.boxes.append(Box(left + (right - left) * start, lower, left + (right - left) * end, upper))


def _is_small(note: Note) -> bool:
    return note.liquescence is DEMINUTUS and note.shape is PUNCTUM


def _stroke_start(neume: Neume, after: Note | None) -> int:
    notes = neume.notes
    start = _STROKE_STARTS.get(neume.figure, -2)
    if neume.figure is Figure.CLIVIS and notes[0].shape is PUNCTUM and not notes[1].liquescence:
        asked = any(isinstance(mark, Stroke) for note in notes for mark in note.marks)
        start = 0 if asked or (after and after.pitch > notes[1].pitch) else start
    return start if start >= 0 and 0 < notes[start].pitch - notes[start + 1].pitch < len(INTERVALS) else -2


def _ends_stacked(neume: Neume, before: Head | None, after: Note | None) -> bool:
    """Tells whether its last note stands right above the one before."""
    if neume.figure not in _STACKED_END or after:
        return False
    lower, upper = neume.notes[-2:]
    if lower.debilis or lower.shape is ORISCUS or upper.liquescence in (ASCENDING, DESCENDING):
        return False
    return not (before and neume.figure is Figure.PODATUS and before.note.pitch > lower.pitch)


def _glyph_name(
    note: Note, before: Head | None, after: Note | None, lower: bool, upper: bool, lean: Lean | None
) -> str:
    shape, liquescence = note.shape, note.liquescence
    rise = after.pitch - note.pitch if after else 0
    if shape is INCLINATUM:
        if liquescence:
            return "chantPunctumInclinatum" + ("Deminutum" if liquescence is DEMINUTUS else "Auctum")
        return _INCLINATA[note.lean or lean or Lean.UPRIGHT]
    if shape is STROPHA:
        return "chantStrophicusAuctus" if liquescence else "chantStrophicus"
    if shape is QUILISMA:
        return "chantQuilismaLower" if lower and rise == 1 else "chantQuilisma"
    if shape is ORISCUS:
        if liquescence is DEMINUTUS:
            return "chantOriscusLiquescens"
        return "chantOriscusAscending" if note.lean is Lean.ASCENDING else "chantOriscusDescending"
    if shape is LINEA or shape is LINEA_PUNCTUM:
        return "chantLinea" if shape is LINEA else "chantPunctumLinea"
    if note.debilis:
        return "chantInitioDebilis"
    if _is_small(note):
        if not before:
            return "chantPunctumDeminutum"
        return "chantDeminutumUpper" if note.pitch > before.note.pitch else "chantDeminutumLower"
    if liquescence:
        return "chantAuctumAsc" if liquescence is ASCENDING else "chantAuctumDesc"
    if after and _is_small(after):
        return "chantEpiphonus" if rise > 0 else "chantCephalicus"
    if lower:
        return "chantPodatusLower" if rise == 1 else "chantPodatusLowerWide"
    return "chantPodatusUpper" if upper and before and note.pitch - before.note.pitch == 1 else "chantPunctum"


def _free_stems(builder: PieceBuilder, neume: Neume, heads: list[Head], stacked: bool) -> list[Box]:
    """Returns the stems that hang from a head and join nothing."""
    first, last, stem = heads[0], heads[-1], builder.font.stem
    stems = []
    opens = neume.figure in _OPENING_STEM and first.note.shape is not ORISCUS and not first.note.debilis
    scapus = first.note.scapus and heads[:2][-1].y <= first.y
    if first.note.shape is VIRGA_REVERSA or ((opens or scapus) and not neume.fused):
        end = _stem_end(builder, first, heads[:2])
        if opens:
            end = min(end, heads[1].y - distances.STEM_PAST_NOTE)
        stems.append(Box(first.left, end, first.left + stem, first.y))
    closes = neume.figure in _VIRGA_END and not (stacked or last.note.liquescence or heads[-2].note.debilis)
    if last.note.shape is VIRGA or (closes and (neume.figure, neume.fused) != (Figure.PODATUS, True)):
        stems.append(Box(last.right - stem, _stem_end(builder, last, [last]), last.right, last.y))
    return stems


def _stem_end(builder: PieceBuilder, head: Head, hinted: list[Head]) -> float:
    """A stem crosses the next line below, where there is one."""
    pitch = head.note.pitch
    note = next((each.note for each in hinted if each.note.marks), head.note)
    if pitch <= 1 and not builder.has_line(pitch - 2 + pitch % 2, note):
        return head.y - distances.SHORT_STEM
    return head.y - (distances.STEM_FROM_SPACE if pitch % 2 else distances.STEM_FROM_LINE)
