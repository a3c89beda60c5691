"""What holds for every SVG, whatever the source."""

import re

from gabc_samples import pitches
from lxml import etree

from chantsvg.model.chant import Chant

ELEMENTS = {"svg", "title", "desc", "defs", "style", "g", "path", "use", "text", "tspan"}


def tree(svg: str) -> etree._Element:
    """Raises unless it is well-formed."""
    return etree.fromstring(svg.encode(), etree.XMLParser(huge_tree=True))


def with_class(root: etree._Element, name: str) -> list[etree._Element]:
    return [element for element in root.iter() if name in element.get("class", "").split()]


def assert_inert(svg: str) -> None:
    """It is well-formed, its numbers are numbers, and it neither runs nor loads anything."""
    root = tree(svg)
    ids = {f"#{element.get('id')}" for element in root.iter()}
    for element in root.iter():
        assert isinstance(element.tag, str), "a comment or an instruction"
        assert etree.QName(element).localname in ELEMENTS
        for name, value in element.items():
            assert not name.startswith("on")
            if name.endswith("href"):
                assert value in ids
            elif name in ("d", "transform", "viewBox", "x", "y", "width", "height"):
                assert not re.search("nan|inf", value)
            elif not name.startswith("data-"):
                assert "url(" not in value
        if element.tag.endswith("}style"):
            assert not re.search(r"url\((?!data:)|@import|<", element.text or "")


def assert_drawn_once(score: Chant, svg: str) -> None:
    drawn = "".join(note.get("data-pitch", "") for note in with_class(tree(svg), "note"))
    assert drawn == pitches(score)
