from pathlib import Path

import pytest
from ink import href
from polygon_fonts import Polygon, build_font, install_only, rectangle
from promises import assert_drawn_once, assert_inert, tree, with_class
from tools import need

import chantsvg
from chantsvg.typefaces import installed as finding
from chantsvg.typefaces.borrowed import AT_PITCH, CLEFS, PIECES, SIGNS, STROKES, other_font
from chantsvg.typefaces.chant import ChantFont, own_face
from chantsvg.typefaces.installed import find_font
from chantsvg.typefaces.outline import Outline

CHANT = "(f3) A(fg)ve(hfh) Ma(gxgf~)rí(fwgh.)a(ivHG'/gr) (`) (-fgf~) (c4) (jfjf) (::)"
OURS = ChantFont()

# In Gregorio's fonts a space is 315 units, and a note's pitch is 70 above the baseline.
PUNCTUM = rectangle(0, -30, 189, 170)
PES = (
    (0, -30), (0, 170), (164, 170), (164, 757), (30, 757), (30, 957), (189, 957), (189, -30),
)  # fmt: skip
PORRECTUS = (
    (0, -30), (0, 170), (605, -145), (605, 442), (441, 442), (441, 642), (630, 642), (630, -345),
)  # fmt: skip


def box(outline: Outline) -> object:
    return pytest.approx((outline.left, outline.bottom, outline.right, outline.top), abs=0.01)


@pytest.fixture
def fonts(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    install_only(tmp_path / "fonts", monkeypatch)
    return tmp_path / "fonts"


def gregorian(folder: Path, **glyphs: Polygon) -> ChantFont:
    return other_font(str(build_font(folder / "square.ttf", {"Punctum": PUNCTUM, **glyphs})))


def smufl(folder: Path, glyphs: dict[int, Polygon], em: int = 1000) -> ChantFont:
    names = {code: f"uni{code:X}" for code in glyphs}
    polygons = {names[code]: polygon for code, polygon in glyphs.items()}
    return other_font(str(build_font(folder / "music.ttf", polygons, names, em)))


class TestFinding:
    @pytest.mark.parametrize("name", ["square", "Square", "SQUARE.otf"])
    def test_by_name_in_any_subfolder(self, fonts: Path, name: str) -> None:
        path = build_font(fonts / "a" / "b" / "Square.otf", {})
        assert find_font(name) == path

    @pytest.mark.parametrize("name", ["", "squ", "squ*", "a/square", "x" * 5000, "a\0b"], ids=lambda n: n[:9])
    def test_nothing_else_matches(self, fonts: Path, name: str) -> None:
        build_font(fonts / "a" / "square.ttf", {})
        assert find_font(name) is None

    def test_the_latest_tex_live(self, fonts: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
        paths = [
            build_font(tmp_path / year / finding.IN_A_TEX_TREE / "a.ttf", {}) for year in ("2023", "2025")
        ]
        monkeypatch.setattr(finding, "TEX_TREES", (str(tmp_path / "20*"),))
        assert find_font("a") == paths[1]
        monkeypatch.setenv("TEXMFHOME", str(tmp_path / "2023"))
        assert find_font("a") == paths[0]

    def test_the_tree_of_the_tex_on_the_path(
        self, fonts: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
    ) -> None:
        path = build_font(tmp_path / "texmf-dist" / finding.IN_A_TEX_TREE / "a.ttf", {})
        (programs := tmp_path / "bin" / "x86_64-linux").mkdir(parents=True)
        for name in ("kpsewhich", "kpsewhich.exe"):
            (programs / name).touch(0o755)
        monkeypatch.setenv("PATH", str(programs))
        assert find_font("a") == path.resolve()


class TestGregorio:
    def test_glyphs_are_scaled_to_the_staff_and_stand_at_their_pitch(self, fonts: Path) -> None:
        font = gregorian(fonts, CClef=rectangle(20, -40, 209, 494), AuctumMora=rectangle(0, 500, 63, 563))
        assert box(font["chantPunctum"]) == (0, -0.315, 0.6, 0.32)
        assert box(font["chantCclef"]) == (0, -0.85, 0.6, 0.85)
        assert box(font["chantAugmentum"]) == (0, -0.1, 0.2, 0.1)

    def test_heads_and_strokes_are_cut_from_neumes(self, fonts: Path) -> None:
        font = gregorian(
            fonts, PesFiveNothing=PES, PesFiveDeminutus=PES[::-1], PorrectusNobarTwoFiveNothing=PORRECTUS
        )
        assert box(font["chantPodatusLowerWide"]) == (0, -0.315, 0.6, 0.32)
        assert box(font["chantEpiphonus"]) == (0, -0.315, 0.6, 0.32)
        assert box(font["chantDeminutumUpper"]) == (0, -0.315, 0.5, 0.32)
        assert box(font["chantLigaturaDesc3rd"]) == (0, -1.315, 2, 0.32)
        assert font.stem == 0.08

    def test_what_it_lacks_or_cannot_give_is_ours(self, fonts: Path) -> None:
        font = gregorian(fonts, Quilisma=(), PesFiveNothing=PUNCTUM, AuctumMora=())
        for name in ("chantFclef", "chantQuilisma", "chantPodatusLowerWide", "chantAugmentum", "gClef"):
            assert font[name].segments == OURS[name].segments
        assert font.stem == OURS.stem

    def test_hollow_notes_come_from_the_file_beside_it(self, fonts: Path) -> None:
        assert gregorian(fonts)["chantPunctumCavum"].segments == OURS["chantPunctumCavum"].segments
        build_font(fonts / "square-hollow.ttf", {"Punctum": rectangle(0, -30, 252, 170)})
        font = gregorian(fonts)
        assert font["chantPunctumCavum"].right == pytest.approx(0.8)
        assert font["chantPunctumCavum"].key != font["chantPunctum"].key

    @pytest.mark.parametrize(("sign", "name"), [("r4", "Semicirculus"), ("r5", "SemicirculusReversus")])
    def test_each_semicirculus_is_the_one_of_its_name(self, fonts: Path, sign: str, name: str) -> None:
        gregorian(fonts, **{name: rectangle(0, 0, 126, 63)})
        page = tree(chantsvg.render(f"(c4) (g{sign})", font="square"))
        (drawn,) = with_class(page, "sign")
        (outline,) = page.iterfind(f".//*[@id='{href(drawn)[1:]}']")
        assert "h400" in outline.get("d", "")

    def test_greciliae_gives_every_glyph_near_the_place_of_ours(self) -> None:
        need(find_font("greciliae"), "greciliae is not installed; Debian's texlive-music has it")
        font = other_font("greciliae")
        for each in (*AT_PITCH, *CLEFS, *SIGNS, *PIECES, *STROKES):
            theirs, ours = font[each], OURS[each]
            assert theirs.key != ours.key, each
            assert (theirs.bottom, theirs.top) == pytest.approx((ours.bottom, ours.top), abs=0.2), each
        assert_drawn_once(chantsvg.parse(CHANT), chantsvg.render(CHANT, font="greciliae"))


class TestSmufl:
    def test_an_em_is_four_spaces(self, fonts: Path) -> None:
        font = smufl(fonts, {0xE990: rectangle(0, -150, 300, 150), 0xE9BD: rectangle(0, 0, 40, 300)}, 2000)
        assert box(font["chantPunctum"]) == (0, -0.3, 0.6, 0.3)
        assert font.stem == 0.08
        assert font["chantCclef"].segments == OURS["chantCclef"].segments

    def test_the_strokes_tell_of_a_wider_chant_staff(self, fonts: Path) -> None:
        strokes = {0xE9BA: rectangle(0, -390, 600, 90), 0xE9BC: rectangle(0, -690, 600, 90)}
        font = smufl(
            fonts, {0xE990: rectangle(0, -90, 150, 90), 0xE0A4: rectangle(0, -125, 300, 125), **strokes}
        )
        assert box(font["chantPunctum"]) == (0, -0.3, 0.5, 0.3)
        assert box(font["chantLigaturaDesc5th"]) == (0, -2.3, 2, 0.3)
        assert box(font["noteheadBlack"]) == (0, -0.5, 1.2, 0.5)

    def test_heads_registered_elsewhere_come_to_their_pitch(self, fonts: Path) -> None:
        font = smufl(fonts, {0xE990: rectangle(0, 50, 150, 200), 0xE9B1: rectangle(-125, 0, 0, 200)})
        assert box(font["chantPunctum"]) == (0, -0.3, 0.6, 0.3)
        upper = OURS["chantPodatusUpper"]
        assert box(font["chantPodatusUpper"]) == (0, upper.bottom, 0.5, upper.top)

    def test_a_form_that_it_lacks_takes_its_nearest(self, fonts: Path) -> None:
        font = smufl(fonts, {0xE990: rectangle(0, -75, 150, 75), 0xE991: rectangle(0, -99, 200, 99)})
        assert font["chantPunctumInclinatumAscending"].segments == font["chantPunctumInclinatum"].segments

    def test_our_own_file_is_one(self) -> None:
        font = other_font(str(own_face("c").path))
        for name in ("chantPunctum", "chantLigaturaDesc4th", "chantPodatusUpper", "medRenFlatSoftB", "gClef"):
            ours = OURS[name]
            assert box(font[name]) == (ours.left, ours.bottom, ours.right, ours.top)


class TestRendering:
    def test_the_layout_takes_its_measures_from_the_font(self, fonts: Path) -> None:
        def width(punctum: int) -> float:
            path = build_font(fonts / f"w{punctum}.ttf", {"Punctum": rectangle(0, -30, punctum, 170)})
            svg = chantsvg.render("(c4) (ghg)", font=path.stem)
            notes = [each for each in tree(svg).iter() if each.get("class") == "note"]
            return float(notes[2].get("x", 0)) - float(notes[0].get("x", 0))

        assert width(315) - width(189) == 2 * (100 - 60)

    @pytest.mark.parametrize("notation", ["square", "modern"])
    def test_two_fonts_share_a_page(self, fonts: Path, notation: str) -> None:
        path = build_font(fonts / "square.ttf", {"Punctum": PUNCTUM, "PesFiveNothing": PES})
        svg = chantsvg.render(CHANT, font=path, notation=notation)
        assert_inert(svg)
        assert svg.count('class="note"') == chantsvg.render(CHANT, notation=notation).count('class="note"')

    def test_a_font_that_cannot_serve_is_refused(self, fonts: Path) -> None:
        build_font(fonts / "text.ttf", {"a": PUNCTUM}, {ord("a"): "a"})
        (fonts / "broken.ttf").write_text("not a font")
        for name, said in (
            ("text", "has no chant glyphs"),
            ("broken", "not a usable"),
            ("none", "not found"),
        ):
            with pytest.raises(chantsvg.ChantError, match=said):
                chantsvg.render(CHANT, font=name)
