"""Gives Typst the fonts of the lyrics, so that the text round a chant has the same face and signs."""

import shutil
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path

import typst

from ...typefaces.building import font_of
from ...typefaces.family import Cut, Family, garamond_file
from .pictures import Picture, font_for

SIGNS, SIGNS_FAMILY = "℣℟✠*", "Chantsvg Signs"
"""The lyrics draw these in a way of their own, which no font file holds."""
_INKLESS = ("Zs", "Zl", "Zp", "Cf")


class TextFonts:
    """It takes the files of `text_font` and `fallback_fonts`, and raises `FontError` for a bad one."""

    def __init__(self, files: Sequence[Path] = (), fallbacks: Sequence[Path] = ()) -> None:
        self._family = Family(files, fallbacks)
        self._files = [*files, *fallbacks, garamond_file(italic=False), garamond_file(italic=True)]

    def lacks(self, character: str) -> bool:
        """Tells whether a character should leave ink, but no font has it."""
        inkless = character.isspace() or unicodedata.category(character) in _INKLESS
        return not inkless and self._family.letter(character, Cut()).face is None

    def install(self, folder: Path, pictures: Iterable[Picture]) -> list[str]:
        """Fills a folder for Typst's `font_paths`. Returns the families for `set text(font: …)`, in order."""
        (folder / "unseen.ttf").write_bytes(font_for(pictures))
        for number, (italic, bold) in enumerate(product((False, True), repeat=2)):
            signs = {sign: self._family.letter(sign, Cut(italic, bold)).outline for sign in SIGNS}
            (folder / f"signs{number}.ttf").write_bytes(
                font_of(signs, SIGNS_FAMILY, italic=italic, bold=bold)
            )
        families = [SIGNS_FAMILY]
        for number, file in enumerate(self._files):
            # Typst has its own rules for the name of a file's family, so it is asked, a file at a time.
            (own := folder / str(number)).mkdir()
            shutil.copyfile(file, own / "font.ttf")
            families += typst.Fonts(False, False, [own]).families()
        return list(dict.fromkeys(families))
