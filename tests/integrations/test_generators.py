"""The MkDocs plug-in, Zensical, Pandoc, Quarto, Hugo and Eleventy, each with the real program."""

import json
import subprocess
import zipfile

import pytest
from hearing import SCALE, assert_plays_the_scale
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, PSALM, ink_of, parsed, scores, written
from tools import environment, need_module, need_program, python
from viewers import text_of_pages

import chantsvg

SALVE = (EXAMPLES / "salve-regina.gabc").read_text(encoding="utf-8")
BLOCKS = (
    f"```{{.gabc file=salve.gabc width=500}}\n```\n\n```{{.psalm tone=8G}}\n{PSALM}\n```\n\n"
    '```{.recite tone="versicle simple"}\nAdjutórium nostrum in nómine Dómini.\n```\n'
)


def run(folder, program, *arguments):
    need_program("chantsvg-pandoc")
    command = [need_program(program), *arguments]
    return subprocess.run(
        command, cwd=folder, env=environment(), capture_output=True, encoding="utf-8", timeout=300
    )


def built(folder, program, *arguments):
    result = run(folder, program, *arguments)
    assert result.returncode == 0, result.stdout + result.stderr
    return folder


def mkdocs(folder, page, plugin="chantsvg", more=""):
    need_module("material")
    config = f"site_name: a\ntheme: {{name: material, font: false}}\nplugins: [search, {plugin}]\n{more}"
    written(folder, {"mkdocs.yml": config, "docs/index.md": page, "docs/salve.gabc": SALVE})
    return python("-m", "mkdocs", "build", "--strict", cwd=folder)


@pytest.mark.parametrize("more", ["", "markdown_extensions: [chantsvg]"])
def test_the_plug_in_shows_the_index_only_the_words(tmp_path, more):
    assert mkdocs(tmp_path, f"# Compline\n\n{BLOCKS}", more=more).returncode == 0
    assert len(scores(tmp_path / "site/index.html")) == 3
    assert ink_of(tmp_path / "site/index.html") == ink_of(chantsvg.render(SALVE, width=500))
    index = json.loads((tmp_path / "site/search/search_index.json").read_text(encoding="utf-8"))
    (words,) = (
        each["text"].replace(",", "").replace(".", "").split() for each in index["docs"] if each["text"]
    )
    assert {"Regina", "dulcédo", "dulcedo", "Sion", "nomine"} <= set(words)
    assert max(map(len, words)) < 16


@pytest.mark.parametrize(("plugin", "copies"), [("chantsvg", 1), ("chantsvg: {shared_outlines: false}", 2)])
def test_the_plug_in_defines_each_outline_once(tmp_path, plugin, copies):
    assert mkdocs(tmp_path, f"```gabc\n{AMEN}\n```\n\n" * 2, plugin).returncode == 0
    page = parsed(tmp_path / "site/index.html")
    assert len(page.xpath("//defs/path")) == copies * chantsvg.render(AMEN).count("<path id")
    assert [len(each.find_class("note")) for each in scores(tmp_path / "site/index.html")] == [3, 3]


def test_the_plug_in_names_a_wrong_setting_and_the_place_of_a_fault(tmp_path):
    assert "widht" in (failed := mkdocs(tmp_path, "", "chantsvg: {widht: 3}")).stderr
    assert failed.returncode and "Traceback" not in failed.stderr
    assert f"index.md:2:{FAULT_COLUMN}: " in mkdocs(tmp_path, f"```gabc\n{FAULTY}\n```").stderr


def test_a_mkdocs_page_can_be_heard(tmp_path, browser):
    assert mkdocs(tmp_path, f"```gabc\n{SCALE}\n```\n\n" * 2, "chantsvg: {player: true}").returncode == 0
    assert len(parsed(tmp_path / "site/index.html").xpath("//script[@class='chant-once']")) == 1
    page = browser.open(tmp_path / "site/index.html")
    assert_plays_the_scale(page, page.locator(".chant-player").last)


def test_zensical(tmp_path):
    page = f"```gabc file=salve.gabc\n```\n\n```gabc\n{FAULTY}\n```\n"
    config = "site_name: a\nmarkdown_extensions: [chantsvg]\n"
    written(tmp_path, {"mkdocs.yml": config, "docs/a/index.md": page, "docs/a/salve.gabc": SALVE})
    assert f"index.md:5:{FAULT_COLUMN}: " in run(tmp_path, "zensical", "build").stderr
    assert len(scores(tmp_path / "site/a/index.html")) == 2


def test_myst_takes_options_on_a_fences_first_line(tmp_path):
    need_module("myst_parser")
    config = 'extensions = ["chantsvg.sphinx", "myst_parser"]\nmyst_fence_as_directive = ["gabc"]'
    page = f"# A\n\n```gabc width=300\n{AMEN}\n```\n\n```{{gabc}} file=salve.gabc titles width=400\n```\n"
    written(tmp_path, {"conf.py": config, "index.md": page, "salve.gabc": SALVE})
    assert python("-m", "sphinx", "-qW", ".", "out", cwd=tmp_path).stderr == ""
    assert [each.get("width") for each in scores(tmp_path / "out/index.html")] == ["300", "400"]
    assert '"dulcedo"' in (tmp_path / "out/searchindex.js").read_text(encoding="utf-8")


@pytest.fixture
def document(tmp_path):
    return written(
        tmp_path, {"a.md": f"---\ntitle: A\nchantsvg:\n  titles: true\n---\n\n{BLOCKS}", "salve.gabc": SALVE}
    )


def pandoc(folder, target):
    return built(folder, "pandoc", "-s", "--filter", "chantsvg-pandoc", "a.md", "-o", target) / target


def test_pandoc_writes_html(document):
    page = pandoc(document, "a.html")
    assert len(scores(page)) == 3 and ink_of(page) == ink_of(chantsvg.render(SALVE, width=500, titles=True))


@pytest.mark.parametrize(("target", "suffix"), [("a.docx", ".png"), ("a.epub", ".svg")])
def test_pandoc_packs_an_image_for_each_system(document, target, suffix):
    names = zipfile.ZipFile(pandoc(document, target)).namelist()
    assert sum(name.endswith(suffix) for name in names) > len(chantsvg.render(SALVE, width=500).systems())
    assert not (document / "chant-images").exists()


def test_pandoc_writes_latex_that_compiles(document, monkeypatch):
    monkeypatch.delenv("TEXMFDIST", raising=False)  # It may name a tree that has only Gregorio's fonts.
    assert "figure" not in pandoc(document, "a.tex").read_text(encoding="utf-8").partition("{document}")[2]
    built(document, "pdflatex", "-interaction=batchmode", "a.tex")
    assert "dulcédo" in " ".join(text_of_pages((document / "a.pdf").read_bytes()))


def test_pandoc_reports_faults(tmp_path):
    written(tmp_path, {"a.md": f"```gabc\n{FAULTY}\n```\n\n```{{.gabc widht=3}}\n{AMEN}\n```\n"})
    result = run(tmp_path, "pandoc", "--filter", "chantsvg-pandoc", "a.md")
    assert "<block 1" in result.stderr and "widht" in result.stderr and "chant-error" in result.stdout


def test_the_html_command_reads_pandocs_blocks(document):
    built(document, "pandoc", "-s", "a.md", "-o", "a.html")
    assert python("-m", "chantsvg", "html", ".", cwd=document).returncode == 0
    assert len(pictures := scores(document / "a.html")) == 3 and pictures[0].get("width") == "500"


def test_quarto_writes_html_and_typst(tmp_path):
    lua = 'function Pandoc(doc) return pandoc.utils.run_json_filter(doc, "chantsvg-pandoc") end'
    page = f"---\ntitle: A\nfilters: [chant.lua]\n---\n\n{BLOCKS}"
    written(tmp_path, {"a.qmd": page, "chant.lua": lua, "salve.gabc": SALVE})
    built(tmp_path, "quarto", "render", "a.qmd", "--to", "html")
    assert len(scores(tmp_path / "a.html")) == 3
    built(tmp_path, "quarto", "render", "a.qmd", "--to", "typst", "-M", "keep-typ:true")
    assert (tmp_path / "a.typ").read_text(encoding="utf-8").count("chant-images/") > 8
    assert (tmp_path / "a.pdf").stat().st_size > 20_000


@pytest.mark.parametrize(
    ("files", "command", "output"),
    [
        ({"hugo.toml": "", "layouts/index.html": '<meta charset="utf-8">{{ .Content }}'}, ["hugo"], "public"),
        ({}, ["eleventy", "--input=content"], "_site"),
    ],
)
def test_hugo_and_eleventy(tmp_path, files, command, output):
    page = f"---\ntitle: a\n---\n```gabc\n{AMEN}\n```\n\n```psalm\n% chantsvg: tone=8G\n{PSALM}\n```\n"
    written(tmp_path, {**files, f"content/{'_' * bool(files)}index.md": page})
    built(tmp_path, *command)
    assert python("-m", "chantsvg", "html", output, cwd=tmp_path).returncode == 0
    assert len(scores(tmp_path / output / "index.html")) == 2
