"""What stands above and below the staff, and how far from it."""

from itertools import pairwise

import pytest
from pytest import approx

import chantsvg
from tests.ink import bands, frame, system, systems, texts

MUSIC = ("note", "mora", "ictus", "episema", "accidental", "clef", "bar", "custos")
RUBRIC = "The cantors kneel and all the people with them"


def distance(one, other):
    return max(one.left - other.right, other.left - one.right, one.bottom - other.top, other.bottom - one.top)


@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize(
    "notes", ["a", "b'", "c_0", "a.", "cv", "axa", "dca'", "bV", "c_0a..", "dbc'", "cBA"]
)
@pytest.mark.parametrize("word", ["Él", "<i>ff</i>a", "on"])
def test_words_keep_clear_of_low_notes_and_their_signs(notation, notes, word):
    drawn = system(f"(c4) {word}({notes})hi(g) Ál({notes}) (::)", notation=notation)
    letters = [letter for lyric in drawn("lyric") for letter in lyric.parts]
    assert min(distance(letter, sign) for letter in letters for role in MUSIC for sign in drawn(role)) >= 0.3


@pytest.mark.parametrize("before", range(5))
def test_text_above_the_staff_wraps_from_its_own_syllable(before):
    svg = chantsvg.render(f"(c4) {'et(g) ' * before}<alt>{RUBRIC}</alt>nos(l) o(g)", width=280, initial=0)
    (drawn,) = bands(svg)
    rows, note = drawn("above-text"), drawn("note")[before]
    assert " ".join(texts(drawn, "above-text")) == RUBRIC and len(rows) > 1
    assert [row.left for row in rows] == approx([note.left] * len(rows), abs=0.25)
    assert all(upper.y > lower.y + 1 for upper, lower in pairwise(rows)) and rows[-1].bottom > note.top
    assert frame(svg)[1] == approx(280 / 12, abs=0.01)


def test_text_above_the_end_of_a_line_moves_left_rather_than_become_a_tower():
    svg = chantsvg.render(
        f"(c4) {'et(g) ' * 9}<alt>{RUBRIC} {RUBRIC}</alt>o(g) (z) a(g)", width=300, initial=0
    )
    drawn = bands(svg)[0]
    assert len(drawn("above-text")) == 5
    assert max(row.right for row in drawn("above-text")) > drawn("note")[-1].right - 0.5
    assert frame(svg)[1] == approx(25)


def test_a_long_brace_does_not_widen_the_picture():
    assert frame(chantsvg.render("(c4) a(g[ob:1;30cm]h)", width=300))[1] == approx(25)


def modern(source, **options):
    return systems(f"(c4) {source}", notation="modern", **options)


def test_a_modern_hyphen_stands_midway_between_its_syllables():
    (drawn,) = modern("Do(ghgfghj)mi(hgf)ne(g)")
    assert len(drawn("hyphen")) == 2
    for hyphen, (before, after) in zip(drawn("hyphen"), pairwise(drawn("lyric")), strict=True):
        assert hyphen.x == approx((before.right + after.left) / 2, abs=0.1)


def test_a_square_hyphen_keeps_to_its_syllable_and_no_line_follows_a_word():
    drawn = system("(c4) Do(ghgfghj)mi(hgfghgfg)")
    assert drawn.one("hyphen").left - drawn("lyric")[0].right < 0.2
    assert not drawn("extender")


def test_an_extender_runs_from_a_last_syllable_to_its_last_note():
    (drawn,) = modern("De(ghgfg)o(ghjhgf.) et(g) splen(gh)dor(g)")
    extender, word, last = drawn.one("extender"), drawn("lyric")[1], drawn("syllable")[1]("note")[-1]
    assert 0 < extender.left - word.right < 0.5
    assert extender.right == approx(last.right, abs=0.05)
    assert extender.bottom == approx(word.bottom, abs=0.06)


def test_an_extender_goes_on_into_the_next_system():
    drawn = modern("a(" + "ghjhg/" * 14 + "f) (::)", width=360)
    assert len(drawn) > 2
    for each in drawn:
        assert each.one("extender").right == approx(each("note")[-1].right, abs=0.05)
    assert drawn[1].one("extender").left == approx(drawn[1]("note")[0].left, abs=0.05)


def test_an_extender_covers_a_jubilus_and_leaves_out_its_star():
    (drawn,) = modern("ia(ghgfg) *(;) (ghjhg) (,) (hgf) (::) (ghgh)")
    (before, after), star = drawn("extender"), drawn("lyric")[1]
    assert before.right < star.left < star.right < after.left
    assert after.right == approx(drawn("note")[-5].right, abs=0.05)


def test_an_extender_stops_short_of_the_next_word():
    (drawn,) = modern("o(ghgfgh) Strength(g)")
    assert drawn.one("extender").right < drawn("lyric")[1].left - 0.4


@pytest.mark.parametrize("source", ["o(g) a(h)", "splendor(gh)", "*(ghgfgh)", "o(h) (hr) a(h)"])
def test_there_is_no_extender_without_a_melisma_or_room_or_a_word(source):
    assert not modern(source)[0]("extender")


def test_modern_hyphens_are_repeated_evenly_under_a_long_melisma_and_on_its_next_line():
    first, second = modern("Do(" + "ghjhg/" * 14 + "f)mus(g)")
    for drawn, left, right in (
        (first, first.one("lyric").right, first("note")[-1].right),
        (second, second("note")[0].left, second.one("lyric").left),
    ):
        xs = [hyphen.x for hyphen in drawn("hyphen")]
        step = (right - left) / len(xs)
        assert len(xs) > 1 and 5 < step < 17
        assert xs == approx([left + step * (number + 0.5) for number in range(len(xs))], abs=0.15)


def test_a_line_that_opens_with_the_next_syllable_has_no_hyphen_before_it():
    assert [len(drawn("hyphen")) for drawn in modern("Do(gz)mus(g)")] == [1, 0]


def test_a_translation_wider_than_its_words_keeps_its_row():
    drawn = system("(c4) Rex[O mighty King](g) ve[come without delay](g)ni[/](h) nunc[at this hour](g) (::)")
    rows = drawn("translation")
    assert max(row.top for row in rows) - min(row.top for row in rows) < 0.3
    assert all(before.right < after.left for before, after in pairwise(rows))


@pytest.mark.parametrize("options", [{"notation": "modern"}, {"lyric_size": 30}])
@pytest.mark.parametrize("words", ["strands,(g) ", "strand(g)"])
def test_what_hangs_in_the_margin_stays_in_the_picture(options, words):
    assert ' width="400"' in chantsvg.render(
        "(c4) " + words * 30, width=400, last_line="justified", **options
    )


def test_a_translation_at_the_margin_wraps_under_its_own_words():
    source = f"(c4) {'et(g) ' * 8}fi[the children](g)li(g)i(g) He[of Eve our mother of old](g)væ(g)"
    drawn = system(source, width=360)
    before, first, second = drawn("translation")
    assert first.y == approx(before.y, abs=0.3) and second.top < first.bottom + 0.1
    assert [first.left, second.left] == approx([drawn("lyric")[-2].left] * 2, abs=0.2)
