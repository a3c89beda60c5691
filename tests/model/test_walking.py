"""Walking a score, and changing its notes and its clef."""

from dataclasses import replace

import pytest

import chantsvg
from chantsvg import ChantError
from chantsvg.model import Clef, Figure, Shape

SCORE = chantsvg.parse("(c4) Ký(ixhi)ri(hg)e(hvGF) *(,) (fg) e(c)lé(d)i(d)son.(d.) <i>ij.</i>(::)")


def sung(score):
    return [note.name for note in score.sung_notes()]


def test_words_leave_out_rubrics_and_keep_their_melismas():
    assert [(word.text, len(list(word.notes()))) for word in SCORE.words()] == [("Kýrie", 9), ("eléison.", 4)]


def test_neumes_and_notes():
    assert [neume.figure for neume in SCORE.neumes()][:3] == [Figure.PODATUS, Figure.CLIVIS, Figure.SINGLE]
    assert list(SCORE.notes()) == [each.note for each in SCORE.sung_notes()]


def test_the_ambitus():
    ambitus = SCORE.ambitus()
    assert (ambitus.lowest.name, ambitus.highest.name, ambitus.semitones) == ("C4", "Bb4", 10)


@pytest.mark.parametrize(
    ("gabc", "final"),
    [
        ("(c4) A(g)men(f) (::)", "F4"),
        ("(c4) Gló(g)ri(g)a(h) (::) Et(g) in(e) (::)", "E4"),
        ("(c4) Di(g)xit(d) (::) E(h) u(h) o(g) u(f) a(g) e.(h) (::)", "D4"),
        ("(c4) Di(g)xit(d) <i>Ps.</i>(::) Can(h)tá(h)te(g) (::)", "D4"),
        ("(c4) Di(g)xit(d::) <sp>V/</sp>.() Can(h)tá(h)te(g) (::)", "D4"),
        ("(c4) <sp>V/</sp>. Di(h)xit(g) (::) <sp>R/</sp>. A(g)men(f) (::)", "F4"),
    ],
)
def test_the_final(gabc, final):
    assert chantsvg.parse(gabc).final().name == final


def test_a_score_without_notes_has_no_final():
    with pytest.raises(ChantError, match="no notes"):
        chantsvg.parse("(c4) (::)").final()


@pytest.mark.parametrize(
    ("before", "change", "after"),
    [
        ("g._h'", lambda note: replace(note, morae=(), episemata=(), ictus=None), "gh"),
        ("fgf/hg", lambda note: replace(note, pitch=note.pitch + 1), "ghg/ih"),
        ("fgf", lambda note: replace(note, pitch=6 - note.pitch), "hgh"),
        ("fgf", lambda note: replace(note, pitch=3), "ggg"),
        ("fgh", lambda note: replace(note, pitch=2 if note.pitch == 4 else note.pitch), "fgf"),
        ("fgfg", lambda note: replace(note, pitch=9 if note.pitch == 3 else note.pitch), "fmfm"),
        ("hg", lambda note: replace(note, shape=Shape.INCLINATUM), "HG"),
        ("{fg}i", lambda note: replace(note, pitch=4), "{hh}h"),
    ],
)
def test_changed_notes_are_joined_anew(before, change, after):
    assert chantsvg.parse(f"(c4) a({before})").map_notes(change) == chantsvg.parse(f"(c4) a({after})")


def test_changed_notes_keep_their_places_in_the_source():
    def places(score):
        return [offset for syllable in score.syllables for offset in syllable.note_offsets()]

    assert places(SCORE.map_notes(lambda note: replace(note, pitch=3))) == places(SCORE)


def test_a_change_must_give_a_note_on_the_staff():
    with pytest.raises(ChantError, match="must return a Note"):
        SCORE.map_notes(lambda note: None)
    with pytest.raises(ChantError, match="above a staff of 4 lines"):
        SCORE.map_notes(lambda note: replace(note, pitch=note.pitch + 5))


@pytest.mark.parametrize(
    ("before", "clef", "after"),
    [
        ("(c4) a(ixhi) (g+) (::)", "c3", "(c3) a(gxfg) (e+) (::)"),
        ("(c4) a(fgh)", Clef("f", 3), "(f3) a(hij)"),
        ("(cb3) a(fg)b(g) c(g,g)", "c4", "(c4) a(ixhi)b(i) c(ixi,ixi)"),
        ("(c4) a(ixi) b(hi)", "cb3", "(cb3) a(gxg) b(gyfg)"),
        ("(cb4) a(ig@iyi)", "c4", "(c4) a(ixig@iyi)"),
        ("(c4) a(g) (z0::c3) b(g)", "c4", "(c4) a(g) (::) b(i)"),
        ("(c4) a(g) (g+) (::) (c3) b(g)", "c3", "(c3) a(e) (::) b(g)"),
        ("a(g)", "c4", "(c4) a(i)"),
        ("(c2@c4) a(g)", "c3", "(c3) a(i)"),
        ("(c4) a(k[oll:1])", "c3", "(c3) a(i)"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*clef is missing")
def test_another_clef_keeps_the_sung_pitches(before, clef, after):
    score = chantsvg.parse(before)
    assert score.with_clef(clef) == chantsvg.parse(after)
    assert sung(score.with_clef(clef)) == sung(score)


@pytest.mark.parametrize(
    ("clef", "message"),
    [
        ("c2", r"under c2, the C4 of syllables\[6\] \('e'\) would be too far below .* fits under c3, c4, f1"),
        ("c5", "there is no clef 'c5'"),
        ("treble", "there is no clef 'treble'"),
        (None, "there is no clef"),
    ],
)
def test_a_clef_that_does_not_fit_is_refused(clef, message):
    with pytest.raises(ChantError, match=message):
        SCORE.with_clef(clef)


def test_a_word_keeps_a_syllable_that_has_no_notes():
    score = chantsvg.parse("(c4) e(g)le(g)i()son(g) <i>bis</i>() A(g)men(g)")
    assert [word.text for word in score.words()] == ["eleison", "Amen"]
