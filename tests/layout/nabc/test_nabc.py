import re
from itertools import combinations
from pathlib import Path
from typing import Any

import pytest
from polygon_fonts import build_font, install_only, rectangle
from promises import assert_inert, tree, with_class
from tools import need, python

import chantsvg
from chantsvg.layout.engraver import engraver_for
from chantsvg.layout.nabc.parser import Base
from chantsvg.layout.nabc.setter import NabcSetter, ink_box
from chantsvg.model.marks import Nabc
from chantsvg.output.svg.attributes import GRID
from chantsvg.page import Box, Glyph, Label
from chantsvg.typefaces.installed import find_font

pytestmark = pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")

NEUMES = "vi ta cl clN pe pi ci viB toS clEpi clEpiEvi toEclhh cllsc3 cllsa5 pesu2 peppt1".split()  # noqa: SIM905
SMALL = "su1 su2 sut1 pp1 ppt1 lsc lst lsa".split()  # noqa: SIM905
ST_GALL = dict.fromkeys(NEUMES, rectangle(0, 0, 600, 600)) | dict.fromkeys(SMALL, rectangle(0, 0, 200, 200))


@pytest.fixture
def fonts(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """The only folder of fonts. Its gregall has square glyphs."""
    install_only(tmp_path, monkeypatch)
    build_font(tmp_path / "gregall.ttf", ST_GALL)
    return tmp_path


def render(music: str, **options: Any) -> Any:
    return chantsvg.render(f"nabc-lines: 1;\n%%\n(c4) {music}", **options)


def label(code: str, font: str | None = None) -> Label:
    return NabcSetter(font, laon=False).label(Nabc(code), "nabc")


def glyphs(code: str) -> list[Glyph]:
    return [each for each in label(code).graphic.graphics if isinstance(each, Glyph)]


def names(code: str) -> str:
    order = [".notdef", *ST_GALL]
    return " ".join(order[int(glyph.outline.key[1:])] for glyph in glyphs(code))


def boxes(code: str) -> list[Box]:
    return [ink_box([glyph]) for glyph in glyphs(code)]


def places(svg: str, role: str) -> list[tuple[float, float]]:
    """In staff spaces, with y up."""
    found = []
    for element in with_class(tree(svg), role):
        x, y = float(element.get("x", 0)), float(element.get("y", 0))
        for each in (element, *element.iterancestors()):
            if moved := re.match(r"translate\((\S+) (\S+)\)", each.get("transform", "")):
                x, y = x + float(moved[1]), y + float(moved[2])
        found.append((x / GRID, -y / GRID))
    return found


@pytest.mark.usefixtures("fonts")
@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("cl-", "clN"),
        ("clhh!pihh", "clEpi"),
        ("cl!pi!vi", "clEpiEvi"),
        ("tohg!clhi", "toEclhh"),
        ("cllsc3", "cllsc3"),
        ("pesu1su1", "pesu2"),
        ("visu2", "ci"),
        ("cl~", "viB"),
        ("ta!cl!pi!pe", "ta clEpi pe"),
        ("clsu3sut1", "cl su2 su1 sut1"),
        ("peppt1su2", "ppt1 pesu2"),
        ("clpp2", "pp1 pp1 cl"),
        ("cllsc2", "cl lsc"),
        ("cllst3lsa5", "cllsa5 lst"),
        ("vilsa5", "vi lsa"),
    ],
)
def test_a_code_takes_the_fewest_glyphs(code: str, expected: str) -> None:
    assert names(code) == expected
    assert not label(code).faults


@pytest.mark.usefixtures("fonts")
class TestComposing:
    def test_a_compound_touches_where_separate_neumes_do_not(self) -> None:
        (first, joined), (_, apart) = boxes("pe!cl"), boxes("pecl")
        assert first[0] < joined[0] <= first[2] < apart[0]

    def test_subpuncta_fall_from_the_right(self) -> None:
        body, first, second = boxes("clsut2")
        assert body[2] < first[0] and first[3] < body[3] and second[3] < first[1]

    def test_subpuncta_go_on_from_the_last_of_a_climacus(self) -> None:
        body, dot = boxes("cisu1")
        assert dot[3] <= body[1]

    def test_prepuncta_rise_from_the_left(self) -> None:
        first, second, body = boxes("clpp2")
        assert first[0] == pytest.approx(0) and first[2] < second[0] and second[2] < body[0]
        assert first[1] < second[1] < body[1]

    @pytest.mark.parametrize("place", [1, 2, 3, 4, 6, 7, 8, 9])
    def test_a_letter_stands_in_its_place(self, place: int) -> None:
        body, letter = boxes(f"vilst{place}")
        x, y = (round(letter[i] + letter[i + 2] - body[i] - body[i + 2], 3) for i in (0, 1))
        row, column = (y < 0) - (y > 0) + 1, (x > 0) - (x < 0) + 1
        assert 3 * row + column + 1 == place

    def test_letters_keep_their_order_and_stay_clear(self) -> None:
        assert names("vilst2lsc2") == "vi lst lsc"
        _, first, second = boxes("vilst2lsc2")
        assert first[2] < second[0]
        crowd = boxes("vi" + "".join(f"lsc{place}" * 3 for place in range(1, 10)))
        assert len(crowd) == 28
        for a, b in combinations(crowd, 2):
            assert min(a[2] - b[0], b[2] - a[0], a[3] - b[1], b[3] - a[1]) < 0

    def test_heights_and_skips(self) -> None:
        assert label("vihe").box[1] < label("vi").box[1] < label("vihg").box[1] < label("vihp").box[1]
        lefts = [label(skip + "vi").box[0] for skip in ("``", "`", "", "/", "//")]
        assert lefts == sorted(set(lefts)) and lefts[2] == 0

    def test_brackets_need_no_glyph(self) -> None:
        opening, body, closing = boxes("obvicb")
        assert opening[2] < body[0] and body[2] < closing[0] and not label("obvicb").faults


@pytest.mark.usefixtures("fonts")
class TestOnThePage:
    def test_each_group_stands_over_its_notes(self) -> None:
        svg = render("A(g|vi) b(f|ta|h|cl)")
        assert not svg.diagnostics
        assert_inert(svg)
        assert [each.get("data-nabc") for each in with_class(tree(svg), "nabc")] == ["vi", "ta", "cl"]
        assert [x for x, _ in places(svg, "nabc")] == pytest.approx([x for x, _ in places(svg, "note")])

    @pytest.mark.parametrize("second", ["vi", "``````vi"])
    def test_notes_make_room(self, second: str) -> None:
        (start, _), (next_start, _) = places(render(f"A(g|{'cl' * 9})a(g|{second})"), "nabc")
        assert start + label("cl" * 9).box[2] < next_start + label(second).box[0]

    def test_neumes_clear_high_notes(self) -> None:
        svg = render("A(m|vipp2)")
        ((_, baseline),), ((_, note),) = places(svg, "nabc"), places(svg, "note")
        assert baseline + label("vipp2").box[1] > note + 0.4

    @pytest.mark.parametrize("music", ["A(g|vi||ta)", "A(g|vi|::|ta)", "A(g|vi|,|ta) b(h)"])
    def test_a_code_with_no_notes_under_it_is_drawn_in_its_syllable(self, music: str) -> None:
        first = with_class(tree(render(music)), "syllable")[0]
        assert [each.get("data-nabc") for each in with_class(first, "nabc")] == ["vi", "ta"]

    def test_choral_sign(self) -> None:
        (sign,) = with_class(tree(chantsvg.render("(c4) A(g[cn:pe])")), "choral-sign")
        assert sign.get("data-nabc") == "pe" and len(sign) == 1

    def test_hidden(self) -> None:
        assert render("A(g[cn:pe]|xx) b(h|clclclcl) c(g)", nabc=False, strict=True) == render(
            "A(g) b(h) c(g)"
        )

    @pytest.mark.parametrize(
        ("code", "said", "drawn"),
        [
            ("xx", "there is no neume xx", 0),
            ("tg", "gregall.ttf has no nabc tg, so it is not drawn", 0),
            ("un", 'nabc_font="grelaon"', 0),
            ("vilszz2", "has no nabc lszz", 1),
            ("visuy1", "has no nabc suy1", 1),
            ("toS7", "has no nabc toS7, so toS is drawn", 1),
            ("clM-", "has no nabc clM-, so cl- is drawn", 1),
        ],
    )
    def test_an_unknown_code_is_reported_and_never_a_box(self, code: str, said: str, drawn: int) -> None:
        svg = render(f"A(g|{code}) b(g|{code})", nabc_font="gregall")
        (diagnostic,) = svg.diagnostics
        assert said in diagnostic.message and (diagnostic.line, diagnostic.column) == (3, 10)
        assert sum(map(len, with_class(tree(svg), "nabc"))) == 2 * drawn
        assert "n0" not in [glyph.outline.key for glyph in glyphs(code)]


class TestChoosingTheFont:
    @pytest.mark.parametrize("name", [None, "grelaon", "no/such/file.ttf"])
    def test_without_one_the_notes_are_drawn_with_one_diagnostic(self, fonts: Path, name: str | None) -> None:
        (fonts / "gregall.ttf").unlink()
        svg = render("A(g|vi) b(h[cn:pe]|clclclcl) c(g|ta)", nabc_font=name)
        (diagnostic,) = svg.diagnostics
        assert (name or "gregall") in diagnostic.message and "texlive-music" in diagnostic.message
        assert svg == render("A(g) b(h) c(g)")

    def test_laon_signs_choose_grelaon(self, fonts: Path) -> None:
        build_font(fonts / "grelaon.ttf", dict.fromkeys(("vi", "un"), rectangle(0, 0, 300, 900)))
        laon, either = "A(g|vi) b(g|un)", "A(g|vi)"
        assert render(laon, strict=True) == render(laon, nabc_font="grelaon")
        assert render(either) == render(either, nabc_font="gregall") != render(either, nabc_font="grelaon")

    @pytest.mark.parametrize("chosen", [None, "grelaon"])
    def test_each_line_of_a_triplex_has_its_own_script(self, fonts: Path, chosen: str | None) -> None:
        build_font(fonts / "grelaon.ttf", dict.fromkeys(("vi", "un"), rectangle(0, 0, 300, 900)))
        score = chantsvg.parse("nabc-lines: 2;\n%%\n(c4) A(g|vi|vi) b(g|un|vi-)")
        engraver = engraver_for(score, chantsvg.Style(nabc_font=chosen))
        above, below = (engraver.nabc(Nabc("vi", line)) for line in (1, 2))
        assert above and above.box == label("vi", "grelaon").box
        assert below and below.box == label("vi", "gregall").box != above.box

    def test_the_other_st_gall_font_lends_what_one_lacks(self, fonts: Path) -> None:
        build_font(fonts / "gresgmodern.ttf", {"tg": rectangle(0, 0, 300, 900), "vi": rectangle(0, 0, 9, 9)})
        own, lent = glyphs("vitg")  # each is glyph 1 of its font
        assert own.outline.key != lent.outline.key and lent.outline.top > own.outline.top
        (fonts / "gregall.ttf").unlink()
        assert not render("A(g|tg)").diagnostics

    def test_a_path_and_any_em(self, fonts: Path) -> None:
        path = build_font(fonts / "mine.ttf", {"vi": rectangle(0, 0, 1200, 1200)}, em=2000)
        assert label("vi", str(path)).box == pytest.approx(label("vi").box)
        assert not render("A(g|vi)", nabc_font=path).diagnostics

    def test_a_font_of_something_else_is_refused(self, fonts: Path) -> None:
        path = build_font(fonts / "text.ttf", {"a": rectangle(0, 0, 500, 500)})
        with pytest.raises(chantsvg.ChantError, match="has no ancient neumes"):
            render("A(g|vi)", nabc_font=path)


def test_other_chants_load_none_of_it() -> None:
    script = "import sys, chantsvg; chantsvg.render('(c4) A(g)'); print(*sys.modules)"
    loaded = python("-c", script).stdout
    assert "chantsvg.layout.engraver" in loaded
    assert not re.search(r"chantsvg\S*(nabc|ancient|finding|gregorio|smufl)", loaded)


@pytest.mark.parametrize(
    ("font", "lacking"), [("gregall", "un oc"), ("gresgmodern", "un oc"), ("grelaon", "gr st qi pt")]
)
def test_gregorios_fonts_have_every_neume_of_their_script(font: str, lacking: str) -> None:
    need(find_font(font), f"{font} is not installed; Debian's texlive-music has it")
    setter = NabcSetter(font, laon=False)
    codes = [f"{base}{rest}" for base in Base for rest in ("", "pp2su3lsc1lst8")] + ["pe~", "cl~", "pe!cl!to"]
    assert {code[:2] for code in codes if setter.label(Nabc(code), "nabc").faults} == set(lacking.split())
