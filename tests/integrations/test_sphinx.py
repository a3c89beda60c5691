"""The Sphinx extension, in real builds."""

import os
import re
import shutil
from pathlib import Path

import pytest
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, HOSTILE, parsed, scores, written
from tools import ROOT, need_module, python

need_module("sphinx")
need_module("myst_parser")


def build(folder: Path, builder: str, *options: str) -> str:
    built = python("-m", "sphinx", "-M", builder, ".", "_build", "-q", *options, cwd=folder)
    assert built.returncode == 0, built.stderr
    return built.stderr


@pytest.fixture(scope="module")
def site(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The example, with enough pages more that Sphinx reads them in parallel."""
    folder = shutil.copytree(EXAMPLES / "sites/sphinx", tmp_path_factory.mktemp("sphinx") / "site")
    twice = f":orphan:\n\n.. gabc::\n\n   {AMEN}\n\n.. gabc::\n\n   {AMEN}\n"
    written(folder, {f"more/{number}.rst": twice for number in range(6)})
    assert build(folder, "html", "-W", "-j2") == ""
    return folder


def test_html(site: Path) -> None:
    pages = [site / f"_build/html/{name}.html" for name in ("index", "answers", "more/0", "more/5")]
    assert [len(scores(page)) for page in pages] == [2, 2, 2, 2]
    assert parsed(pages[0]).find_class("title")
    outlines = parsed(pages[0]).xpath("//defs/path/@d")
    assert len(outlines) < 1.05 * len(set(outlines))  # two glyphs may have one shape


def test_a_page_is_rebuilt_when_its_file_changes(site: Path) -> None:
    chant = site / "puer-natus.gabc"
    chant.write_text(chant.read_text(encoding="utf-8") + " Alleluia(g)", encoding="utf-8")
    os.utime(chant, (0, chant.stat().st_mtime + 2))
    build(site, "html", "-W")
    assert parsed(site / "_build/html/index.html").xpath("//*[@data-text='Alleluia']")


def test_latex_gets_a_pdf_for_each_system(site: Path) -> None:
    need_module("reportlab")
    build(site, "latex", "-W")
    names = re.findall(
        r"includegraphics\{\{(.+?)\}", (site / "_build/latex/christmas.tex").read_text("utf-8")
    )
    assert len(names) > 4
    assert {(site / f"_build/latex/{name}.pdf").read_bytes()[:4] for name in names} == {b"%PDF"}


def test_epub_gets_svg_files(site: Path) -> None:
    build(site, "epub")
    images = parsed((site / "_build/epub/answers.xhtml").read_text("utf-8")).findall(".//img")
    assert [image.get("alt") for image in images] == ["Deo grátias.", "Amen."]
    assert (site / "_build/epub" / images[0].get("src")).read_bytes().startswith(b"<svg")


def test_text_gets_the_words(site: Path) -> None:
    build(site, "text", "-W")
    assert "Deo grátias." in (site / "_build/text/answers.txt").read_text("utf-8")


def test_faults_are_placed_in_their_files(tmp_path: Path) -> None:
    hostile = HOSTILE.replace("\n", "\n   ")
    files = {
        "secret.gabc": AMEN,
        "site/conf.py": "extensions = ['chantsvg.sphinx', 'myst_parser']",
        "site/a.gabc": f"\n{FAULTY}",
        "site/index.rst": f"A\n=\n\n.. gabc::\n   :staff-size: 10\n\n   {FAULTY}\n\n.. gabc:: a.gabc\n\n"
        f".. gabc:: ../secret.gabc\n\n.. gabc::\n   {AMEN}\n\n.. gabc::\n   :strict:\n\n   {hostile}\n",
        "site/b.md": f"---\norphan: true\n---\n# B\n\n```{{gabc}}\n:width: 300\n\n{FAULTY}\n```\n",
    }
    messages = build(written(tmp_path, files) / "site", "html")
    for message in (
        f"index.rst:7:{FAULT_COLUMN + 3}: WARNING: ",
        f"a.gabc:2:{FAULT_COLUMN}: WARNING: ",
        "index.rst:11:1: WARNING: the file '../secret.gabc' is outside the site's sources",
        "index.rst:13:1: WARNING: this chant was taken for a file's name",
        f"b.md:9:{FAULT_COLUMN}: WARNING: ",
    ):
        assert message in messages
    page = parsed(tmp_path / "site/_build/html/index.html")
    assert "<img>" in page.find_class("chant-error")[-1].text_content()
    assert not page.xpath("//@onerror")


def test_a_font_that_is_given_by_name_rebuilds_nothing(tmp_path, monkeypatch):
    shutil.copy(
        ROOT / "chantsvg/typefaces/Chantsvg.ttf", written(tmp_path, {"fonts/x": ""}) / "fonts/Own.ttf"
    )
    monkeypatch.setenv("OSFONTDIR", str(tmp_path / "fonts"))
    configuration = 'extensions = ["chantsvg.sphinx"]\nchantsvg_options = {"font": "own"}\n'
    site = written(tmp_path / "site", {"conf.py": configuration, "index.rst": f".. gabc::\n\n   {AMEN}\n"})
    doctree = site / "_build/doctrees/index.doctree"

    def read_at():
        build(site, "html", "-W")
        return doctree.stat().st_mtime_ns

    first = read_at()
    assert read_at() == first
    os.utime(tmp_path / "fonts/Own.ttf", (0, doctree.stat().st_mtime + 2))
    assert read_at() > first
