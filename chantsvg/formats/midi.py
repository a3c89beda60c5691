"""Writes a score as a standard MIDI file. One plain note is one beat."""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import mido

from ..model.chant import Chant
from ..model.checking import is_whole_number
from ..model.diagnostics import ChantError
from ..model.elements import Bar
from ..model.pitch import SungNote, performance
from ..model.text import plain
from ..transform.verses import in_turn
from .underlay import underlay, with_elisions_joined

DEFAULT_TEMPO = 150
SLOWEST, FASTEST = 10, 1000
BEAT = 480
"""In ticks."""
DOTTED = 2 * BEAT
WITH_EPISEMA = 5 * BEAT // 4
CHOIR = 52
"""The General MIDI program, from 0."""
VELOCITY = 80


@dataclass(slots=True)
class _Tone:
    sung: SungNote
    ticks: int


def write_midi(score: Chant, tempo: float = DEFAULT_TEMPO, transpose: int = 0) -> bytes:
    """`tempo` counts plain notes in a minute, and `transpose` semitones upwards. Verses are sung in turn."""
    _check_options(tempo, transpose)
    transpose = int(transpose)
    score = Chant(tuple(with_elisions_joined(in_turn(score))), title=score.title)
    events = _lengths(score)
    _check_range([event.sung.midi for event in events if isinstance(event, _Tone)], transpose)
    track = mido.MidiTrack(_opening(score, tempo, events))
    now = 0
    # The sort is stable, so a note still ends before the next one starts.
    for tick, message in sorted(_messages(score, events, transpose), key=lambda timed: timed[0]):
        message.time, now = tick - now, tick
        track.append(message)
    output = BytesIO()
    mido.MidiFile(type=0, ticks_per_beat=BEAT, tracks=[track]).save(file=output)
    return output.getvalue()


def _check_options(tempo: object, transpose: object) -> None:
    if isinstance(tempo, bool) or not isinstance(tempo, int | float) or not SLOWEST <= tempo <= FASTEST:
        advice = f"give the notes in a minute, from {SLOWEST} to {FASTEST}, as in tempo={DEFAULT_TEMPO}"
        raise ChantError(f"tempo={tempo!r} is not possible; {advice}")
    if not is_whole_number(transpose):
        advice = "give a whole number of semitones, as in transpose=-2"
        raise ChantError(f"transpose={transpose!r} is not possible; {advice}")


def _check_range(keys: list[int], transpose: int) -> None:
    down, up = -min(keys, default=127), 127 - max(keys, default=0)
    if not down <= transpose <= up:
        raise ChantError(f"transpose={transpose} takes this chant out of MIDI's range; give {down} to {up}")


def _lengths(score: Chant) -> list[_Tone | Bar]:
    events: list[_Tone | Bar] = []
    for event in performance(score):
        if isinstance(event, Bar):
            events.append(event)
            continue
        for sung in event:
            before, note = events[-1] if events else None, sung.note
            if len(note.morae) > 1 and isinstance(before, _Tone) and before.sung.syllable == sung.syllable:
                before.ticks = DOTTED
            events.append(_Tone(sung, DOTTED if note.morae else WITH_EPISEMA if note.episemata else BEAT))
    return events


def _opening(score: Chant, tempo: float, events: list[_Tone | Bar]) -> Iterator[Any]:
    if title := plain(score.title):
        yield mido.MetaMessage("track_name", name=_utf8(title))
    yield mido.MetaMessage("set_tempo", tempo=mido.bpm2tempo(tempo))
    for channel in sorted({int(event.sung.overlaid) for event in events if isinstance(event, _Tone)}):
        yield mido.Message("program_change", channel=channel, program=CHOIR)


def _messages(score: Chant, events: list[_Tone | Bar], transpose: int) -> Iterator[tuple[int, Any]]:
    """Each message with its time from the start. A second voice has its own channel and takes no time."""
    lyrics = _lyrics(score)
    now = second_voice = end = 0
    for event in events:
        if isinstance(event, Bar):
            now += round(BEAT * event.division.rest) if end else 0
            continue
        sung = event.sung
        start = max(now, second_voice) if sung.overlaid else now
        if lyric := lyrics.pop(sung.syllable, ""):
            yield now, mido.MetaMessage("lyrics", text=_utf8(lyric))
        key = {"channel": int(sung.overlaid), "note": sung.midi + transpose}
        yield start, mido.Message("note_on", velocity=VELOCITY, **key)
        yield (stop := start + event.ticks), mido.Message("note_off", **key)
        now, second_voice = (now, stop) if sung.overlaid else (stop, second_voice)
        end = max(end, stop)
    yield max(now, end), mido.MetaMessage("end_of_track")


def _lyrics(score: Chant) -> dict[int, str]:
    """The text of each sung syllable. As players expect, a space follows the last of a word."""
    return {
        index: plain(each.text) + " " * each.ends_word for index, each in underlay(score.syllables).items()
    }


def _utf8(text: str) -> str:
    """mido writes Latin-1, and its own way to choose another encoding is not safe among threads."""
    return text.encode().decode("latin-1")
