"""Gives the items of one line their places on its staff."""

from dataclasses import dataclass

from ...model.elements import Clef, Custos
from ..engraver import Engraver
from ..notation.piece import BAR, CLEF, CUSTOS, NOTES, NOTHING, Piece
from . import distances
from .breaking import LineWidths
from .items import Item


@dataclass(slots=True, eq=False)
class Line:
    items: list[Item]
    left: float
    right: float
    """The ends of the staff."""


def set_line(
    measures: LineWidths, engraver: Engraver, span: range, number: int, width: float, last_line: str
) -> Line:
    """Its items gain the clef and the custos, whose syllable is -1."""
    everything = measures.items
    items = list(everything[span.start : span.stop])
    after = everything[span.stop] if span.stop < len(everything) else None
    left = measures.indent(number)
    natural = left + measures.ends[span.stop - 1] - measures.starts[span.start]
    justified = (not after.forced or after.forced.justified) if after else last_line == "justified"
    slack = width - natural if justified else min(0.0, width - natural)
    right = natural + _spread(items, left - measures.starts[span.start], slack)
    clef = items[0].clef
    following = [
        (item, measures.next_note[index])
        for index, item in enumerate(items, span.start)
        if item.piece.kind is CUSTOS
    ]
    if after:
        right, wanted = max(right, width), measures.wants_custos(span.stop)
        sung = next((item.clef for item in reversed(items) if item.piece.kind is NOTES), clef)
        given = _drop_furniture(items, wanted)
        custos = engraver.custos(given, True) if given is not None else None
        if wanted and not custos:
            custos = _custos_for(measures.next_note[span.stop], sung, engraver, True)
        if custos:
            items.append(Item(custos, -1, sung, right - custos.width, 0, 0))
    else:
        right = _end_of_last_staff(items, right, width, last_line)
    for item, note in following:
        if item.piece.element == Custos():  # with no note to follow, it has nothing to show
            item.piece = _custos_for(note, item.clef, engraver) or NOTHING
    _centre_bars(items)
    return Line([Item(engraver.clef(clef), -1, clef, left, 0, 0), *items], left, right)


def _spread(items: list[Item], origin: float, slack: float) -> float:
    """Shares out the slack, and returns how much of it was taken up."""
    inner = items[1:]
    if slack < 0:
        ratio = max(-1.0, slack / (sum([item.shrink for item in inner]) + 1e-9))
        gains = [ratio * item.shrink for item in inner]
    else:
        gains = [0.0] * len(inner)
        stretch = sum([item.stretch for item in inner])
        if slack > distances.LOOSE * stretch:
            slack -= _part_syllables(items, gains, slack)
            stretch = sum([item.stretch for item in inner])
        ratio = slack / stretch if stretch else 0.0
        # A line of cuts alone has only them to give, so it is the widest gap that sets the limit.
        widest = max([item.stretch for item in inner], default=0.0)
        ratio = min(ratio, distances.LOOSEST * distances.WORD_STRETCH / widest) if widest else 0.0
        gains = [gain + ratio * item.stretch for gain, item in zip(gains, inner, strict=True)]
    shift = origin
    items[0].x += shift
    for item, gain in zip(inner, gains, strict=True):
        shift += gain
        item.x += shift
    return shift - origin


def _part_syllables(items: list[Item], gains: list[float], slack: float) -> float:
    """Puts hyphens into a loose line's words, as far as there is room; returns the room taken."""
    taken, last = 0.0, None
    for index, item in enumerate(items):
        if not item.lyric:
            continue
        if last and last.lyric and last.joined and taken + (room := last.lyric.hyphen_room) <= slack:
            last.joined, item.stretch, gains[index - 1] = False, distances.SYLLABLE_STRETCH, room
            taken += room
        last = item
    return taken


def _custos_for(note: Item | None, clef: Clef, engraver: Engraver, at_margin: bool = False) -> Piece | None:
    """It shows the next note as the clef in force would write it."""
    if not note or note.piece.pitch is None:
        return None
    return engraver.custos(note.piece.pitch - note.clef.middle_c + clef.middle_c, at_margin)


def _drop_furniture(items: list[Item], wanted: bool) -> int | None:
    """A clef at a line's end is left to the next line, and a custos goes to the margin.

    Returns the pitch of that custos, if the source gave one under the old clef.
    """
    start = len(items)
    while start > 1 and items[start - 1].piece.kind is not NOTES:
        start -= 1
    tail, pitch = items[start:], None
    del items[start:]
    given = [item for item in tail if item.piece.kind is CUSTOS and item.piece.element != Custos()]
    moved = given[-1] if given and (wanted or given[-1] is tail[-1]) else None
    for index, item in enumerate(tail):
        if item is moved and isinstance(custos := item.piece.element, Custos):
            pitch = None if any(each.piece.kind is CLEF for each in tail[:index]) else custos.pitch
        elif item.piece.kind is not CLEF and item.piece.element != Custos():
            item.x -= item.spare
            items.append(item)
    return pitch


def _end_of_last_staff(items: list[Item], right: float, width: float, last_line: str) -> float:
    last = items[-1]
    end = last.x + last.piece.width
    if last_line == "full":
        return max(right, width)
    if last.piece.kind is not BAR:
        return max(right, min(end + distances.AROUND_BAR, width))
    if not last.lyric:  # it closes the staff, past the last word
        last.x = max(right, end) - last.piece.width
        return last.x + last.piece.width
    return end


def _centre_bars(items: list[Item]) -> None:
    """A bar stands midway between its notes, as far as its text allows."""
    for index in range(1, len(items) - 1):
        bar = items[index]
        if bar.piece.kind is not BAR:
            continue
        before, after = items[index - 1], items[index + 1]
        if before.piece.kind is not NOTES or not (after.piece.kind is NOTES or after.syllable < 0):
            continue
        shift = (after.x + before.x + before.piece.width - bar.piece.width) / 2 - bar.x
        if after.syllable < 0:
            shift = min(shift, distances.BAR_TOWARDS_CUSTOS)
        if bar.lyric:
            room = 0.0
            if after.lyric:
                text_gap = (
                    after.x
                    + after.piece.anchor
                    + after.lyric.left
                    - bar.x
                    - bar.piece.anchor
                    - bar.lyric.right
                )
                room = (text_gap - distances.AROUND_BAR) / 2
            shift = max(0.0, min(shift, room))
        bar.x += shift
