"""Prepares what Typst needs to set chant on its pages: pictures and fonts.

Typst turns an SVG's text into a PDF's text. Ours is in a font with no ink, so the lyrics look just as
they do everywhere else.
"""

import unicodedata
from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from fontTools.ttLib import TTFont

from ..page import Page
from ..typefaces.family import Cut, Family, garamond_file
from ..typefaces.subsets import UNSEEN_FAMILY, font_of, unseen_font
from .appearance import POINTS_IN_PIXEL, Appearance
from .painter import frame_of, parts
from .paper import Row, for_print, rows_of, with_boxes
from .svg.attributes import GRID
from .svg.document import write_svg
from .svg.escapes import cleaned, escape


class Picture(NamedTuple):
    """A part of a page that must not be split. Its width and height are in points."""

    svg: bytes
    width: float
    height: float
    characters: frozenset[str]
    """Its words are made of these, so `font_for` must see them."""


def pictures_of(page: Page, appearance: Appearance) -> list[Picture]:
    """Cuts the page between its systems. The pictures are all as wide, and stack with no gap."""
    appearance, staff_space = for_print(appearance), appearance.staff_size * POINTS_IN_PIXEL
    rows, pictures = iter(rows_of(page)), []
    for part in parts(with_boxes(page)):
        frame = frame_of(part, appearance.staff_size)
        placed = [(row, depth) for depth in frame.depths for row in next(rows)]
        text = "".join(_unseen(row, depth) for row, depth in placed)
        svg = write_svg(part, appearance).removesuffix("</svg>\n")
        svg += f'<g font-family="{UNSEEN_FAMILY}" fill-opacity="0" xml:space="preserve">{text}</g></svg>\n'
        characters = frozenset(cleaned("".join(word.text for row, _ in placed for word in row.words)))
        pictures.append(
            Picture(svg.encode(), frame.width * staff_space, frame.height * staff_space, characters)
        )
    return pictures


def font_for(pictures: Iterable[Picture]) -> bytes:
    """Returns the TrueType file that must be among Typst's fonts when it sets these pictures."""
    return unseen_font({" "}.union(*(picture.characters for picture in pictures)))


def _unseen(row: Row, depth: float) -> str:
    elements = []
    for word in row.words:
        stretch = word.stretch(row.size)
        place = f"matrix({stretch:.4f} 0 0 1 {word.left * GRID:.1f} {(depth - row.baseline) * GRID:.1f})"
        elements.append(
            f'<text font-size="{row.size * GRID:.1f}" transform="{place}">{escape(word.text)}</text>'
        )
    return "".join(elements)


CUTS = {"roman": Cut(), "italic": Cut(italic=True), "bold": Cut(bold=True), "bold_italic": Cut(True, True)}
ALWAYS_NEEDED = "-“”‘’„‚«»0123456789"
"""Typst puts these in by itself."""
SIGNS = "℣℟✠*‿⁀⁐"
"""The lyrics draw these in a way of their own, which no font file holds."""
_INKLESS = ("Zs", "Zl", "Zp", "Cf")


class TextFonts:
    """The fonts of the paragraphs. It takes the files of `text_font` and `fallback_fonts`."""

    def __init__(self, files: Sequence[Path] = (), fallbacks: Sequence[Path] = ()) -> None:
        self._family = Family(files, fallbacks)
        self._files = [*files, *fallbacks, garamond_file(italic=False), garamond_file(italic=True)]

    def lacks(self, character: str) -> bool:
        """Tells whether a character should leave ink, but no font has it."""
        inkless = character.isspace() or unicodedata.category(character) in _INKLESS
        return not inkless and self._family.letter(character, Cut()).face is None

    def faces(self) -> list[bytes]:
        """The content of each file, in the order in which a letter is sought. Typst reads no web font."""
        return [_unpacked(file.read_bytes()) for file in self._files]

    def files(
        self, pictures: Iterable[Picture], characters: Iterable[str]
    ) -> tuple[dict[str, bytes], dict[str, list[str]]]:
        """Returns all the fonts that Typst needs, by name; and for each cut, the families of ours that come
        first.

        Typst neither slants nor thickens, so a cut that the face lacks is made here, as it is for the lyrics.
        """
        files = {"unseen.ttf": font_for(pictures)} | {
            f"face{at}.ttf": each for at, each in enumerate(self.faces())
        }
        families: dict[str, list[str]] = {}
        for name, cut in CUTS.items():
            signs = {sign: self._family.letter(sign, cut).outline for sign in SIGNS}
            letters = (
                self._family.letter(each, cut)
                for each in sorted({*characters, *ALWAYS_NEEDED})
                if not self.lacks(each)
            )
            made = {each.text: each.outline for each in letters if each.is_made and len(each.text) == 1}
            families[name] = [f"Chantsvg Signs {'ABCD'[len(families)]}"]
            files[f"{name}.ttf"] = font_of(made | signs, families[name][0], italic=cut.italic, bold=cut.bold)
        return files, families


def _unpacked(font: bytes) -> bytes:
    if not font.startswith(b"wOF"):
        return font
    unpacked, file = TTFont(BytesIO(font), recalcTimestamp=False), BytesIO()
    unpacked.flavor = None
    unpacked.save(file)
    return file.getvalue()
