"""Lyrics are set at weight 400, and bold ones at 700, as nearly as a family allows."""

from itertools import permutations

import pytest
from polygon_fonts import build_variable, build_weight

from chantsvg.typefaces.family import Cut, Family

THICKENED = 220
"""An imitated bold adds this much to the weight that `weights` measures."""


def weights(family, italic=False):
    outlines = [family.letter("l", Cut(italic, bold)).outline for bold in (False, True)]
    return [round(10_000 * (each.right - each.left)) for each in outlines]


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        ((100, 100, 900), [400, 700]),
        ((100, 900, 900), [400, 700]),
        ((400, 700, 700), [400, 700]),
        ((500, 600, 600), [500, 600]),
        ((100, 100, 300), [300, 300 + THICKENED]),
    ],
)
@pytest.mark.parametrize("option", ["files", "fallbacks"])
def test_a_variable_font(tmp_path, option, axis, expected):
    assert weights(Family(**{option: [build_variable(tmp_path / "a.ttf", *axis)]})) == expected


def test_a_variable_font_is_kerned_for_its_weight(tmp_path):
    family = Family([build_variable(tmp_path / "a.ttf", 100, 100, 900)])
    assert [round(1000 * family.shape("ll", Cut(bold=bold))[1][1]) for bold in (False, True)] == [4, 7]


@pytest.mark.parametrize(
    ("family", "expected"),
    [
        ((800, 700, 400, 100), [400, 700]),
        ((300, 500, 600, 800), [500, 800]),
        ((200, 300, 900), [300, 900]),
        ((100, 400), [400, 400 + THICKENED]),
        ((800,), [800, 800]),
    ],
)
def test_a_static_family_in_any_order(tmp_path, family, expected):
    files = [build_weight(tmp_path / f"{weight}.ttf", weight) for weight in family]
    for order in permutations(files):
        assert weights(Family(order)) == expected


def test_italics_are_chosen_among_themselves(tmp_path):
    files = [build_weight(tmp_path / f"{weight}.ttf", weight, italic=True) for weight in (900, 300, 700)]
    family = Family([*files, build_weight(tmp_path / "upright.ttf", 500)])
    assert (weights(family, italic=True), weights(family)) == ([300, 700], [500, 500 + THICKENED])


def test_a_condensed_face_gives_way(tmp_path):
    files = [build_weight(tmp_path / "a.ttf", 400, width_class=3), build_weight(tmp_path / "b.ttf", 500)]
    assert weights(Family(files))[0] == 500


def test_a_small_capital_i_has_no_dot():
    letter = Family().letter
    small = Cut(small_caps=True)
    assert letter("i", small).outline.top == pytest.approx(letter("l", small).outline.top, abs=0.02)
