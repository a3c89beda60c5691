"""`drawing()` is a tree of svgwrite elements, and the same picture as `render`."""

import re

import pytest
import svgwrite
from lxml import etree
from pages import EXAMPLES
from promises import assert_inert, tree, with_class
from svgwrite.container import Group, Use
from svgwrite.path import Path

import chantsvg

AMEN = "(c4) A(g)men.(gh) (::)"
RICH = (
    'name: "A" & <b>;\nannotation: 8;\ncommentary: Ps. 1;\nnabc-lines: 1;\n%%\n'
    "(cb3) Al(g_h.|vi)<ul>le</ul>(g[oslur:0{]hi[oslur:0}]) <c>lú</c>(gfh'[cs:a]) (;) <sc>ia</sc>[praise](ixi)"
    " <sp>V/</sp>(::Z) <i>a & b</i>(c) <alt>bis</alt>漢\1(m) (::)"
)


def walk(element):
    yield element
    for child in getattr(element, "elements", ()):
        yield from walk(child)


def named(drawing, name):
    return [each for each in walk(drawing) if name in getattr(each, "attribs", {}).get("class", "").split()]


def described(element):
    """svgwrite leaves out an empty attribute. Only the outermost element has a style."""
    attributes = {etree.QName(name).localname: value for name, value in element.items() if value}
    attributes.pop("style", None)
    attributes.pop("type", None)
    text = (
        (element.text or "").strip("\n").replace("/**/", "")
    )  # empty comments hide a CDATA section from HTML
    return element.tag, attributes, text, [described(child) for child in element]


@pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"notation": "modern", "source_map": True},
        {"text": "live", "initial": 2},
        {"note_color": "navy", "staff_color": "red", "text_color": "#333", "initial_color": "gold"},
    ],
    ids=str,
)
@pytest.mark.parametrize("source", [RICH, EXAMPLES / "kyrie.gabc"], ids=["rich", "kyrie"])
def test_it_has_the_elements_and_attributes_of_the_rendering(source, options):
    rendering = chantsvg.render(source, titles=True, id_prefix="x", **options)
    markup = rendering.drawing().tostring()
    (picture,) = with_class(tree(markup), "chant")
    assert described(picture) == described(tree(rendering))
    assert_inert(markup)


def test_it_is_made_of_groups_uses_and_paths():
    drawing = chantsvg.render(AMEN).drawing()
    assert isinstance(drawing, svgwrite.Drawing)
    kinds = [{type(each) for each in named(drawing, name)} for name in ("syllable", "note", "staff-line")]
    assert kinds == [{Group}, {Use}, {Path}]
    assert [note["data-pitch"] for note in named(drawing, "note")] == ["g", "g", "h"]
    assert named(drawing, "note")[0].href in named(drawing, "chant")[0].defs.elements


def test_an_edit_changes_that_element_alone():
    rendering = chantsvg.render("(c4) a(g) a(g) a(g)", initial=0)
    drawing = rendering.drawing()
    named(drawing, "note")[1].fill("red")
    named(drawing, "syllable")[2].elements.clear()
    assert [note.get("fill") for note in with_class(tree(drawing.tostring()), "note")] == [None, "red"]
    assert "red" not in rendering.drawing().tostring()


def test_it_is_measured_in_pixels_and_can_be_added_to():
    rendering = chantsvg.render(AMEN, width=300)
    drawing = rendering.drawing()
    drawing.add(drawing.circle((5, 5), 3, class_="mine"))
    root = tree(drawing.tostring())
    assert (root.get("width"), root.get("height")) == ("300", tree(rendering).get("height"))
    assert root.get("viewBox") is None
    assert with_class(root, "mine")[0].getparent() is root


def test_pictures_can_be_moved_into_another_drawing():
    sheet = svgwrite.Drawing(debug=False)
    for y, source in ((0, AMEN), (100, AMEN + "(h)")):
        sheet.add(chantsvg.render(source).drawing().elements[-1])["y"] = y
    assert_inert(sheet.tostring())
    assert [each.get("y") for each in with_class(tree(sheet.tostring()), "chant")] == ["0", "100"]
    ids = re.findall(' id="([^"]+)"', sheet.tostring())
    assert len(ids) == len(set(ids))


def test_a_system_or_a_responsive_rendering_has_a_drawing_too():
    source = EXAMPLES / "salve-regina.gabc"
    whole = chantsvg.render(source)
    assert len(named(whole.systems()[1].drawing(), "system")) == 1
    assert len(named(chantsvg.render(source, responsive=True).drawing(), "system")) == len(whole.systems())
