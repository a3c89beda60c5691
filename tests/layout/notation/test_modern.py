"""Modern notation."""

import pytest
from ink import system, systems, texts
from pytest import approx
from sight_reading import collisions, pitches, staves
from tools import ROOT

import chantsvg


def modern(source, **options):
    return system(source, notation="modern", **options)


@pytest.mark.parametrize(
    ("source", "sung", "y"),
    [("(c4) (j)", "C5", 2.5), ("(c3) (h)", "C5", 2.5), ("(f3) (h)", "F4", 0.5), ("(c4) (c)", "C4", -1)],
)
def test_a_head_stands_at_its_sung_pitch_on_five_lines(source, sung, y):
    drawn = modern(source)
    assert (drawn.one("note")["sung"], drawn.one("note").y) == (sung, approx(y, abs=0.01))
    assert len(drawn("staff-line")) == 5 and drawn.one("clef")["clef"] == "g2"
    assert [line.y for line in drawn("ledger-line")] == approx([-1] * (y == -1), abs=0.001)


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
    _, second = systems("(c4) O(i) a(ixiZ)men(i)", notation="modern")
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


@pytest.mark.parametrize(
    ("source", "key", "accidentals"),
    [
        ("(c4) a(ixi) b(g) c(bxb)", -1, []),
        ("(c4) a(ixi) b(i)", 0, ["flat", "natural"]),
        ("(c4) a(ixi) b(b)", 0, ["flat"]),
        ("(c4) a(g)", 0, []),
        ("a() (c3) b(gxg)", -1, []),
        ("(cb4) a(i) b(i) (c4) c(i)", -1, ["natural"]),
        ("(c4) a(i) b(i) (cb4) c(i)", 0, ["flat"]),
    ],
)
def test_the_key_has_a_flat_where_every_b_is_flat(source, key, accidentals):
    drawn = modern(source)
    assert (int(drawn.one("clef")["key"]), len(drawn.one("clef").parts)) == (key, 1 + abs(key))
    assert [each["accidental"] for each in drawn("accidental")] == accidentals


@pytest.mark.parametrize(
    ("notes", "semitones", "key", "sung"),
    [
        ("cei", 2, 2, "D4 F#4 C#5"),
        ("cei", -2, -2, "Bb3 D4 A4"),
        ("cei", 1, -5, "Db4 F4 C5"),
        ("cei", -1, 5, "B3 D#4 A#4"),
        ("cei", 6, -6, "Gb4 Bb4 F5"),
        ("cei", -12, 0, "C3 E3 B3"),
        ("fixi", 2, 1, "G4 C5"),
        ("fixi", -5, 0, "C4 F4"),
        ("i/ixi", 6, 6, "E#5 E5"),
        ("i/ixi", 3, -3, "D5 Db5"),
        ("hxh", 1, -5, "A4"),
        ("g#g", -1, 5, "G4"),
    ],
)
def test_a_transposition_has_its_key_and_spelling(notes, semitones, key, sung):
    drawn = modern(f"(c4) a({notes})", transpose=semitones)
    assert (int(drawn.one("clef")["key"]), [note["sung"] for note in drawn("note")]) == (key, sung.split())


@pytest.mark.parametrize(("semitones", "letters"), [(-1, "F5 C5 G5 D5 A4"), (6, "B4 E5 A4 D5 G4 C5")])
def test_the_signs_of_a_key_stand_in_their_usual_places(semitones, letters):
    (staff,) = staves(chantsvg.parse("(c4) a(g)"), transpose=semitones)
    _, *signs = [each.graphic for each in staff if each.role == "clef"]
    scale = ["E4", "F4", "G4", "A4", "B4", "C5", "D5", "E5", "F5", "G5"]
    assert [scale[round(2 * sign.y)] for sign in signs] == letters.split()


HARD = [
    "(c4) a(ixihi)b(i) c(i) (,) d(ixi) (;) e(i) (:) f(bxbi) g(f#f)h(f) i(f) j(exe)k(ey e) l(gr6g) m(ir6)",
    "(cb3) a(g) b(gyg)c(hg)d(g) (,) e(g) (z) f(gyg) (:?) g(g) (::f3) h(dk) i(kxk) (cb4) j(ib)",
    "(c4) a(i) b(" + "ixihg/hihg/" * 9 + "i) (`) c(i)",
    "(c4) " + " ".join(f"a({each}x{each}/{each}#{each}) b({each})" for each in "defghij"),
    "(c3) a(gxg) b(gxhg) (c2) c(exe)",
]


@pytest.mark.parametrize("semitones", range(-12, 13))
@pytest.mark.parametrize("width", [200, 700])
def test_the_ink_shows_the_sung_pitches_in_every_key(semitones, width):
    for source in HARD:
        score = chantsvg.parse(source)
        page = staves(score, transpose=semitones, width=width)
        expected = [note.midi + semitones for note in score.sung_notes()]
        assert pitches(page, True) == pitches(page, False) == expected, source


@pytest.mark.parametrize("semitones", [-5, 0, 1, 2])
def test_no_head_sign_or_slur_touches_another(semitones):
    figures = "hhh dk kd h_g_ d_h kd_ f_g_f_ ixhi ixh_i_h_ ixfh'i ixdh'!iv"
    figures += " g.h!iwj hg.. jk_JH bxab g#fg gr1h fh~ gh./[-0.5]ii gz0g"
    score = chantsvg.parse("(c4) " + " ".join(f"a({each}) (:)" for each in ["i", *figures.split()]))
    assert list(collisions(staves(score, transpose=semitones))) == []


@pytest.mark.parametrize("notes", ["hg..", "gh..", "h.g.", "h/g.."])
def test_each_dot_stands_after_its_own_note(notes):
    drawn = modern(f"(c4) a({notes})")
    (first, second), (one, other) = drawn("note"), drawn("mora")
    assert first.right < one.left and one.right < second.left and second.right < other.left


@pytest.mark.parametrize(("notes", "slurs"), [("g/hg", 1), ("jih", 1), ("dk", 1), ("gh/hg", 2), ("g//h", 0)])
def test_a_lone_note_comes_under_its_neighbours_slur(notes, slurs):
    assert len(modern(f"(c4) a({notes})")("slur")) == slurs


def test_a_neume_shares_a_ledger_line_and_the_next_has_its_own():
    first, second = modern("(c4) a(cb/bc)")("ledger-line")
    assert second.left - first.right > 0.1


def test_a_slur_goes_below_rather_than_climb_over_a_flat():
    drawn = modern("(c4) a(i) b(ixhi)")
    assert drawn.one("slur").top < drawn.one("accidental").y


def test_a_reciting_note_that_is_repeated_keeps_its_accidental():
    score = chantsvg.parse(f"(c4) a(i) b(ixi){'et in sæcula ' * 8}(ir0)")
    page = staves(score, width=300, transpose=2)
    assert len(page) > 2
    for heeds_small_bars in (True, False):
        first, *rest = pitches(page, heeds_small_bars)
        assert first == 73 and set(rest) == {72}


def test_a_chant_without_a_clef_has_its_key_too():
    with pytest.warns(chantsvg.ChantWarning, match="clef is missing"):
        assert modern("a(g)", transpose=2).one("clef")["key"] == "2"


def test_musica_ficta_is_an_accidental_in_parentheses():
    drawn = modern("(c4) a(fr8) b(f)", transpose=-2)
    ficta, cancelled = drawn("accidental")
    assert (ficta["accidental"], len(ficta.parts), cancelled["accidental"]) == ("natural", 3, "flat")
