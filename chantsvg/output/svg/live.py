"""Writes letters as text that can be selected, in fonts that hold only the letters used."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ...page import Place, PlacedLetter
from ...typefaces.outline import UNIT, Outline
from ...typefaces.subsets import embedded_font
from ..appearance import Palette
from .attributes import GRID, LAST_RESORT_FONT, PREFIX, letter_classes
from .escapes import escape_letters
from .markup import MarkupPainter, written

# The page round the picture may set any of these, and the layout has done their work.
_RESET = (
    "font-style:normal;font-weight:400;font-variant:none;font-kerning:none;letter-spacing:0;word-spacing:0;"
    "text-transform:none;text-anchor:start;direction:ltr;white-space:pre"
)
_UNHINTED = "text-rendering:geometricPrecision"
"""CairoSVG garbles text that has this, so it stands in an @media rule, which CairoSVG skips."""
_BLANK = Outline.of("", (), 0)


class Tspan(NamedTuple):
    """Neighbouring letters that look alike, which make one tspan element."""

    first: PlacedLetter
    text: str
    attributes: dict[str, str]


class EmbeddedFonts:
    """Collects the letters of a picture into as few fonts as will hold them."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._fonts: list[dict[str, Outline]] = []
        self.text_attributes = {"class": f"{prefix}live", "xml:space": "preserve"}

    def spans(self, letters: Iterable[PlacedLetter]) -> Iterator[Tspan]:
        runs = groupby(
            letters, lambda letter: (self._family_of(letter), letter_classes(letter), letter.scale)
        )
        for (family, _, scale), alike in runs:
            run = list(alike)
            # Viewers count positions in UTF-16 units.
            places = " ".join(
                str(round(letter.x * UNIT))
                for letter in run
                for _ in range(len(letter.text.encode("utf-16-le", "replace")) // 2)
            )
            attributes = {"x": places, "font-family": family, "font-size": str(round(scale * UNIT))}
            yield Tspan(run[0], "".join(letter.text for letter in run), attributes)

    def style_sheet(self) -> str:
        faces = "".join(
            f"@font-face{{font-family:{self._prefix}text{number};src:url({embedded_font(font)})}}"
            for number, font in enumerate(self._fonts)
        )
        text = f".{self._prefix}live"
        return f"{faces}{text}{{{_RESET}}}@media all{{{text}{{{_UNHINTED}}}}}"

    def _family_of(self, letter: PlacedLetter) -> str:
        """A font gives a character one glyph, so italic and small capitals go into fonts of their own."""
        if letter.missing:
            return LAST_RESORT_FONT
        wanted = {letter.text[0]: letter.outline} | dict.fromkeys(letter.text[1:], _BLANK)
        for number, font in enumerate([*self._fonts, {}]):  # noqa: B007
            if all(font.get(character, outline).key == outline.key for character, outline in wanted.items()):
                break
        font.update(wanted)
        self._fonts[number : number + 1] = [font]
        return f"{self._prefix}text{number}, {LAST_RESORT_FONT}"


class LiveMarkupPainter(MarkupPainter):
    def __init__(self, palette: Palette) -> None:
        super().__init__(palette)
        self._fonts = EmbeddedFonts(PREFIX)

    def place(self, places: Iterable[Place]) -> None:
        """A letter's font depends on the letters before it, so no markup can be used again."""
        for graphic, x, y in places:
            self.parts.append(f"{self.open_placed(graphic)}{round(x * GRID)} {round(-y * GRID)}")
            self.close_placed(graphic)

    def letters(self, letters: Iterable[PlacedLetter]) -> None:
        spans = "".join(
            f"<tspan{self.looks(span.first)}{written(span.attributes)}>{escape_letters(span.text)}</tspan>"
            for span in self._fonts.spans(letters)
        )
        if spans:
            self.parts.append(f"<text{written(self._fonts.text_attributes)}>{spans}</text>")

    def definitions(self) -> str:
        # Filters of HTML, such as Typogrify, take a CDATA section for a tag and leave it alone.
        return f"<style>/*<![CDATA[*/{self._fonts.style_sheet()}/*]]>*/</style>{super().definitions()}"
