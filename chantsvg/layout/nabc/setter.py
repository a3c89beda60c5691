"""Sets a nabc code as a row of ancient neumes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil, inf

from ...model.chant import Chant
from ...model.marks import Nabc
from ...page import Box, Cluster, Glyph, Label
from ...typefaces.ancient import AncientFont
from ...typefaces.installed import find_font
from ...typefaces.outline import Outline, Point
from .parser import Place, Script, Skip, parse_nabc, script_of
from .parts import Chooser, Parts

# Transcribers line neumes up with their notes by these, so they are as wide as Gregorio's.
SKIPS = {Skip.RIGHT: 0.24, Skip.LARGE_RIGHT: 0.38, Skip.LEFT: -0.24, Skip.LARGE_LEFT: -0.38}
BETWEEN_NEUMES = 0.08

FONTS = {Script.ST_GALL: ("gregall", "gresgmodern"), Script.LAON: ("grelaon",)}
LONGEST_VOTE = 200
"""Only so much of a code is searched for a sign that tells its script."""


class NabcSetter:
    """Sets one line of neumes. `font` is the user's choice, which overrules the script of the first line."""

    def __init__(self, font: str | None, laon: bool, line: int = 1) -> None:
        self.names: Sequence[str] = FONTS[Script.LAON if laon else Script.ST_GALL]
        if font:
            self.names = (font,) if line == 1 else _companions(font, self.names)
        path = next(filter(None, map(find_font, self.names)), None)
        self.font = AncientFont(path) if path else None

    def label(self, nabc: Nabc, role: str, scale: float = 1.0) -> Label:
        """`scale` enlarges the neumes, for a notation whose staff is small."""
        if not self.font:
            return _blank((_no_font(self.names[0]),))
        snippet, chooser = parse_nabc(nabc.code), Chooser(self.font)
        glyphs, x = list[Glyph](), 0.0
        for neume in snippet.neumes:
            x += sum([SKIPS[skip] for skip in neume.skips])
            if (parts := chooser.parts(neume)).body:
                drawn = joined(parts)
                left, _, right, _ = ink_box(drawn)
                glyphs += [glyph._replace(x=glyph.x + (x - left)) for glyph in drawn]
                x += right - left + BETWEEN_NEUMES
        faults = (*snippet.faults, *chooser.faults)
        if not glyphs:
            return _blank(faults)
        box = Box(*[edge * scale for edge in ink_box(glyphs)])
        if scale != 1:
            glyphs = [glyph._replace(x=glyph.x * scale, y=glyph.y * scale, scale=scale) for glyph in glyphs]
        data = (("nabc", nabc.code), *([("line", str(nabc.line))] if nabc.line > 1 else []))
        return Label(Cluster(tuple(glyphs), role, data), max(0.0, box.right), box, faults)


def _companions(chosen: str, names: Sequence[str]) -> Sequence[str]:
    """The second line keeps to its own script, whose font may lie beside the one that the user chose."""
    path = find_font(chosen)
    if not path or path.stem in names:
        return (chosen,)
    found = [*[str(path.with_stem(name)) for name in names], *names]
    of_other_script = any(path.stem in each for each in FONTS.values())
    return found if of_other_script else [*found, chosen]


def laon_lines(score: Chant) -> frozenset[int]:
    """No header names the script of a line, so the signs that only one of them has decide."""
    votes = Counter[tuple[int, Script | None]]()
    for syllable in score.syllables:
        for element in syllable.music:
            if isinstance(element, Nabc):
                votes[element.line, _vote(element.code[:LONGEST_VOTE])] += 1
    return frozenset(line for line, _ in votes if votes[line, Script.LAON] > votes[line, Script.ST_GALL])


@lru_cache(maxsize=4096)
def _vote(code: str) -> Script | None:
    return next(filter(None, map(script_of, parse_nabc(code).neumes)), None)


def _blank(faults: tuple[str, ...]) -> Label:
    return Label(Cluster(()), 0.0, Box(0.0, 0.0, 0.0, 0.0), faults)


def _no_font(name: str) -> str:
    return (
        f"the ancient neumes are not drawn, as the font {name} was not found; it comes with Gregorio"
        " (TeX Live's gregoriotex, Debian's texlive-music): install that, give the file's path as"
        " nabc_font, or hide the neumes with nabc=False"
    )


HEIGHT_STEP = 0.14
JOIN_OVERLAP = 0.05
JOIN_TUCK = 0.55
"""A sign may start this far in under the one to which it is joined."""
PUNCTA_GAP = 0.10
PUNCTA_TUCK = 0.22
"""Puncta may stand this far in under the end of a stroke."""
PUNCTA_DROP = 0.20
"""The first subpunctum lies this far under the top of the neume's last stroke."""
LAST_STROKE = 0.15
LETTER_GAP = 0.09
SIDE_LETTER_HEIGHT = 0.30
"""Letters in the corners stand at least this far above or below the neume's middle."""
SLICE = 0.04

Edges = dict[int, tuple[float, float]]
"""The left and right of the ink in each slice of its height."""


def joined(parts: Parts) -> list[Glyph]:
    """The first sign has its origin at x = 0."""
    glyphs: list[Glyph] = []
    for outline, height in parts.body:
        glyph = Glyph(outline, 0.0, height * HEIGHT_STEP)
        if glyphs:
            glyph = _slid(glyphs[-1], glyph, -JOIN_OVERLAP, JOIN_TUCK)
        glyphs.append(glyph)
    glyphs = [*_rising_to(glyphs[0], parts.prepuncta), *glyphs, *_falling_from(glyphs[-1], parts)]
    return glyphs + _lettered(ink_box(glyphs), parts.letters)


def ink_box(glyphs: Sequence[Glyph]) -> Box:
    return Box(
        min([glyph.x + glyph.outline.left for glyph in glyphs]),
        min([glyph.y + glyph.outline.bottom for glyph in glyphs]),
        max([glyph.x + glyph.outline.right for glyph in glyphs]),
        max([glyph.y + glyph.outline.top for glyph in glyphs]),
    )


def _rising_to(after: Glyph, outlines: Sequence[Outline]) -> list[Glyph]:
    glyphs = []
    for outline in reversed(outlines):
        x = after.x + after.outline.left - outline.right - PUNCTA_GAP / 2
        glyphs.append(after := Glyph(outline, x, after.y + after.outline.bottom - outline.top))
    return glyphs[::-1]


def _falling_from(before: Glyph, parts: Parts) -> Iterator[Glyph]:
    if not parts.subpuncta:
        return
    top = before.y + (before.outline.bottom if parts.ends_in_puncta else _last_stroke(before.outline))
    for outline in parts.subpuncta:
        glyph = _slid(before, Glyph(outline, 0.0, top - outline.top), PUNCTA_GAP, PUNCTA_TUCK)
        yield (before := glyph)
        top = glyph.y + outline.bottom - PUNCTA_GAP / 2


def _last_stroke(outline: Outline) -> float:
    """Returns the height from which subpuncta fall."""
    slices = [at for at, (_, right) in _edges(outline).items() if right >= outline.right - LAST_STROKE]
    return max(slices, default=0) * SLICE - PUNCTA_DROP


def _slid(before: Glyph, glyph: Glyph, gap: float, tuck: float) -> Glyph:
    """Slides a glyph in from the right until it is `gap` from the one before."""
    fixed, rise = _edges(before.outline), round((glyph.y - before.y) / SLICE)
    reach = ceil(max(gap, 0) / SLICE)
    touches = [
        fixed[near][1] - left + gap
        for at, (left, _) in _edges(glyph.outline).items()
        for near in range(at + rise - reach, at + rise + reach + 1)
        if near in fixed
    ]
    return glyph._replace(x=before.x + max([before.outline.right - tuck - glyph.outline.left, *touches]))


@lru_cache(maxsize=1024)
def _edges(outline: Outline) -> Edges:
    edges: Edges = {}
    for x, y in _points(outline):
        left, right = edges.get(at := round(y / SLICE), (inf, -inf))
        edges[at] = min(left, x), max(right, x)
    return edges


def _points(outline: Outline) -> Iterator[Point]:
    """Yields points along the lines through its control points, which lie close enough to its curves."""
    contour: list[Point] = []
    for command, points in outline.segments:
        contour += points
        if command == "Z":
            for (x, y), (next_x, next_y) in pairwise([*contour, contour[0]]):
                steps = 1 + int(abs(next_y - y) / SLICE)
                yield from (
                    (x + (next_x - x) * i / steps, y + (next_y - y) * i / steps) for i in range(steps)
                )
            contour = []


def _lettered(box: Box, letters: Sequence[tuple[Outline, Place]]) -> list[Glyph]:
    """Letters that share a place stand in a row. Each row keeps clear of those set before it."""
    rows: dict[Place, list[Glyph]] = {}
    for outline, place in letters:
        # Only a glyph made for it has room inside.
        row = rows.setdefault(Place.ABOVE if place is Place.INSIDE else place, [])
        x = row[-1].x + row[-1].outline.right + LETTER_GAP if row else 0.0
        row.append(Glyph(outline, x - outline.left, -outline.bottom))
    taken = [box]
    for place in sorted(rows, key=lambda place: (place % 3 != 2, place % 2)):  # middles, sides, corners
        _, _, width, height = ink_box(rows[place])
        x, y = _row_origin(box, place, width, height)
        for left, bottom, right, top in sorted(
            taken[1:], key=lambda each: each.right, reverse=place % 3 == 1
        ):
            if max(bottom - y - height, y - top, left - x - width, x - right) < LETTER_GAP / 2:
                x = left - LETTER_GAP - width if place % 3 == 1 else right + LETTER_GAP
        rows[place] = [glyph._replace(x=glyph.x + x, y=glyph.y + y) for glyph in rows[place]]
        taken.append(Box(x, y, x + width, y + height))
    return [glyph for row in rows.values() for glyph in row]


def _row_origin(box: Box, place: Place, width: float, height: float) -> Point:
    left, bottom, right, top = box
    level, column = divmod(place - 1, 3)
    middle = (bottom + top) / 2
    if column == 1:
        return (left + right - width) / 2, top + LETTER_GAP if level == 0 else bottom - LETTER_GAP - height
    centre = (max(top, middle + SIDE_LETTER_HEIGHT), middle, min(bottom, middle - SIDE_LETTER_HEIGHT))[level]
    return left - LETTER_GAP - width if column == 0 else right + LETTER_GAP, centre - height / 2
