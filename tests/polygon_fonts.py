"""Builds small fonts whose glyphs are polygons, and hides the machine's own fonts."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from chantsvg.layout import engraver
from chantsvg.typefaces import finding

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
