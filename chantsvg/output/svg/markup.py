"""The painter that writes SVG as text, with letters as outlines.

`render` uses it, because importing svgwrite alone would take a third of a cold start.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from ...page import Cluster, Data, Drawn, Glyph, Paint, Place, Placed, PlacedLetter, Rules, Series, Words
from ...typefaces.outline import UNIT, Outline
from ..appearance import Palette
from ..painter import Painter
from .attributes import (
    GRID,
    LAST_RESORT_FONT,
    MUSIC_SCALE,
    PREFIX,
    UNDERLINE_SCALE,
    boxes_path,
    letter_classes,
    outline_path,
    scaled_transform,
    system_transform,
    text_scale,
    unwrapped,
)
from .escapes import escape, escape_value

MOST_CACHED = 16384
LARGEST_CACHED = 40
"""A graphic of more neumes or letters than this is unlikely to come again, and would fill the memory."""
MOST_REPEATS = 10_000


@dataclass(slots=True)
class Template:
    """The markup of a graphic that can be placed, parted where its x and y go."""

    before: str
    after: str
    defined: tuple[str, ...]


class MarkupPainter(Painter):
    """Writes SVG as text. `parts` grows by one string for each system."""

    def __init__(self, palette: Palette) -> None:
        self.palette = palette
        self.templates = _templates(palette)
        self.parts: list[str] = []
        self.defined: list[str] = []
        """This has the path element of each outline used so far, and may repeat them."""

    def system(self, cluster: Cluster, depth: float) -> None:
        start = len(self.parts)
        self.parts.append(f'<g class="{cluster.role}" transform="{system_transform(depth)}">')
        self.paint(cluster.graphics)
        self.parts[start:] = ["".join([*self.parts[start:], "</g>\n"])]
        if len(self.defined) > MOST_REPEATS:
            self.defined = list(dict.fromkeys(self.defined))

    def placed(self, placed: Placed) -> None:
        self.place([(placed.graphic, placed.x, placed.y)])

    def series(self, series: Series) -> None:
        for data, places in series.members:
            self.parts.append(_start_of_group(series.role, data))
            self.place(places)
            self.parts.append("</g>")

    def place(self, places: Iterable[Place]) -> None:
        for graphic, x, y in places:
            template = self.templates[graphic]
            self.defined += template.defined
            self.parts.append(f"{template.before}{round(x * GRID)} {_depth(y)}{template.after}")

    def cluster(self, cluster: Cluster) -> None:
        self.parts.append(_start_of_group(cluster.role, cluster.data))
        self.paint(cluster.graphics)
        self.parts.append("</g>")

    def glyph(self, glyph: Glyph) -> None:
        x, y = round(glyph.x * GRID), round(-glyph.y * GRID)
        if glyph.scale != 1:
            place = f' transform="{scaled_transform(glyph.scale, x, y)}"'
        else:
            place = (f' x="{x}"' if x else "") + (f' y="{y}"' if y else "")
        self.defined.append(_definition(glyph.outline, True))
        named = _class_and_data(glyph.role, glyph.data)
        self.parts.append(f'<use{named} xlink:href="#{PREFIX}{glyph.outline.key}"{place}/>')

    def rules(self, rules: Rules) -> None:
        named = _class_and_data(rules.role, rules.data)
        self.parts.append(f'<path{named}{self.fill(rules.paint)} d="{boxes_path(rules.boxes)}"/>')

    def drawn(self, drawn: Drawn) -> None:
        named, path = _class_and_data(drawn.role, ()), outline_path(drawn.segments)
        self.parts.append(f'<path{named} transform="{MUSIC_SCALE}" d="{path}"/>')

    def open_placed(self, graphic: Cluster | Words) -> str:
        """Returns the graphic's start tag, as far as its x."""
        if isinstance(graphic, Words):
            scale, named = text_scale(graphic.size), _class_and_data(graphic.role, graphic.data)
            return f'<g{named}{self.fill(graphic.paint)} transform="matrix({scale} 0 0 {scale} '
        cluster = unwrapped(graphic)
        return f'<g{_class_and_data(cluster.role, cluster.data)} transform="translate('

    def close_placed(self, graphic: Cluster | Words) -> None:
        """Writes all that follows the graphic's y."""
        self.parts.append(')">')
        if isinstance(graphic, Cluster):
            self.paint(unwrapped(graphic).graphics)
        else:
            self.letters(graphic.letters)
            if graphic.underlines:
                self.parts.append(
                    f'<path transform="{UNDERLINE_SCALE}" d="{boxes_path(graphic.underlines)}"/>'
                )
        self.parts.append("</g>")

    def letters(self, letters: Iterable[PlacedLetter]) -> None:
        for letter in letters:
            x, looks = round(letter.x * UNIT), self.looks(letter) if letter.vowel or letter.rubric else ""
            if letter.missing:
                font = f'font-size="{round(letter.scale * UNIT)}" font-family="{LAST_RESORT_FONT}"'
                self.parts.append(f'<text{looks} x="{x}" {font}>{escape(letter.text)}</text>')
            elif letter.outline.segments:
                if letter.scale != 1:
                    place = f' transform="{scaled_transform(letter.scale, x, 0)}"'
                else:
                    place = f' x="{x}"' if x else ""
                self.defined.append(_definition(letter.outline, False))
                self.parts.append(f'<use{looks} xlink:href="#{PREFIX}{letter.outline.key}"{place}/>')

    def looks(self, letter: PlacedLetter) -> str:
        """Returns a letter's class and fill attributes."""
        return _class_and_data(letter_classes(letter), ()) + (
            self.fill(Paint.RUBRIC) if letter.rubric else ""
        )

    def fill(self, paint: Paint) -> str:
        """The notes' colour is the whole picture's, so only another needs the attribute."""
        colour = self.palette[paint]
        return "" if colour == self.palette.notes else f' fill="{colour}"'

    def definitions(self) -> str:
        """Returns the content of the defs element, for all that has been painted."""
        return "".join(dict.fromkeys(self.defined))


def written(attributes: dict[str, str]) -> str:
    """Returns attributes as they stand in a start tag. Their values must need no escaping."""
    return "".join([f' {name}="{value}"' for name, value in attributes.items()])


class _Templates(dict[Cluster | Words, Template]):
    """Chant repeats itself, and the layout hands over the same graphic for the same notes or syllable."""

    def __init__(self, palette: Palette) -> None:
        self.palette = palette

    def __missing__(self, graphic: Cluster | Words) -> Template:
        painter = MarkupPainter(self.palette)
        painter.close_placed(graphic)
        defined = tuple(dict.fromkeys(painter.defined))
        template = Template(painter.open_placed(graphic), "".join(painter.parts), defined)
        if len(graphic.letters if isinstance(graphic, Words) else graphic.graphics) <= LARGEST_CACHED:
            if len(self) >= MOST_CACHED:
                self.clear()
            self[graphic] = template
        return template


_templates = lru_cache(maxsize=2)(_Templates)


@lru_cache(maxsize=1024)
def _class_and_data(role: str, data: Data) -> str:
    named = f' class="{role}"' if role else ""
    return named + "".join([f' data-{name}="{escape_value(value)}"' for name, value in data])


@lru_cache(maxsize=64)  # all the words of a line stand at one height
def _depth(y: float) -> str:
    return str(round(-y * GRID))


@lru_cache(maxsize=64)
def _start_of_group(role: str, data: Data) -> str:
    return f"<g{_class_and_data(role, data)}>"


@lru_cache(maxsize=4096)
def _definition(outline: Outline, music: bool) -> str:
    """`music` tells an outline of the music font from a letter."""
    scale = f' transform="{MUSIC_SCALE}"' if music else ""
    return f'<path id="{PREFIX}{outline.key}"{scale} d="{outline_path(outline.segments)}"/>'
