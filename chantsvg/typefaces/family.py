"""Chooses the face that draws each letter of the lyrics, and makes a letter that none has."""

import re
import unicodedata
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import fontpkg_eb_garamond

from .chant import own_face
from .face import BOLD, NORMAL_WIDTH, REGULAR, Face, open_face
from .outline import Outline, Segment

SLANT = 0.2
EMBOLDENING = 0.022
LEAST_BOLD = 600
"""A face that is lighter than this is thickened to stand for bold."""
SMALL_CAPITAL = 0.76
X_HEIGHT = 0.42
"""Accents are drawn for letters no taller than this."""
BAR = "\u0338"
TIES = "‿⁀⁐"
OWN_SIGNS = "*✠" + BAR
"""A text face's asterisk is a footnote mark; ours is the star of the chant books."""
BARRED = {"℣": ("V", 0.4), "℟": ("R", 0.63), "A" + BAR: ("A", 0.64)}
"""Each is a capital, which the bar crosses at this share of its width. EB Garamond's own are too small."""
SUBSTITUTES = {"\u2010": "-", "\u2011": "-"}
LOOKALIKES = {"ꝟ": "℣", "Ꝟ": "℣", "ꝶ": "℟", "ꞧ": "℟", "Ꞧ": "℟"}
"""Medievalists' letters, which some fonts draw as the versicle and the response."""
SPACES = {" ": 0.26, "\xa0": 0.26, "\u2009": 0.17, "\u2002": 0.5, "\u2003": 1.0}

_OVERHANG = 0.06
"""In a ligature, a letter may start so far before its own place."""
_CLUSTER = re.compile(r"(?s).[\u0300-\u036f]{0,4}")
LIGATURES = ("ff", "fi", "fl", "ffi", "ffl")
_UNDER_THE_HOOK = frozenset("iíìîïlbhkfjäëöü")


class Cut(NamedTuple):
    """One of the forms that a typeface comes in."""

    italic: bool = False
    bold: bool = False
    small_caps: bool = False


class Letter(NamedTuple):
    """A character with its accents, and the glyph that draws it."""

    text: str
    outline: Outline
    face: Face | None = None
    """This is None where no font has the letter. The outline is then a blank of a likely size."""
    glyph: int = 0
    joined: bool = False
    """It is a later part of a ligature."""
    is_made: bool = False
    """It is slanted or thickened here, since its face lacks the cut."""


class Family:
    """The fonts of the lyrics. A letter is sought in the user's faces, in their fallbacks and EB Garamond."""

    def __init__(self, files: Sequence[Path] = (), fallbacks: Sequence[Path] = (), tag: str = "t") -> None:
        self._faces = [open_face(path, f"{tag}{index}_") for index, path in enumerate(files)]
        self._fallbacks = [open_face(path, f"f{index}_") for index, path in enumerate(fallbacks)]
        self.letter = lru_cache(maxsize=4096)(self._letter)
        self._ligature = cache(self._ligature_parts)
        self.kerning = lru_cache(maxsize=16384)(Face.kerning)

    def shape(self, text: str, cut: Cut, ligatures: bool = True) -> list[tuple[Letter, float]]:
        """Returns each letter, with the kerning that comes before it."""
        clusters = text if text.isascii() else _CLUSTER.findall(text)
        letters = [self.letter(cluster, cut, False) for cluster in clusters]
        if "f" in text and ligatures and not cut.small_caps:
            self._tie_letters_to_f(letters, cut)
        shaped: list[tuple[Letter, float]] = []
        before = None
        for letter in letters:
            face = letter.face
            # A file may have been opened twice, so it is the tag that tells faces apart.
            kerned = before and face and before.face and before.face.tag == face.tag and not letter.joined
            shaped.append(
                (letter, self.kerning(face, before.glyph, letter.glyph) if before and kerned else 0.0)
            )
            before = letter
        return shaped

    def _tie_letters_to_f(self, letters: list[Letter], cut: Cut) -> None:
        """Uses the face's ligatures.

        Where it has none, an f whose hook would touch the next letter is short.
        """
        for index in [at for at, letter in enumerate(letters[:-1]) if letter.text == "f"]:
            if letters[index].joined:
                continue
            texts = ["".join(each.text for each in letters[index : index + size]) for size in (3, 2)]
            if parts := next(
                filter(None, (self._ligature(text, cut) for text in texts if text in LIGATURES)), None
            ):
                letters[index : index + len(parts)] = parts
            elif letters[index + 1].text in _UNDER_THE_HOOK:
                letters[index] = self.letter("f", cut, True)

    def _ligature_parts(self, text: str, cut: Cut) -> list[Letter]:
        """Shares a ligature's contours out among its letters, so that a note can stand over its vowel."""
        letters = [self.letter(each, cut, False) for each in text]
        for face, slanted, thickened in self._candidates("f", cut):
            if not (letters[0].face and face.tag == letters[0].face.tag):
                continue
            # Most faces name a ligature as f_i, which is far quicker to find than its substitution.
            glyph = face.glyph_named("_".join(text)) or face.ligature([each.glyph for each in letters])
            if not glyph:
                break
            parts = _parted(face.outline(glyph), [face.outline(each.glyph) for each in letters])
            return [
                Letter(
                    letter.text, _synthesised(part, 1, slanted, thickened), face, glyph, joined=bool(index)
                )
                for index, (letter, part) in enumerate(zip(letters, parts, strict=True))
            ]
        return []

    @cached_property
    def _signs(self) -> Face:
        return own_face("s")

    def _candidates(self, character: str, cut: Cut) -> Iterator[tuple[Face, bool, bool]]:
        """Gives the faces to try, and whether each must be slanted and thickened."""
        if character in OWN_SIGNS:
            yield self._signs, False, False
        weight = BOLD if cut.bold else REGULAR
        for face in (*sorted(self._faces, key=lambda face: _unfitness(face, cut)), *self._fallbacks):
            thickened = cut.bold and face.nearest_weight(weight) < LEAST_BOLD
            yield face.at_weight(weight), cut.italic and not face.italic, thickened
        yield _garamond(cut.italic, cut.bold), False, False
        if character in TIES:
            yield self._signs, False, False

    def _letter(self, text: str, cut: Cut, short: bool = False) -> Letter:
        text = LOOKALIKES.get(text, text)
        if text in SPACES:
            return Letter(text, Outline.of("", (), SPACES[text]), self._signs)
        if len(text) > 1 and text not in BARRED:
            return self._accented(text, cut)
        if text in BARRED and not any(len(text) == 1 and face.glyph_for(ord(text)) for face in self._faces):
            return self._barred(text, cut)
        character = SUBSTITUTES.get(text, text)
        for face, slanted, thickened in self._candidates(character, cut):
            if not (glyph := face.glyph_for(ord(character))):
                continue
            scale = 1.0
            if cut.small_caps and character.islower():
                if small := face.small_capital(glyph):
                    glyph = small
                elif capital := face.glyph_for(ord(character.upper()[0])):
                    glyph, scale = capital, SMALL_CAPITAL
            elif short and not cut.italic:
                glyph = face.glyph_named("f.short") or glyph
            return Letter(
                text,
                _synthesised(face.outline(glyph), scale, slanted, thickened),
                face,
                glyph,
                is_made=slanted or thickened,
            )
        parts = unicodedata.normalize("NFD", text)
        return self._accented(parts, cut)._replace(text=text) if _is_accented(parts) else _missing(text)

    def _barred(self, text: str, cut: Cut) -> Letter:
        capital, place = BARRED[text]
        base, bar = self.letter(capital, cut), self.letter(BAR, Cut()).outline
        x = base.outline.advance * place - bar.right / 2
        segments = base.outline.segments + bar.moved(x, slant=SLANT * cut.italic)
        return base._replace(
            text=text, outline=Outline.of(base.outline.key + bar.key, segments, base.outline.advance)
        )

    def _accented(self, text: str, cut: Cut) -> Letter:
        base = self.letter(text[0], cut)
        outline = base.outline
        for character in text[1:]:
            mark = self.letter(character, cut)
            if not (base.face and mark.face):
                return _missing(text)
            sign = mark.outline
            x = (outline.left + outline.right - sign.left - sign.right) / 2
            y = outline.top - X_HEIGHT if sign.bottom > X_HEIGHT / 2 and outline.top > 1.2 * X_HEIGHT else 0
            outline = Outline.of(outline.key + sign.key, outline.segments + sign.moved(x, y), outline.advance)
        return base._replace(text=text, outline=outline)


def _parted(ligature: Outline, letters: Sequence[Outline]) -> list[Outline]:
    """Each later letter keeps its width, and takes the contours that start within it."""
    widths = [each.advance for each in letters[1:]]
    starts = list(accumulate([ligature.advance - sum(widths), *widths], initial=0.0))
    shares: list[list[Segment]] = [[] for _ in letters]
    opening = [at for at, (command, _) in enumerate(ligature.segments) if command == "M"]
    for start, end in pairwise([*opening, len(ligature.segments)]):
        contour = Outline.of("", ligature.segments[start:end], 0)
        owner = max(bisect(starts[:-1], contour.left + _OVERHANG) - 1, 0)
        shares[owner] += contour.moved(-starts[owner])
    return [
        Outline.of(f"{ligature.key}p{at}", share, starts[at + 1] - starts[at])
        if share
        else replace(letters[at], key="", segments=())
        for at, share in enumerate(shares)
    ]


def _is_accented(text: str) -> bool:
    return len(text) > 1 and bool(_CLUSTER.fullmatch(text))


def _unfitness(face: Face, cut: Cut) -> tuple[float, ...]:
    """The slant counts most, then the width, and then the weight, as a browser would choose it."""
    if cut.bold:
        weight = face.nearest_weight(BOLD)
        by_weight = weight < BOLD, abs(weight - BOLD)
    else:
        weight = face.nearest_weight(REGULAR)
        by_weight = not REGULAR <= weight < LEAST_BOLD, abs(weight - REGULAR)
    return face.italic != cut.italic, abs(face.width_class() - NORMAL_WIDTH), *by_weight


@cache
def garamond_file(italic: bool) -> Path:
    return Path(fontpkg_eb_garamond.ROOT, "files", f"EBGaramond{'-Italic' * italic}[wght].ttf")


def _garamond(italic: bool, bold: bool) -> Face:
    return open_face(garamond_file(italic), "ribj"[italic + 2 * bold], BOLD if bold else None)


def _synthesised(outline: Outline, scale: float, slanted: bool, thickened: bool) -> Outline:
    if scale == 1 and not slanted and not thickened:
        return outline
    shifts = (0, EMBOLDENING / 2, EMBOLDENING) if thickened else (0,)
    segments = [segment for x in shifts for segment in outline.moved(x, 0, scale, SLANT * slanted)]
    key = outline.key + "x" * (scale != 1) + "y" * slanted + "z" * thickened
    return Outline.of(key, segments, outline.advance * scale + shifts[-1])


def _missing(text: str) -> Letter:
    wide = unicodedata.east_asian_width(text[0]) in "WF"
    width = 1.25 if wide and unicodedata.category(text[0]) == "So" else 1.0 if wide else 0.75
    return Letter(text, Outline("", (), width, 0, -0.25, width, 0.88))
