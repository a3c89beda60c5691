"""Writing MIDI."""

from io import BytesIO
from typing import Any

import mido
import pytest

import chantsvg
from chantsvg.model.diagnostics import ChantError
from chantsvg.sound.midi import BEAT


def played(gabc: str, **options: Any) -> mido.MidiFile:
    return mido.MidiFile(file=BytesIO(chantsvg.parse(gabc).to_midi(**options)), charset="utf-8")


def tones(gabc: str, **options: Any) -> list[tuple[int, float, float]]:
    """The key, start and length of each note, in beats."""
    now, starts, found = 0, {}, []
    for message in played(gabc, **options).tracks[0]:
        now += message.time
        if message.type == "note_on":
            starts[message.channel, message.note] = now
        elif message.type == "note_off":
            start = starts.pop((message.channel, message.note))
            found.append((message.note, start / BEAT, (now - start) / BEAT))
    assert not starts
    return found


def test_notes_sound_at_their_sung_pitch_one_after_another() -> None:
    assert tones("(c4) a(jjixi) b(i)") == [(72, 0, 2), (70, 2, 1), (71, 3, 1)]


def test_dots_and_episemata_lengthen_notes() -> None:
    assert [length for _, _, length in tones("(c4) a(g.) b(fhg..) c(g_) d(g..)")] == [2, 1, 2, 2, 1.25, 2]


def test_greater_bars_give_longer_rests() -> None:
    starts = [tones(f"(c4) (::) a(g) ({bar}) b(g)")[1][1] for bar in ("", "`", ",", ";", ":", "::")]
    assert starts == [1, 1.25, 1.5, 2, 2.5, 3]


def test_a_second_voice_sounds_with_the_first() -> None:
    assert sorted(tones("(c4) a({fg}hh)")) == [(65, 0, 1), (67, 1, 1), (69, 0, 2)]


def test_lyrics_and_title_are_kept() -> None:
    track = played("name: Sǽcula;\n%%\n(c4) sǽ(g)cu(gh)(,)la(g) *(;) A(g)men.(g)").tracks[0]
    assert track.name == "Sǽcula"
    assert [message.text for message in track if message.type == "lyrics"] == [
        "sǽ",
        "cu",
        "la ",
        "A",
        "men. ",
    ]


def test_tempo_and_transposition() -> None:
    assert played("(c4) a(ghg)", tempo=60).length == pytest.approx(3)
    assert tones("(c4) a(j)", transpose=-5) == [(67, 0, 1)]


def test_a_score_without_notes_is_silent() -> None:
    assert tones("(c4) (::)") == []


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"tempo": 0}, "from 10 to 1000"),
        ({"tempo": float("nan")}, "notes in a minute"),
        ({"tempo": "fast"}, "tempo='fast'"),
        ({"transpose": 1.5}, "whole number of semitones"),
        ({"transpose": True}, "whole number of semitones"),
        ({"transpose": 56}, "give -72 to 55"),
    ],
)
def test_bad_options_are_explained(options: dict[str, Any], advice: str) -> None:
    with pytest.raises(ChantError, match=advice):
        played("(c4) a(j)", **options)


def test_an_elided_syllable_stays_in_its_word() -> None:
    track = played("(c4) e(g)le(g)i()son(g) *() Pa(g)tre()").tracks[0]
    assert [each.text for each in track if each.type == "lyrics"] == ["e", "lei", "son ", "Patre "]


def test_any_kind_of_whole_number_transposes() -> None:
    class Two:
        def __index__(self) -> int:
            return 2

    assert tones("(c4) a(j)", transpose=Two()) == [(74, 0, 1)]
