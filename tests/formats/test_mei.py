"""Writing MEI. .ci/check_exchange.py holds it to the schema and to Verovio."""

from dataclasses import replace

import pytest
from lxml import etree
from tools import need_module, python

import chantsvg
from chantsvg.model import Run, Syllable


def mei(source):
    """The document without its namespace."""
    score = chantsvg.parse(source) if isinstance(source, str) else source
    document = score.to_mei().replace(' xmlns="http://www.music-encoding.org/ns/mei"', "", 1)
    return etree.fromstring(document.encode())


def values(root, tag, *names):
    return [" ".join(filter(None, map(node.get, names))) for node in root.iter(tag)]


def test_syllables_have_their_place_in_the_word():
    root = mei("(c4) Dó(g)mi(g)(,)ne(g) *(;) <i>es</i>t(h)")
    assert ["".join(syl.itertext()) for syl in root.iter("syl")] == ["Dó", "mi", "ne", "est"]
    assert values(root, "syl", "wordpos", "con") == ["i d", "m d", "t", "s"]
    assert (root.findtext(".//rend[@rend='italic']"), root.findtext(".//layer/annot")) == ("es", "*")


def test_later_verses_have_their_own_words():
    root = mei("(c4) De|Tu(g)us| es(h) est(g)")
    assert root.xpath("//syllable/syl/text()") == ["De", "us", "est"]
    assert root.xpath("//verse[@n='2']/syl[@wordpos='s']/text()") == ["Tu", "es"]


def test_pitches_follow_the_clefs_and_the_accidentals():
    root = mei("(c4) a(jixi) b(i) (z0::f3) c(h) (cb3) d(g)")
    assert values(root, "nc", "pname", "oct", "accid.ges") == ["c 4", "b 3 f", "b 3", "f 3", "b 3 f"]
    assert values(root, "clef", "shape", "line") == ["C 4", "F 3", "C 3"]
    assert values(root, "accid", "accid", "ploc", "oloc", "type") == ["f b 3", "f b 3 signature"]
    assert values(root, "custos", "pname", "oct") == ["f 3"]


def test_a_custos_follows_the_next_note_even_inside_a_syllable_with_a_clef():
    assert values(mei("(c4) a(g) (z0) b(hc3j) (z0)"), "custos", "pname", "oct") == ["a 3"]


@pytest.mark.parametrize(
    ("notes", "components"),
    [
        ("hvGF", ["s", "se", "se"]),
        ("hg", ["n", ""]),
        ("hgh", ["true", "true", ""]),
        ("fhgh", ["", "true", "true", ""]),
        ("gh~", ["", "a deminutus"]),
        ("hg~", ["n", "c deminutus"]),
        ("g>", ["c auctus"]),
        ("-fg", ["debilis", ""]),
        ("gh..", ["mora", "mora"]),
    ],
)
def test_components_have_their_shape(notes, components):
    root = mei(f"(c4) a({notes})")
    assert values(root, "nc", "tilt", "ligated", "curve", "type") == components
    assert len(root.findall(".//neume")) == 1


def test_ornaments_and_episemata_are_elements():
    root = mei("(c4) a(gw go gs g~ g_0 g')")
    tags = ["quilisma", "oriscus", "strophicus", "liquescent", "episema", "episema"]
    assert [component[0].tag for component in root.iter("nc")] == tags
    assert values(root, "episema", "form", "place") == ["h below", "v"]


def test_bars_are_division_lines():
    root = mei("(c4) a(g) (`) b(g,g) (;) c(g) (:) d(g) (::)")
    assert values(root, "divLine", "form") == ["virgula", "minima", "maior", "maxima", "finalis"]


def test_headers_are_kept():
    root = mei("name: Ave;\nmode: 2;\ntranscriber: N.;\nbook: LU;\nmine: x;\n%%\n(c4) a(g)")
    assert [root.findtext(f".//{tag}") for tag in ("title", "editor", "bibl")] == ["Ave", "N.", "LU"]
    assert values(root, "key", "mode") == ["hypodorian"]
    assert root.findtext(".//annot[@label='mine']") == "x"


def test_text_stays_text():
    score = chantsvg.parse("(c4) a(g)")
    odd = Syllable([Run("</syl>&amp;]]>\0")], score.syllables[1].music)
    root = mei(replace(score, syllables=[odd], headers={"book": "<b>&\x0b"}))
    assert (root.findtext(".//syl"), root.findtext(".//bibl")) == ("</syl>&amp;]]>\ufffd", "<b>&\ufffd")


def test_verovio_draws_every_note():
    toolkit = need_module("verovio").toolkit()
    assert toolkit.loadData(chantsvg.parse("(c4) A(fgh)men(hvGF) (,) (gh~) (::)").to_mei())
    assert toolkit.renderToSVG(1).count('class="nc') == 8


def test_lxml_is_loaded_only_for_xml():
    code = "import sys, chantsvg; s = chantsvg.parse('(c4) a(g)'); chantsvg.render(s); s.stacked().to_midi()"
    assert python("-c", f"{code}; print('lxml' in sys.modules)").stdout == "False\n"


def test_words_above_the_staff_are_kept_where_there_are_no_notes():
    assert mei("(c4) a(g) (::[alt:Chorus]) b(h)").xpath("//layer/annot[@place='above']/text()") == ["Chorus"]
    lacuna = chantsvg.parse("1---g---6------6---h---4", words="a b c")
    assert mei(lacuna).xpath("//layer/annot[@place='above']/text()") == ["[…]"]
