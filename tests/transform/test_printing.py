"""The options that fit a chant to its place, so that its source is never edited."""

import pytest
from pages import PSALM, parsed, written
from psalm_singing import notes
from tools import need_module

import chantsvg

ANTIPHON = "annotation: Ant.;\ncommentary: Ps. 1;\nmode: 8;\n%%\n(c4) BE(g)á(h)tus(g) *(,) vir.(g) (::)"
EUOUAE = " E(j) u(j) o(i) u(j) a(h) e.(g) (::)"
VERSE = " <i>Ps.</i> Lau(g)dá(h)te.(j) (::) Gló(g)ri(h)a(j) Pa(j)tri.(j) (::)"


def drawn(role, source=ANTIPHON, **options):
    return parsed(chantsvg.render(source, **options)).xpath(f"//*[@class='{role}']/@data-text")


def words(source, **options):
    return parsed(chantsvg.render(source, **options)).findtext(".//desc")


def test_an_annotation_takes_the_place_of_the_headers():
    assert drawn("annotation", annotation=["1 Ant.", "VIII G"]) == ["1 Ant.", "VIII G"]
    assert drawn("annotation", annotation="") == []


def test_a_commentary_prints_without_the_title():
    assert [drawn("commentary", commentary=each) for each in (None, True, "Lc. 1")] == [
        [],
        ["Ps. 1"],
        ["Lc. 1"],
    ]
    assert drawn("title", commentary=True) == []


@pytest.mark.parametrize("rest", ["", EUOUAE, VERSE + EUOUAE])
def test_an_antiphon_as_it_is_repeated(rest):
    assert words(ANTIPHON + rest, repeat=True) == "Beátus vir."
    assert drawn("initial", repeat=True) == drawn("annotation", repeat=True) == []


def test_a_chant_ends_before_the_words_that_until_names():
    assert words(ANTIPHON + VERSE + EUOUAE, until="gloria patri") == "BEátus * vir. Ps. Laudáte."
    assert words(ANTIPHON + VERSE, until="Ps.") == "BEátus * vir."
    with pytest.raises(chantsvg.ChantError, match="no double bar has these words"):
        chantsvg.render(ANTIPHON + VERSE, until="Sicut")


def test_red_signs():
    source = "(c4) <sp>V/</sp>. A(g) *(,) b(g) †(;) ✠ c(g)"
    assert [chantsvg.render(source, red_signs=each).count("#d0281e") for each in (False, True)] == [0, 5]


def test_the_cue_for_the_gloria_patri_sings_it():
    assert notes(chantsvg.psalm("&Gloria", "introit 1")) == notes(
        chantsvg.psalm(PSALM, "introit 1", doxology=True), 3
    )
    assert (
        chantsvg.psalm(f"{PSALM}\n&Gloria", "2").to_markdown()
        == chantsvg.psalm(PSALM, "2", doxology=True).to_markdown()
    )


def test_the_gloria_patri_takes_no_number_of_the_bibles():
    text = "46 Laudáte eum * omnes gentes.\n47 Laudáte eum * omnes pópuli."
    assert drawn("verse-number", chantsvg.psalm(text, "2", doxology=True)) == ["47."]


def test_unequal_counts_of_verses_are_reported():
    with pytest.warns(chantsvg.ChantWarning, match="2 verses and its translation 1"):
        chantsvg.psalm(PSALM, "2", translation="Praise the Lord * all ye nations.")


def fenced(text, folder):
    config = {"chantsvg": {"base_path": folder}}
    return parsed(need_module("markdown").markdown(text, extensions=["chantsvg"], extension_configs=config))


def test_a_named_ending_takes_the_antiphons_clef(tmp_path):
    written(tmp_path, {"a.gabc": "mode: 8;\n%%\n(c3) A(e)men.(e) (::)"})
    page = fenced(f"```psalm antiphon=a.gabc tone=8c\n{PSALM}\n```", tmp_path)
    assert page.xpath("//@data-clef")[0] == "c3" and page.xpath("//*[@class='note']/@data-pitch")[:3] == list(
        "efh"
    )


def test_a_prayers_translation_has_its_cues_written_out(tmp_path):
    written(tmp_path, {"a.txt": "A Prayer\n!Rom 1:1\nGrant us thy\npeace, O Lord.\n$Qui vivis"})
    page = fenced("```recite tone=chapter translation=a.txt\nDa nobis pacem tuam.\n```", tmp_path)
    title, text = (" ".join(each.text_content().split()) for each in page.find_class("translation"))
    assert title == "A Prayer"
    assert text.startswith("Grant us thy peace, O Lord. Who livest") and text.endswith(
        "without end. ℟. Amen."
    )
