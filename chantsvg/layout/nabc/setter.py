"""Sets a nabc code as a row of ancient neumes."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from ...model.chant import Chant
from ...model.marks import Nabc
from ...page import Box, Cluster, Glyph, Label
from ...typefaces.ancient import AncientFont
from ...typefaces.installed import find_font
from .joining import ink_box, joined
from .neumes import Script, Skip, script_of
from .parser import parse_nabc
from .parts import Chooser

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
