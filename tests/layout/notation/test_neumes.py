"""The shapes of notes and neumes."""

from itertools import pairwise

import pytest
from glyphs import FONT, glyph
from ink import height, music, system
from pytest import approx


def heads(ink):
    return [glyph(note) for note in ink("note")]


def drawn_with(notes, *names):
    return heads(music(notes)) == [f"chant{name}" for name in names]


@pytest.mark.parametrize("letter", "abcdefghijklm")
def test_a_note_is_centred_on_its_pitch(letter):
    note = music(letter).one("note")
    assert (note["pitch"], note.y) == (letter, approx(height(letter), abs=0.02))


@pytest.mark.parametrize(
    ("notes", "names"),
    [
        ("G", "PunctumInclinatumUpright"),
        ("G0", "PunctumInclinatum"),
        ("EF", "PunctumInclinatumAscending PunctumInclinatumAscending"),
        ("hvG~F>", "Punctum PunctumInclinatumDeminutum PunctumInclinatumAuctum"),
        ("gw/gs/gs>", "Quilisma Strophicus StrophicusAuctus"),
        ("g</g>/g~", "AuctumAsc AuctumDesc PunctumDeminutum"),
        ("gr/gR/gr0/g=", "PunctumCavum PunctumLinea PunctumLineaCavum Linea"),
        ("go0/go1/go~", "OriscusDescending OriscusAscending OriscusLiquescens"),
        ("fg~", "Epiphonus DeminutumUpper"),
        ("hg~", "Cephalicus DeminutumLower"),
        ("-fg", "InitioDebilis Punctum"),
        ("hfg", "LigaturaDesc3rd PodatusUpper"),
        ("hg[shape:stroke]", "LigaturaDesc2nd"),
        ("@[gfgfe]", "LigaturaDesc2nd Punctum Punctum Punctum"),
        ("grh", "PodatusLowerCavum PodatusUpperCavum"),
    ],
)
def test_each_note_has_its_glyph(notes, names):
    assert drawn_with(notes, *names.split())


def test_an_oriscus_points_to_the_next_other_pitch_even_in_another_syllable():
    assert drawn_with("go) (g) (h", "OriscusAscending", "Punctum", "Punctum")
    assert drawn_with("go) (g) (f", "OriscusDescending", "Punctum", "Punctum")


def test_a_legacy_oriscus_is_turned_by_hand():
    legacy = system("oriscus-orientation: legacy;\n%%\n(c4) (go) (go<) (f)")
    assert heads(legacy)[:2] == heads(music("go0/go1"))


@pytest.mark.parametrize("notes", ["fg", "fj", "fwg", "fg~", "hg~", "fgh", "gfg", "fgf~", "hgf~", "fgfg"])
def test_these_end_with_one_note_over_another(notes):
    *_, before, last = music(notes)("note")
    assert last.right == approx(before.right, abs=0.01)


@pytest.mark.parametrize("notes", ["hg", "he", "fgf", "fqg", "fog", "fg>", "-fg", "egOi", "g@h@i", "hfge"])
def test_these_stand_side_by_side_and_share_a_stem(notes):
    drawn = music(notes)
    for before, after in pairwise(drawn("note")):
        assert before.right - after.left == approx(FONT.stem, abs=0.011)
    assert drawn("stem")


def test_a_stem_runs_into_the_middle_of_both_heads_so_no_seam_can_show():
    stem = music("fj").one("stem")
    assert (stem.bottom, stem.top) == approx((height("f"), height("j")))


@pytest.mark.parametrize(
    ("notes", "reach"), [("hv", 1.35), ("gv", 1.05), ("gV", 1.05), ("dv", 0.85), ("dv[ll:1]", 1.35)]
)
def test_a_stem_ends_in_a_space(notes, reach):
    assert music(notes).one("stem").bottom == approx(height(notes[0]) - reach)


def test_a_virga_has_its_stem_on_the_right_and_a_reversa_on_the_left():
    virga, reversa = music("gv"), music("gV")
    assert virga.one("stem").right == approx(virga.one("note").right)
    assert reversa.one("stem").left == approx(reversa.one("note").left)


def test_fusion_takes_away_the_opening_stem():
    plain, fused = music("hg"), music("@hg")
    assert plain.one("stem").left == approx(plain("note")[0].left)
    assert fused.one("stem").left == approx(fused("note")[1].left)


def test_a_porrectus_stroke_is_two_notes():
    assert [note["pitch"] for note in music("hfg")("note")] == ["hf", "g"]


def test_spaces_have_their_widths():
    def gap(space):
        before, after = music(f"f{space}h")("note")
        return after.left - before.right

    widths = [gap(space) for space in ("!", "/0", "/!", "/", "//", " ", "/[2]", "/[-0.5]")]
    assert widths == approx([0, 0.12, 0.2, 0.26, 0.42, 0.76, 0.48, -0.12], abs=0.011)


@pytest.mark.parametrize("voices", ["{f}i", "{hg/h}d"])
def test_a_second_voice_takes_no_width(voices):
    first, *_, last = music(voices)("note")
    assert last.left == approx(first.left)


def test_a_backspace_in_braces_moves_only_what_is_in_them():
    plain, flat = music("ed/[1]hi"), music("ed/[1]{/[-4]ix}hi")
    assert [note.left for note in flat("note")] == approx([note.left for note in plain("note")])
    assert flat.one("accidental").left == approx(flat("note")[2].left - 4 * 0.24, abs=0.02)


@pytest.mark.parametrize(
    ("notes", "heights"),
    [("c", []), ("b", [-1]), ("a", [-1]), ("k", []), ("lm", [4]), ("c[ull:1]", [-1]), ("l[oll:0]", [])],
)
def test_ledger_lines(notes, heights):
    assert [line.y for line in music(notes)("ledger-line")] == approx(heights)


@pytest.mark.parametrize("hollow", ["hr", "Hr", "hx"])
def test_no_staff_line_shows_through_a_hollow_note_or_a_flat(hollow):
    strokes = [line.element.get("d").count("M") for line in music(f"{hollow} g")("staff-line")]
    assert strokes == [1, 1, 2, 1]


def test_an_accidental_stands_at_its_pitch_before_its_note():
    drawn = music("ixh gy?g f#f")
    assert [(a["pitch"], a["accidental"]) for a in drawn("accidental")] == [
        ("i", "flat"),
        ("g", "natural"),
        ("f", "sharp"),
    ]
    for sign, note in zip(drawn("accidental"), drawn("note"), strict=True):
        assert sign.bottom < height(sign["pitch"]) < sign.top
        assert 0.1 < note.left - sign.right < 0.3
    assert [len(sign.parts) for sign in drawn("accidental")] == [1, 3, 1]


def test_brackets_enclose_their_notes():
    drawn = music("f/[[gh/i]]/f")
    (left, right), inner = drawn("bracket"), drawn("note")[1:-1]
    assert left.left < inner[0].left and inner[-1].right < right.right
    assert left.bottom < inner[0].bottom and inner[-1].top < left.top == right.top
