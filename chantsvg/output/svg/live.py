"""Writes letters as text that can be selected, in fonts that hold only the letters used."""

from collections.abc import Iterable
from itertools import groupby

from ...page import Paint, PlacedLetter
from ...typefaces.outline import UNIT, Outline
from ...typefaces.subset import embedded_font
from .markup import PREFIX, Outlines, Writer, escape

# The page round the picture may set any of these, and the layout has done their work.
_RESET = (
    "font-style:normal;font-weight:400;font-variant:none;font-kerning:none;letter-spacing:0;word-spacing:0;"
    "text-transform:none;text-anchor:start;direction:ltr;white-space:pre;text-rendering:geometricPrecision"
)
_BLANK = Outline.of("", (), 0)


class LiveWriter(Writer):
    remembers = False

    def __init__(self, colours: dict[Paint, str]) -> None:
        super().__init__(colours)
        self._fonts: list[dict[str, Outline]] = []

    def letters(self, letters: Iterable[PlacedLetter], outlines: Outlines) -> str:
        spans = []
        runs = groupby(letters, lambda letter: (self._font_of(letter), self.looks(letter), letter.scale))
        for (font, look, scale), alike in runs:
            run = list(alike)
            # Viewers count positions in UTF-16 units.
            places = [
                round(letter.x * UNIT)
                for letter in run
                for _ in range(len(letter.text.encode("utf-16-le", "replace")) // 2)
            ]
            text = escape("".join(letter.text for letter in run))
            where = f'x="{" ".join(map(str, places))}" font-family="{font}" font-size="{round(scale * UNIT)}"'
            spans.append(f"<tspan{look} {where}>{text}</tspan>")
        return f'<text class="{PREFIX}live" xml:space="preserve">{"".join(spans)}</text>' if spans else ""

    def _font_of(self, letter: PlacedLetter) -> str:
        """A font gives a character one glyph, so italic and small capitals go into fonts of their own."""
        if letter.missing:
            return "serif"
        wanted = {letter.text[0]: letter.outline} | dict.fromkeys(letter.text[1:], _BLANK)
        for number, font in enumerate([*self._fonts, {}]):  # noqa: B007
            if all(font.get(character, outline).key == outline.key for character, outline in wanted.items()):
                break
        font.update(wanted)
        self._fonts[number : number + 1] = [font]
        return f"{PREFIX}text{number}, serif"

    def definitions(self, outlines: Outlines) -> str:
        faces = "".join(
            f"@font-face{{font-family:{PREFIX}text{number};src:url({embedded_font(font)})}}"
            for number, font in enumerate(self._fonts)
        )
        return f"<style>{faces}.{PREFIX}live{{{_RESET}}}</style>{super().definitions(outlines)}"
