"""Several verses under one staff: their rows, and the column of their numbers."""

from itertools import pairwise

import pytest
from lxml import etree
from pytest import approx

import chantsvg
from tests.ink import bands, frame, system, systems, texts
from tests.tools import ROOT

HYMN = ROOT / "examples/veni-creator-stacked.gabc"
PLAIN = " sol(g) or(h)tus(g)" * 6
STACKED = " sol| nox(g) or| a(h)tus|tra(g)" * 6
EVERY_PAGE = pytest.mark.parametrize(
    "options",
    [
        {"notation": notation, "width": width, "initial": initial}
        for notation in ("square", "modern")
        for width, initial in ((700, 0), (700, 1), (360, 0), (360, 1))
    ],
    ids=str,
)


def of_verse(drawn, verse, *roles):
    found = [each for role in roles for each in drawn(role) if each["verse"] == str(verse)]
    return sorted(found, key=lambda each: each.left)


def baseline(ink):
    return -float(ink.element.get("transform").split()[-1][:-1]) / 100


def heights(drawn):
    return [lower.origin - upper.origin for upper, lower in pairwise(drawn)]


@EVERY_PAGE
def test_each_verse_of_a_hymn_has_a_row_with_its_number(options):
    svg = chantsvg.render(HYMN, strict=True, **options)
    stacked = [each for each in bands(svg) if of_verse(each, 2, "lyric")]
    assert len(stacked) > 1 and f' width="{options["width"]}"' in svg
    for drawn in stacked:
        rows = [of_verse(drawn, verse, "verse-number", "lyric", "hyphen") for verse in range(1, 8)]
        assert [row[0]["text"] for row in rows] == [f"{verse}." for verse in range(1, 8)]
        assert [row[0].right for row in rows] == approx([rows[0][0].right] * 7, abs=0.02)
        amen = rows[0][-3:] if rows[0][-1]["text"] == "men." else []
        assert all(baseline(each) == baseline(rows[-1][0]) for each in amen)  # it follows the last verse
        rows[0] = rows[0][: len(rows[0]) - len(amen)]
        assert all(len({baseline(each) for each in row}) == 1 for row in rows)
        assert all(row[1].left - row[0].right > 0.4 for row in rows)
        steps = [baseline(upper[0]) - baseline(lower[0]) for upper, lower in pairwise(rows)]
        assert steps == approx([steps[0]] * 6, abs=0.02)
        for upper, lower in pairwise(rows):
            assert min(each.bottom for each in upper) > max(each.top for each in lower)
        assert drawn("initial") or rows[0][0].top < drawn("clef")[0].bottom - 0.3


def test_the_first_verse_gives_the_initial_and_its_number_stands_before_it():
    drawn = system("(c4) 1. Lux|2. Nox(g) est| it(h)", initial=1)
    assert (texts(drawn, "initial"), texts(drawn)) == (["L"], ["ux", "Nox", "est", "it"])
    number, initial = drawn("verse-number")[0], drawn.one("initial")
    assert number.right < initial.left and baseline(number) == baseline(initial)


@pytest.mark.parametrize(
    "start", ["1. Lux|2. Nox", "1.|2.() Lux|Nox", "Lux|2. Nox", "|2.() Lux|Nox", "1.Lux|2.Nox"]
)
def test_numbers_may_be_typed_with_the_words_or_apart_and_the_first_left_out(start):
    drawn = system(f"(c4) {start}(g)")
    assert (texts(drawn, "verse-number"), texts(drawn)) == (["1.", "2."], ["Lux", "Nox"])
    assert [each.x for each in drawn("vowel")] == approx([drawn.one("note").x] * 2, abs=0.05)


def test_numbers_keep_their_style_and_stand_flush_right():
    nine, ten = system("(c4) <c>9.</c> Lux|<c>10.</c> Nox(g)")("verse-number")
    assert nine.right == approx(ten.right, abs=0.01) and ten.left < nine.left
    assert len(nine("rubric")) == 2


def test_verses_without_numbers_are_given_none():
    assert not any(drawn("verse-number") for drawn in systems(f"(c4){STACKED}", width=300))


@pytest.mark.parametrize("bar", ["(::)", "(::Z)", "(::c3)"])
def test_each_numbered_passage_starts_a_system(bar):
    source = f"(c4) 1. a|2. b(g) {bar} 3. c(g) {bar} 4.|5.|6.() d|e|f(g) (::) Amen(g)"
    assert [(texts(drawn, "verse-number"), texts(drawn)) for drawn in systems(source)] == [
        (["1.", "2."], ["a", "b"]),
        ([], ["3. c"]),
        (["4.", "5.", "6."], ["d", "e", "f", "Amen"]),
    ]


def test_only_the_system_with_alternatives_grows():
    plain, alternatives = (
        systems(f"(c4){PLAIN} (z){PLAIN} lux{other}(g) (z){PLAIN} (z){PLAIN}", width=900)
        for other in ("", "|nox")
    )
    assert heights(alternatives) == approx(
        [heights(plain)[0], heights(plain)[1] + 2.37, heights(plain)[2]], abs=0.1
    )


def test_a_verse_has_its_own_hyphens_and_may_leave_a_syllable_empty():
    drawn = system("(c4) Do|<c>Rex</c>|Pa(ghgfg)mi| <c>cæ</c>|(ghgfg)ne|<c>li</c>|ter(g)")
    rows = [
        [each["text"] or "-" for each in of_verse(drawn, verse, "lyric", "hyphen")] for verse in (1, 2, 3)
    ]
    assert rows == [["Do", "-", "mi", "-", "ne"], ["Rex", "cæ", "-", "li"], ["Pa", "-", "ter"]]
    assert [bool(hyphen("rubric")) for hyphen in drawn("hyphen")] == [False, False, False, True]


def test_rows_open_for_tall_accents():
    upper, lower = system("(c4) gyp|ỄÅ(g)")("lyric")
    assert upper.bottom > lower.top


def test_a_translation_stands_under_the_last_verse():
    drawn = system("(c4) lux|gyp|pax[light](g)")
    assert drawn.one("translation").top < min(each.bottom for each in drawn("lyric"))


def test_each_verse_has_its_own_extender():
    drawn = system("(c4) lux|Do|pax(ghgfghg) est|mus| it(g)", notation="modern")
    assert [each["verse"] for each in drawn("extender")] == ["1", "3"]
    assert [each.bottom for each in drawn("extender")] == approx(
        [baseline(of_verse(drawn, verse, "lyric")[0]) for verse in (1, 3)], abs=0.02
    )


def test_the_description_gives_the_verses_in_turn():
    svg = chantsvg.render("(c4) 1. Lux|2. Nox(g) or| a(h)ta|tra(g) (::) A(g)men(g)")
    assert etree.fromstring(svg.encode()).findtext("{*}desc") == "1. Lux orta 2. Nox atra Amen"


@pytest.mark.parametrize("options", [{"text": "live"}, {"responsive": True}])
def test_verses_are_marked_in_live_text_and_on_responsive_pages(options):
    markup = chantsvg.render(f"(c4) 1.|2.(){STACKED}", **options)
    for role in ("lyric", "verse-number"):
        found = etree.HTML(markup).xpath(f"//*[@class='{role}']/@data-verse")
        assert set(found) == {"1", "2"}


def test_a_plain_chant_has_no_verses():
    svg = chantsvg.render(f"(c4) 1.{PLAIN}")
    assert "verse" not in svg and frame(svg)[0] == 0


@pytest.mark.parametrize(("notes", "verses"), [("(hgfg)", ["1", "2"]), ("(grhrgrhr)", ["1"])])
def test_a_verse_with_no_text_holds_its_last_syllable_unless_the_notes_are_hollow(notes, verses):
    drawn = system(f"(c4) De|Rex(g)us|{notes} (::)", notation="modern")
    assert [each["verse"] for each in drawn("extender")] == verses


def test_a_verse_holds_nothing_under_words_that_all_share():
    drawn = system("(c4) lux|pax(g) es(ghgfg)to(g)", notation="modern")
    assert not drawn("extender")


def test_the_initial_of_stacked_verses_stands_beside_one_staff():
    assert chantsvg.render(HYMN, initial=2) == chantsvg.render(HYMN, initial=1)


def test_a_repeated_reciting_note_is_no_melisma_for_a_shorter_verse():
    drawn = systems(f"(c4) lux et pax|{'in omni terra ' * 5}et(h) a| a(g)", notation="modern", width=300)
    assert len(drawn) > 1 and not any(each("extender") for each in drawn)
