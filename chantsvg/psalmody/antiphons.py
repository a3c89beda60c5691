"""Finds the tone that an antiphon, an introit or a communion calls for, by its mode and its Euouae."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from ..formats.gabc.write.music import write_music
from ..formats.reading import read
from ..languages.latin import plain_spelling
from ..model.chant import Chant
from ..model.diagnostics import ChantError
from ..model.elements import DEFAULT_CLEF, Alteration, Bar, Clef, Division, Group, Space
from ..model.notes import OCTAVE, Note, pitch_letter, pitch_of
from ..model.pitch import SungNote, Tuning, sung_notes
from ..model.text import plain
from ..model.walking import euouaes, final
from ..transform.verses import clef_after
from .formulas import PARTS, Family, Role, Tone, formula, moved_notes, music_of, pitch_letters
from .tone_names import find_tone, mode_in, names_in
from .tones import TONES, with_parts

_ALTERATIONS = {-1: Alteration.FLAT, 0: Alteration.NATURAL, 1: Alteration.SHARP}
_SIGNS = {Alteration.FLAT: "x", Alteration.NATURAL: "y", Alteration.SHARP: "#"}
_LETTERS = "abcdefghijklm"


def steps_to_clef(tone: Tone, clef: Clef) -> int:
    """The steps that a tone's notes must move to keep their names under this clef, in the nearest octave."""
    return (clef.middle_c - _clef_of(tone).middle_c + 3) % OCTAVE - 3


def moved(tone: Tone, clef: Clef, steps: int, given: Iterable[SungNote]) -> Tone:
    """One of the table's tones, so many steps higher on the staff and under this clef.

    Accidentals keep its intervals, except that a pitch among the `given` notes is sung as it is there.
    """
    parts: dict[str, str] = {part: getattr(tone, part) for part in PARTS}
    used = set(pitch_letters(" ".join(parts.values())))
    if not all(0 <= _LETTERS.index(letter) + steps < len(_LETTERS) for letter in used):
        raise ChantError(f"tone {tone.name} does not fit on the staff under {clef}; name the tone instead")
    letters = {letter: _LETTERS[_LETTERS.index(letter) + steps] for letter in used}
    signs = _signs(tone, clef, letters, {sung.note.pitch: sung for sung in given})

    def moved_group(group: re.Match[str]) -> str:
        notes = moved_notes(re.sub("[a-m]x", "", group[0]), steps)
        return "".join([signs[letter] for letter in dict.fromkeys(pitch_letters(notes))]) + notes

    moved_parts = {part: re.sub(r"[^\s'()][^\s()]*", moved_group, notes) for part, notes in parts.items()}
    return with_parts(tone, {"clef": str(clef), **moved_parts})


def _signs(tone: Tone, clef: Clef, letters: dict[str, str], given: dict[int, SungNote]) -> dict[str, str]:
    """The accidental, in gabc, that each of the new letters needs. A tone alters a pitch always or never."""
    own, natural, in_key = Tuning(_clef_of(tone)), Tuning(Clef(clef.letter, clef.line)), Tuning(clef)
    written = " ".join(getattr(tone, part) for part in PARTS)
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


def _clef_of(tone: Tone) -> Clef:
    return next(each for each in music_of(tone.clef) if isinstance(each, Clef))


_SAECULORUM = re.compile("sa?eculorum(?:amen)?")
"""The words whose vowels the Euouae is. They may also be part of the antiphon itself."""
_SYLLABLES_IN_EUOUAE = 6
_FINALS = {
    "1": ("DA", 4), "2": ("DA", 2), "3": ("EB", 5), "4": ("EAB", 3),
    "5": ("FC", 4), "6": ("FC", 2), "7": ("G", 4), "8": ("GC", 3),
}  # fmt: skip
"""Each mode's own final and those of its transpositions, and the steps from there up to the reciting note."""


def tone_after(antiphon: Chant) -> Tone:
    """The tone that an antiphon calls for, at the pitch of its Euouae and in its clef."""
    mode = mode_in(antiphon.header("mode") or "")
    euouae = euouae_of(antiphon)
    clef = _clef_before(antiphon, euouae[0].syllable if euouae else len(antiphon.syllables))
    if _is_of_the_mass(antiphon):
        return _introit_tone(antiphon, mode, euouae, clef)
    if euouae:
        tone = _tone_with(euouae, mode, clef, antiphon)
        return moved(tone, clef, euouae[0].note.pitch - _ending(tone)[0], euouae)
    return at_pitch_of(antiphon, _tone_in_headers(antiphon, mode))


def at_pitch_of(antiphon: Chant, tone: Tone) -> Tone:
    """A tone in an antiphon's last clef, and at the pitch that its final calls for."""
    clef = _clef_before(antiphon, len(antiphon.syllables))
    return moved(tone, clef, _steps_to_final(tone, clef, antiphon), ())


def _is_of_the_mass(chant: Chant) -> bool:
    """Whether its headers call it an introit or a communion."""
    names = chant.header("office-part") or "", *map(plain, chant.annotations)
    return any(
        re.match(r"(?i)\W*(?:intr|comm(?:\b|un)|(?:in|co)\W*$|(?:ant\w*\W+ad )(?:intr|comm))", name)
        for name in names
    )


def _introit_tone(chant: Chant, mode: str, euouae: Sequence[SungNote], clef: Clef) -> Tone:
    """The mode's tone, whose last ending is the chant's own Euouae if that is none of the table's."""
    mode = mode or next(filter(None, (mode_in(plain(each)) for each in chant.annotations)), "")
    tones = [tone for tone in TONES.values() if tone.family is Family.INTROIT and mode in ("", tone.mode)]
    pitches = [sung.note.pitch for sung in euouae]
    if tone := next((tone for tone in tones if _steps(_ending(tone)) == _steps(pitches)), None):
        return moved(tone, clef, pitches[0] - _ending(tone)[0], euouae)
    if not mode:
        raise _error(chant, 0, "this chant has no mode to tell its tone; add a header such as mode: 6;")
    tone = moved(tones[0], clef, _steps_to_final(tones[0], clef, chant), euouae)
    sung = [chant.syllables[index] for index in dict.fromkeys(note.syllable for note in euouae)]
    if len(sung) != _SYLLABLES_IN_EUOUAE:
        return tone
    groups = [
        write_music([each for each in syllable.music if isinstance(each, Group | Space)]) for syllable in sung
    ]
    places = [place for place in formula("", tone.reciting, tone.ending) if place.role is not Role.RECITING]
    own = iter(reversed([re.sub(r"\s+", "//", each.strip()) for each in groups]))
    marks = {Role.ACCENT: "'{}", Role.SPARE: "({})"}
    ending = [
        marks.get(role, "{}").format(notes if role is Role.SPARE else next(own))
        for role, notes in reversed(places)
    ]
    return tone._replace(last_ending=" ".join(reversed(ending)))


def euouae_of(antiphon: Chant) -> list[SungNote]:
    """The notes of the last Euouae, which is known by its letters or by gabc's <eu>."""
    notes, sung = sung_notes(antiphon), [at for at, each in enumerate(antiphon.syllables) if each.is_sung]
    tagged = [at for at in sung if (each := antiphon.syllables[at].directions) and each.euouae]
    spelt_out = [
        sung[start : start + count]
        for start in range(len(sung))
        for count in (_SYLLABLES_IN_EUOUAE - 2, _SYLLABLES_IN_EUOUAE)
        if _SAECULORUM.fullmatch(
            "".join(plain_spelling(antiphon.syllables[at].plain) for at in sung[start : start + count])
        )
        and _follows_double_bar(antiphon, sung[start])
    ]
    last = max(
        [*spelt_out, *map(list, euouaes(antiphon.syllables))], key=lambda each: each[-1], default=tagged
    )
    return [note for note in notes if note.syllable in last]


def _follows_double_bar(antiphon: Chant, index: int) -> bool:
    before = (each for syllable in reversed(antiphon.syllables[:index]) for each in reversed(syllable.music))
    last = next((each for each in before if isinstance(each, Bar | Group)), None)
    return isinstance(last, Bar) and last.division is Division.FINALIS


def _clef_before(antiphon: Chant, end: int) -> Clef:
    return replace(clef_after(antiphon.syllables[:end], DEFAULT_CLEF), second=None)


def _ending(tone: Tone) -> list[int]:
    """A tone's own Euouae: the pitches of the six syllables sæ-cu-ló-rum. A-men."""
    whole = formula("", tone.second_reciting or tone.reciting, tone.last_ending or tone.ending)
    places = [place for place in whole if place.role is not Role.SPARE]
    if tone.family is Family.INTROIT and tone.mode == "6":  # it has turned by then
        places[0] = places[-2]._replace(notes=pitch_letters(places[3].notes))
    groups = [places[0].notes] * _SYLLABLES_IN_EUOUAE + [place.notes for place in places]
    return [pitch_of(letter) for letter in pitch_letters(" ".join(groups[-_SYLLABLES_IN_EUOUAE:]))]


def _tone_with(euouae: Sequence[SungNote], mode: str, clef: Clef, antiphon: Chant) -> Tone:
    """The tone that has this Euouae: at the same pitch if there is one, and otherwise transposed."""
    pitches = [sung.note.pitch for sung in euouae]
    alike = [
        tone for tone in TONES.values() if tone.family.has_verses and _steps(_ending(tone)) == _steps(pitches)
    ]
    in_place = [
        tone for tone in alike if (pitches[0] - _ending(tone)[0] - steps_to_clef(tone, clef)) % OCTAVE == 0
    ]
    for tones in (in_place, alike):
        if fitting := [tone for tone in tones if tone.mode == mode or not (mode and tone.mode)]:
            return fitting[0]
    written = "".join(map(pitch_letter, pitches))
    message = f"the Euouae ({written[:40]}, in {clef}) matches no ending"
    if mode:
        message += f" of mode {mode}"
    if mode and len(names_in(mode)) > 1:
        message += f", which has {', '.join(names_in(mode))}"
    if in_place:
        message += f", but it is that of {in_place[0].name}"
    raise _error(antiphon, euouae[0].syllable, message + "; name a tone, or write out your own")


def disagreement(antiphon: Chant, tone: Tone) -> str | None:
    """A message, if the antiphon's headers name another ending than the one that its Euouae gave."""
    named = _named_tone(antiphon, tone.mode)
    if (
        named
        and (named.mode, named.family) == (tone.mode, tone.family)
        and not tone.name.startswith(f"{named.name} ")  # the books mark an ancient tone as the Roman one
        and _steps(_ending(named)) != _steps(_ending(tone))
    ):
        return f"the antiphon is marked {named.name}, but its Euouae is that of {tone.name}, which is sung"
    return None


def _named_tone(antiphon: Chant, mode: str) -> Tone | None:
    """The tone that the headers name, if they do: by `mode: 8G;`, or by an annotation `VIII G`."""
    mode_header = (antiphon.header("mode") or "") + (antiphon.header("mode-differentia") or "")
    tones = map(find_tone, (mode_header, *map(plain, antiphon.annotations), mode))
    return next(
        (tone for tone in tones if tone and tone.family is Family.PSALM and mode in ("", tone.mode)), None
    )


def _tone_in_headers(antiphon: Chant, mode: str) -> Tone:
    if tone := _named_tone(antiphon, mode):
        return tone
    if tone := _commented_out(antiphon):
        message = (
            f'the Euouae is in a % comment, so it was not read; for its ending, give tone="{tone.name}" too'
        )
        raise _error(antiphon, -1, message)
    advice = f"one of {', '.join(names_in(mode))}" if mode else "a tone"
    raise _error(
        antiphon, -1, f"the antiphon has no Euouae to tell its psalm's ending; give tone= too, with {advice}"
    )


def _commented_out(antiphon: Chant) -> Tone | None:
    """The tone of a Euouae that an editor has left in the source as a comment."""
    text = re.sub(r"(?i)%(?= *(?:<eu>)? *E *\()", " ", antiphon.source.text)
    with suppress(ChantError):
        if text != antiphon.source.text and euouae_of(whole := read(text, antiphon.source.file)):
            return tone_after(whole)
    return None


def _steps_to_final(tone: Tone, clef: Clef, antiphon: Chant) -> int:
    """The steps that put a tone at the pitch of the antiphon's last note, if that is a final of its mode."""
    finals, distance = _FINALS.get(tone.mode, ("", 0))
    if sung_notes(antiphon) and (last := final(antiphon)).step in finals:
        return last.degree + clef.middle_c + distance - pitch_of(tone.reciting)
    return steps_to_clef(tone, clef)


def _error(antiphon: Chant, syllable: int, message: str) -> ChantError:
    return antiphon.source.error(antiphon.syllables[syllable].offset if antiphon.syllables else 0, message)


def _steps(pitches: Sequence[int]) -> list[int]:
    return [pitch - pitches[0] for pitch in pitches]
