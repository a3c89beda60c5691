"""The initial, and the annotations above it."""

import pytest
from pytest import approx

import chantsvg
from tests.ink import bands, frame, system, systems, texts

MORE = " natus(g)" * 40


@pytest.mark.parametrize(
    ("opening", "first"),
    [
        ("<c>R.</c> Be", "R. Be"),
        ("<c>V.</c>Be", "V.Be"),
        ("<c>R</c> Be", "R Be"),
        ("<sp>V/</sp>. Be", "℣. Be"),
        ("<sp>A/</sp>. Be", "A\u0338. Be"),
        ("V. Be", "V. Be"),
        ("Ps. Be", "Ps. Be"),
        ("Ps 94 Be", "Ps 94 Be"),
        ("Ps.", "Ps."),
        ("<i>Ps.</i>() Be", "Ps."),
        ("Ant. Be", "Ant. Be"),
        ("T.P. Al", "T.P. Al"),
        ("II. Be", "II. Be"),
        ("12. Be", "12. Be"),
        ("Cantor: Be", "Cantor: Be"),
        ("<i>All sing</i> Be", "All sing Be"),
        ("<c>Schola </c>Be", "Schola Be"),
        ("<c>V</c>() Be", "V"),
    ],
)
def test_a_rubric_or_number_is_never_cut_up(opening, first):
    drawn = system(f"(c4) {opening}(g)ne(h)", initial=1)
    assert not drawn("initial")
    assert texts(drawn)[0] == first


@pytest.mark.parametrize("sign", ["V/.", "R/.", "V/"])
def test_a_versicle_typed_with_a_stroke_gives_no_initial(sign):
    assert not system(f"(c4) {sign} Be(g)ne(h)", initial=1)("initial")


@pytest.mark.parametrize(
    ("opening", "letter", "rest"),
    [
        ("Re", "R", ["e"]),
        ("Psal", "P", ["sal"]),
        ("<c>Ky</c>", "K", ["y"]),
        ("<c>K</c>y", "K", ["y"]),
        ("<i>Gló</i>", "G", ["ló"]),
        ("<i>I</i>e", "I", ["e"]),
        ("Pax.", "P", ["ax."]),
        ("O Lord, o", "O", ["Lord, o"]),
        ("Orémus. Da no", "O", ["rémus. Da no"]),
        ("<sp>'ae</sp>", "Ǽ", []),
        ("<v>~</v>Te", "T", ["e"]),
        ("B()e", "B", ["e"]),
        ("Сла", "С", ["ла"]),
    ],
)
def test_the_initial_is_the_first_letter_that_is_sung(opening, letter, rest):
    drawn = system(f"(c4) {opening}(g)", initial=1)
    assert (texts(drawn, "initial"), texts(drawn)) == ([letter], rest)


@pytest.mark.parametrize("mark", ["“", "‘", '"', "« ", "„", "¿", "“‘"])
@pytest.mark.parametrize("staves", [1, 2])
def test_an_opening_mark_stays_small_before_the_initial(mark, staves):
    svg = chantsvg.render(f"(c4) {mark}Ho(g)di(h)e(g){MORE}", initial=staves)
    drawn = bands(svg)[staves - 1]
    initial, small = drawn.one("initial"), drawn("lyric")[0]
    assert (initial["text"], small["text"]) == ("H", mark)
    assert 0 < small.left < small.right <= initial.left < initial.right < drawn("staff-line")[0].left
    assert small.top - small.bottom < 1.5
    assert small.top == approx(initial.top, abs=0.05) or small.bottom < initial.bottom
    assert frame(svg)[:2] == approx((0, 700 / 12), abs=0.01)


@pytest.mark.parametrize("options", [{}, {"lyric_size": 26}, {"notation": "modern"}, {"width": 300}])
@pytest.mark.parametrize("word", ["Magnus(g)", "Iam(a)", "Ecce[Behold](g)"])
def test_an_initial_of_two_staves_reaches_the_first_and_leaves_room_to_sing(options, word):
    svg = chantsvg.render(f"(c4) {word}{MORE}", initial=2, **options)
    first, second, third, *_ = bands(svg)
    initial = second.one("initial")
    assert 0.3 < initial.top - second.origin + first.origin < 2.5
    assert initial.bottom > second("lyric")[0].bottom - 0.3
    assert initial.right < first("staff-line")[0].left == second("staff-line")[0].left < 0.32 * frame(svg)[1]
    assert third("staff-line")[0].left < 0.1


def test_an_initial_of_two_staves_stands_on_the_second_baseline():
    second = systems(f"(c4) Ecce(g){MORE}", initial=2)[1]
    assert second.one("initial").bottom == approx(second("lyric")[0].bottom, abs=0.1)


@pytest.mark.parametrize("initial", [0, 1, 2])
def test_long_headers_wrap_within_the_width(initial):
    words = "for the second Vespers of the feast of the chief of the Apostles"
    source = f"name: Antiphon {words};\ncommentary: {words};\nannotation: Ant. {words};\n%%\n(c4) Tu(g){MORE}"
    for width in range(240, 420, 23):
        svg = chantsvg.render(source, width=width, initial=initial, titles=True)
        first = bands(svg)[0]
        assert frame(svg)[:2] == approx((0, width / 12), abs=0.01)
        assert " ".join(texts(first, "annotation")) == f"Ant. {words}"
        assert first("staff-line")[0].left < width / 12 / 3


def test_a_title_of_one_long_word_shrinks_to_the_width():
    svg = chantsvg.render(
        "name: ant_ad_magnificat_in_secundis_vesperis_2;\n%%\n(c4) A(g)", width=300, titles=True
    )
    assert frame(svg)[:2] == approx((0, 25), abs=0.001)
