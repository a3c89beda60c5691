"""The markup of figures.

A shared figure's markup is written once and kept, for as long as the colours stay the same. The
prefix of ids stands in it as a control character, which no text of a user's can hold.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from ...page import Cluster, Data, Drawn, Glyph, Graphic, Paint, PlacedLetter, Rules, Words
from ...typefaces.outline import UNIT, Outline
from .paths import GRID, boxes_path, outline_path

PREFIX = "\0"

_UNSAFE = re.compile("[&<>\"'\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;", "\n": " ", "\t": " "}

Outlines = dict[Outline, bool]
"""The outlines that some markup uses, and whether each is music, which is defined at its final size."""


def escape(text: str) -> str:
    return _UNSAFE.sub(lambda found: _ENTITIES.get(found[0], "\ufffd"), text)


@lru_cache(maxsize=1024)
def attributes(role: str, data: Data) -> str:
    named = f' class="{role}"' if role else ""
    return named + "".join([f' data-{name}="{escape(value)}"' for name, value in data])


@lru_cache(maxsize=16)
def _fills(colours: tuple[tuple[Paint, str], ...]) -> dict[Paint, str]:
    ink = dict(colours)[Paint.NOTES]
    return {paint: "" if colour == ink else f' fill="{colour}"' for paint, colour in colours}


@lru_cache(maxsize=4096)
def definition(outline: Outline, music: bool) -> str:
    scale = f' transform="scale({GRID / UNIT})"' if music else ""
    return f'<path id="{PREFIX}{outline.key}"{scale} d="{outline_path(outline.segments, UNIT)}"/>'


class Writer:
    """Writes letters as outlines."""

    remembers = True

    def __init__(self, colours: dict[Paint, str]) -> None:
        self.fills = _fills(tuple(colours.items()))

    def figures(self, figures: Iterable[Graphic], outlines: Outlines) -> str:
        parts, known = [], self.remembers and self.fills
        for figure in figures:
            if isinstance(figure, tuple):
                shared, x, y = figure
                memo = shared.memo
                head, tail, used, _ = memo if memo and memo[3] is known else self.shared(shared)
                outlines |= used
                parts.append(f"{head}{round(x * GRID)} {round(-y * GRID)}{tail}")
            elif isinstance(figure, Cluster):
                body = self.figures(figure.graphics, outlines)
                parts.append(f"<g{attributes(figure.role, figure.data)}>{body}</g>")
            elif isinstance(figure, Glyph):
                outlines[figure.outline] = True
                parts.append(_glyph(figure))
            else:
                parts.append(_path(figure, self.fills))
        return "".join(parts)

    def shared(self, figure: Cluster | Words) -> tuple[str, str, Outlines, dict[Paint, str]]:
        """What comes before and after its place, and the outlines and colours in that."""
        outlines: Outlines = {}
        if isinstance(figure, Words):
            scale = f"{figure.size * GRID / UNIT:.4g}".removeprefix("0") or "0"
            named = attributes(figure.role, figure.data) + self.fills[figure.paint]
            head = f'<g{named} transform="matrix({scale} 0 0 {scale} '
            body = self.letters(figure.letters, outlines)
            if figure.underlines:
                body += f'<path transform="scale({UNIT // GRID})" d="{boxes_path(figure.underlines)}"/>'
        else:
            inner = figure
            if not figure.role and len(figure.graphics) == 1 and isinstance(figure.graphics[0], Cluster):
                inner = figure.graphics[0]
            head = f'<g{attributes(inner.role, inner.data)} transform="translate('
            body = self.figures(inner.graphics, outlines)
        written = head, f')">{body}</g>', outlines, self.fills
        if self.remembers:
            figure.memo = written
        return written

    def letters(self, letters: Iterable[PlacedLetter], outlines: Outlines) -> str:
        parts = []
        for letter in letters:
            x = round(letter.x * UNIT)
            if letter.missing:
                size = round(letter.scale * UNIT)
                font = f'font-size="{size}" font-family="serif"'
                parts.append(f'<text{self.looks(letter)} x="{x}" {font}>{escape(letter.text)}</text>')
            elif letter.outline.segments:
                outlines[letter.outline] = False
                place = f' x="{x}"' if x else ""
                if letter.scale != 1:
                    place = f' transform="matrix({letter.scale:.4g} 0 0 {letter.scale:.4g} {x} 0)"'
                parts.append(f'<use{self.looks(letter)} href="#{PREFIX}{letter.outline.key}"{place}/>')
        return "".join(parts)

    def definitions(self, outlines: Outlines) -> str:
        # Two threads may each have read a glyph, so it is the key that tells outlines apart.
        unique = {outline.key: definition(outline, music) for outline, music in outlines.items()}
        return "".join(unique.values())

    def looks(self, letter: PlacedLetter) -> str:
        if letter.rubric:
            return f' class="{"vowel " * letter.vowel}rubric"{self.fills[Paint.RUBRIC]}'
        return ' class="vowel"' if letter.vowel else ""


def _glyph(glyph: Glyph) -> str:
    x, y = round(glyph.x * GRID), round(-glyph.y * GRID)
    if glyph.scale != 1:
        place = f' transform="matrix({glyph.scale:.4g} 0 0 {glyph.scale:.4g} {x} {y})"'
    else:
        place = (f' x="{x}"' if x else "") + (f' y="{y}"' if y else "")
    return f'<use{attributes(glyph.role, glyph.data)} href="#{PREFIX}{glyph.outline.key}"{place}/>'


def _path(figure: Rules | Drawn, fills: dict[Paint, str]) -> str:
    if isinstance(figure, Drawn):
        commands = outline_path(figure.segments, UNIT)
        return f'<path{attributes(figure.role, ())} transform="scale({GRID / UNIT})" d="{commands}"/>'
    return (
        f'<path{attributes(figure.role, figure.data)}{fills[figure.paint]} d="{boxes_path(figure.boxes)}"/>'
    )
