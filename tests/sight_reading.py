"""Reads a page of modern notation as a singer does, from the shapes and places of its ink alone."""

from typing import NamedTuple

from fontTools.misc.bezierTools import cubicPointAtT

from chantsvg import Style
from chantsvg.layout.pipeline import lay_out
from chantsvg.page import Box, Cluster, Drawn, Glyph, Placed, Rules, Series
from chantsvg.typefaces.chant import ChantFont

FONT = ChantFont()
SHIFTS = {FONT[f"accidental{name}"].key: at - 1 for at, name in enumerate(["Flat", "Natural", "Sharp"])}
FROM_BOTTOM_LINE = (64, 65, 67, 69, 71, 72, 74)
"""The MIDI numbers of E4 to D5."""
SIGNS = ("note", "accidental", "mora", "episema", "ictus", "sign")
LIGHT = 0.08
"""Ink that comes nearer than this is taken to touch."""


class Symbol(NamedTuple):
    role: str
    graphic: Glyph | Rules | Drawn
    x: float
    data: dict

    @property
    def box(self):
        ink, x = self.graphic, self.x
        if isinstance(ink, Rules):
            left, bottom, right, top = ink.boxes[0]
            return Box(x + left, bottom, x + right, top)
        outline, x = ink.outline, x + ink.x
        left, bottom, right, top = (
            ink.scale * edge for edge in (outline.left, outline.bottom, outline.right, outline.top)
        )
        return Box(x + left, ink.y + bottom, x + right, ink.y + top)


def staves(score, **options):
    """Returns the symbols of each staff, in the order in which they are drawn."""
    (page,), _ = lay_out(score, Style(**{"notation": "modern", "staff_size": 8, **options}))
    return [list(_symbols(system.graphic, 0.0, "", {})) for system in page.systems]


def _symbols(graphic, x, role, data):
    if isinstance(graphic, Placed):
        yield from _symbols(graphic.graphic, x + graphic.x, role, data)
    elif isinstance(graphic, Cluster):
        for each in graphic.graphics:
            yield from _symbols(each, x, graphic.role, dict(graphic.data))
    elif isinstance(graphic, Series):
        for each in graphic.clusters():
            yield from _symbols(each, x, role, data)
    elif isinstance(graphic, Glyph | Rules | Drawn):
        yield Symbol(graphic.role or role, graphic, x, data)


def pitches(page, heeds_small_bars):
    """Returns MIDI numbers. Singers differ on whether a small bar or a line's end cancels an accidental."""
    sung, altered = [], {}
    for staff in page:
        key = {}
        if heeds_small_bars:
            altered = {}
        for role, ink, _, data in staff:
            if role == "bar" and (heeds_small_bars or data["bar"] in ("maior", "finalis")):
                altered = {}
            elif role == "clef" and ink.outline.key in SHIFTS:
                key[round(2 * ink.y) % 7] = SHIFTS[ink.outline.key]
            elif role == "accidental" and ink.outline.key in SHIFTS:
                altered[round(2 * ink.y)] = SHIFTS[ink.outline.key]
            elif role == "note":
                octave, step = divmod(place := round(2 * ink.y), 7)
                sung.append(FROM_BOTTOM_LINE[step] + 12 * octave + altered.get(place, key.get(step, 0)))
    return sung


def collisions(page):
    """Yields a description of each place where two signs touch, or a slur runs into one."""
    for number, staff in enumerate(page, 1):
        signs = sorted((each.box, each.role) for each in staff if each.role in SIGNS)
        for index, (box, role) in enumerate(signs):
            for other, name in signs[index + 1 : index + 5]:
                if {role, name} != {"accidental"} and _overlap(box, other, LIGHT / 2):
                    yield f"staff {number} at {box.left:.1f}: {role} and {name}"
        slurs = [_points(each) for each in staff if each.role == "slur"]
        for points in slurs:
            for box, role in signs:
                near = box.left < points[-1][0] + 1 and points[0][0] - 1 < box.right
                if near and any(_within(point, box, role == "note") for point in points):
                    yield f"staff {number} at {box.left:.1f}: slur and {role}"


def _points(slur):
    (_, start), (_, outer), (_, end), (_, inner), _ = slur.graphic.segments
    edges = (*start, *outer), (*end, *inner)
    points = [cubicPointAtT(*edge, step / 24) for edge in edges for step in range(25)]
    return sorted((slur.x + x, y) for x, y in points)


def _overlap(box, other, room):
    across = box.left - room < other.right and other.left < box.right + room
    return across and box.bottom - room < other.top and other.bottom < box.top + room


def _within(point, box, oval):
    x = (point[0] - (box.left + box.right) / 2) / ((box.right - box.left) / 2 + LIGHT)
    y = (point[1] - (box.bottom + box.top) / 2) / ((box.top - box.bottom) / 2 + LIGHT)
    return abs(x) ** 3 + abs(y) ** 3 < 1 if oval else max(abs(x), abs(y)) < 1
