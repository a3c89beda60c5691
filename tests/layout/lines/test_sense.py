"""Lines follow the sense: what is kept together, and what a break must not hide."""

import pytest
from ink import bands, system
from pages import EXAMPLES, PSALM, parsed

import chantsvg

EUOUAE = " E(j) u(j) o(i) u(j) a(h) e.(g.) (::)"


def texts(svg):
    """The syllables of each system."""
    return [each.xpath(".//*[@class='lyric']/@data-text") for each in parsed(svg).find_class("system")]


@pytest.mark.parametrize("count", range(6, 24))
def test_a_euouae_is_never_alone_on_its_line(count):
    svg = chantsvg.render("(c4)" + " la(g)us(h)" * count + " (::)" + EUOUAE, width=520)
    assert texts(svg)[-1][0] != "E"


@pytest.mark.parametrize("width", [400, 460, 520, 600])
def test_a_stacked_hymn_breaks_at_its_bars(width):
    svg = chantsvg.render(EXAMPLES / "veni-creator-stacked.gabc", width=width)
    for line in bands(svg)[:-1]:
        assert line("bar")[-1].left > line("note")[-1].right


@pytest.mark.parametrize("width", [400, 460, 520])
def test_a_psalms_first_verse_breaks_at_its_star(width):
    assert texts(chantsvg.render(chantsvg.psalm(PSALM, "8G"), width=width))[0][-1] == "*"


def test_folding_keeps_a_number_that_is_written_on_the_bar():
    stanza = "(g) cla(h)ra(j) sit(i) nunc(g) "
    svg = chantsvg.render(f"(c4) Lux{stanza}2.(::) Nox{stanza}3.(::) Pax{stanza}(::)", stack=True)
    assert parsed(svg).xpath("//*[@class='verse-number']/@data-text") == ["1.", "2.", "3."]


def test_a_responses_sign_opens_its_own_row():
    half = "(h) no(h)bis(h) De(h)us(f) (::)"
    page = parsed(
        chantsvg.render(f"(c3) <sp>V/</sp>. Da{half} <sp>R/</sp>. Sit{half}", stack=True, initial=0)
    )
    rows = [page.xpath(f"//*[@data-verse='{verse}']/@data-text") for verse in (1, 2)]
    assert [row[0][0] for row in rows] == ["℣", "℟"] and "℟" not in "".join(rows[0])


def test_a_flat_that_is_still_in_force_is_shown_on_the_next_line():
    first, second = bands(chantsvg.render("(c4) Al(ixi)le(hz)lú(i)ia.(h) (::)"))
    assert [len(line("accidental")) for line in (first, second)] == [1, 1]
    assert not bands(chantsvg.render("(c4) Al(ixi)le(hz) lú(i)ia.(h) (::)"))[1]("accidental")


def test_a_sign_on_a_podatus_shows_which_note_has_it():
    lower, upper = (system(f"(c4) a({notes})") for notes in ("fr1h", "fhr1"))
    assert lower.one("sign").top < lower("note")[0].bottom < upper("note")[1].top < upper.one("sign").bottom


def test_a_spare_note_is_hollow_even_where_the_first_verse_sings_it():
    sings, drops = (
        chantsvg.psalm(f"Laudáte eum * laudáte {end}.\n{PSALM}", "8G") for end in ("Dóminum", "Deum")
    )
    hollow = parsed(chantsvg.render("(c4) a(gr)")).xpath("//*[@class='note']/@*[name()='xlink:href']")[0][6:]
    counts = [chantsvg.render(each, id_prefix="a").count(f'"#a{hollow}"') for each in (sings, drops)]
    assert counts == [2, 2]


def test_a_translation_at_the_margin_goes_on_under_the_next_line():
    source = "(c4)" + " la(g)" * 8 + " la[and all the people praise him](gz)" + " la(g)" * 8
    assert [len(line("translation")) for line in bands(chantsvg.render(source, width=400))] == [1, 1]


def test_white_is_kept_round_a_quilisma():
    before, quilisma, _ = system("(c4) a(f!gwh)")("note")
    assert quilisma.left - before.right > 0.03


def test_fi_is_a_ligature_with_the_note_over_its_vowel():
    line = system("(c4) fi(g)li(h)", initial=0)
    note, lyric = line("note")[0], line("lyric")[0]
    assert (
        lyric["centre"] == "i" and (lyric.left + lyric.right) / 2 < (note.left + note.right) / 2 < lyric.right
    )
    svg, apart = (chantsvg.render(f"(c4) {each}", initial=0) for each in ("fi(g)", "f(g) i(g)"))
    assert len(set(parsed(svg).xpath("//defs/path/@d")) - set(parsed(apart).xpath("//defs/path/@d"))) == 1
    assert parsed(svg).findtext(".//desc") == "fi"


@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize("tie", ["~", "<sp>ut</sp>", "‿", r"<v>\GreUnderTie</v>"])
def test_a_tie(tie, notation):
    svg = chantsvg.render(f"(c4) de{tie}o(g)", strict=True, notation=notation, initial=0)
    assert texts(svg) == [["de‿o"]]


def test_a_tilde_beside_a_consonant_is_still_a_space():
    assert texts(chantsvg.render("(c4) et~in(g)", initial=0))[0][0].split() == ["et", "in"]


def test_the_note_stands_over_the_vowel_after_an_elision():
    line = system("(c4) at(g)qu<e>e</e> et(h)", initial=0)
    assert line("lyric")[1]["centre"] == "e" and line("note")[1].left > line("lyric")[1].left + 1.5


@pytest.mark.parametrize("width", range(420, 640, 20))
def test_an_amen_does_not_make_a_stack_break_inside_a_line_of_verse(width):
    line = " lux| nox(e) a| et(fh) ma| de(h) ne| us(hg) sit| est(fe) in| ad(h) nos| vos(i) pax| rex(gvFE.)"
    svg = chantsvg.render(f"(c3){line} (,){line} (;){line} (,){line} (::) A(efe)men.(de..) (::)", width=width)
    assert all(each("bar")[-1].left > each("note")[-1].right for each in bands(svg))
