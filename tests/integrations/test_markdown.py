"""The Python-Markdown extension, by itself and in MkDocs and Pelican."""

import shutil
from pathlib import Path
from typing import Any

import pytest
from browser import Browser
from pages import (
    AMEN,
    EXAMPLES,
    FAULT_COLUMN,
    FAULTY,
    HOSTILE,
    assert_only_text,
    parsed,
    scores,
    shown,
    written,
)
from tools import need_module, python

import chantsvg

markdown = need_module("markdown")


def fence(text: str = AMEN, options: str = "", margin: str = "") -> str:
    return "".join(f"{margin}{line}\n" for line in (f"```gabc {options}", *text.splitlines(), "```"))


def convert(text: str, *others: str, **options: Any) -> str:
    return markdown.markdown(text, extensions=[*others, "chantsvg"], extension_configs={"chantsvg": options})


def refusal(text: str, **options: Any) -> str:
    with pytest.warns(chantsvg.ChantWarning) as warned:
        page = convert(text, **options)
    assert not scores(page)
    assert parsed(page).find_class("chant-error")[0].text == str(warned[0].message).split("\n")[0]
    return str(warned[0].message)


@pytest.mark.parametrize("others", [(), ("extra", "smarty", "toc", "codehilite", "meta", "nl2br")])
def test_a_fence_becomes_the_picture_that_render_gives(others: tuple[str, ...]) -> None:
    chant = '(c4) A(g_)men,(h_) *(;) "a"(g) --(h) *(::)'
    page = convert(f"Before\n{fence(chant, 'id_prefix=a')}After", *others)
    picture = chantsvg.render(chant, id_prefix="a", crop=True).removesuffix("</svg>\n")
    assert page.startswith(f'<p>Before</p>\n<div class="chant-block">{picture}')
    assert page.endswith("</div>\n<p>After</p>")


@pytest.mark.parametrize(
    "opening",
    ["```gabc width=300", "~~~~ gabc {width='300'}", '``` { .gabc width="300px" }', "```GABC width=300\r"],
)
def test_a_fence_overrides_the_site(opening: str) -> None:
    (svg,) = scores(convert(f"{opening}\n{AMEN}\n{opening[0] * 4}", width=500, initial=0))
    assert (svg.get("width"), svg.find_class("initial")) == ("300", [])


@pytest.mark.parametrize("options", [{}, {"responsive": True}, {"id_prefix": "site"}])
def test_the_same_chant_twice(options: dict[str, Any]) -> None:
    pages = [convert(f"{heading}\n\n{fence()}\n{fence()}", **options) for heading in ("One", "Two")]
    assert len(scores("".join(pages))) == 4
    assert pages[0] == convert(f"One\n\n{fence()}\n{fence()}", **options)


@pytest.mark.parametrize("preserve_tabs", [False, True])
def test_nested_fences_beside_superfences(preserve_tabs: bool) -> None:
    need_module("pymdownx")
    nested = fence(margin="    ")
    text = f"!!! note\n\n{nested}\n- item\n\n{nested}\n{fence(margin='> ')}\n```c\nx;\n```"
    page = markdown.markdown(
        text,
        extensions=["chantsvg", "admonition", "pymdownx.superfences"],
        extension_configs={"pymdownx.superfences": {"preserve_tabs": preserve_tabs}},
    )
    assert [svg.getparent().getparent().tag for svg in scores(page)] == ["div", "li", "blockquote"]
    assert parsed(page).find(".//code").text_content().strip() == "x;"


@pytest.mark.parametrize(
    "text",
    [f"````markdown\n{fence(FAULTY)}````", f"Write:\n\n{fence(HOSTILE, margin='    ')}", "```gabc\nopen"],
)
def test_an_example_is_left_alone(text: str) -> None:
    assert convert(text, "fenced_code") == markdown.markdown(text, extensions=["fenced_code"])


def test_a_fault_is_placed_in_the_page() -> None:
    text = f"Title: a\n\n{fence()}\n- item\n\n{fence(f'%%{chr(10)}{FAULTY}', margin='    ')}"
    with pytest.warns(chantsvg.ChantWarning, match=f"<markdown>:11:{FAULT_COLUMN + 4}: "):
        assert len(scores(convert(text, "meta"))) == 2
    with pytest.raises(chantsvg.ChantError, match="<markdown>:11:"):
        convert(text, strict=True)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (AMEN, "widht=3", "2:1: there is no option widht; did you mean width?"),
        (AMEN, "titles=perhaps", "2:1: titles='perhaps' is not possible"),
        (AMEN, "language='Latin", "2:1: a quotation mark is never closed"),
        (AMEN, "file=a.gabc", "2:1: this block both names"),
        (FAULTY, "strict", f"3:{FAULT_COLUMN}: "),
        ("", "", "2:1: the input is empty"),
        ("", "file=a.gabc", "2:1: the file 'a.gabc' was not read"),
    ],
)
def test_a_block_that_cannot_be_drawn(text: str, options: str, message: str) -> None:
    assert refusal(f"\n{fence(text, options)}").startswith(f"<markdown>:{message}")


def test_a_wrong_option_of_the_site_is_refused_at_once() -> None:
    with pytest.raises(chantsvg.ChantError, match="did you mean responsive"):
        convert("", responsve=True)


def test_a_file_is_included_with_its_own_faults(tmp_path: Path) -> None:
    written(tmp_path, {"chants/a b.gabc": f"\n\n{FAULTY}"})
    with pytest.warns(chantsvg.ChantWarning, match=f"a b.gabc:3:{FAULT_COLUMN}: "):
        assert len(scores(convert(fence("", 'file="chants/a b.gabc"'), base_path=tmp_path))) == 1


@pytest.mark.parametrize("path", ["../secret.gabc", "/../secret.gabc", "link.gabc"])
@pytest.mark.parametrize("option", ["file", "text_font", "fallback-fonts", "font", "nabc_font", "vowel_file"])
def test_a_page_reads_nothing_outside_the_sources(tmp_path: Path, option: str, path: str) -> None:
    written(tmp_path, {"secret.gabc": AMEN, "site/index.md": ""})
    (tmp_path / "site/link.gabc").symlink_to(tmp_path / "secret.gabc")
    text = fence("" if option == "file" else AMEN, f"{option}={path}")
    assert "outside the site's sources" in refusal(text, base_path=tmp_path / "site")


@pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
@pytest.mark.parametrize("options", ["", "responsive", "strict", "<script>=<img>", "note_color='\"><img>'"])
def test_text_stays_text(options: str) -> None:
    assert_only_text(convert(fence(HOSTILE, options)))


def site(name: str, folder: Path) -> Path:
    need_module(name)
    return shutil.copytree(EXAMPLES / "sites" / name, folder / name)


def test_mkdocs_with_material(tmp_path: Path, browser: Browser) -> None:
    need_module("material")
    built = python("-m", "mkdocs", "build", "--strict", cwd=(folder := site("mkdocs", tmp_path)))
    assert built.returncode == 0, built.stderr
    assert len(scores(folder / "site/index.html")) == 3
    assert b"Benedic" in (folder / "site/search/search_index.json").read_bytes()
    for width, dark in ((360, True), (1200, False)):
        pictures = shown(browser.open(folder / "site/index.html", width=width, dark=dark))
        assert [(each["ink"] > 128, each["scale"] > 0.85) for each in pictures] == [(dark, True)] * 3


def test_mkdocs_names_the_page_and_its_line(tmp_path: Path) -> None:
    need_module("mkdocs")
    page = (
        f"---\ntitle: a\n---\n\n{fence(FAULTY)}{fence('', 'file=../../mkdocs.yml')}{fence('', 'file=b.gabc')}"
    )
    config = "site_name: a\nmarkdown_extensions: [chantsvg]"
    written(tmp_path, {"mkdocs.yml": config, "docs/deep/a.md": page, "docs/deep/b.gabc": AMEN})
    built = python("-m", "mkdocs", "build", "--strict", cwd=tmp_path)
    assert built.returncode == 1
    assert f"{Path('docs/deep/a.md')}:6:{FAULT_COLUMN}: " in built.stderr
    assert "a.md:8:1: the file '../../mkdocs.yml' is outside" in built.stderr
    assert len(scores(tmp_path / "site/deep/a/index.html")) == 2


def test_pelican(tmp_path: Path) -> None:
    built = python("-m", "pelican", "--fatal", "warnings", cwd=(folder := site("pelican", tmp_path)))
    assert built.returncode == 0, built.stdout + built.stderr
    assert len(scores(folder / "output/pentecost.html")) == 2

    written(folder, {"content/b.md": f"Title: b\nDate: 2026-01-01\n\n{fence(FAULTY)}"})
    built = python("-m", "pelican", "--fatal", "warnings", cwd=folder)
    assert built.returncode == 1
    assert f"b.md:5:{FAULT_COLUMN}: " in built.stdout + built.stderr


@pytest.mark.parametrize("bullet", ["- ", "*   ", "1. ", "10) ", "> - ", "- - "])
@pytest.mark.parametrize("language", ["gabc", "python"])
def test_a_fence_that_opens_on_a_bullet_hides_no_chant(bullet, language):
    indent = "".join(character if character == ">" else " " for character in bullet)
    item = f"{bullet}```{language}\n{indent}(c4) I(g)tem(g)\n{indent}```\n"
    page = convert(f"{item}\nBetween\n\n{fence()}", "fenced_code")
    assert [each.findtext("desc") for each in scores(page)] == ["Item"] * (language == "gabc") + ["Amen."]
    assert "<p>Between</p>" in page
