"""What the engraver remembers, and what it must not."""

import gc
import weakref
from dataclasses import FrozenInstanceError, replace

import pytest
from ink import bands

import chantsvg
from chantsvg.layout.engraver import LARGEST_ENTRY, cached, engraver_for
from chantsvg.model.elements import Group
from chantsvg.model.marks import Verbatim
from chantsvg.model.notes import Figure, Neume, Note
from chantsvg.model.text import Run


def single(pitch, **rest):
    return Group((Neume(Figure.SINGLE, (Note(pitch, **rest),)),))


def engraver():
    return engraver_for(chantsvg.parse("(c4) a(g)"), chantsvg.Style())


def test_equal_groups_share_one_piece_that_cannot_be_changed():
    piece = engraver().notes((single(3),))
    assert engraver().notes((single(3, offset=9),)) is piece
    assert engraver().notes((single(4),)) is not piece
    with pytest.raises(FrozenInstanceError):
        piece.width = 0


@pytest.mark.parametrize(
    ("value", "kept"),
    [
        ((single(3),), True),
        ((Run("a"),), True),
        ((single(3),) * LARGEST_ENTRY, False),
        ((Run("a" * LARGEST_ENTRY),), False),
        ((single(3, marks=(Verbatim("n", "x" * 1000),)),), False),
    ],
)
def test_nothing_is_kept_of_a_large_value(value, kept):
    class Result:
        @cached
        def of(self, value):
            return Result()

    result = weakref.ref(Result().of(value))
    gc.collect()
    assert (result() is not None) is kept


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_music_added_to_a_parsed_syllable_is_drawn(notation):
    score = chantsvg.parse("(c4) a(g)")
    clef, sung = score.syllables
    score = replace(score, syllables=(clef, replace(sung, music=(*sung.music, single(5)))))
    (drawn,) = bands(chantsvg.render(score, notation=notation))
    assert [note["pitch"] for note in drawn("note")] == ["g", "i"]
