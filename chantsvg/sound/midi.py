"""Writes a score as a standard MIDI file."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

import mido

from ..model.chant import Chant
from ..model.text import plain
from .timeline import Timeline, semitones, sounds, timeline

BEAT = 480
"""In ticks."""
CHOIR = 52
"""The General MIDI program, from 0."""
VELOCITY = 80


def write_midi(score: Chant, tempo: float, transpose: object) -> bytes:
    """`tempo` counts plain notes in a minute, and `transpose` semitones upwards."""
    timed = timeline(score, tempo)
    track, now = mido.MidiTrack(_opening(score, tempo, timed)), 0
    ticks = [
        (round(time * tempo / 60 * BEAT), each)
        for time, each in _messages(timed, semitones(transpose, timed.notes))
    ]
    # At one tick, a note ends before the next syllable and its note start.
    for tick, message in sorted(ticks, key=lambda each: (each[0], each[1].type != "note_off")):
        message.time, now = tick - now, tick
        track.append(message)
    output = BytesIO()
    mido.MidiFile(type=0, ticks_per_beat=BEAT, tracks=[track]).save(file=output)
    return output.getvalue()


def _opening(score: Chant, tempo: float, timed: Timeline) -> Iterator[Any]:
    if title := plain(score.title):
        yield mido.MetaMessage("track_name", name=_utf8(title))
    yield mido.MetaMessage("set_tempo", tempo=mido.bpm2tempo(tempo))
    for channel in sorted({int(each.note.overlaid) for each in timed.notes}):
        yield mido.Message("program_change", channel=channel, program=CHOIR)


def _messages(timed: Timeline, transpose: int) -> Iterator[tuple[float, Any]]:
    """Each message with its time in seconds. A second voice has its own channel."""
    yield from (
        (each.start, mido.MetaMessage("lyrics", text=_utf8(each.text))) for each in timed.notes if each.text
    )
    for key, start, durations, voice in sounds(timed.notes, transpose):
        yield start, mido.Message("note_on", velocity=VELOCITY, channel=int(voice), note=key)
        yield start + sum(durations), mido.Message("note_off", channel=int(voice), note=key)
    yield timed.end, mido.MetaMessage("end_of_track")


def _utf8(text: str) -> str:
    """mido writes Latin-1, and its own way to choose another encoding is not safe among threads."""
    return text.encode().decode("latin-1")
