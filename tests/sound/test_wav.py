"""The timeline, and the sound that is made from it."""

import cmath
import wave
from array import array
from io import BytesIO
from itertools import pairwise

import mido
import pytest
from pages import EXAMPLES, PSALM, written

import chantsvg
from chantsvg.cli import main


def beats(gabc):
    return [each.duration for each in chantsvg.parse(f"(c4) {gabc}").timeline(tempo=60)]


def samples_of(data):
    with wave.open(BytesIO(data)) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        return array("h", file.readframes(file.getnframes())), file.getframerate()


def strength(samples, rate, key):
    turn = -2j * cmath.pi * 440 * 2 ** ((key - 69) / 12) / rate
    return abs(sum(sample * cmath.exp(turn * at) for at, sample in enumerate(samples)))


def test_the_note_before_a_quilisma_and_the_ictic_note_of_a_salicus_are_long():
    assert [each >= 1.75 for each in beats("a(fgwh)")] == [True, False, False]
    assert [each >= 1.75 for each in beats("a(f!g'h)")] == [False, True, False]
    assert beats("a(fgh)") == [1, 1, 1] and beats("a(f.)") == [2]


def test_a_note_that_is_repeated_in_a_neume_is_held():
    timed = chantsvg.parse("(c4) a(hhh) b(h)").timeline()
    assert [each.held for each in timed] == [False, True, True, False]


def test_verses_are_sung_through():
    assert [each.note.name for each in chantsvg.parse("(c4) a|b(g) c|d(h) (::)").timeline()] == [
        "G4",
        "A4",
    ] * 2
    score = chantsvg.psalm(PSALM, "8G").to_score()
    assert len(score.timeline()) == len(score.sung_notes())


@pytest.mark.parametrize("transpose", [0, 5])
def test_each_pitch_is_in_the_spectrum_at_its_time(transpose):
    score = chantsvg.load(EXAMPLES / "kyrie.gabc")
    samples, rate = samples_of(score.to_wav(transpose=transpose))
    for each in score.timeline():
        middle, key = round((each.start + each.duration / 2) * rate), each.note.midi + transpose
        window = samples[middle - rate // 16 : middle + rate // 16]
        assert (
            max((key - 12, key - 1, key, key + 1, key + 12), key=lambda k: strength(window, rate, k)) == key
        )


def test_there_is_no_click():
    def steepest(samples):
        return max(abs(after - before) for before, after in pairwise(samples))

    samples, rate = samples_of(chantsvg.parse("(c4) a(dhhk.) (;) b(hgwh) c(h) (::)").to_wav())
    highest, _ = samples_of(chantsvg.parse("(c4) a(k.)").to_wav())
    assert steepest(samples) <= 1.05 * steepest(highest[rate // 10 : rate // 4])
    assert max(map(abs, samples)) < 30_000 and max(abs(samples[0]), abs(samples[-1])) < 100


def test_auto_brings_high_and_low_chants_to_one_range():
    low, high = (chantsvg.parse(f"({clef}) a(fgh)") for clef in ("c4", "c1"))
    assert low.to_wav(transpose="auto") != low.to_wav()
    keys = [
        [
            each.note
            for each in mido.MidiFile(file=BytesIO(score.to_midi(transpose="auto")))
            if each.type == "note_on"
        ]
        for score in (low, high)
    ]
    assert abs(keys[0][1] - keys[1][1]) <= 1


def test_convert_writes_wav(tmp_path):
    written(tmp_path, {"a.gabc": "(c4) a(g)"})
    assert main(["convert", str(tmp_path / "a.gabc"), "-o", str(tmp_path / "a.wav")]) == 0
    assert (tmp_path / "a.wav").read_bytes() == chantsvg.parse("(c4) a(g)").to_wav()
