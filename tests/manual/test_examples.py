"""Every example in the manual runs, and every link leads somewhere."""

import doctest
import re
import shlex
import shutil
import warnings
from pathlib import Path

import pytest
from tools import ROOT, need, need_module, python

import chantsvg
from chantsvg.api.options import pairs_in
from chantsvg.api.request import Request
from chantsvg.cli import main
from chantsvg.cli.arguments import parsed
from chantsvg.integrations.embedder import Embedder
from chantsvg.integrations.fences import fences

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?ms)^(`{3,})(\w*)([^\n]*)\n(.*?)^\1$")
SAVED_AS = re.compile(r"as `([\w.-]+\.\w+)`[^`]*:\s*\Z")
LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)")
# Signatures and fragments are only shown. Commands that install, test or measure are left to CI.
NOT_RUN = ("text", "")
LACKING = re.compile(r"needs the package|font '?gre\w+'? was not found")
"""What is said where an extra or one of Gregorio's fonts is not installed."""


def run_python(text, names):
    try:
        exec(text, names)
    except ModuleNotFoundError as error:
        need_module(error.name)
        raise
    except (chantsvg.ChantError, chantsvg.ChantWarning) as error:
        need(not LACKING.search(str(error)), str(error))
        raise


def run_session(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "manual", None, 0)
    with warnings.catch_warnings(action="ignore", category=chantsvg.ChantWarning):  # it shows its faults
        assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
    names.update(test.globs)


def run_commands(text, names):
    for line in text.replace("\\\n", " ").splitlines():
        if not (found := re.match(r"(?:echo (.*) \| )?chantsvg ([^>]*)", line)):
            continue
        words = shlex.split(found[2], comments=True)
        if words[0] == "preview":  # it would not end
            assert Path(parsed(words).source).is_file()
            continue
        ran = python("-m", "chantsvg", *words, input=shlex.split(found[1] or "''")[0])
        need(not LACKING.search(ran.stderr), ran.stderr)
        assert ran.returncode == 0, ran.stderr


def draw(language, options, text):
    embedder = Embedder(Request(strict=True), "manual", (), "", Path.cwd())
    assert not embedder.draw(language, text, lambda: pairs_in(options), 1, 1).faults


def run_markdown(text, names):
    for fence in fences(text.split("\n")):
        draw(fence.language, fence.options, fence.text)


def run_yaml(text, names):
    settings = need_module("yaml").safe_load(text)
    if "plugins" in settings:
        need_module("mkdocs")
        Path("docs").mkdir(exist_ok=True)
        Path("mkdocs.yml").write_text(f"site_name: a\n{text}", encoding="utf-8")
        assert python("-m", "mkdocs", "build", "--strict").returncode == 0
    elif "markdown_extensions" in settings:
        (extensions,) = settings["markdown_extensions"]
        need_module("markdown").Markdown(extensions=[*extensions], extension_configs=extensions)
    else:
        need_module("typst")
        Path("front.md").write_text(f"---\n{text}---\nAmen", encoding="utf-8")
        assert main(["book", "front.md", "--strict"]) == 0


def run_rst(text, names):
    need_module("sphinx")
    Path("conf.py").write_text("extensions = ['chantsvg.sphinx']; exclude_patterns = ['examples/sites']")
    Path("index.rst").write_text(text, encoding="utf-8")
    assert python("-m", "sphinx", "-qW", ".", "_build").stderr == ""


def run_css(text, names):
    picture = chantsvg.render(Path("examples/kyrie.gabc"))
    assert all(f'class="{name}"' in picture for name in re.findall(r"\.([a-z-]+)", text))


RUNNERS = {
    "css": run_css,
    "python": run_python,
    "pycon": run_session,
    "sh": run_commands,
    "markdown": run_markdown,
    "yaml": run_yaml,
    "rst": run_rst,
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "public").mkdir()
    (tmp_path / "public/index.html").write_text('<pre class="gabc">(c4) A(g)men.(gh)</pre>')
    monkeypatch.chdir(tmp_path)
    manual, names = page.read_text(encoding="utf-8"), {}
    for block in BLOCK.finditer(manual):
        _, language, options, text = block.groups()
        if saved := SAVED_AS.search(manual[: block.start()][-200:]):
            Path(saved[1]).write_text(text, encoding="utf-8")
        if language in ("gabc", "psalm", "recite"):
            draw(language, options, text)
        elif language in ("abc", "toml"):
            chantsvg.render(text, strict=True)
        elif language in RUNNERS:
            RUNNERS[language](text, names)
        else:
            assert saved or language in NOT_RUN, f"nothing runs a block of {language}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"(``?).*?\1", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    for name, anchor in LINK.findall(prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], (
                name
            )


def test_every_option_is_in_the_manual():
    manual = (ROOT / "docs/options.md").read_text(encoding="utf-8")
    assert [name for name in chantsvg.Style.__slots__ if f"`{name}`" not in manual] == []
