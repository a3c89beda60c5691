"""Finds the tone that a user names, or reads the one that they write out."""

import re
import unicodedata
from collections.abc import Mapping

from ..model.diagnostics import ChantError
from ..model.elements import Group
from .formulas import formulas_of, music_of, pitch_letters
from .tones import TONES, PsalmTone

_NUMERALS = {"viii": "8", "vii": "7", "vi": "6", "v": "5", "iv": "4", "iii": "3", "ii": "2", "i": "1"}
_NUMERAL = re.compile("^(?:" + "|".join(_NUMERALS) + ")(?![h-z])")
_OTHER_NAMES = {"2d": "2", "5a": "5", "6f": "6", "p": "peregrinus", "per": "peregrinus", "dir": "in directum"}
_PARTS = [part for part in PsalmTone._fields if part not in ("mode", "name")]
_NEEDED_PARTS = ("clef", "reciting", "mediant", "ending")
_EXAMPLE = "clef: c4; intonation: g h; reciting: j; flex: h; mediant: 'k (j) j.; ending: i j 'h (g) g."


def _key(name: str) -> str:
    """What the spellings of one name share: `Tonus VIII. G` gives `8g`."""
    name = unicodedata.normalize("NFKC", name).lower().strip()
    name = re.sub(r"^(?:ton(?:us|e)?|mod(?:us|e)|t)\b|(?<=\w)[-_](?=\w)|[\s.,]", "", name)
    return _NUMERAL.sub(lambda numeral: _NUMERALS[numeral[0]], name)


_NAMES = {_key(name): name for name in TONES} | _OTHER_NAMES


def find_tone(name: str) -> PsalmTone | None:
    return TONES.get(_NAMES.get(_key(name), ""))


def mode_in(name: str) -> str:
    """The number that opens a name such as `VIII G`, or nothing."""
    return found[0] if (found := re.match("[1-8]", _key(name))) else ""


def names_in(mode: str) -> list[str]:
    return [tone.name for tone in TONES.values() if tone.mode == mode]


def tone_named(name: str) -> PsalmTone:
    if tone := find_tone(name):
        return tone
    advice = f"the tones are {', '.join(TONES)}"
    if mode := mode_in(name):
        advice = f"tone {mode} has the endings {', '.join(names_in(mode))}, and {advice}"
    cause = "does not say which ending" if mode == _key(name) != "" else "is not known"
    raise ChantError(f"tone={name!r:.40} {cause}; {advice}")


def tone_in(text: str) -> PsalmTone:
    """The tone that a name stands for, or that is written out as `part: notes;` pairs."""
    if not re.search(r"[:=]|['’].*\(", text):
        return tone_named(text)
    pairs = [re.split("[:=]", pair, maxsplit=1) for pair in re.split("[;\n]", text) if pair.strip()]
    if any(len(pair) == 1 for pair in pairs):
        raise ChantError(f'a tone of your own names each of its parts, as in "{_EXAMPLE}"')
    return own_tone(dict(pairs))


def own_tone(written: Mapping[str, str]) -> PsalmTone:
    """The parts that are not written are those of the tone that the part `tone` names, if there is one."""
    parts = {
        re.sub("[ -]", "_", str(part).strip().lower()): re.sub("[‘’]", "'", str(notes).strip())
        for part, notes in written.items()
    }
    base = tone_named(parts.pop("tone")) if "tone" in parts else None
    if unknown := [part for part in parts if part not in _PARTS]:
        raise ChantError(f"a tone has no part {unknown[0]!r:.40}; its parts are tone, {', '.join(_PARTS)}")
    if base:
        # A solemn form that is left over from the other tone would be sung in place of the user's notes.
        stale = {f"solemn_{part}": "" for part in ("intonation", "mediant") if part in parts}
        parts = base._asdict() | {"name": ""} | stale | parts
    if missing := [part for part in _NEEDED_PARTS if not parts.get(part)]:
        raise ChantError(f'the tone lacks its {" and ".join(missing)}; write it as in "{_EXAMPLE}"')
    # Without a flex note, the voice pauses on the reciting note.
    return _checked(PsalmTone(**{"intonation": "", "flex": parts["reciting"]} | parts))


def _checked(tone: PsalmTone) -> PsalmTone:
    if not re.fullmatch("[cf]b?[1-4]", tone.clef):
        raise ChantError(f"the tone's clef {tone.clef!r:.20} is not possible; give one such as c4, f3 or cb3")
    for note in (tone.reciting, tone.flex, tone.second_reciting or tone.reciting):
        if not re.fullmatch("(?:[a-m][xy#])?[a-m]", note):
            raise ChantError(f"a reciting note or a flex is one pitch, such as h, and not {note!r:.20}")
    for formula in (*formulas_of(tone), *formulas_of(tone, solemn=True)):
        for _, notes in formula:
            if not pitch_letters(notes) or not isinstance(music_of(notes)[-1], Group):
                raise ChantError(f"{notes!r:.40} in the tone is not a syllable's notes; pitches are a to m")
    return tone
