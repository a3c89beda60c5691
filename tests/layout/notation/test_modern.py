"""Modern notation."""

import pytest
from ink import system, systems, texts
from pytest import approx
from tools import ROOT

import chantsvg


def modern(source):
    return system(source, notation="modern")


@pytest.mark.parametrize(
    ("source", "sung", "y"),
    [("(c4) (j)", "C5", 2.5), ("(c3) (h)", "C5", 2.5), ("(f3) (h)", "F4", 0.5), ("(c4) (c)", "C4", -1)],
)
def test_a_head_stands_at_its_sung_pitch_on_five_lines(source, sung, y):
    drawn = modern(source)
    assert (drawn.one("note")["sung"], drawn.one("note").y) == (sung, approx(y, abs=0.01))
    assert len(drawn("staff-line")) == 5 and drawn.one("clef")["clef"] == "g2"
    assert [line.y for line in drawn("ledger-line")] == approx([-1] * (y == -1))


def test_a_change_of_clef_moves_the_notes_and_draws_nothing():
    drawn = modern("(c4) a(j) (z0::c3) b(h)")
    assert [note.y for note in drawn("note")] == approx([2.5, 2.5], abs=0.01)
    assert len(drawn("clef")) == 1 and not drawn("custos")


def test_a_slur_covers_each_neume_and_there_are_no_stems():
    drawn = modern("(c4) a(g) b(fgf/ivHG)")
    assert not drawn("stem")
    for slur, notes in zip(drawn("slur"), (drawn("note")[1:4], drawn("note")[4:]), strict=True):
        assert (slur.left, slur.right) == approx((notes[0].x, notes[-1].x), abs=0.2)
        assert slur.top > max(note.top for note in notes)


def test_a_liquescent_is_small():
    first, second = modern("(c4) a(gh~)")("note")
    assert second.width < 0.75 * first.width


def test_a_flat_stands_at_its_note_and_is_cancelled_in_the_next_word():
    drawn = modern("(c4) a(ixghi)men(i) b(i) c(i) (:) d(i)")
    flat, natural = drawn("accidental")
    assert [note["sung"] for note in drawn("note")][2:] == ["Bb4", "Bb4", "B4", "B4", "B4"]
    assert drawn("note")[1].right < flat.left and flat.right < drawn("note")[2].left
    assert (flat["accidental"], natural["accidental"]) == ("flat", "natural")
    assert natural.right < drawn("note")[4].left


def test_an_altered_note_shows_its_accidental_again_on_a_new_line():
    _, second = systems("(c4) a(ixiZ)men(i)", notation="modern")
    assert second.one("accidental")["accidental"] == "flat"


def test_a_clefs_flat_is_the_key_signature():
    drawn = modern("(cb4) a(i) b(iyi) c(i)")
    assert drawn.one("clef")["clef"] == "gb2"
    assert [each["accidental"] for each in drawn("accidental")] == ["natural", "flat"]


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.gabc")), ids=lambda path: path.stem)
def test_it_has_the_notes_words_and_bars_of_the_square_notation(path):
    square, round_ = (systems(path, notation=notation) for notation in ("square", "modern"))
    assert [note["sung"] for line in round_ for note in line("note")] == [
        note.name for note in chantsvg.load(path).sung_notes()
    ]
    for count in (
        texts,
        lambda line: [bar["bar"] for bar in line("bar")],
        lambda line: ["."] * len(line("mora")),
    ):
        assert [each for line in square for each in count(line)] == [
            each for line in round_ for each in count(line)
        ]
