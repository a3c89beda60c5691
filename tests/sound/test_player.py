"""The player, in a real browser."""

import gzip
import re

import pytest
from hearing import SCALE, assert_plays_the_scale, click, played
from pages import EXAMPLES, HOSTILE, PSALM, parsed, written
from tools import python

import chantsvg


@pytest.fixture
def opened(tmp_path, browser):
    def opened(*subjects, window=1200, **options):
        chants = "".join(chantsvg.render(each, player=True, **options) for each in subjects)
        written(tmp_path, {"a.html": f'<!doctype html><meta charset="utf-8">{chants}'})
        return browser.open(tmp_path / "a.html", width=window, height=400)

    return opened


@pytest.mark.parametrize("options", [{}, {"notation": "modern"}, {"responsive": True, "window": 360}])
def test_it_plays_marks_in_order_and_starts_from_a_note(opened, options):
    page = opened(SCALE, **options)
    assert_plays_the_scale(page, page.locator(".chant-player"))


def test_the_keyboard_changes_the_pitch(opened):
    page = opened(SCALE)
    before, _ = played(page, lambda: page.get_by_role("button", name="Play").press("Enter"))
    page.get_by_role("button", name="Higher").press("Space")
    after, _ = played(page, lambda: page.get_by_role("button", name="Play").press("Enter"))
    assert after == [key + 1 for key in before]


def test_stacked_verses_mark_the_same_notes_again(opened):
    page = opened("(c4) a|b(g) c|d(h) (::)")
    assert played(page, page.get_by_role("button", name="Play").click)[1] == [0, 1, 0, 1]


def test_a_pointed_verse_is_sung_from_a_click(opened):
    page = opened(chantsvg.psalm(PSALM, "8G"))
    page.locator(".verse-text").click()
    page.wait_for_selector(".verse-text.sounding")
    assert page.locator(".note.sounding").count() == 1


def test_one_player_stops_when_another_starts_and_the_page_follows(opened):
    page = opened(EXAMPLES / "kyrie.gabc", EXAMPLES / "salve-regina.gabc")
    first, second = page.locator(".chant-player").all()
    first.get_by_role("button", name="Play").click()
    first.locator(".sounding").wait_for()
    click(page, second.locator(".note").nth(100))
    second.locator(".sounding").wait_for()
    assert first.locator(".sounding").count() == 0
    page.evaluate("scrollTo(0, 0)")
    page.wait_for_function("scrollY > 100")


def test_the_controls_are_not_printed(opened):
    page = opened(SCALE)
    assert page.locator(".chant-controls").is_visible()
    page.emulate_media(media="print")
    assert not page.locator(".chant-controls").is_visible()


def test_the_script_can_be_served_as_a_file(tmp_path, browser):
    chant = chantsvg.render(SCALE, player="external")
    policy = """<meta http-equiv="Content-Security-Policy" content="script-src file:">"""
    script = python("-m", "chantsvg", "player").stdout
    written(
        tmp_path,
        {"bare.html": chant, "a.html": f'{policy}{chant}<script src="a.js"></script>', "a.js": script},
    )
    bare = browser.open(tmp_path / "bare.html")
    assert "<script" not in chant and not bare.locator(".chant-controls").is_visible()
    assert bare.locator("svg.chant").is_visible()
    assert browser.open(tmp_path / "a.html").locator(".chant-controls").is_visible()


@pytest.mark.filterwarnings("ignore::chantsvg.ChantWarning")
def test_the_script_is_the_same_whatever_the_words():
    scripts = [
        parsed(chantsvg.render(each, player=True)).xpath("//script/text()") for each in (SCALE, HOSTILE)
    ]
    assert scripts[0] == scripts[1] and len(scripts[0]) == 1
    assert "<script" not in chantsvg.render(SCALE, responsive=True)


@pytest.mark.parametrize("name", ["kyrie", "salve-regina", "veni-creator-stacked"])
def test_its_weight(name):
    def packed(text):
        return len(gzip.compress(text.encode()))

    source = EXAMPLES / f"{name}.gabc"
    plain, heard = chantsvg.render(source), chantsvg.render(source, player=True)
    once = r'<(script|style) class="chant-once">.*?</\1>'
    assert packed(heard) - packed(plain) < 5000
    assert (
        len(re.search('(?s)<div class="chant-player".*?(?=<svg)', re.sub(once, "", heard))[0])
        < len(plain) / 10
    )
