"""`source_map=True` marks what has a place in a source, and nothing else."""

from dataclasses import replace

import pytest
from ink import system

import chantsvg
from chantsvg.model import Clef, Group, Neume, Syllable

SOURCE = "(c4) Sal(g)ve(hgh) Re(f)"
EXTRA = Group((Neume.of(3, 4),))

both_notations = pytest.mark.parametrize("notation", ["square", "modern"])


def places(score, notation):
    """The place of each sung syllable, and the set of those of its notes."""
    drawn = system(score, source_map=True, notation=notation)
    return [
        (each["source"], {note["source"] for note in each("note")})
        for each in drawn("syllable")
        if each("note")
    ]


def test_the_stroke_of_a_porrectus_has_the_place_of_its_first_note():
    assert places(SOURCE, "square") == [("1:6", {"1:10"}), ("1:12", {"1:15", "1:17"}), ("1:20", {"1:23"})]


@both_notations
def test_a_score_built_in_code_has_no_places(notation):
    score = chantsvg.Score(syllables=(Syllable(music=(Clef("c", 4),)), Syllable("A", (EXTRA,))))
    assert places(score, notation) == [(None, {None})]


@both_notations
def test_changed_music_loses_its_places_and_the_rest_keeps_them(notation):
    score = chantsvg.parse(SOURCE)
    clef, sal, ve, re = score.syllables
    longer = replace(ve, music=(*ve.music, EXTRA))
    changed = replace(score, syllables=(clef, sal, longer, Syllable("O", (EXTRA,)), re))
    assert places(changed, notation) == [
        ("1:6", {"1:10"}),
        ("1:12", {None}),
        (None, {None}),
        ("1:20", {"1:23"}),
    ]


def test_the_map_leaves_no_mark_on_later_pictures():
    before = str(chantsvg.render(SOURCE))
    assert "data-source" in str(chantsvg.render(SOURCE, source_map=True))
    assert str(chantsvg.render(SOURCE)) == before
