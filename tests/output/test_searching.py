"""The words of a PDF can be searched and copied, whether ReportLab or Typst writes it."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
import viewers
from polygon_fonts import build_font, rectangle
from tools import need_module, need_program

import chantsvg
from chantsvg.api.pages import appearance_of

MELISMA = "/".join(["ghi", "hvGF"] * 9)
CHANT = f"(c4) Ad(g) te(h) le({MELISMA})vá(gh)vi(g) (;) <i>sǽ</i>(f)cu(ghg)la.(f) ℣.(::) Œ(g)di(h)pus(g)"
WORDS = "Ad te levávi sǽcula. ℣. Œdipus"

pytestmark = pytest.mark.filterwarnings("ignore:.*no font has:chantsvg.ChantWarning")


def by_reportlab(rendering, folder):
    need_module("reportlab")
    rendering.save(folder / "a.pdf", paper="fit")
    return folder / "a.pdf"


def text_fonts(*files):
    need_module("typst")
    from chantsvg.output.typst import TextFonts

    return TextFonts(*files)


def by_typst(rendering, folder, text=""):
    fonts = text_fonts()
    from chantsvg.output.typst import pictures_of

    pictures = pictures_of(rendering._page(), appearance_of(rendering._style))
    (folder / "fonts").mkdir()
    files, cuts = fonts.files(pictures, text)
    for name, content in files.items():
        (folder / "fonts" / name).write_bytes(content)
    families = [*cuts["roman"], "EB Garamond"]
    source = "#set page(width: auto, height: auto, margin: 0pt)\n"
    source += f"#set text(font: {tuple(families)}, fallback: false)\n".replace("'", '"')
    for number, picture in enumerate(pictures):
        (folder / f"{number}.svg").write_bytes(picture.svg)
        source += f'#block(spacing: 0pt, image("{number}.svg", width: {picture.width}pt))\n'
    (folder / "a.typ").write_text(source + text, "utf-8")
    typst = need_module("typst")
    typst.compile(
        folder / "a.typ", folder / "a.pdf", font_paths=typst.Fonts(False, False, [folder / "fonts"])
    )
    return folder / "a.pdf"


def copied(path, *options):
    command = [need_program("pdftotext"), "-enc", "UTF-8", *options, path, "-"]
    return " ".join(subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout.split())


@pytest.fixture(params=[by_reportlab, by_typst])
def write(request, tmp_path):
    return lambda rendering: request.param(rendering, tmp_path)


@pytest.mark.parametrize(
    "options",
    [{}, {"width": 250}, {"initial": 0}, {"initial": 2, "width": 300}, {"notation": "modern"}],
    ids=str,
)
def test_words_are_whole_across_hyphens_and_lines(write, options):
    path = write(chantsvg.render(CHANT, **options))
    assert copied(path).lower() == WORDS.lower()
    assert "levávi" in need_module("pypdf").PdfReader(path).pages[0].extract_text()


def test_an_initial_that_is_a_word_keeps_its_space(write):
    assert copied(write(chantsvg.render("(c4) A(g) so(h)lis(g)"))) == "A solis"


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_each_verse_has_its_own_words(write, notation):
    source = "(c4) 1. Lu|2. Nox(ghgf/hih)men| a(g) et|bi(g) pax|it(fgfe.) (::)"
    text = copied(write(chantsvg.render(source, notation=notation, initial=0)), "-raw")
    assert text == "1. Lumen et pax 2. Nox abiit"


def test_a_verses_number_does_not_part_a_word_that_a_line_breaks(write):
    source = "(c4) 1. Lu|2. A(ghgf/hihz)men|bit(g) (::)"
    assert sorted(copied(write(chantsvg.render(source, initial=0))).split()) == [
        "1.",
        "1.",
        "2.",
        "2.",
        "Abit",
        "Lumen",
    ]


def test_other_texts_are_found_too(write):
    source = "name: Introitus;\n%%\n(c4) Pu[A child](g)er<alt>Cantor</alt>(h) 漢(g)"
    text = copied(write(chantsvg.render(source, titles=True, initial=0)))
    assert sorted(text.split()) == sorted(["Introitus", "Cantor", "Puer", "漢", "A", "child"])


def test_a_letter_that_no_font_has_is_an_empty_box(write):
    rendering = chantsvg.render(
        "(c4) 漢(g)", initial=0, staff_color="#fff", note_color="#fff", text_color="#000"
    )
    ink = viewers.poppler(write(rendering)).point(lambda value: value < 128)
    box = ink.crop(ink.getbbox())
    assert (box.getpixel((0, box.height // 2)), box.getpixel((box.width // 2, box.height // 2))) == (1, 0)


def test_the_text_leaves_no_ink(write, tmp_path):
    need_module("resvg_py")
    rendering = chantsvg.render(CHANT, width=400)
    (tmp_path / "whole.svg").write_text(rendering, "utf-8")
    assert viewers.stray_ink(viewers.poppler(write(rendering)), viewers.resvg(tmp_path / "whole.svg")) == 0


def test_a_word_lies_over_its_letters(tmp_path):
    path = by_reportlab(
        chantsvg.render(
            "(c4) la(g) (;) do(ghgh)mi(hg)nus(g)",
            initial=0,
            staff_color="#fff",
            note_color="#fff",
            text_color="#000",
        ),
        tmp_path,
    )
    left, _, right, bottom = viewers.poppler(path).point(lambda value: value < 128).getbbox()

    def between(start, end):
        return copied(path, *f"-r {viewers.DPI} -x {start} -y 0 -W {end - start} -H {2 * bottom}".split())

    assert (between(0, left + 50), between(left + 200, right)[-3:], between(right + 30, 2000)) == (
        "la",
        "nus",
        "",
    )


def test_each_pdf_gets_the_characters_of_its_own_words(tmp_path):
    words = [f"a{letter}a" for letter in "éøłšñç"]

    def written(word):
        (tmp_path / word).mkdir()
        return copied(by_reportlab(chantsvg.render(f"(c4) {word}(g)", initial=0), tmp_path / word))

    need_module("reportlab"), need_program("pdftotext")
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(written, words)) == words


def test_typst_sets_text_in_the_lyrics_face_and_signs(tmp_path):
    path = by_typst(chantsvg.render("(c4) (g)"), tmp_path, "℣. _℟._ *✠* Amen")
    fonts = need_module("pypdf").PdfReader(path).pages[0]["/Resources"]["/Font"].values()
    names = {font["/BaseFont"].partition("+")[2].removesuffix("-Identity-H") for font in fonts}
    assert "EBGaramond-Regular" in names and any(name.startswith("ChantsvgSigns") for name in names)
    assert copied(path) == "℣. ℟. ✠ Amen"


def test_what_the_fonts_lack(tmp_path):
    fallback = build_font(tmp_path / "a.ttf", {"han": rectangle(0, 0, 500, 500)}, {ord("漢"): "han"})
    text = "a ǽ℣✠\n\u200d\u202f漢字"
    assert list(filter(text_fonts().lacks, text)) == ["漢", "字"]
    assert list(filter(text_fonts([], [fallback]).lacks, text)) == ["字"]
