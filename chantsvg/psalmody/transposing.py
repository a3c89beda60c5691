"""Writes a tone under another clef, or at another pitch."""

import re
from collections.abc import Iterable

from ..model.diagnostics import ChantError
from ..model.elements import Alteration, Clef
from ..model.notes import OCTAVE, Note, pitch_of
from ..model.pitch import SungNote, Tuning
from .formulas import music_of, pitch_letters
from .tones import PsalmTone

_PARTS_WITH_NOTES = [part for part in PsalmTone._fields if part not in ("clef", "mode", "name")]
_ALTERATIONS = {-1: Alteration.FLAT, 0: Alteration.NATURAL, 1: Alteration.SHARP}
_SIGNS = {Alteration.FLAT: "x", Alteration.NATURAL: "y", Alteration.SHARP: "#"}
_LETTERS = "abcdefghijklm"


def steps_to_clef(tone: PsalmTone, clef: Clef) -> int:
    """How far its notes move on the staff to keep their names, in the octave that is nearest."""
    return (clef.middle_c - _clef_of(tone).middle_c + 3) % OCTAVE - 3


def moved(tone: PsalmTone, clef: Clef, steps: int, given: Iterable[SungNote]) -> PsalmTone:
    """One of the table's tones, so many steps higher on the staff and under this clef.

    Accidentals keep its intervals, except that a pitch among the `given` notes is sung as it is there.
    """
    parts: dict[str, str] = {part: getattr(tone, part) for part in _PARTS_WITH_NOTES}
    used = set(pitch_letters(" ".join(parts.values())))
    if not all(0 <= _LETTERS.index(letter) + steps < len(_LETTERS) for letter in used):
        raise ChantError(f"tone {tone.name} does not fit on the staff under {clef}; name the tone instead")
    letters = {letter: _LETTERS[_LETTERS.index(letter) + steps] for letter in used}
    translation = str.maketrans(letters | {old.upper(): new.upper() for old, new in letters.items()})
    signs = _signs(tone, clef, letters, {sung.note.pitch: sung for sung in given})

    def moved_group(group: re.Match[str]) -> str:
        notes = re.sub("[a-m]x", "", group[0]).translate(translation)
        return "".join([signs[letter] for letter in dict.fromkeys(pitch_letters(notes))]) + notes

    moved_parts = {part: re.sub(r"[^\s'()]+", moved_group, notes) for part, notes in parts.items()}
    return tone._replace(clef=str(clef), **moved_parts)


def _signs(
    tone: PsalmTone, clef: Clef, letters: dict[str, str], given: dict[int, SungNote]
) -> dict[str, str]:
    """The accidental, in gabc, that each of the new letters needs. A tone alters a pitch always or never."""
    own, natural, in_key = Tuning(_clef_of(tone)), Tuning(Clef(clef.letter, clef.line)), Tuning(clef)
    written = " ".join(getattr(tone, part) for part in _PARTS_WITH_NOTES)
    was = {old: own.sing(Note(pitch_of(old))).midi - (f"{old}x" in written) for old in letters}
    reciting = pitch_of(letters[tone.reciting])
    semitones = given.get(reciting, in_key.sing(Note(reciting))).midi - was[tone.reciting]
    signs = {}
    for old, new in letters.items():
        pitch = pitch_of(new)
        midi = given[pitch].midi if pitch in given else was[old] + semitones
        wanted = _ALTERATIONS.get(midi - natural.sing(Note(pitch)).midi, Alteration.NATURAL)
        signs[new] = "" if wanted is in_key.alteration_at(pitch) else new + _SIGNS[wanted]
    return signs


def _clef_of(tone: PsalmTone) -> Clef:
    return next(each for each in music_of(tone.clef) if isinstance(each, Clef))
