"""Line breaking, justification and the custos."""

from itertools import pairwise

import pytest
from ink import bands, frame, height, system, systems, texts
from pytest import approx
from tools import ROOT

import chantsvg

EXAMPLES = sorted((ROOT / "examples").glob("*.gabc"))
WIDTHS = range(260, 900, 53)
PHRASE = "Lau(g)dá(hi)te(h) Dó(gh/ih)mi(g)num(f.) "


def staff(ink):
    return ink("staff-line")[0]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_line_is_well_made_at_any_width(path):
    for width in WIDTHS:
        svg = chantsvg.render(path, width=width)
        lines = bands(svg)
        assert frame(svg)[:2] == approx((0, width / 12), abs=0.01)
        assert lines[0].top <= lines[0].origin and lines[-1].origin - lines[-1].bottom <= frame(svg)[2]
        for line, below in pairwise(lines):
            custos = line("custos")[-1]
            assert custos["pitch"] == below("note")[0]["pitch"][0]
            assert custos.right == approx(staff(line).right, abs=0.02)
            is_short_verse = "stacked" in path.stem and custos.right < width / 12 - 1
            assert is_short_verse or custos.right == approx(width / 12 - 0.25, abs=0.02)
            assert custos.left - line("note")[-1].right > 0.6
            assert line.origin - line.bottom < below.origin - below.top
            assert all(bar.left > below("note")[0].left for bar in below("bar"))
        for line in lines:
            for verse in {lyric["verse"] for lyric in line("lyric")}:
                row = [lyric for lyric in line("lyric") if lyric["verse"] == verse]
                assert all(before.right - after.left < 0.1 for before, after in pairwise(row))
        assert sum(bool(syllable("note")) for syllable in lines[-1]("syllable")) > 1


def test_the_tail_of_a_melisma_does_not_excuse_a_stranded_syllable():
    for width in range(300, 700, 7):
        last = systems(f"(c4) {PHRASE * 3} al(g)le(g)lú(gh/ghg/ghg//hi)ia.(g.) (::)", width=width)[-1]
        assert len(last("lyric")) > 1


def test_a_break_after_a_bar_is_preferred():
    lines = systems("(c4) " + (PHRASE * 2 + "(:) ") * 4, width=345)
    assert len(lines) == 4
    assert all(line("bar")[-1].left > line("note")[-1].right for line in lines)


def test_a_melisma_breaks_at_a_cut_and_gives_a_syllable_in_each_system():
    lines = systems("(c4) a(" + "/".join(["fgf"] * 40) + ")", width=360)
    assert len(lines) > 1
    assert all(len(line("syllable")) == 1 and len(line("note")) % 3 == 0 for line in lines)


def test_an_accidental_stays_with_its_note():
    for width in WIDTHS:
        for line in systems("(c4) a(" + "ix hi fg " * 12 + ") " + "(ix) b(i) " * 12, width=width):
            assert line("accidental")[-1].right < line("note")[-1].left


@pytest.mark.parametrize(
    "kept",
    ["E(j) u(j) o(i) u(j) a(h) e.(g)", "<eu>E(j) u(j) o(i) u(j) a(h) e.</eu>(g)",
     "<nlba>E(j) u(j) o(i) u(j) a(h) x</nlba>(g)", "E(<nlba>j j j j j j j j j</nlba>)"],
)  # fmt: skip
def test_these_are_kept_on_one_line(kept):
    for width in WIDTHS:
        assert "E" in texts(systems(f"(c4) {PHRASE * 3} (::) {kept} (::)", width=width)[-1])


def test_a_bar_never_follows_bare_text_onto_a_new_line():
    for width in WIDTHS:
        for line in systems("(c4) " + (PHRASE + "<i>ij.</i>() (::) ") * 5, width=width):
            assert texts(line)[:1] != ["ij."]


def test_no_custos_comes_before_a_euouae():
    assert not systems("(c4) a(g) (::z) <eu>E(j) u(j) o(i) u(j) a(h) e.</eu>(g) (::)")[0]("custos")


@pytest.mark.parametrize(
    ("ending", "options", "pitches"),
    [("z", {}, "h"), ("Z", {}, "h"), ("z-", {}, ""), ("[nocustos]z", {}, ""), ("z", {"custos": False}, ""),
     ("Z+", {"custos": False}, "h"), ("k+z", {}, "k"), ("z0z", {}, "h"), ("k+Z-", {}, "k")],
)  # fmt: skip
def test_the_custos_at_a_forced_break(ending, options, pitches):
    first, _ = systems(f"(c4) a(g) b(g) ({ending}) c(h)", **options)
    assert "".join(custos["pitch"] for custos in first("custos")) == pitches
    assert all(custos.right == approx(staff(first).right, abs=0.02) for custos in first("custos"))


@pytest.mark.parametrize("change", ["(z0::c3z)", "(::c3z)", "(z0::z) (c3)", "(::Z c3)"])
def test_a_clef_change_at_a_lines_end_gives_one_custos_in_the_old_clef(change):
    first, second = systems(f"(c4) a(g) {change} b(h) c(h)")
    assert (first.one("clef")["clef"], second.one("clef")["clef"]) == ("c4", "c3")
    assert first.one("custos")["pitch"] == "j"


def test_a_custos_inside_a_line_shows_the_next_note_in_the_old_clef():
    drawn = system("(c4) a(g) (z0::c3) b(h)")
    custos = drawn.one("custos")
    assert custos["pitch"] == "j" and custos.bottom < height("j") < custos.top
    assert [clef["clef"] for clef in drawn("clef")] == ["c4", "c3"]


def test_long_text_does_not_crowd_the_custos():
    for width in WIDTHS:
        for line in systems("(c4) " + "a(g) strengths(g) schmo(g) " * 9, width=width)[:-1]:
            assert line.one("custos").left - line("note")[-1].right > 0.6


def test_a_small_z_justifies_and_a_capital_does_not():
    justified, ragged = (systems(f"(c4) {PHRASE * 3} ({z}) a(g)")[0]("note")[-1].right for z in "zZ")
    assert ragged < 45 < 55 < justified


def test_the_last_line():
    ragged, justified, full = (
        system(f"(c4) {PHRASE * 3} (::)", width=600, last_line=last)
        for last in ("ragged", "justified", "full")
    )
    assert (
        staff(ragged).right
        == approx(ragged.one("bar").right, abs=0.02)
        == approx(full.one("bar").right, abs=0.2)
    )
    assert staff(full).right == approx(49.75, abs=0.02) == justified.one("bar").right


@pytest.mark.parametrize(
    ("end", "last_line", "closes"),
    [("::Z-", "ragged", True), ("::Z-", "full", False), ("::Z", "ragged", False), (":Z-", "ragged", False)],
)
def test_a_double_bar_closes_a_ragged_staff_that_has_no_custos(end, last_line, closes):
    first, _ = bands(chantsvg.render(f"(c4) {PHRASE} ({end}) {PHRASE}", width=600, last_line=last_line))
    assert staff(first).right == approx(first.one("bar").right if closes else 49.75, abs=0.02)


def test_punctuation_hangs_in_the_margin():
    def overhang(text):
        line = systems(f"(c4) {PHRASE * 3} {text}(gz) a(g)")[0]
        return line("lyric")[-1].right - staff(line).right

    assert overhang("strengths") < 0.02 < overhang("strengths,")
    assert overhang("strength<pr>s") > 0.15


def test_soft_accidentals_show_once_on_a_line():
    first, second = systems("(c4) a(iYi) b(iXi) c(iXi) d(iYi) e(iXiZ) f(iXi) g(g##g) h(g##g)")
    assert [each["accidental"] for each in first("accidental")] == ["flat", "natural", "flat"]
    assert [each["accidental"] for each in second("accidental")] == ["flat", "sharp"]
    assert not system("(cb4) a(iXi)")("accidental")


def test_a_width_too_small_for_one_neume_still_draws_it_whole():
    svg = chantsvg.render("(c4) a(fgfgf) b(hfge) (::)", width=10)
    left, width, _ = frame(svg)
    assert all(left <= line.left and line.right <= left + width for line in bands(svg))
    assert sum(len(note["pitch"]) for line in bands(svg) for note in line("note")) == 9


def test_a_system_takes_the_height_that_it_needs():
    plain, high = (frame(chantsvg.render(f"(c3) a({note})", initial=0))[2] for note in "gm")
    assert high - plain == approx(0.9, abs=0.1)


def test_spacing_widens_the_gaps():
    usual, wide = (system("(c4) a(g) a(g)", spacing=spacing)("note") for spacing in (1, 2))
    assert wide[1].left - wide[0].right == approx(2 * (usual[1].left - usual[0].right), abs=0.02)


@pytest.mark.parametrize(("old", "new", "note", "shown"), [("f3", "c4", "f", "h"), ("c4", "f3", "h", "f")])
def test_a_custos_keeps_fa_below_do(old, new, note, shown):
    assert system(f"({old}) a(g) (z0::{new}) a({note})").one("custos")["pitch"] == shown


def test_a_custos_for_a_note_far_off_the_staff_shows_its_octave():
    assert system("(c4) a(g) (z0::c1) b(m)")("custos")[0]["pitch"] == "l"


def test_a_half_verse_that_ends_short_is_not_stretched():
    verse = f"office-part: Psalmus;\n%%\n(c4) {PHRASE * 2} *(:) {PHRASE * 2} (::)"
    broken, whole = (systems(verse, width=width, initial=0)[0] for width in (620, 2000))
    assert staff(broken).right < 40
    assert [note.x for note in broken("note")] == approx([note.x for note in whole("note")][:20], abs=0.02)
