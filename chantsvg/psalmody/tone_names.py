"""How a user names one of the tones, or writes out another."""

import re
import unicodedata
from collections.abc import Mapping

from ..model.diagnostics import ChantError
from ..model.elements import Group
from .formulas import PARTS, Family, Tone, formula, is_one_pitch, music_of, pitch_letters
from .tones import TONES, with_parts

_NUMERALS = {"viii": "8", "vii": "7", "vi": "6", "v": "5", "iv": "4", "iii": "3", "ii": "2", "i": "1"}
_NUMERAL = re.compile("^(?:" + "|".join(_NUMERALS) + ")(?![h-z]|er)")
_QUALIFIER = re.compile(r"\b(?:introit|monastic|ancient|paschal|other|simple|festal|solemn)(?![a-z])")
_OTHER_NAMES = {
    "2d": "2", "5a": "5", "6f": "6", "p": "peregrinus", "per": "peregrinus", "dir": "in directum",
    "irregularis": "irregularis a", "collect": "collect festal", "2dmonastic": "2 monastic",
}  # fmt: skip
_EXAMPLE = "clef: c4; intonation: g h; reciting: j; flex: h; mediant: 'k (j) j.; ending: i j 'h (g) g."


def _key(name: str) -> str:
    """A tone's name in the form that all its spellings share: `Tonus VIII. G` gives `8g`."""
    name = re.sub(r"(?<=\w)[-_](?=\w)", " ", unicodedata.normalize("NFKC", name).lower().strip())
    rest = re.sub(r"^\s*(?:ton(?:us|e)?|mod(?:us|e)|t)\b|[\s.,]", "", _QUALIFIER.sub("", name))
    return _NUMERAL.sub(lambda numeral: _NUMERALS[numeral[0]], rest) + "".join(_QUALIFIER.findall(name))


_NAMES = {_key(name): name for name in TONES} | _OTHER_NAMES


def find_tone(name: str) -> Tone | None:
    return TONES.get(_NAMES.get(_key(name), ""))


def mode_in(name: str) -> str:
    """The number that opens a name such as `VIII G`, or nothing."""
    return found[0] if (found := re.match("[1-8]", _key(name))) else ""


def names_in(mode: str, family: Family = Family.PSALM) -> list[str]:
    return [tone.name for tone in TONES.values() if (tone.mode, tone.family) == (mode, family)]


def tone_names(has_verses: bool) -> list[str]:
    """The tones of `psalm`, or else those of `recite`."""
    return [tone.name for tone in TONES.values() if tone.family.has_verses == has_verses]


def tone_of(given: object, has_verses: bool) -> Tone:
    """The tone that a name stands for, or that is written out as `part: notes;` pairs or as a dict."""
    if isinstance(given, Mapping):
        return _own_tone(given, has_verses)
    if not isinstance(given, str | int) or isinstance(given, bool):
        advice = 'a name such as "8G", a formula, or an antiphon that load or parse has read'
        advice = advice if has_verses else 'a name such as "gospel", or a formula'
        raise ChantError(f"tone={given!r:.60} is not possible; give {advice}")
    if not re.search(r"[:=]|['’].*\(", text := str(given)):
        return _named(text, has_verses)
    pairs = [
        re.split("[:=]", pair, maxsplit=1) for pair in re.split(r"[;\n](?![^\[\]]*\])", text) if pair.strip()
    ]
    if any(len(pair) == 1 for pair in pairs):
        raise ChantError(f'a tone of your own names each of its parts, as in "{_EXAMPLE}"')
    return _own_tone(dict(pairs), has_verses)


def _named(name: str, has_verses: bool) -> Tone:
    if (tone := find_tone(name)) and tone.family.has_verses == has_verses:
        return tone
    if tone:
        right, wrong = ("recite", "psalm") if has_verses else ("psalm", "recite")
        raise ChantError(f"tone={name!r:.40} is one of {right}, and not of {wrong}; use {right}")
    advice = f"the tones are {', '.join(tone_names(has_verses))}"
    if has_verses and (mode := mode_in(name)):
        family = Family.INTROIT if "introit" in _key(name) else Family.PSALM
        advice = f"tone {mode} has the endings {', '.join(names_in(mode, family))}, and {advice}"
    cause = (
        "does not say which ending" if has_verses and mode_in(name) == _key(name) != "" else "is not known"
    )
    raise ChantError(f"tone={name!r:.40} {cause}; {advice}")


def _own_tone(written: Mapping[str, str], has_verses: bool) -> Tone:
    """A tone made of the user's parts. The part `tone` may name another, which gives those left out."""
    parts = {
        re.sub("[ -]", "_", str(part).strip().lower()): re.sub("[‘’]", "'", str(notes).strip())
        for part, notes in written.items()
    }
    if "tone" in parts:
        base = _named(parts.pop("tone"), has_verses)._replace(name="")
    else:
        family = Family.PSALM if has_verses else Family.READING if "full_stop" in parts else Family.CHAPTER
        base = Tone("", "", "", family=family)
    if unknown := [part for part in parts if part not in ("clef", *PARTS)]:
        raise ChantError(
            f"a tone has no part {unknown[0]!r:.40}; its parts are tone, clef, {', '.join(PARTS)}"
        )
    # A form that is left over from the other tone would be sung in place of the user's notes.
    stale = {
        form: ""
        for form in PARTS
        for part in parts
        if re.fullmatch(f"(?:solemn|last|short|abrupt)_{part}", form)
    }
    tone = with_parts(base, stale | parts)
    needed = ("clef", "reciting", "mediant", "ending") if has_verses else ("clef", "reciting", "ending")
    if missing := [part for part in needed if not getattr(tone, part)]:
        raise ChantError(f'the tone lacks its {" and ".join(missing)}; write it as in "{_EXAMPLE}"')
    return _checked(tone)


def _checked(tone: Tone) -> Tone:
    if not re.fullmatch("[cf]b?[1-4]", tone.clef):
        raise ChantError(f"the tone's clef {tone.clef!r:.20} is not possible; give one such as c4, f3 or cb3")
    for note in filter(None, (tone.reciting, tone.second_reciting)):
        if not is_one_pitch(note):
            raise ChantError(f"a reciting note is one pitch, such as h, and not {note!r:.20}")
    for part in PARTS:
        for _, notes in formula("", tone.reciting, getattr(tone, part)):
            if not pitch_letters(notes) or not isinstance(music_of(notes)[-1], Group):
                raise ChantError(f"{notes!r:.40} in the tone is not a syllable's notes; pitches are a to m")
    return tone
