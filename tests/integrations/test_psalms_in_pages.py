"""A psalm comes in by every way that a chant does. So do the options for TeX."""

from html import escape

import pytest
from pages import PSALM, ink_of, parsed, scores, written
from tools import need_module, python

import chantsvg
from chantsvg.cli import main

OPTIONS = "tone=2 solemn width=400 id_prefix=a"


def psalm():
    return chantsvg.render(chantsvg.psalm(PSALM, "2", solemn=True), width=400, id_prefix="a")


def assert_has_the_psalm(page):
    """The model verse is a picture, and the next one is text."""
    (verse,) = parsed(page).find_class("verse-text")
    assert " ".join(verse.text_content().split()) == PSALM.split("\n")[1]
    assert ink_of(page) == ink_of(psalm())[: len(ink_of(page))] and len(ink_of(page)) > 50


def convert(text, **options):
    return need_module("markdown").markdown(
        text, extensions=["chantsvg"], extension_configs={"chantsvg": options}
    )


def test_a_fence(tmp_path):
    assert_has_the_psalm(convert(f"```psalm {OPTIONS}\n{PSALM}\n```"))
    folder = written(tmp_path, {"p.txt": PSALM})
    assert_has_the_psalm(convert(f"```psalm {OPTIONS} file=p.txt\n```", base_path=folder))


def test_a_fault_is_told_at_its_line_in_the_page():
    with pytest.warns(chantsvg.ChantWarning, match=":6:"):
        assert len(scores(convert(f"Before\n\n```psalm tone=2\n{PSALM}\nLaudáte eum.\n```"))) == 1


def test_a_directive(tmp_path):
    need_module("sphinx")
    body = PSALM.replace("\n", "\n   ")
    page = f"A\n=\n\n.. psalm::\n   :tone: 2\n   :solemn:\n   :width: 400\n   :id-prefix: a\n\n   {body}\n"
    written(tmp_path, {"conf.py": "extensions = ['chantsvg.sphinx']", "index.rst": page})
    assert python("-m", "sphinx", "-qW", ".", "out", cwd=tmp_path).stderr == ""
    assert_has_the_psalm(tmp_path / "out/index.html")


def test_a_magic():
    shell = need_module("IPython.core.interactiveshell").InteractiveShell.instance()
    shell.run_line_magic("load_ext", "chantsvg")
    assert shell.run_cell_magic("psalm", OPTIONS, PSALM) == psalm()


def test_a_built_page(tmp_path):
    text = escape(f"% chantsvg: {OPTIONS}\n{PSALM}")
    block = f'<meta charset="utf-8"><pre><code class="language-psalm">{text}</code></pre>'
    assert main(["html", str(written(tmp_path, {"a.html": block}))]) == 0
    assert_has_the_psalm(tmp_path / "a.html")


def test_the_jinja_filter():
    environment = need_module("jinja2").Environment()
    environment.filters["gabc"] = need_module("chantsvg.jinja").gabc
    template = environment.from_string("{{ psalm | gabc(width=400, id_prefix='a') }}")
    assert ink_of(template.render(psalm=chantsvg.psalm(PSALM, "2", solemn=True))) == ink_of(psalm())


@pytest.mark.parametrize("option", [r"macros=word=\textit{Amen}", "macro_file=book.sty"])
def test_a_fence_takes_macros(tmp_path, option):
    written(tmp_path, {"book.sty": r"\newcommand{\word}{\textit{Amen}}"})
    page = convert(f"```gabc initial=0 {option}\n(c4) <v>\\word</v>(g)\n```", base_path=tmp_path)
    assert parsed(page).xpath("//@data-text") == ["Amen"]


@pytest.mark.parametrize("fence", ["gabc macro_file=../a", "psalm antiphon=../a"])
def test_a_page_names_no_file_outside_the_site(tmp_path, fence):
    with pytest.warns(chantsvg.ChantWarning, match="outside the site's sources"):
        assert not scores(convert(f"```{fence}\n(c4) A(g) * men(g)\n```", base_path=tmp_path))
