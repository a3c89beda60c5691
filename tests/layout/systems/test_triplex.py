"""The second row of ancient neumes, between the staff and the words."""

import pytest
from pytest import approx

from tests.ink import system, systems
from tests.polygon_fonts import build_font, install_only, rectangle

TRIPLEX = "nabc-lines: 2;\n%%\n(c4) "


@pytest.fixture(autouse=True)
def font(tmp_path, monkeypatch):
    install_only(tmp_path, monkeypatch)
    build_font(tmp_path / "gregall.ttf", {"vi": rectangle(0, 0, 600, 900), "ta": rectangle(0, 0, 600, 200)})


@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize("note", ["h", "c", "a'"])
@pytest.mark.parametrize("verses", ["", "|Át"])
def test_the_second_row_stands_between_the_notes_and_the_words(notation, note, verses):
    drawn = system(f"{TRIPLEX}Él{verses}(g|vi|ta) lux({note}|ta|vi) hic(j||ta)", notation=notation)
    above, below = ([each for each in drawn("nabc") if (each.y > 0) == side] for side in (True, False))
    assert [[each["nabc"] for each in row] for row in (above, below)] == [["vi", "ta"], ["ta", "vi", "ta"]]
    assert [each.bottom for each in below] == approx([below[0].bottom] * 3, abs=0.02)
    assert [each.left for each in below] == approx([each.left for each in drawn("note")], abs=0.05)
    assert below[1].top < min(0, drawn("neume")[1].bottom) - 0.3
    assert max(each.top for each in drawn("lyric")) < below[0].bottom - 0.3


def test_only_a_system_with_a_second_row_makes_room_for_it():
    triplex, plain = systems(f"{TRIPLEX}a(g|vi|vi) (z) a(g|vi)")
    assert triplex.one("lyric").top < min(plain.one("lyric").top, triplex("nabc")[1].bottom) - 0.3
    assert plain.one("lyric").top == approx(system("(c4) a(g)").one("lyric").top)
