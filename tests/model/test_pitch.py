"""Sung pitch."""

import pytest

from chantsvg.formats.reading import read
from chantsvg.model.elements import Accidental, Alteration, Clef
from chantsvg.model.pitch import Tuning, sung_notes


def names(gabc: str) -> str:
    return " ".join(note.name for note in sung_notes(read(gabc, "<chant>")))


@pytest.mark.parametrize(
    ("gabc", "expected"),
    [
        ("(c4) a(cdefghijk)", "C4 D4 E4 F4 G4 A4 B4 C5 D5"),
        ("(c3) a(h) (c2) b(f) (c1) c(d)", "C5 C5 C5"),
        ("(f3) a(hea) (f4) b(j)", "F4 C4 F3 F4"),
        ("a(h)", "C5"),
        ("(c4) a(h z0::c3 h)", "A4 C5"),
    ],
)
def test_pitch_follows_the_clef(gabc: str, expected: str) -> None:
    assert names(gabc) == expected


@pytest.mark.parametrize(
    ("gabc", "expected"),
    [
        ("(c4) a(iixi)b(i) c(i)", "B4 Bb4 Bb4 B4"),
        ("(c4) a(ixi,i)", "Bb4 B4"),
        ("(c4) a(ixi)(;)b(i)", "Bb4 B4"),
        ("(c4) a(ixiiyi)", "Bb4 B4"),
        ("(c4) a(ixib)", "Bb4 B3"),
        ("(c4) a(f#f)b(f) c(f)", "F#4 F#4 F4"),
        ("(c4) a(iXi) b(ix?i) c(f##f)", "Bb4 Bb4 F#4"),
        ("(c4) a(ixi) (i) b(i)", "Bb4 Bb4 B4"),
        ("(c4) (ix) a(i) b(i)", "Bb4 B4"),
        ("(c4) a(ir6i)", "Bb4 B4"),
        ("(c4) a(ixi c3 g)", "Bb4 Bb4"),
    ],
)
def test_an_accidental_lasts_to_the_end_of_the_word_or_to_a_bar(gabc: str, expected: str) -> None:
    assert names(gabc) == expected


def test_a_flat_in_the_clef_lowers_every_b_until_the_next_clef() -> None:
    assert names("(cb4) a(ib) (:) b(iyi)c(i) d(i) (c4) e(i)") == "Bb4 Bb3 B4 B4 Bb4 B4"


def test_notes_know_their_syllable_voice_and_midi_number() -> None:
    notes = sung_notes(read("(c4) a(c)b({ixi}j)", "<chant>"))
    assert [(n.syllable, n.overlaid, n.midi) for n in notes] == [
        (1, False, 60),
        (2, True, 70),
        (2, False, 72),
    ]


def test_a_tuning_can_be_driven_step_by_step() -> None:
    tuning = Tuning(Clef("c", 4))
    tuning.alter(Accidental(5, Alteration.FLAT))
    assert tuning.alteration_at(5) is Alteration.FLAT
    tuning.end_word()
    assert tuning.alteration_at(5) is Alteration.NATURAL
    tuning.set_clef(Clef("c", 3, flat=True))
    assert tuning.alteration_at(3) is Alteration.FLAT
