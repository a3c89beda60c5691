"""Where a line may not break, and what goes over to the next."""

from itertools import pairwise

import pytest
from ink import bands, frame, system, systems, texts
from pytest import approx

import chantsvg
from chantsvg.layout.lines import penalties
from chantsvg.layout.pipeline import lay_out

WIDTHS = range(200, 520, 11)
PHRASE = "Can(g)tá(hi)te(h) De(gh)o(f.) "
PRAYER = "Réspice, quǽsumus, super hanc famíliam tuam, et da nobis in ómnibus quæ ágimus"
NOTATIONS = pytest.mark.parametrize("notation", ["square", "modern"])


def count(ink):
    return sum(len(note["pitch"]) for note in ink("note"))


@pytest.mark.parametrize("figure", ["dfgv", "defg", "efwg", "def//gwh", "ihhf", "jhhh", "ghv/FE", "dfogv"])
def test_a_line_never_breaks_inside_a_figure(figure):
    notes = sum(map(figure.count, "defghijEF"))
    for width in WIDTHS:
        lines = systems(f"(c4) a({'//'.join([figure] * 30)})", width=width)
        assert len(lines) > 1
        assert all(count(line) % notes == 0 for line in lines)


def test_a_melisma_leaves_three_notes_on_each_side_of_a_break():
    for width in WIDTHS:
        for line in systems("(c4) " + "la(h/f/g/e/h/f/g/d/g/e/f) " * 6, width=width):
            assert all(count(syllable) >= 3 for syllable in line("syllable"))


def test_a_short_word_goes_with_the_next_where_the_line_has_room_to_give():
    for width in range(600, 800, 11):
        assert "in" not in [
            texts(line)[-1] for line in systems("(c4) " + "in(g) laus(h) Christ(g) " * 12, width=width)
        ]


def test_a_figure_is_parted_rather_than_run_off_the_page():
    assert frame(chantsvg.render(f"(c4) a({'/'.join(['hh'] * 40)})", width=300))[1] == approx(25, abs=0.01)


@NOTATIONS
@pytest.mark.parametrize(
    "cue",
    ["<sp>V/</sp>.(::)", "2.(::)", "<i>Ps. 94.</i>(z0::c3)", "(::) <i>Ps.</i>() 94.()",
     "(::) <i>Chorus:</i>()", "<sp>R/</sp>.() (::)", "(::) <i>In tempore paschali</i>()"],
)  # fmt: skip
def test_a_cue_stays_with_what_follows(cue, notation):
    for width in range(260, 520, 19):
        lines = systems(f"(c4) {PHRASE * 2} {cue} Ve(g)ní(h)te(g) {PHRASE}", width=width, notation=notation)
        assert all(texts(line)[-1] in ("Can", "tá", "te", "De", "o", "Ve", "ní") for line in lines)
        for line in lines:
            assert line.left >= 0
            assert all(before.right - after.left < 0.1 for before, after in pairwise(line("lyric")))


def test_a_line_still_ends_at_the_bar_whose_cue_goes_over():
    first, second = systems(f"(c4) {PHRASE * 2} <sp>V/</sp>.(::) {PHRASE * 2} (::)", width=290)
    assert first.one("bar").left > first("note")[-1].right
    assert texts(second)[:2] == ["℣.", "Can"]


def test_a_sign_of_repetition_stays_under_its_bar():
    first, _ = systems(f"(c4) {PHRASE * 2} <i>ij.</i>(::) {PHRASE * 2} (::)", width=290)
    assert texts(first)[-1] == "ij."


def test_neighbouring_lines_are_more_alike_for_the_cost_of_unevenness(monkeypatch):
    def unevenness():
        total = 0
        for width in range(300, 700, 9):
            lines = systems("(c4) " + ("la(g) " * 3 + "(,) " + "la(h) " * 4 + "(:) ") * 9, width=width)
            total += sum((count(above) - count(below)) ** 2 for above, below in pairwise(lines[:-1]))
        return total

    with_cost = unevenness()
    monkeypatch.setattr(penalties, "UNEVEN", 0)
    assert with_cost < unevenness()


@pytest.mark.parametrize(
    ("ending", "last"), [("(::z)", "bar"), ("(::) (z)", "bar"), ("(::) (h+z)", "custos")]
)
def test_a_small_z_at_the_end_justifies_the_last_line(ending, last):
    line = system(f"(c4) {PHRASE * 2} {ending}", width=480)
    assert line.one(last).right == approx(39.75, abs=0.02) == line("staff-line")[0].right
    assert line("note")[-1].right > 34  # a stretched line grows most round its bars
    assert system(f"(c4) {PHRASE * 2} {ending.replace('z', 'Z')}", width=480).right < 30


def test_a_custos_with_a_flat_has_as_much_room_as_one_without():
    flats = 0
    for width in WIDTHS:
        for line in systems("(c4) " + "i(ixi) " * 20, width=width)[:-1]:
            flats += line.one("custos")["accidental"] == "flat"
            assert line.one("custos").left - line("note")[-1].right > 0.6
    assert flats


@NOTATIONS
@pytest.mark.parametrize("width", [200, 360, 480])
def test_reciting_text_wraps_and_has_its_note_on_each_line(width, notation):
    source = f"(c4) {PRAYER}(hr0) pa(g)cem.(f) (::)"
    svg = chantsvg.render(source, width=width, notation=notation, initial=0, staff_size=12, source_map=True)
    lines = [line for line in bands(svg) if texts(line)[0] not in ("pa", "cem.")]
    assert frame(svg)[1] == approx(width / 12, abs=0.01) and len(lines) > 1
    assert " ".join(texts(line)[0] for line in lines) == PRAYER
    assert len({(line("note")[0]["pitch"], line("note")[0]["source"]) for line in lines}) == 1
    assert all(line("lyric")[0].left == approx(line("note")[0].left, abs=0.25) for line in lines)


def test_a_cue_stands_before_the_reciting_note_and_the_last_word_may_go_on():
    line = system("(c4) <sp>V/</sp>. Osténde nobis miseri(h)cór(g)di(f)am.(f)")
    assert texts(line)[0] == "℣. Osténde nobis miseri"
    assert 1 < line("note")[0].left - line("lyric")[0].left < 2.5
    assert line("lyric")[1].left - line("lyric")[0].right < 0.2


def test_each_verse_of_a_reciting_text_wraps_by_itself():
    other = "Sed líbera nos a malo, et ne nos indúcas in tentatiónem"
    lines = systems(f"(c4) {PRAYER}|{other} |Et (hr0) a|e |o (g) (::)", width=330)
    for verse, words in enumerate([f"{PRAYER} a", f"{other} e", "Et o"], 1):
        rows = [[each for each in line("lyric") if each["verse"] == str(verse)] for line in lines]
        assert " ".join(each["text"] for row in rows for each in row) == words
    for line in lines:
        reciting = line("syllable")[0]
        assert all(each.left == approx(reciting.one("note").left, abs=0.25) for each in reciting("lyric"))


@pytest.mark.parametrize("text", ["3. Quæ", "<i>Extra tempus paschale</i> Al", "mi et"])
def test_a_rubric_or_an_elision_is_no_recitation(text):
    line = system(f"(c4) {text}(g)")
    assert line("vowel")[0].x == approx(line.one("note").x, abs=0.05)


@pytest.mark.parametrize(
    "source", ["@\n(c4) A(g)", "(c4) A(g) @(::) A(g)", "(c4) @()", "(c4) @(gh/fg)", "(c4) <i>@</i> {A}(g)"]
)
def test_any_long_text_wraps_and_its_notes_are_drawn_once(source):
    svg = chantsvg.render(source.replace("@", PRAYER), width=300, initial=0)
    assert frame(svg)[1] == approx(25, abs=0.01)
    assert PRAYER in " ".join(text for line in bands(svg) for text in texts(line))
    assert sum(map(count, bands(svg))) == sum(map(source.count, "fgh"))


def test_each_system_tells_only_its_own_words_of_a_text_that_wraps():
    (page,), _ = lay_out(chantsvg.parse(f"(c4) O(g) {PRAYER}(h) pa(g)cem.(f)"), chantsvg.Style(width=300))
    assert len(page.systems) > 2
    assert " ".join(each.words for each in page.systems) == f"O {PRAYER} pacem."


def test_a_later_verse_may_recite_where_the_initial_has_taken_all_of_the_first():
    assert texts(system("(c4) O|ora pro nobis (h) pax|pax (g)", initial=1)) == ["ora pro nobis", "pax", "pax"]


@pytest.mark.parametrize(
    ("after", "role"), [("(:) pax(g)", "bar"), ("(g) pax(g)", "note"), ("pax|(g)", "note")]
)
def test_what_follows_a_reciting_text_waits_for_its_end(after, role):
    line = system(f"(c4) Et|Qui tollis peccáta mundi (hr0) {after}")
    following = [each for each in line(role) if each.left > line("note")[0].right]
    assert following[0].left > line("lyric")[1].right - 0.3


def test_a_wide_neume_keeps_its_room_over_the_short_end_of_a_long_text():
    source = f"(c4) <i>{PRAYER}</i> {{O}} o(fgfgfg!hihihi/ghg/fgf) (::)"
    for width in range(260, 520, 7):
        assert frame(chantsvg.render(source, width=width, initial=0))[1] == approx(width / 12, abs=0.01)


def test_a_flat_stays_on_the_line_of_the_notes_that_it_alters():
    for width in range(420, 700, 11):
        for line in systems("(c4) " + "mi(g)se(ixi)ré(h)re(i) no(g)bis(f) " * 8, width=width):
            assert [note["pitch"] for note in line("note")].count("i") == 2 * len(line("accidental"))
