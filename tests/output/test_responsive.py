"""Chant that reflows with no script."""

from pathlib import Path

import pytest
from browser import Browser
from pages import EXAMPLES, FAULTY, parsed, scores, shown

import chantsvg

SALVE = EXAMPLES / "salve-regina.gabc"


def layouts(markup: str) -> list[float]:
    return [round(float(width)) for width in parsed(markup).xpath("//svg[@class='chant']/@width")]


def page_with(body: str, folder: Path) -> Path:
    (folder / "a.html").write_text(f"<!doctype html><meta charset=utf-8>{body}", encoding="utf-8")
    return folder / "a.html"


def test_layouts_share_their_outlines() -> None:
    markup = chantsvg.render(SALVE, responsive=True)
    assert layouts(markup) == [700, 539, 415, 320]
    assert (len(scores(markup)), markup.count("<defs>"), markup.count("<script")) == (1, 1, 0)
    assert markup.count("<path id=") < 1.1 * chantsvg.render(SALVE).count("<path id=")


@pytest.mark.parametrize(("width", "count"), [(200, 1), (340, 1), (400, 2), (5000, 6)])
def test_layouts_are_few(width: int, count: int) -> None:
    widths = layouts(chantsvg.render(SALVE, responsive=True, width=width))
    assert (widths[0], len(widths)) == (width, count)


def test_a_fault_is_told_once() -> None:
    with pytest.warns(chantsvg.ChantWarning) as warned:
        assert len(chantsvg.render(FAULTY, responsive=True).diagnostics) == len(warned) == 1


def test_different_chants_have_different_ids() -> None:
    chants = [chantsvg.render(path, responsive=True) for path in EXAMPLES.glob("*.gabc")]
    assert len(scores("".join(chants))) == len(chants) > 1


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_on_a_phone_and_a_desk(browser: Browser, tmp_path: Path, dark: bool) -> None:
    chantsvg.render(SALVE, responsive=True).save(tmp_path / "a.html")
    (phone,), (desk,) = (shown(browser.open(tmp_path / "a.html", width=w, dark=dark)) for w in (360, 1200))
    assert phone["systems"] > 1.5 * desk["systems"]
    assert (phone["scale"], desk["scale"]) == (pytest.approx(1, abs=0.1), 1)
    assert phone["note"] > 5
    assert phone["ink"] == desk["ink"] == (255 if dark else 0)


def test_one_layout_shows_at_every_width_near_its_true_size(browser: Browser, tmp_path: Path) -> None:
    page = browser.open(page_with(chantsvg.render(SALVE, responsive=True, text="live"), tmp_path))
    for width in range(300, 780, 20):
        page.set_viewport_size({"width": width, "height": 600})
        (layout,) = shown(page)
        assert 0.86 < layout["scale"] < 1.15


@pytest.mark.parametrize(
    "box", ["<div style='display:flex'>@</div>", "<table><td>@</table>", "<div style='float:left'>@</div>"]
)
def test_in_a_box_that_shrinks_to_fit(browser: Browser, tmp_path: Path, box: str) -> None:
    path = page_with(box.replace("@", chantsvg.render(SALVE, responsive=True)), tmp_path)
    for width in (360, 1200):
        (layout,) = shown(browser.open(path, width=width))
        assert layout["scale"] == pytest.approx(1, abs=0.1)


def test_with_no_styles_one_layout_shows(browser: Browser, tmp_path: Path) -> None:
    page = browser.open(page_with(chantsvg.render(SALVE, responsive=True), tmp_path))
    page.evaluate("document.querySelector('style').remove()")
    assert len(shown(page)) == 1


def test_a_screen_reader_hears_the_words_once(browser: Browser, tmp_path: Path) -> None:
    page = browser.open(page_with(chantsvg.render(SALVE, responsive=True), tmp_path), width=360)
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    heard = [
        (node["role"]["value"], node[key]["value"].count("misericórdiæ"))
        for node in tree
        for key in ("name", "description")
        if not node["ignored"] and node.get(key, {}).get("value")
    ]
    assert heard == [("image", 1)]
