"""Headers and notations choose what the caller has left open."""

import pickle
import re

import pytest
from pages import AMEN

import chantsvg
from chantsvg import Style

CHANT = "(c4) Strength(g) through(h) Christ(g) (::)"


def picture(header="", style=None, **options):
    return str(chantsvg.render(f"{header}\n%%\n{CHANT * 12}", style, id_prefix="a", **options))


@pytest.mark.parametrize(
    ("header", "meaning", "default"),
    [
        ("initial-style: 0;", {"initial": 0}, {"initial": 1}),
        ("initial-style: 2;", {"initial": 2}, {"initial": 1}),
        ("centering-scheme: english;", {"centering": "syllable"}, {"centering": "vowel"}),
    ],
)
def test_an_older_header_applies_unless_the_caller_has_spoken(header, meaning, default):
    assert picture(header) == picture(**meaning) != picture()
    assert picture(header, pickle.loads(pickle.dumps(Style(width=700)))) == picture(**meaning)
    assert picture(header, **default) == picture(header, Style(**default)) == picture()


def test_modern_notation_has_its_own_staff_size():
    def height(**options):
        return int(re.search(r'height="(\d+)', chantsvg.render(AMEN, notation="modern", **options))[1])

    assert height() < height(staff_size=12)


def test_transposing_square_notes_is_not_passed_over_in_silence():
    with pytest.raises(chantsvg.ChantError, match='add notation="modern"'):
        chantsvg.render(AMEN, transpose=2, strict=True)


def test_macros_reach_a_score_that_was_read_without_them():
    text, macros = r"(c4) <v>\word</v>(g)", {"word": "Amen"}
    with pytest.warns(chantsvg.ChantWarning):
        score = chantsvg.parse(text)
    assert chantsvg.render(score, macros=macros) == chantsvg.render(text, macros=macros)


def test_macros_leave_the_score_of_a_psalm_as_it_is():
    score = chantsvg.psalm(r"Dixit Dóminus Dómino meo: \* sede a dextris meis.", "8G").to_score()
    assert chantsvg.render(score, macros={"word": "Amen"}) == chantsvg.render(score)
