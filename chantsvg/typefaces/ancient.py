"""Reads a font of ancient neumes, whose glyph names spell nabc codes."""

from functools import cached_property
from pathlib import Path

from .face import Face, FontError, open_face
from .outline import Outline

SPACES_PER_EM = 1.1
COMPANIONS = {"gregall": "gresgmodern", "gresgmodern": "gregall"}
"""These are two hands of one script. Each has a few signs that the other lacks."""

# One shape can have several codes, and its glyph is named for only one of them.
_SYNONYMS = {"cl~": "vi>", "pe~": "ta>"}
_ST_GALL_SYNONYMS = _SYNONYMS | {
    # A diminished liquescent is written as the augmented form of a neume with one note fewer.
    "ci~": "cl>", "pf~": "po>", "pr~": "vs>", "vs~": "ta>", "sa~": "pe>2", "sc~": "pe>2",
    "pf!cl~": "cl!po>", "pf!cl~ppt1": "cl!po>ppt1",
    # The climacus
    "visu2": "ci", "visu3": "ci1", "vi-su2": "ci-", "visu1sut1": "ciS", "visut2": "ciS1", "visu1suw1": "ciM",
    "vi-su1suw1": "ciM-", "visu1sux1": "ci>", "visu2lsc3": "cilsc3", "clSsut1": "ciG", "clSsu2": "ciG1",
    "cippt1": "vippt1su2", "cippu1": "vippu1su2", "ciSppt1": "vippt1su1sut1",
    "cippt1lsc3": "vippt1su2lsc3", "cippu1lsc3": "vippu1su2lsc3",
    # The scandicus and its kin
    "vipp2": "sc", "vipp3": "sc1", "vippt2": "scS", "vi-ppt2": "sc-", "vi>pp2": "sc>", "peppt1": "scG",
    "clpp2": "sf", "clppt2": "sfS", "cl-ppt2": "sf-", "cl>pp2": "sf>", "clMpp2": "sfM1", "toppt1": "sfG",
    "pfG": "sfM", "clppt1": "toG", "ta>ppt1": "pe>2",
    "ppu1": "ta-", "suu1": "ta-",
}  # fmt: skip
# A glyph's name has only letters and digits.
_SPELLING = str.maketrans("!->~", "ENBT")
_COMMONEST = ("vi", "ta", "pu", "cl", "pe")


class AncientFont:
    """A font of ancient neumes. It gives glyphs by their codes, in staff spaces."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._face = open_face(path, "n")
        if not any(name in self._face for name in _COMMONEST):
            raise FontError(f"{path} has no ancient neumes; give gregall, gresgmodern or grelaon")
        self._synonyms = _SYNONYMS if "un" in self._face else _ST_GALL_SYNONYMS
        self._outlines: dict[str, Outline] = {}

    def get(self, code: str) -> Outline | None:
        return self._read(self._face, code)

    def borrow(self, code: str) -> Outline | None:
        """Takes a glyph from this font, or else from its companion in the same folder."""
        return self.get(code) or (self._read(self._companion, code) if self._companion else None)

    @cached_property
    def _companion(self) -> Face | None:
        path = self.path.with_stem(COMPANIONS.get(self.path.stem, self.path.stem))
        return open_face(path, "m") if path != self.path and path.is_file() else None

    def _read(self, face: Face, code: str) -> Outline | None:
        names = (each.translate(_SPELLING) for each in (code, self._synonyms.get(code, code)))
        if not (glyph := next(filter(None, map(face.glyph_named, names)), None)):
            return None
        if (key := f"{face.tag}{glyph}") not in self._outlines:
            self._outlines[key] = face.outline(glyph, face.units_per_em / SPACES_PER_EM)
        return self._outlines[key] if self._outlines[key].segments else None
