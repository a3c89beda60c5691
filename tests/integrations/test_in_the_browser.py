"""What a reader does with a page: finds words, copies them, prints it, and reads it on a phone or in
the dark.
"""

import pytest
from pages import AMEN, EXAMPLES, PSALM, parsed, written
from tools import need_module
from viewers import text_of_pages

import chantsvg

markdown = need_module("markdown")
SALVE = f"```gabc @\n{(EXAMPLES / 'salve-regina.gabc').read_text(encoding='utf-8')}\n```\n\n"
COPY = """(selector) => {
  getSelection().selectAllChildren(document.querySelector(selector));
  return getSelection().toString();
}"""


@pytest.fixture
def opened(tmp_path, browser):
    def opened(text, head="", **window):
        body = markdown.markdown(
            text, extensions=["chantsvg"], extension_configs={"chantsvg": {"base_path": tmp_path}}
        )
        written(tmp_path, {"a.html": f'<!doctype html><meta charset="utf-8">{head}{body}'})
        return browser.open(tmp_path / "a.html", **window)

    return opened


@pytest.mark.parametrize("options", ["", "text=live", "responsive", "notation=modern", "player"])
def test_words_are_found_and_copied_whole(opened, options):
    page = opened(SALVE.replace("@", options), width=500)
    words = parsed(chantsvg.render(EXAMPLES / "salve-regina.gabc")).findtext(".//desc")
    for phrase in "dulcédo, et spes nostra", "dulcedo", words[40:160]:
        assert page.evaluate("(words) => (getSelection().empty(), find(words))", phrase)
    assert " ".join(page.evaluate(COPY, ".chant-block").split()).endswith(words)
    assert page.evaluate(COPY, ".chant-block").count("dulc") == 2  # dulcédo and dulcis


def test_a_picture_states_its_language():
    sources = AMEN, f"language: English;\n%%\n{AMEN}"
    assert [parsed(chantsvg.render(each)).xpath("//svg/@lang") for each in sources] == [["la"], ["en"]]


@pytest.mark.parametrize(("width", "is_beside"), [(900, True), (340, False)])
def test_verses_are_text_and_a_translation_goes_under_them_on_a_phone(opened, tmp_path, width, is_beside):
    written(
        tmp_path,
        {"en.txt": ("O praise the Lord * praise him.\nFor his mercy is great * and his truth endures.")},
    )
    page = opened(f"```psalm tone=8G translation=en.txt\n{PSALM}\n```", width=width)
    verse, translation = (
        page.locator(each).last.bounding_box() for each in (".verse-text", ".chant-verses .translation")
    )
    assert (translation["y"] == verse["y"], translation["x"] > verse["x"]) == (is_beside, is_beside)
    assert page.locator(".verse-text b").count() == 2
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("options", ["", "responsive"])
def test_printing_breaks_between_systems(opened, options):
    page = opened("# Compline\n\n" + SALVE.replace("@", f"{options} width=400"))
    pages = text_of_pages(page.pdf(width="460px", height="500px"))
    page.emulate_media(media="print")
    sheets = [each.bounding_box()["height"] for each in page.locator(".chant-sheets svg").all()]
    assert pages[0] == "Compline" and max(sheets) < 200 and not page.locator("svg.chant:visible").count()
    # The first page has chant under its heading.
    assert 1 < len(pages) <= (sum(sheets) + 80) // (500 - max(sheets)) + 1


def test_a_chant_of_one_line_keeps_its_size_on_a_phone(opened):
    page = opened(f"```gabc\n{AMEN}\n```\n\n```gabc crop=false\n{AMEN}\n```", width=360)
    cropped, whole = (
        each.locator(".note").first.bounding_box()["width"] for each in page.locator("svg.chant").all()
    )
    assert cropped > 1.9 * whole


def test_rubrics_can_be_read_on_a_dark_theme(opened):
    head = "<style>body{background:#1e2129;color:#e2e4e9}</style>"
    page = opened("```gabc\n(c4) A(g) <c>rubric</c>(h)\n```", head)
    red = page.evaluate("""() => {
      const pen = new OffscreenCanvas(1, 1).getContext("2d");
      pen.fillStyle = getComputedStyle(document.querySelector('[fill="#d0281e"]')).fill;
      pen.fillRect(0, 0, 1, 1);
      return [...pen.getImageData(0, 0, 1, 1).data].slice(0, 3);
    }""")

    def light(colour):
        linear = [((each / 255 + 0.055) / 1.055) ** 2.4 for each in colour]
        return 0.05 + sum(
            weight * each for weight, each in zip((0.2126, 0.7152, 0.0722), linear, strict=True)
        )

    assert light(red) / light((0x1E, 0x21, 0x29)) > 4.5 and red[0] > 1.5 * red[1]
