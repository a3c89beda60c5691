"""A psalm as a psalter's page."""

import subprocess
import sys

import pytest
from ink import href
from lxml import etree
from psalm_singing import VERSE
from tools import ROOT

from chantsvg import ChantWarning, psalm, render

LONG = "Quóniam confirmáta est super nos misericórdia eius: * et véritas Dómini manet in ætérnum."
FLEXED = "Dispérsit, dedit paupéribus: † iustítia eius manet in sǽculum, * cornu eius exaltábitur."


def found(svg, name):
    tree = etree.fromstring(svg.encode()) if isinstance(svg, str) else svg
    return tree.xpath(f".//*[contains(concat(' ', @class, ' '), ' {name} ')]")


def texts(svg, name):
    return [each.get("data-text").replace("\xa0", " ") for each in found(svg, name)]


def test_the_first_verse_is_under_notes_and_the_others_are_numbered_text():
    page = render(psalm(f"{VERSE}\n{LONG}", "8G", doxology=True), initial=0)
    assert "".join(texts(page, "lyric")) == VERSE.replace(" ", "")
    assert texts(page, "verse-number") == ["2.", "3.", "4."]
    assert texts(page, "verse-text")[0] == LONG
    assert "Glória Patri" in etree.fromstring(page.encode()).findtext("{*}desc")


def test_a_spare_note_is_drawn_whether_or_not_the_verse_sings_it():
    page = render(psalm(VERSE, "8G"))
    assert "".join(note.get("data-pitch") for note in found(page, "note")) == "ghjjjjjjkjj" + "jjjjjijhgg"
    # gen-tes leaves out the mediant's spare note, and pó-pu-li sings the ending's: only one is hollow.
    spare, last = found(page, "note")[9:11]
    assert href(spare) != href(last)
    assert len({href(note) for note in found(page, "note")}) == 2


def test_a_later_verse_shows_the_flex():
    page = render(psalm(f"{VERSE}\n{FLEXED}", "8G"))
    assert texts(page, "lyric")[-6:] == ["Flexa:", "pau", "pé", "ri", "bus:", "†"]
    assert [note.get("data-pitch") for note in found(page, "note")[-4:]] == list("jjhh")


def test_the_magnificat_has_its_second_verse_under_notes_too():
    page = render(psalm(ROOT / "examples/magnificat.txt", "8G", intonation="every"))
    assert texts(page, "verse-number")[0] == "3."


def test_a_long_verse_is_broken_at_its_signs():
    page = render(psalm(f"{VERSE}\n{LONG}\n{FLEXED}", "8G"), width=500)
    assert [texts(verse, "verse-text") for verse in found(page, "verse")] == [
        ["Quóniam confirmáta est super nos misericórdia eius: *", "et véritas Dómini manet in ætérnum."],
        ["Dispérsit, dedit paupéribus: † iustítia eius manet in sǽculum, *", "cornu eius exaltábitur."],
    ]


def test_a_half_that_needs_two_lines_starts_its_own():
    verse = "Fílii hóminum, úsquequo gravi corde? * ut quid dilígitis vanitátem, et quǽritis mendácium?"
    assert texts(render(psalm(f"{VERSE}\n{verse}", "8G"), width=360), "verse-text") == [
        "Fílii hóminum, úsquequo gravi corde? *",
        "ut quid dilígitis vanitátem,",
        "et quǽritis mendácium?",
    ]


@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize("width", [200, 360, 700])
def test_it_keeps_to_the_width_and_loses_no_word(width, notation):
    page = render(psalm(f"{VERSE}\n{LONG}\n{FLEXED}", "1D", solemn=True), width=width, notation=notation)
    assert float(etree.fromstring(page.encode()).get("width")) == pytest.approx(width, abs=1)
    lines = texts(page, "verse-text")
    assert " ".join(lines) == f"{LONG} {FLEXED}"
    assert not any(line.startswith(("*", "†")) for line in lines)


def test_each_pointed_verse_is_one_of_the_systems():
    parts = render(psalm(VERSE, "8G", doxology=True)).systems()
    assert [(len(found(each, "system")), len(found(each, "verse"))) for each in parts] == [
        (1, 0),
        (0, 1),
        (0, 1),
    ]


@pytest.mark.parametrize("layout", ["full", "stacked"])
def test_the_other_layouts_are_the_scores(layout):
    result = psalm(f"{VERSE}\n{LONG}", "8G", layout=layout)
    assert render(result) == render(result.to_score(stacked=layout == "stacked"))


def test_a_letter_that_no_font_has_is_reported_at_its_verse():
    with pytest.warns(ChantWarning, match="<psalm>:2:1: no font has"):
        render(psalm(f"{VERSE}\nAmen 主 * Amen", "8G"))


def test_a_notebook_shows_the_page():
    assert "verse-text" in psalm(f"{VERSE}\n{LONG}", "8G")._repr_mimebundle_()["text/html"]


def test_a_plain_chant_loads_no_psalmody():
    code = "import sys, chantsvg; chantsvg.render('(c4) A(g)men.(gh)'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "chantsvg.api.render" in loaded
    assert not [name for name in ("psalm", "languages.latin", "english") if name in loaded]


@pytest.mark.parametrize("last_word", ["eórum", "iudícium"])
@pytest.mark.parametrize(("tone", "braces"), [("4E", 1), ("1D2", 1), ("8G", 0)])
def test_a_spare_note_that_can_take_the_accent_is_braced_with_the_accents(tone, braces, last_word):
    pointed = psalm(f"Laudáte Dóminum, omnes gentes: * laudáte eum in omni {last_word}.", tone)
    assert render(pointed).count('class="brace"') == braces
