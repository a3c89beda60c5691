"""The room between syllables, and the tracks of verses, translations and ancient neumes."""

from itertools import pairwise
from statistics import pstdev

import pytest
from ink import system, systems, texts
from pytest import approx

NOTATIONS = pytest.mark.parametrize("notation", ["square", "modern"])
VERSES = (
    "(c4) Ho|Strengths |I(g)di|through |a(hi)e|which |o (g) "
    "lux|thou |e(f) ful|wrought|a(gh)get.|est. |e. (g) "
)


def gaps(line):
    notes = [each("note") for each in line("syllable") if each("note")]
    return [after[0].left - max(note.right for note in before) for before, after in pairwise(notes)]


def row(line, verse, role="lyric"):
    return [each for each in line(role) if each["verse"] == str(verse)]


@pytest.mark.parametrize(
    ("notes", "least"), [("g h", 0.65), ("g hg", 0.76), ("gh f", 0.76), ("g /[-9]hg", 0.76)]
)
def test_two_syllables_never_come_as_close_as_a_melismas_notes(notes, least):
    first, second = notes.split()
    words = " ".join(
        f"{one}({first}){two}({second})" for one in ("a", "mi", "al", "nunc") for two in ("ta", "ni", "ma")
    )
    for width in range(250, 700, 37):
        for line in systems(f"(c4) {words} (::)", width=width):
            assert min(gaps(line), default=least) > least - 0.015


def test_single_notes_come_closer_to_save_a_hyphen_unless_they_recite():
    words = [f"{one}(g){two}(@)" for one in ("mi", "ma", "al", "lo") for two in ("ni", "ma", "no", "lu")]
    moving, reciting = ([system(f"(c4) {word.replace('@', pitch)}") for word in words] for pitch in "hg")
    assert 0.64 < min(gaps(line)[0] for line in moving if not line("hyphen")) < 0.75
    assert min(gaps(line)[0] for line in reciting) > 0.89


def test_justifying_evens_out_reciting_notes():
    words = "Do(h)mi(h)nus(h) il(h)lu(h)mi(h)na(h)ti(h)o(h) me(h)a(h) et(h) sa(h)lus(h)"
    ragged, justified = (gaps(systems(f"(c4) {words} ({z}) a(g)", width=520)[0]) for z in "Zz")
    assert pstdev(justified) < pstdev(ragged) / 3


@NOTATIONS
def test_each_verse_has_its_own_hyphens_and_word_spaces(notation):
    line = system(VERSES, notation=notation)
    assert [each["text"] for each in row(line, 2)] == [
        "Strengths",
        "through",
        "which",
        "thou",
        "wrought",
        "est.",
    ]
    assert len(row(line, 1, "hyphen")) == 3 and len(row(line, 3, "hyphen")) == 4
    for syllable in line("syllable"):
        for vowel in [lyric("vowel") for lyric in syllable("lyric")]:
            assert (vowel[0].left + vowel[-1].right) / 2 == approx(syllable("note")[0].x, abs=0.05)


@NOTATIONS
def test_no_verse_runs_into_itself_or_out_of_the_picture(notation):
    for width in range(200, 700, 23):
        for line in systems(VERSES + VERSES[5:] * 2, width=width, notation=notation, staff_size=10):
            assert line.left >= 0 and line.right <= width / 10
            for verse in (1, 2, 3):
                ink = sorted(row(line, verse) + row(line, verse, "hyphen"), key=lambda each: each.left)
                assert all(before.right - after.left < 0.15 for before, after in pairwise(ink))


def test_a_word_goes_on_over_a_note_that_its_verse_leaves_empty():
    line = system("(c4) De|Do(g)|mi(h)us|nus (g)")
    assert [each["text"] for each in row(line, 1)] == ["De", "us"]
    assert len(row(line, 1, "hyphen")) == 1


def test_words_for_all_verses_follow_the_widest():
    line = system("(c4) O(g) a|strengths (g) et(g)")
    assert row(line, 1)[-1].left > row(line, 2)[0].right + 0.4


@pytest.mark.parametrize("second", ["(g) pax[peace](h)", "(g)tas(g) et(g) pax[peace](h)", "(g)tas[ness](h)"])
def test_notes_spread_to_keep_translations_in_one_row(second):
    first, last = system(f"(c4) bo[loving kindness]{second}")("translation")
    assert first.right + 0.5 < last.left and first.bottom < last.top


def test_the_room_for_a_translation_is_shared_among_the_gaps():
    line = system("(c4) a[a rather long translation](g) a(h) a(g) a[end](h)")
    assert gaps(line) == approx([gaps(line)[0]] * 3, abs=0.03) and gaps(line)[0] > 2


def test_the_custos_has_room_beside_a_double_bar_at_a_clef_change():
    line = system("(c4) a(g) (z0::c3) b(h)")
    assert line.one("bar").left - line.one("custos").right > 0.5
    assert texts(line) == ["a", "b"]


def test_a_short_translation_goes_to_the_next_line_with_its_syllable():
    for width in range(280, 700, 29):
        for line in systems("(c4) " + "te[thee alone](g) lau[we praise](h)dá(g)mus(g) " * 6, width=width):
            assert all(before.right < after.left for before, after in pairwise(line("translation")))
            assert max(each.bottom for each in line("translation")) < min(
                each.top for each in line("translation")
            )
