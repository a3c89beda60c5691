"""The Roman psalm tones, and how a user names one or writes one out.

Notes are gabc, and a space parts one syllable's notes from the next. An apostrophe marks an accent. A note
in parentheses is spare: it is sung only when two syllables follow the stressed one.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from ..model.diagnostics import ChantError
from ..model.elements import Group
from .formulas import PsalmTone, formulas_of, music_of, pitch_letters

# fmt: off
_MODES = (
    # The columns are mode, clef, intonation, reciting note, flex and mediant; then the solemn intonation
    # and mediant; then the endings.
    ("1", "c4", "f gh", "h", "g", "'ixi (h) h 'g (h) h.", "f gh", "hg ixgi h (h) 'hg gh..", {
        "1D":  "g f 'gh (g) gvFED.",
        "1D-": "g f 'g (g) gvFED.",
        "1D2": "g f (g) 'gf d.",
        "1f":  "g f 'gh (g) gf..",
        "1g":  "g f 'gh (g) g.",
        "1g2": "g f 'g (g) ghg.",
        "1g3": "g f 'g (g) g.",
        "1a":  "g f 'g (h) h.",
        "1a2": "g f 'g (g) gh..",
        "1a3": "g f 'gh (g) gh..",
    }),
    ("2", "f3", "e f", "h", "f", "'i (h) h.", "e fe eh", "hg hi i 'hi (h) h.", {
        "2":   "g 'e (f) f.",
    }),
    ("3", "c4", "g hj", "j", "h", "'k (j) j (j) 'ih j.", "g hj", "'jk (j) j (j) 'ih hj..", {
        "3b":  "h 'j (j) i.",
        "3a":  "h 'j (j) ih..",
        "3a2": "ji hi 'h (g) gh..",
        "3g":  "ji hi 'h (g) g.",
        "3g2": "h j i 'h (g) g.",
    }),
    ("4", "c4", "h gh", "h", "g", "g h 'i (h) h.", "h gh", "hg gi i 'hi (h) h.", {
        "4g":  "'h (g) g.",
        "4E":  "g h ih (g) 'gf e.",
    }),
    ("4", "c3", "i hi", "i", "h", "h i 'j (i) i.", "i hi", "ih hj j 'ij (i) i.", {
        "4c":  "'i (h) h.",
        "4A":  "h i j 'h (f) f.",
        "4A*": "h i j 'h (f) fg..",
        "4d":  "h i j 'h (i) i.",
    }),
    ("5", "c3", "d f", "h", "f", "'i (h) h.", "d f", "i 'i (h) h.", {
        "5":   "'i (g) g 'h (f) f.",
    }),
    ("6", "c4", "f gh", "h", "g", "'ixi (h) h 'g (h) h.", "f gh", "hg ixgi h (h) 'hg gh..", {
        "6":   "f gh 'g (f) f.",
    }),
    ("7", "c3", "hg hi", "i", "h", "'k (j) j 'i (j) j.", "ehg hi", "'ik (j) j (j) 'ji ij..", {
        "7a":  "'j (i) i 'h (h) gf..",
        "7b":  "'j (i) i 'h (h) g.",
        "7c":  "'j (i) i 'h (h) gh..",
        "7c2": "'j (i) i 'h (h) ih..",
        "7d":  "'j (i) i 'h (h) gi..",
    }),
    ("8", "c4", "g h", "j", "h", "'k (j) j.", "g hg gj", "ji jk k 'jk (j) j.", {
        "8G":  "i j 'h (g) g.",
        "8G*": "i j 'h (g) gh..",
        "8c":  "h j 'k (j) j.",
    }),
)
# fmt: on


def _tones() -> Iterator[PsalmTone]:
    for mode, clef, intonation, reciting, flex, mediant, solemn_intonation, solemn_mediant, endings in _MODES:
        tone = PsalmTone(clef, intonation, reciting, flex, mediant, "", solemn_intonation, solemn_mediant)
        for name, ending in endings.items():
            yield tone._replace(ending=ending, mode=mode, name=name)
    yield PsalmTone(
        "c4", "ixhi", "h", "g", "g ixi h 'g (f) f.", "d 'f (f) ed..", second_reciting="g", name="peregrinus"
    )
    yield PsalmTone("c3", "", "h", "f", "g f 'h (h) h.", "'h (f) f.", name="in directum")


TONES = {tone.name: tone for tone in _tones()}


_NUMERALS = {"viii": "8", "vii": "7", "vi": "6", "v": "5", "iv": "4", "iii": "3", "ii": "2", "i": "1"}
_NUMERAL = re.compile("^(?:" + "|".join(_NUMERALS) + ")(?![h-z])")
_OTHER_NAMES = {"2d": "2", "5a": "5", "6f": "6", "p": "peregrinus", "per": "peregrinus", "dir": "in directum"}
_PARTS = [part for part in PsalmTone._fields if part not in ("mode", "name")]
_NEEDED_PARTS = ("clef", "reciting", "mediant", "ending")
_EXAMPLE = "clef: c4; intonation: g h; reciting: j; flex: h; mediant: 'k (j) j.; ending: i j 'h (g) g."


def _key(name: str) -> str:
    """A tone's name in the form that all its spellings share: `Tonus VIII. G` gives `8g`."""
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
    """A tone made of the user's parts. The part `tone` may name another, which gives those left out."""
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
