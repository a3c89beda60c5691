"""Every kind of output shows the same ink in every viewer."""

import re

import pytest
import viewers
from promises import tree
from tools import need_module, need_program, python

import chantsvg

CHANT = (
    "name: Test;\nannotation: 8;\n%%\n(cb3) Al(g_h.)<i>le</i>(gfh)lú(hvGF)ia,(ixi'g) (;) <sc>Dó</sc>(fgwh)"
    "<c>mi</c>(hg~)ne(f.) <sp>V/</sp>(::) lau(d)dá(ef)te(gvFE) (z) <b>e</b>(df)um.(f) (::)"
)
VERSES = "(c4) 1. Lux|2. Nox(ghgf/hih) et| ab(g) pax|it(fgfe.) (::)"
WIDTH, PAPER = 400, (420, 330)
MOST_STRAY = 10
"""This is in pixels of the image. A mora's dot, the smallest sign, has fifty."""


def render(**options):
    return chantsvg.render(CHANT, width=WIDTH, titles=True, **options)


# Only browsers and WeasyPrint read an embedded font, so elsewhere live text is held to its music alone.
NO_WORDS = dict.fromkeys(("text_color", "rubric_color"), "white")
KINDS = {
    "square": (render, render),
    "modern": (lambda: render(notation="modern"),) * 2,
    "verses": (lambda: chantsvg.render(VERSES, width=WIDTH, notation="modern"),) * 2,
    "system": (lambda: render().systems()[1],) * 2,
    "drawing": (lambda: render().drawing().tostring(), render),
    "live": (lambda: render(text="live", **NO_WORDS), lambda: render(**NO_WORDS)),
    "notebook": (lambda: render(text="live")._repr_mimebundle_()["image/svg+xml"], render),
}


def expected(rendering, folder):
    need_module("resvg_py")
    (path := folder / "expected.svg").write_text(rendering, "utf-8")
    image = viewers.resvg(path)
    assert image.histogram()[0] > 3000
    return image


def web_page(body, folder):
    path = folder / "page.html"
    path.write_text(f'<!doctype html><meta charset="utf-8"><body style="margin:0">{body}', "utf-8")
    return path


@pytest.fixture(params=["chromium", "weasyprint"])
def show(request):
    """Draws a web page."""
    if request.param == "weasyprint":
        return viewers.weasyprint
    return lambda *arguments: viewers.chromium(request.getfixturevalue("browser"), *arguments)


@pytest.mark.parametrize("viewer", [viewers.librsvg, viewers.inkscape, viewers.cairosvg, viewers.resvg])
@pytest.mark.parametrize("kind", KINDS)
def test_a_file(tmp_path, kind, viewer):
    markup, reference = (make() for make in KINDS[kind])
    (path := tmp_path / "a.svg").write_text(markup, "utf-8")
    image, wanted = viewer(path), expected(reference, tmp_path)
    assert image.size == pytest.approx(wanted.size, abs=1)
    assert viewers.stray_ink(image, wanted) <= MOST_STRAY


@pytest.mark.parametrize("embedding", ["inline", "img"])
@pytest.mark.parametrize("kind", KINDS)
def test_in_a_web_page(tmp_path, kind, embedding, show):
    markup, reference = (make() for make in KINDS[kind])
    (tmp_path / "a.svg").write_text(markup, "utf-8")
    page = web_page(markup if embedding == "inline" else '<img src="a.svg">', tmp_path)
    assert viewers.stray_ink(show(page, *PAPER), expected(reference, tmp_path)) <= MOST_STRAY


def test_live_text(tmp_path, show):
    page = web_page(render(text="live"), tmp_path)
    assert viewers.stray_ink(show(page, *PAPER), expected(render(), tmp_path)) <= MOST_STRAY


def test_cairosvg_sets_live_text_as_it_would_with_no_style_sheet(tmp_path):
    rendering, images = render(text="live"), []
    for markup in (rendering, re.sub("<style>.+</style>", "", rendering)):
        (tmp_path / "a.svg").write_text(markup, "utf-8")
        images.append(viewers.cairosvg(tmp_path / "a.svg"))
    assert viewers.stray_ink(*images) <= MOST_STRAY


def test_responsive(tmp_path, show):
    page = web_page(render(responsive=True), tmp_path)
    assert viewers.stray_ink(show(page, *PAPER), expected(render(), tmp_path)) <= MOST_STRAY


def test_systems_follow_each_other_on_one_sheet(tmp_path, show):
    systems = render().systems()
    page = web_page("".join(f"<div style='line-height:0'>{each}</div>" for each in systems), tmp_path)
    image, top = show(page, *PAPER), 0
    for wanted in (expected(each, tmp_path) for each in systems):
        assert viewers.stray_ink(image.crop((0, top, image.width, top + wanted.height)), wanted) <= MOST_STRAY
        top += wanted.height


@pytest.mark.parametrize("options", [{}, {"responsive": True}], ids=str)
def test_a_picture_shrinks_in_a_narrow_box_and_leaves_no_gap(tmp_path, show, options):
    rendering = chantsvg.render(CHANT, width=320, **options)
    rule = "<div style='height:4px;background:#000'></div>"
    page = web_page(f"<div style='width:160px;line-height:0'>{rendering}{rule}</div>", tmp_path)
    _, _, right, bottom = show(page, *PAPER).point(lambda value: value < 200).getbbox()
    height = float(tree(chantsvg.render(CHANT, width=320)).get("height"))
    assert (right / viewers.ZOOM, bottom / viewers.ZOOM) == pytest.approx((160, height / 2 + 4), abs=1)


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_pdf(tmp_path, notation):
    need_module("reportlab")
    rendering = render(notation=notation)
    wanted = expected(rendering, tmp_path)
    rendering.save(tmp_path / "a.pdf", paper="fit")
    assert viewers.stray_ink(viewers.poppler(tmp_path / "a.pdf"), wanted) <= MOST_STRAY


def test_a_notebook_exported_to_latex(tmp_path):
    """nbconvert has Inkscape turn each picture into a PDF."""
    need_module("nbconvert"), need_program("inkscape")
    nbformat = need_module("nbformat")
    output = nbformat.v4.new_output("display_data", render()._repr_mimebundle_())
    cell = nbformat.v4.new_code_cell("chant", outputs=[output])
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    done = python("-m", "nbconvert", "--to", "latex", "a.ipynb", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    (picture,) = tmp_path.glob("a_files/*.pdf")
    assert picture.name in (tmp_path / "a.tex").read_text("utf-8")
    assert viewers.stray_ink(viewers.poppler(picture), expected(render(), tmp_path)) <= MOST_STRAY


def test_the_comparison_sees_a_missing_dot_and_a_wrong_note(tmp_path):
    wanted = expected(render(), tmp_path)
    for right, wrong in (("(f.)", "(f[nocustos])"), ("(d)", "(e)")):
        image = expected(chantsvg.render(CHANT.replace(right, wrong), width=WIDTH, titles=True), tmp_path)
        assert viewers.stray_ink(image, wanted) > 3 * MOST_STRAY
