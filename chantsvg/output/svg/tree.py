"""The painter that builds svgwrite elements, which a user can walk and edit."""

from typing import Any

from svgwrite import Drawing

from ...page import Cluster, Data, Drawn, Glyph, Page, Paint, Placed, PlacedLetter, Rules, Words
from ...typefaces.outline import UNIT, Outline
from ..appearance import Appearance
from ..painter import Painter, frame_of
from .attributes import (
    GRID,
    LAST_RESORT_FONT,
    MUSIC_SCALE,
    UNDERLINE_SCALE,
    boxes_path,
    letter_classes,
    outline_path,
    scaled_transform,
    size_and_ink,
    system_transform,
    text_scale,
    unwrapped,
)
from .escapes import cleaned
from .live import EmbeddedFonts

Element = Any
"""svgwrite has no type information."""


def drawing_of(page: Page, appearance: Appearance) -> Drawing:
    """The drawing is measured in pixels. It holds the picture as one svg element, with its own defs."""
    frame = frame_of(page, appearance.staff_size)
    size = size_and_ink(frame, appearance)
    # svgwrite's validator knows no data attributes.
    drawing = Drawing(size=(size["width"], size["height"]), debug=False)
    picture = drawing.add(drawing.svg(class_="chant", role="img", **size))
    picture.update({"lang": page.language, "xml:lang": page.language} if page.language else {})
    picture.set_desc(cleaned(page.title), cleaned(page.words))
    painter = TreePainter(drawing, picture, appearance)
    painter.paint_page(page, frame)
    if painter.fonts:
        picture.defs.elements.insert(0, drawing.style(painter.fonts.style_sheet()))
    return drawing


class TreePainter(Painter):
    """Adds to `picture` the elements that `MarkupPainter` would write, made by `drawing`."""

    def __init__(self, drawing: Drawing, picture: Element, appearance: Appearance) -> None:
        self._make = drawing
        self._definitions = picture.defs
        self._parent = picture
        self._palette = appearance.palette
        self._prefix = appearance.id_prefix or ""
        self._paths: dict[str, Element] = {}
        self.fonts = EmbeddedFonts(self._prefix) if appearance.live_text else None

    def system(self, cluster: Cluster, depth: float) -> None:
        self._group(cluster, transform=system_transform(depth))

    def placed(self, placed: Placed) -> None:
        place = f"{round(placed.x * GRID)} {round(-placed.y * GRID)}"
        if isinstance(placed.graphic, Words):
            self._words(placed.graphic, place)
        else:
            self._group(unwrapped(placed.graphic), transform=f"translate({place})")

    def cluster(self, cluster: Cluster) -> None:
        self._group(cluster)

    def glyph(self, glyph: Glyph) -> None:
        path = self._defined(glyph.outline, transform=MUSIC_SCALE)
        place = _place(round(glyph.x * GRID), round(-glyph.y * GRID), glyph.scale)
        self._parent.add(self._make.use(path, **_class_and_data(glyph.role, glyph.data), **place))

    def rules(self, rules: Rules) -> None:
        attributes = _class_and_data(rules.role, rules.data) | self._fill(rules.paint)
        self._parent.add(self._make.path(boxes_path(rules.boxes), **attributes))

    def drawn(self, drawn: Drawn) -> None:
        named = _class_and_data(drawn.role)
        self._parent.add(self._make.path(outline_path(drawn.segments), transform=MUSIC_SCALE, **named))

    def _group(self, cluster: Cluster, **attributes: str) -> None:
        parent = self._parent
        self._parent = parent.add(self._make.g(**_class_and_data(cluster.role, cluster.data), **attributes))
        self.paint(cluster.graphics)
        self._parent = parent

    def _words(self, words: Words, place: str) -> None:
        scale, named = text_scale(words.size), _class_and_data(words.role, words.data)
        transform = f"matrix({scale} 0 0 {scale} {place})"
        group = self._parent.add(self._make.g(transform=transform, **named, **self._fill(words.paint)))
        if not self.fonts:
            group.elements += [
                self._letter(each) for each in words.letters if each.missing or each.outline.segments
            ]
        elif words.letters:
            text = group.add(self._make.text("", **self.fonts.text_attributes))
            for span in self.fonts.spans(words.letters):
                text.add(self._make.tspan(cleaned(span.text))).update(
                    self._looks(span.first) | span.attributes
                )
        if words.underlines:
            group.add(self._make.path(boxes_path(words.underlines), transform=UNDERLINE_SCALE))

    def _letter(self, letter: PlacedLetter) -> Element:
        x, looks = round(letter.x * UNIT), self._looks(letter)
        if letter.missing:
            font = {"font_size": round(letter.scale * UNIT), "font_family": LAST_RESORT_FONT}
            return self._make.text(cleaned(letter.text), x=[x], **font, **looks)
        return self._make.use(self._defined(letter.outline), **_place(x, 0, letter.scale), **looks)

    def _defined(self, outline: Outline, **attributes: str) -> Element:
        """Returns the outline's path in the defs, and puts it there when it is first used."""
        if outline.key not in self._paths:
            path = self._make.path(
                outline_path(outline.segments), id=self._prefix + outline.key, **attributes
            )
            self._paths[outline.key] = self._definitions.add(path)
        return self._paths[outline.key]

    def _looks(self, letter: PlacedLetter) -> dict[str, str]:
        return _class_and_data(letter_classes(letter)) | (self._fill(Paint.RUBRIC) if letter.rubric else {})

    def _fill(self, paint: Paint) -> dict[str, str]:
        return {} if self._palette[paint] == self._palette.notes else {"fill": self._palette[paint]}


def _class_and_data(role: str, data: Data = ()) -> dict[str, str]:
    return ({"class": role} if role else {}) | {f"data-{name}": cleaned(value) for name, value in data}


def _place(x: int, y: int, scale: float) -> dict[str, int | str]:
    if scale != 1:
        return {"transform": scaled_transform(scale, x, y)}
    return {name: value for name, value in (("x", x), ("y", y)) if value}
