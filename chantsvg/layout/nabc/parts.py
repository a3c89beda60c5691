"""Chooses the glyphs of an ancient neume: as few as the font allows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import TypeVar

from ...model.notes import PITCH_LETTERS
from ...typefaces.ancient import AncientFont
from ...typefaces.outline import Outline, Point
from .parser import USUAL_HEIGHT, AncientNeume, Base, Dot, Letter, Place, Puncta, Sign, quoted

LONGEST_RUN = 6
"""No glyph holds more signs or puncta than this."""
# These are written among puncta as they are alone.
_DOT_SIGNS = {Dot.PUNCTUM: "pu", Dot.UNCINUS: "un", Dot.VIRGA: "vi", Dot.QUILISMA: "ql", Dot.GRAVIS: "gr"}

Part = TypeVar("Part")


@dataclass(slots=True)
class Parts:
    body: list[tuple[Outline, int]] = field(default_factory=list)
    """Each glyph comes with its height."""
    prepuncta: list[Outline] = field(default_factory=list)
    subpuncta: list[Outline] = field(default_factory=list)
    letters: list[tuple[Outline, Place]] = field(default_factory=list)
    ends_in_puncta: bool = False


class Chooser:
    def __init__(self, font: AncientFont) -> None:
        self.font = font
        self.faults: dict[str, None] = {}

    def parts(self, neume: AncientNeume) -> Parts:
        parts, rest = Parts(ends_in_puncta=neume.signs[-1].base is Base.CLIMACUS), neume
        for code, left_over in _ligatures(neume):
            if outline := self.font.get(code):
                parts.body, rest = [(outline, neume.signs[0].height)], left_over
                break
        else:
            parts.body = [(outline, sign.height) for outline, sign in _runs(neume.signs, self.joined)]
        parts.prepuncta = self.puncta("pp", rest.prepuncta)
        parts.subpuncta = self.puncta("su", rest.subpuncta)
        parts.letters = [(outline, each.place) for each in rest.letters if (outline := self.letter(each))]
        return parts

    def lacks(self, code: str, outcome: str = "it is not drawn") -> None:
        self.faults[f"the font {self.font.path.name} has no nabc {quoted(code)}, so {outcome}"] = None

    def joined(self, signs: Sequence[Sign]) -> Outline | None:
        if len(signs) > 1:
            return self.font.get(_compound_code(signs))
        sign = signs[0]
        if outline := self.font.borrow(sign.code) or BRACKETS.get(sign.base):
            return outline
        for plainer in _plainer(sign):
            if outline := self.font.get(plainer.code):
                self.lacks(sign.code, f"{plainer.code} is drawn")
                return outline
        self.lacks(sign.code, _advice(sign))
        return None

    def puncta(self, side: str, puncta: Sequence[Puncta]) -> list[Outline]:
        def run(dots: Sequence[Dot]) -> Outline | None:
            code = _puncta_code(side, dots)
            return self.font.get(code) or (self.dot(code, dots[0]) if len(dots) == 1 else None)

        return [outline for outline, _ in _runs(_dots(puncta), run)]

    def dot(self, code: str, dot: Dot) -> Outline | None:
        """One punctum has the same shape before a neume and after it."""
        for other in (code, f"su{dot}1", f"pp{dot}1", _DOT_SIGNS.get(dot)):
            if other and (outline := self.font.borrow(other)):
                return outline
        self.lacks(code)
        return None

    def letter(self, letter: Letter) -> Outline | None:
        if not (outline := self.font.borrow(letter.code)):
            self.lacks(letter.code)
        return outline


def _runs(
    parts: Sequence[Part], glyph: Callable[[Sequence[Part]], Outline | None]
) -> Iterator[tuple[Outline, Part]]:
    """Yields the glyphs of the longest runs that have one, each with the first of its run."""
    start = 0
    while start < len(parts):
        for end in range(min(len(parts), start + LONGEST_RUN), start, -1):
            if outline := glyph(parts[start:end]):
                yield outline, parts[start]
                break
        start = end


def _ligatures(neume: AncientNeume) -> Iterator[tuple[str, AncientNeume]]:
    """Yields the codes of glyphs that could hold all its signs, fullest first, and what each leaves out."""
    before, after = _puncta_code("pp", _dots(neume.prepuncta)), _puncta_code("su", _dots(neume.subpuncta))
    letters, bare = neume.letters, replace(neume, prepuncta=(), subpuncta=())
    signs = _compound_code(neume.signs)
    if letters:
        yield signs + before + after + _letters_code(letters), replace(bare, letters=())
    inside = [letter for letter in letters if letter.place is Place.INSIDE]
    if inside:
        outside = tuple([letter for letter in letters if letter.place is not Place.INSIDE])
        yield signs + before + after + _letters_code(inside), replace(bare, letters=outside)
    yield signs + before + after, bare
    if before and after:
        yield signs + after, replace(neume, subpuncta=())
        yield signs + before, replace(neume, prepuncta=())


def _compound_code(signs: Sequence[Sign]) -> str:
    """A name gives heights as if the first sign's were the usual one."""
    codes = []
    for sign in signs:
        step = sign.height - signs[0].height
        pitch = PITCH_LETTERS[max(0, min(USUAL_HEIGHT + step, len(PITCH_LETTERS) - 1))]
        codes.append(f"{sign.code}h{pitch}" if step else sign.code)
    return "!".join(codes)


def _dots(puncta: Sequence[Puncta]) -> list[Dot]:
    return [each.dot for each in puncta for _ in range(each.count)]


def _puncta_code(side: str, dots: Sequence[Dot]) -> str:
    return "".join([f"{side}{dot}{len(list(run))}" for dot, run in groupby(dots)])


def _letters_code(letters: Sequence[Letter]) -> str:
    return "".join([f"{each.code}{each.place}" for each in sorted(letters, key=lambda each: each.place)])


def _plainer(sign: Sign) -> Iterator[Sign]:
    """Yields the same neume, with less and less of what tells its forms apart."""
    sign = replace(sign, variant=0)
    yield sign
    for modifier in sign.modifiers:
        yield replace(sign, modifiers=tuple([each for each in sign.modifiers if each is not modifier]))
    yield Sign(sign.base)


def _advice(sign: Sign) -> str:
    laon = sign.base in (Base.UNCINUS, Base.ORISCUS_CLIVIS)
    return "it is not drawn" + '; it is a Laon neume, for nabc_font="grelaon"' * laon


BOTTOM, TOP = -0.12, 1.0
THICKNESS = 0.045
HOOK = 0.2
BEARING = 0.1


def _bracket(key: str, back: float, way: int) -> Outline:
    tip, inside = back + way * HOOK, back + way * THICKNESS
    lower = [(back, BOTTOM), (tip, BOTTOM), (tip, BOTTOM + THICKNESS), (inside, BOTTOM + THICKNESS)]
    corners: list[Point] = lower + [(x, BOTTOM + TOP - y) for x, y in reversed(lower)]
    segments = [("L" if index else "M", (corner,)) for index, corner in enumerate(corners)]
    return Outline.of(key, [*segments, ("Z", ())], HOOK + BEARING)


BRACKETS = {
    Base.OPENING_BRACKET: _bracket("nob", 0.0, 1),
    Base.CLOSING_BRACKET: _bracket("ncb", HOOK, -1),
}
