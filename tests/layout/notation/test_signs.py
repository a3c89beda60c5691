"""Where signs, bars and clefs land."""

import pytest
from ink import height, music, system, systems
from pytest import approx


@pytest.mark.parametrize(
    ("notes", "spaces"),
    [
        ("g.", "g"), ("h.", "i"), ("h.0", "g"), ("f.g", "e"), ("fg..", "eg"), ("hg..", "ig"), ("gf..", "ge"),
        ("fgf.", "e"), ("hgh.", "i"), ("g..", "ig"), ("ivH.G.", "ig"), ("hvGF.", "e"), ("hvGF.1", "g"),
        ("hF.", "g"), ("DEF.", "g"), ("hvGF.E", "g"),
    ],
)  # fmt: skip
def test_a_mora_stands_in_its_space(notes, spaces):
    assert [dot.y for dot in music(notes)("mora")] == approx([height(each) for each in spaces], abs=0.07)


def test_light_shows_between_a_dot_and_the_next_stem():
    drawn = music("g.h!ih")
    assert drawn("note")[2].left - drawn.one("mora").right > 0.05


@pytest.mark.parametrize(("notes", "parted"), [("g.h!iwj", False), ("f.0h!iwj", False), ("gh.!iwj", True)])
def test_only_the_last_notes_dot_parts_a_figure(notes, parted):
    _, upper, quilisma, _ = music(notes)("note")
    assert (quilisma.left - upper.right > 0.1) is parted  # a little white is always kept


@pytest.mark.parametrize(
    "notes",
    [
        "g.h!iv",
        "h.g!hwi",
        "g.h!ig",
        "g.h",
        "h.g",
        "f.gh",
        "g.hg",
        "hg.h",
        "f.!gwh",
        "g.g",
        "h._'gh.",
        "g.@h@i",
    ],
)
def test_signs_keep_off_heads_and_stems(notes):
    drawn = music(notes)
    heads = [note for note in drawn("note") if len(note["pitch"]) == 1]
    for sign in drawn("mora") + drawn("ictus") + drawn("episema"):
        assert not any(sign.touches(other) for other in heads + drawn("staff-line"))


@pytest.mark.parametrize(
    ("notes", "index", "above"),
    [("g'", 0, False), ("g'1", 0, True), ("f'g", 0, False), ("fg'", 1, True), ("fg'f", 1, False),
     ("ivH'G", 1, False)],
)  # fmt: skip
def test_an_ictus_is_centred_close_to_its_note(notes, index, above):
    drawn = music(notes)
    note, ictus = drawn("note")[index], drawn.one("ictus")
    assert ictus.x == approx(note.x, abs=0.02)
    assert 0 < (ictus.bottom - note.top if above else note.bottom - ictus.top) < 0.4


@pytest.mark.parametrize(
    ("notes", "above"),
    [("g_", True), ("g_0", False), ("f_g", False), ("fg_", True), ("hg_", False), ("d_hd", False),
     ("d_1hd", True), ("h_g_", True)],
)  # fmt: skip
def test_the_side_of_an_episema(notes, above):
    assert (music(notes).one("episema").y > height(notes[notes.index("_") - 1])) == above


@pytest.mark.parametrize(
    ("notes", "lines"),
    [("f_g_f_", 1), ("g_/g_", 1), ("g_2/g_", 2), ("g_ g_", 2), ("d_/k_", 2), ("f_g_", 2), ("hv_G_F_E_", 1)],
)
def test_episemata_bridge_neighbours(notes, lines):
    assert len(music(notes)("episema")) == lines


def test_a_small_episema_keeps_to_its_side():
    note = music("g").one("note")
    left, centre, right = (music(f"g_{digit}").one("episema") for digit in "345")
    assert (left.left, centre.x, right.right) == approx((note.left, note.x, note.right), abs=0.011)
    assert left.width < 0.7 * note.width


def test_an_episema_can_be_tuned():
    heights = [music(f"g_[oh:{place}]").one("episema").y for place in ("l", "m", "h", "l+0.287mm")]
    assert heights == approx([2.25, 2.5, 2.75, 2.35])


def test_a_tuned_episema_stays_near_the_staff():
    assert [music(notes).one("episema").y for notes in ("e_[uh:l]f", "j_[oh:h]")] == approx([-0.5, 3.5])


def test_the_episemata_of_a_block_share_one_height():
    lines = system("(c4) a([oh{]e_) b(g_) c(i_[oh}]) d(e_)")("episema")
    assert [line.y for line in lines] == approx([3.25, 3.25, 3.25, 1.25])


@pytest.mark.parametrize("digit", "12345678")
@pytest.mark.parametrize("letter", "gm")
def test_a_sign_stands_above_the_staff_and_its_note(letter, digit):
    drawn = music(f"{letter}r{digit}")
    note, sign = drawn.one("note"), drawn.one("sign")
    assert sign.bottom > max(3, note.top) and sign.x == approx(note.x, abs=0.02)


def test_a_choral_sign_stands_above_a_top_note_and_beside_a_low_one():
    drawn = music("g[cs:a]h[cs:b]")
    (low, high), (beside, above) = drawn("note"), drawn("choral-sign")
    assert beside.left > low.right and above.bottom > high.top


def test_a_brace_has_its_length_and_clears_the_notes():
    drawn = music("l[ob:1;8.61mm]/m")
    brace = drawn.one("brace")
    assert (brace.left, brace.width) == approx((drawn("note")[0].left, 3), abs=0.02)
    assert brace.bottom > drawn("note")[1].top
    assert music("g[ub:1;5mm]").one("brace").top < 0
    assert music("g[ocba:1;5mm]").one("sign").bottom > music("g[ocb:1;5mm]").one("brace").top


@pytest.mark.parametrize(("name", "role"), [("ob", "brace"), ("ocb", "brace"), ("uslur", "slur")])
def test_a_span_runs_on_across_a_line_break(name, role):
    first, second = systems(f"(c4) a(g[{name}:1{{]) b(hZ) c(g) d(h[{name}:0}}])")
    assert first.one(role).left == approx(first("note")[0].left, abs=0.1)
    assert first.one(role).right > first("note")[-1].right
    assert second.one("clef").right < second.one(role).left < second("note")[0].left
    assert second.one(role).right == approx(second("note")[-1].right, abs=0.1)


def test_a_slur_clears_the_notes_between_its_ends():
    drawn = music("f[oslur:2{]/j/f[oslur:2}]")
    assert drawn.one("slur").top > drawn("note")[1].top + 0.15


def test_a_custom_ledger_line():
    line = music("g[oll:2.87mm;5.74mm]h").one("ledger-line")
    assert (line.y, line.width) == approx((4, 3), abs=0.011)


def test_words_in_verbatim_tex_are_printed():
    assert music(r"g[nv:\textit{bis}]").one("above-text")["text"] == "bis"


@pytest.mark.parametrize(
    ("sign", "name", "bottom", "top"),
    [("^", "minimis", 3.25, 3.8), (",", "minima", 2.5, 3.5), (",0", "minima", 3.5, 4.5),
     (";", "minor", 0.5, 2.5), (":", "maior", 0, 3), ("::", "finalis", 0, 3),
     (";1", "dominican", 0, 1.5), (";4", "dominican", 0.5, 2),
     ("`", "virgula", 2.46, 3.38), (":'", "maior", -0.8, 3)],
)  # fmt: skip
def test_a_bar_has_its_reach(sign, name, bottom, top):
    bar = music(f"g{sign}g").one("bar")
    assert (bar["bar"], bar.bottom, bar.top) == (name, approx(bottom, abs=0.04), approx(top, abs=0.04))


def test_a_dotted_and_a_parenthesised_bar():
    assert music("g:?g").one("bar").parts[0].element.get("d").count("M") == 10
    assert len(music("g,?g").one("bar").parts) == 3


def test_the_brace_of_a_high_bar_is_raised_with_it():
    assert music("g,0_g").one("brace").bottom == approx(music("g,_g").one("brace").bottom + 1)


@pytest.mark.parametrize("notation", ["square", "modern"])
@pytest.mark.parametrize("source", ["a(m) (,_) b(g)", "a(g) (;_) b(m)", "a(l_) (:_) b(lm)", "a(k,_k)"])
def test_a_bars_brace_rises_over_the_notes_beside_it(source, notation):
    drawn = system(f"(c3) {source}", notation=notation)
    brace = drawn.one("brace")
    under = [
        ink for ink in drawn("note") + drawn("episema") if ink.left < brace.right and brace.left < ink.right
    ]
    assert not under or brace.bottom > max(ink.top for ink in under) + 0.2


@pytest.mark.parametrize(
    ("notes", "shown"),
    [
        ("ixi", "flat"),
        ("iyih", "natural"),
        ("ix/i", "flat"),
        ("ix) c(i", "flat"),
        ("ixhi", None),
        ("i", None),
    ],
)
def test_a_custos_has_the_accidental_of_its_note(notes, shown):
    first, _ = systems(f"(c4) a(g) (z) b({notes})")
    custos = first.one("custos")
    assert custos["accidental"] == shown and len(custos.parts) == (2 if shown else 0)


@pytest.mark.parametrize("name", ["c1", "c2", "c3", "c4", "f3", "f4"])
def test_a_clef_stands_on_its_line(name):
    clef = system(f"({name}) (g)").one("clef")
    assert (clef["clef"], clef.top) == (name, approx(int(name[1]) - 1 + 0.85, abs=0.02))


def test_a_clefs_flat_is_part_of_it():
    drawn = system("(cb3) (g)")
    assert not drawn("accidental")
    assert drawn.one("clef").parts[1].bottom == approx(height("g") - 0.36, abs=0.02)


@pytest.mark.parametrize("name", ["c1@c4", "f3@f4", "c3@c4"])
def test_double_clefs_do_not_collide(name):
    first, second = system(f"({name}) (g)").one("clef").parts
    assert not first.touches(second)


@pytest.mark.parametrize("lines", [2, 3, 4, 5])
def test_the_staff_has_its_lines_and_bars_span_them(lines):
    drawn = system(f"staff-lines: {lines};\n%%\n(c2) (e) (::)")
    assert [line.y for line in drawn("staff-line")] == approx(list(range(lines)))
    assert drawn.one("bar").top == approx(lines - 1, abs=0.03)
