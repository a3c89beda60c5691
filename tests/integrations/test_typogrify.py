"""Pelican's TYPOGRIFY rewrites a page's text, and must leave our pictures as they were."""

import re
import shutil

import pytest
import viewers
from pages import EXAMPLES, written
from tools import need_module, python

CHANT = (
    'name: AD TE & "Kyrie";\nannotation: VIII;\n%%\n'
    '(c4) AL(g)LE(h)LU(g)IA...(f) "d\'un"(g) &(h) a--b(g) <i>IV</i>(f) (::)'
)


def built(folder, options, typogrify):
    shutil.copytree(EXAMPLES / "sites/pelican", folder)
    page = f'Title: b\nDate: 2026-01-01\n\nA "quoted" word.\n\n```gabc {options}\n{CHANT}\n```\n'
    written(folder, {"content/b.md": page})
    done = python("-m", "pelican", "--fatal", "warnings", "-e", f"TYPOGRIFY={typogrify}", cwd=folder)
    assert done.returncode == 0, done.stdout + done.stderr
    return folder / "output/b.html"


@pytest.mark.parametrize("responsive", ["true", "false"])
@pytest.mark.parametrize("text", ["live", "outline"])
def test_typogrify_changes_no_ink(tmp_path, browser, text, responsive):
    need_module("pelican"), need_module("typogrify")
    options = f"text={text} responsive={responsive} titles=true"
    plain, filtered = (built(tmp_path / setting, options, setting) for setting in ("false", "true"))
    assert "&#8220;quoted&#8221;" in filtered.read_text("utf-8")
    fonts = [re.findall(r"base64,(.*?)\)", page.read_text("utf-8")) for page in (plain, filtered)]
    assert fonts[0] == fonts[1] and bool(fonts[0]) == (text == "live")

    images = []
    for page in (plain, filtered):
        tab = browser.open(page, scale=viewers.ZOOM)
        tab.evaluate("document.fonts.ready")
        tab.locator("svg.chant:visible").screenshot(path=page.with_suffix(".png"))
        images.append(viewers.grey(page.with_suffix(".png")))
    assert images[0].histogram()[0] > 3000
    assert viewers.stray_ink(*images) == 0
