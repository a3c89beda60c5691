"""The document: its structure, colours, fonts and ids."""

import re
from io import BytesIO

import pytest
from browser import chromium
from fontTools.ttLib import TTFont
from ink import bands, system, texts
from promises import tree, with_class
from pytest import approx
from tools import ROOT, need_module, python

import chantsvg
from chantsvg.output.svg.attributes import boxes_path
from chantsvg.typefaces.outline import Outline
from chantsvg.typefaces.subsets import font_of
from fonts import build

AMEN = "name: Amen;\n%%\n(c4) A(g)men,(gh) <i>al</i>(h)<sc>le</sc>(g)lú(f)<c>ia.</c>(g) <sp>V/</sp>(::)"


def test_the_shipped_font_is_what_its_source_builds():
    def tables(font):
        return {tag: font[tag].compile(font) for tag in ("glyf", "hmtx", "cmap", "post", "name")}

    assert build.build() == build.build()
    assert tables(TTFont(build.FONT)) == tables(TTFont(BytesIO(build.build())))


def test_the_root_names_the_chant_and_gives_its_words():
    root = tree(chantsvg.render(AMEN, width=480))
    assert (root.get("class"), root.get("role"), root.get("width")) == ("chant", "img", "480")
    assert [child.text for child in root[:2]] == ["Amen", "Amen, allelúia. ℣"]


def test_each_outline_stands_once_and_no_style_can_leak():
    svg = chantsvg.render(ROOT / "examples/salve-regina.gabc", titles=True)
    outlines = [path.get("d") for path in tree(svg).iterfind("{*}defs/{*}path")]
    assert len(outlines) == len(set(outlines))
    assert "<style" not in svg and "<text" not in svg


def test_two_chants_share_no_id_and_a_prefix_can_be_given():
    first, second, named = (
        set(re.findall(' id="([^"]+)"', svg))
        for svg in (
            chantsvg.render(AMEN),
            chantsvg.render(AMEN + "(g)"),
            chantsvg.render(AMEN, id_prefix="my-"),
        )
    )
    assert not first & second
    assert all(name.startswith("my-") for name in named)


def test_colours():
    def fills(**options):
        root = tree(chantsvg.render(AMEN, **options))
        roles = ("chant", "staff-line", "lyric", "rubric", "initial")
        return [with_class(root, role)[0].get("fill") for role in roles]

    assert fills() == ["currentColor", None, None, "#d0281e", None]
    colours = {"note": "navy", "staff": "red", "text": "#333", "rubric": "teal", "initial": "gold"}
    assert fills(**{f"{name}_color": colour for name, colour in colours.items()}) == list(colours.values())


@pytest.mark.parametrize("staff_size", [9, 12, 20])
def test_staff_lines_run_through_the_middle_of_a_row_of_pixels(staff_size):
    for line in bands(chantsvg.render(ROOT / "examples/kyrie.gabc", staff_size=staff_size)):
        assert line.origin * staff_size % 1 == approx(0.5, abs=0.01)


def test_the_lyric_size_is_in_pixels():
    usual, large = (system("(c4) mum(g)", lyric_size=size).one("lyric").width for size in (15, 30))
    assert large == approx(2 * usual, rel=0.01)


def test_the_source_map_is_written_only_when_asked():
    source = "(c4) A(gfh)\nmen(i)"
    assert "data-source" not in chantsvg.render(source)
    drawn = system(source, source_map=True)
    assert [each["source"] for each in drawn("syllable")] == ["1:6", "2:1"]
    assert [each["source"] for each in drawn("note")] == ["1:8", "1:10", "2:5"]


def test_importing_loads_no_font_and_no_lxml():
    script = "import sys, chantsvg; print([m for m in sys.modules if m.startswith(('fontTools', 'lxml'))])"
    assert python("-c", script).stdout == "[]\n"


@pytest.fixture
def blocks(tmp_path):
    """A font whose a and 漢 are squares of half an em."""
    corners = [(0, 0), (0, 0.5), (0.5, 0.5), (0.5, 0)]
    square = Outline.of("", [("M", (corners[0],)), *(("L", (c,)) for c in corners[1:]), ("Z", ())], 0.5)
    (path := tmp_path / "blocks.woff").write_bytes(font_of({"a": square, "漢": square}))
    return path


def test_a_users_font_sets_the_lyrics_and_ours_fills_its_gaps(blocks):
    drawn = system("(c4) ab(g) <i>a</i>(g) <b>a</b>(g)", text_font=blocks, lyric_size=24)
    (a, b), (slanted,), (bold,) = (lyric.parts for lyric in drawn("lyric"))
    assert (a.width, a.top - a.bottom) == approx((1, 1), abs=0.01)
    assert b.top > a.top and slanted.width > bold.width > a.width


def test_a_fallback_font_draws_what_the_lyric_font_lacks(blocks):
    assert system("(c4) 漢(g)", fallback_fonts=[blocks], lyric_size=24).one("lyric").width == approx(
        1, abs=0.01
    )


def test_a_letter_that_no_font_has_is_live_text_with_one_diagnostic():
    with pytest.warns(chantsvg.ChantWarning, match=r"1:11: no font has 漢 \(U\+6F22\)"):
        svg = chantsvg.render("(c4) A(g) 漢(g) 漢(h)")
    assert len(svg.diagnostics) == 1
    assert [text.text for text in tree(svg).iter("{*}text")] == ["漢", "漢"]


def test_a_file_that_is_no_font_is_explained(tmp_path):
    (path := tmp_path / "a.ttf").write_text("not a font")
    with pytest.raises(chantsvg.ChantError, match=r"a\.ttf is not a usable OpenType font"):
        chantsvg.render(AMEN, text_font=path)
    with pytest.raises(chantsvg.ChantError, match=r"none\.ttf cannot be opened"):
        chantsvg.render(AMEN, text_font=tmp_path / "none.ttf")


def test_live_text_holds_the_words_and_embeds_its_font():
    svg = chantsvg.render(AMEN, text="live", initial=0)
    assert ["".join(each.itertext()) for each in with_class(tree(svg), "lyric")] == texts(system(AMEN))
    assert "url(data:font/woff;base64," in svg
    assert svg == chantsvg.render(AMEN, text="live", initial=0)


@pytest.mark.parametrize("embedding", ["inline", "img"])
def test_outline_and_live_text_stand_in_the_same_place(tmp_path, embedding):
    image, chops, filters = (need_module(f"PIL.{name}") for name in ("Image", "ImageChops", "ImageFilter"))
    source = AMEN + " fí(g)li(h)<b>i</b>(g) f<sp>'oe</sp>(g) AV(g) <alt>bis</alt>a[to you](h)"
    inks = []
    with chromium() as browser:
        for text in ("outline", "live"):
            svg = chantsvg.render(source, text=text, width=420, rubric_color="black")
            svg.save(tmp_path / f"{text}.svg")
            shown = svg if embedding == "inline" else f'<img src="{text}.svg">'
            # Nothing that the page asks of its own text may move ours.
            body = (
                '<body style="font:italic bold 30px sans-serif;letter-spacing:3px;text-transform:uppercase">'
            )
            (page := tmp_path / f"{text}.html").write_text(f'<meta charset="utf-8">{body}{shown}', "utf-8")
            tab = browser.open(page, width=450, height=300, scale=4)
            tab.evaluate("document.fonts.ready")
            tab.screenshot(path=tmp_path / f"{text}.png")
            inks.append(image.open(tmp_path / f"{text}.png").convert("L").point(lambda v: 255 * (v < 128)))
    assert inks[0].histogram()[255] > 20_000
    # Each one's ink lies within a quarter of a pixel of the other's.
    for ours, theirs in (inks, inks[::-1]):
        assert chops.subtract(ours, theirs.filter(filters.MaxFilter(3))).histogram()[255] < 40


@pytest.mark.parametrize("zero", [0, 0.0, -0.0])
def test_equal_boxes_are_written_alike_whichever_was_remembered_first(zero):
    boxes_path.cache_clear()
    assert boxes_path(((1.0, -1.0, 2.0, zero),)) == "M100 0h100v100h-100z"
