"""Builds small fonts whose glyphs are polygons, and hides the machine's own fonts."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pytest
from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from chantsvg.layout import engraver
from chantsvg.typefaces import installed as finding

Polygon = Sequence[tuple[int, int]]


def rectangle(left: int, bottom: int, right: int, top: int) -> Polygon:
    return (left, bottom), (left, top), (right, top), (right, bottom)


def build_font(
    path: Path, polygons: Mapping[str, Polygon], characters: Mapping[int, str] | None = None, em: int = 1000
) -> Path:
    glyphs = {}
    for name, polygon in {".notdef": rectangle(0, 0, 300, 600), **polygons}.items():
        pen = TTGlyphPen(None)
        if polygon:
            pen.moveTo(polygon[0])
            for point in polygon[1:]:
                pen.lineTo(point)
            pen.closePath()
        glyphs[name] = pen.glyph()
    builder = FontBuilder(em, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(dict(characters or {}))
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (em, getattr(glyph, "xMin", 0)) for name, glyph in glyphs.items()})
    builder.setupHorizontalHeader()
    builder.setupPost()
    path.parent.mkdir(parents=True, exist_ok=True)
    builder.save(path)
    return path


def install_only(folder: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for variable in ("OSFONTDIR", *finding.TEX_VARIABLES):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(finding, "FONT_FOLDERS", (str(folder),))
    monkeypatch.setattr(finding, "TEX_TREES", ())
    # These remember where a font was found.
    monkeypatch.setattr(engraver, "_engraver", engraver.Engraver)
    monkeypatch.setattr(engraver, "_chant_font", engraver._chant_font.__wrapped__)


def build_weight(path: Path, weight: int, italic: bool = False, width_class: int = 5) -> Path:
    """One file of a family. Its l is a tenth of its weight wide, and kerned with itself by a hundredth."""
    font = TTFont(build_font(path, {"l": rectangle(0, 0, weight // 10, 800 if italic else 700)}, {108: "l"}))
    builder = FontBuilder(font=font)
    builder.setupOS2(usWeightClass=weight, usWidthClass=width_class)
    builder.setupNameTable({"familyName": "Test", "styleName": str(weight)})
    builder.updateHead(macStyle=(weight == 700) + 2 * italic)
    builder.addOpenTypeFeatures(f"feature kern {{ pos l l {weight // 100}; pos [l] [l] 0; }} kern;")
    builder.save(path)
    return path


def build_variable(path: Path, least: int, default: int, most: int) -> Path:
    """Holds every weight of `build_weight` from `least` to `most`."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=least, default=default, maximum=most)
    for weight in sorted({least, default, most}):
        master = build_weight(path.with_stem(str(weight)), weight)
        space.addSourceDescriptor(path=str(master), location={"Weight": weight})
    varLib.build(space)[0].save(path)
    return path
