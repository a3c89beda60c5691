"""Saving as HTML, PNG and PDF, and one picture a system."""

import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
from lxml import etree
from pages import AMEN, EXAMPLES, HOSTILE, assert_only_text, parsed, scores
from tools import need_module, need_program

import chantsvg

SALVE = EXAMPLES / "salve-regina.gabc"
LONG = "name: Longa;\n%%\n(c4) " + "Al(g)le(gh)lú(hvGF)ia.(g.) (::Z) " * 30


def image(path: Path) -> Any:
    with need_module("PIL.Image").open(path) as opened:
        opened.load()
        return opened


def png(rendering: chantsvg.Rendering, folder: Path, **options: Any) -> Any:
    need_module("resvg_py")
    rendering.save(folder / "a.png", **options)
    return image(folder / "a.png")


def pdf(rendering: chantsvg.Rendering, folder: Path, **options: Any) -> Any:
    need_module("reportlab")
    rendering.save(folder / "a.pdf", **options)
    return need_module("pypdf").PdfReader(folder / "a.pdf")


def printed(folder: Path, dpi: int) -> list[Any]:
    subprocess.run(
        [need_program("pdftoppm"), "-png", "-r", str(dpi), "a.pdf", "page"], cwd=folder, check=True
    )
    return [image(path) for path in sorted(folder.glob("page*.png"))]


def notes(svg: str) -> list[str]:
    return etree.fromstring(svg).xpath("//*[@class='note']/@data-pitch")


def test_systems_hold_the_whole_chant_and_line_up() -> None:
    whole = chantsvg.render(SALVE)
    systems = whole.systems()
    assert len(systems) == whole.count('class="system"') > 3
    assert [note for system in systems for note in notes(system)] == notes(whole)
    assert {etree.fromstring(each).get("width") for each in systems} == {etree.fromstring(whole).get("width")}
    assert "Regína" in systems[0] and "Regína" not in systems[1].partition("</title>")[2]
    assert pickle.loads(pickle.dumps(systems[1])).systems()[0].count("<use") == systems[1].count("<use")


def test_a_book_is_kept_in_one_byte_a_character() -> None:
    book = chantsvg.render("(c4) " + "sǽ(g) (::Z) " * 1100, initial=0)
    assert book.isascii()
    assert etree.fromstring(book).xpath("//@data-text").count("sǽ") == 1100


def test_equal_systems_can_share_a_page() -> None:
    assert len(scores("".join(chantsvg.render(LONG, initial=0).systems()))) == 30


def test_titles_and_a_tall_initial_stay_with_their_systems() -> None:
    first, second, *_ = chantsvg.render(SALVE, titles=True, initial=2).systems()
    assert ('class="titles"' in first, first.count('class="system"')) == (True, 2)
    assert second.count('class="system"') == 1


def test_responsive_is_saved_as_its_widest_layout(tmp_path: Path) -> None:
    chantsvg.render(SALVE, responsive=True).save(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == chantsvg.render(SALVE)


@pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
@pytest.mark.parametrize("responsive", [False, True])
def test_a_page_keeps_text_as_text(tmp_path: Path, responsive: bool) -> None:
    chantsvg.render(HOSTILE, responsive=responsive).save(tmp_path / "a.html")
    assert_only_text((tmp_path / "a.html").read_text(encoding="utf-8"))
    assert parsed(tmp_path / "a.html").findtext("head/title") == "</title><script>alert(1)</script>"


@pytest.mark.parametrize("dpi", [96, 300])
def test_png_has_the_resolution_asked_for(tmp_path: Path, dpi: int) -> None:
    picture = png(chantsvg.render(AMEN, width=192), tmp_path, dpi=dpi)
    assert picture.width == 2 * dpi
    assert picture.info["dpi"] == pytest.approx((dpi, dpi), abs=0.1)


def test_png_colours(tmp_path: Path) -> None:
    rendering = chantsvg.render(AMEN, note_color="rgb(160 0 0)", text_color="var(--ink, #00f)")
    colours = {colour for _, colour in png(rendering, tmp_path).convert("RGBA").getcolors(100_000)}
    assert {(160, 0, 0, 255), (0, 0, 255, 255), (255, 255, 255, 255)} <= colours
    assert png(rendering, tmp_path, background="transparent").getpixel((1000, 1))[3] == 0


@pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
def test_png_shows_something_for_a_letter_that_our_fonts_lack(tmp_path: Path) -> None:
    colours = {"note_color": "#fff", "staff_color": "#fff", "text_color": "#000"}
    assert (
        png(chantsvg.render("(c4) ա(g)", initial=0, **colours), tmp_path).convert("L").getextrema()[0] < 100
    )


def test_live_text_is_printed_as_outlines(tmp_path: Path) -> None:
    live, outlined = (png(chantsvg.render(AMEN, text=text), tmp_path) for text in ("live", "outline"))
    assert live.tobytes() == outlined.tobytes()


@pytest.mark.parametrize(("paper", "size"), [("A4", (595.3, 841.9)), ("letter", (612, 792))])
def test_pdf_pages(tmp_path: Path, paper: str, size: tuple[float, float]) -> None:
    document = pdf(chantsvg.render(LONG), tmp_path, paper=paper)
    assert (len(document.pages), document.metadata.title) == (3, "Longa")
    for page in document.pages:
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx(size, abs=0.1)
        assert not page.images


def test_pdf_breaks_between_systems_and_keeps_its_margins(tmp_path: Path) -> None:
    pdf(chantsvg.render(LONG, staff_color="#f00", initial=0, width=2000, staff_size=40), tmp_path)
    lines = []
    for page in printed(tmp_path, 100):
        left, top, right, bottom = need_module("PIL.ImageOps").invert(page.convert("L")).getbbox()
        assert min(left, top, page.width - right, page.height - bottom) > 40
        reds = [page.getpixel((left + 20, y)) for y in range(page.height)]
        column = "".join("x" if red - green > 60 else " " for red, green, _ in reds)
        lines.append(len(column.split()))
    assert sum(lines) == 4 * 30
    assert len(lines) > 1 and not any(count % 4 for count in lines)


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_pdf_and_png_show_the_same_picture(tmp_path: Path, notation: str) -> None:
    (system,) = chantsvg.render(EXAMPLES / "kyrie.gabc", notation=notation, titles=True).systems()[:1]
    pdf(system, tmp_path, paper="fit")
    pictures = [png(system, tmp_path, dpi=576), *printed(tmp_path, 576)]
    coarse = [
        each.convert("L").resize((175, 30), need_module("PIL.Image").BOX).tobytes() for each in pictures
    ]
    assert min(coarse[0]) < 80
    assert max(abs(first - second) for first, second in zip(*coarse, strict=True)) < 50


def test_pdf_is_the_same_every_time(tmp_path: Path) -> None:
    need_module("reportlab")
    for name in ("a.pdf", "b.pdf"):
        chantsvg.render(AMEN).save(tmp_path / name)
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


@pytest.mark.parametrize(("kind", "module"), [("png", "resvg_py"), ("pdf", "reportlab")])
def test_a_missing_extra_says_how_to_get_it(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, kind: str, module: str
) -> None:
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(chantsvg.ChantError, match=rf'pip install "\.\[{kind}\]"'):
        chantsvg.render(AMEN).save(tmp_path / f"a.{kind}")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.jpg", {}, "use .svg, .html, .png or .pdf"),
        ("a.png", {"dpi": float("nan")}, "dpi=nan"),
        ("a.png", {"dpi": 2400}, "pixels, and the limit is"),
        ("a.png", {"background": "reddish"}, "not a CSS colour"),
        ("a.pdf", {"paper": "A9"}, "'A4' or 'Letter'"),
    ],
)
def test_a_refusal_leaves_the_old_file(
    tmp_path: Path, name: str, options: dict[str, Any], message: str
) -> None:
    if name.endswith("png"):
        need_module("resvg_py")
    (tmp_path / name).write_text("old")
    with pytest.raises(chantsvg.ChantError, match=message):
        chantsvg.render(LONG).save(tmp_path / name, **options)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
