"""Writes a score as a WAV file, in a soft tone like that of a flute stop."""

import wave
from array import array
from functools import lru_cache
from io import BytesIO
from math import cos, pi, sin, tau
from operator import add

from ..model.chant import Chant
from ..model.diagnostics import ChantError
from .timeline import semitones, sounds, timeline

RATE = 22050
"""Samples a second."""
LOUDNESS = 0.3 * 2**15
"""Two voices together stay within the range of a sample."""
HARMONICS = (1.0, 0.3, 0.12)
ATTACK, RELEASE, PULSE = 0.03, 0.05, 0.12
"""In seconds."""
PULSE_DEPTH = 0.25
"""The tone ebbs by this share where a repeated note is held."""
MOST_HOURS = 2


def write_wav(score: Chant, tempo: float, transpose: object) -> bytes:
    timed = timeline(score, tempo)
    if timed.end > MOST_HOURS * 3600:
        raise ChantError(
            f"this would play for over the limit of {MOST_HOURS} hours; split it, or raise the tempo"
        )
    samples, tone, filled = (
        array("h", bytes(2 * round(timed.end * RATE) + 2)),
        lru_cache(maxsize=256)(_tone),
        0,
    )
    for key, start, durations, _ in sounds(timed.notes, semitones(transpose, timed.notes)):
        own, first = tone(key, tuple([int(each * RATE) for each in durations])), round(start * RATE)
        place = slice(first, first + len(own))
        samples[place] = array("h", map(add, samples[place], own)) if first < filled else own
        filled = max(filled, place.stop)
    output = BytesIO()
    with wave.open(output, "wb") as file:
        file.setparams((1, 2, RATE, len(samples), "NONE", ""))
        file.writeframes(samples.tobytes())
    return output.getvalue()


def _tone(key: int, lengths: tuple[int, ...]) -> "array[int]":
    """A sound that swells from nothing and dies away, so that it never clicks. Its lengths are in samples."""
    step, size = tau * 440 * 2 ** ((key - 69) / 12) / RATE, sum(lengths)
    # A harmonic that the rate cannot hold would come back as a false note.
    first, second, third = (
        LOUDNESS * each * (number * step < pi) for number, each in enumerate(HARMONICS, 1)
    )
    values = [
        first * sin(x) + second * sin(2 * x) + third * sin(3 * x) for x in map(step.__mul__, range(size))
    ]
    for seconds, end in (ATTACK, 1), (RELEASE, -1):
        ramp = min(int(seconds * RATE), size // 2)
        for at in range(ramp):
            values[at if end > 0 else -1 - at] *= (1 - cos(pi * at / ramp)) / 2
    joint, reach = 0, min(int(PULSE * RATE), *lengths) // 2
    for length in lengths[:-1]:
        joint += length
        for at in range(-reach, reach):
            values[joint + at] *= 1 - PULSE_DEPTH * (1 + cos(pi * at / reach)) / 2
    return array("h", map(int, values))
