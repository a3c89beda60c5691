"""When each note of a chant sounds. One plain note is one beat."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ..formats.underlay import underlay, with_elisions_joined
from ..languages.naming import LATIN, language_named
from ..languages.syllables import syllabify
from ..model.chant import Chant, Syllable
from ..model.checking import is_whole_number
from ..model.diagnostics import ChantError
from ..model.elements import Bar, Element, Gap, Group, Space
from ..model.notes import Neume, Shape
from ..model.pitch import DEFAULT_TEMPO, TimedNote, performance, sung_notes
from ..model.text import plain
from ..transform.verses import in_turn

SLOWEST, FASTEST = 10, 1000
"""In beats a minute."""
DOTTED, STRESSED, WITH_EPISEMA = 2.0, 1.75, 1.25
"""In beats. The note before a quilisma is stressed, and so is the ictic note of a salicus."""
COMFORTABLE_MIDDLE = 66
"""The MIDI number of F sharp above middle C. Men sing an octave lower."""


class Timeline(NamedTuple):
    """The notes in the order of singing, each with its place among the chant's written notes."""

    notes: list[TimedNote]
    places: list[int]
    end: float
    """The last rest ends here."""


def timeline(chant: Chant, tempo: float) -> Timeline:
    """Stacked verses are sung in turn. A second voice takes no time, and sounds with what follows it."""
    if isinstance(tempo, bool) or not isinstance(tempo, int | float) or not SLOWEST <= tempo <= FASTEST:
        advice = f"give the notes in a minute, from {SLOWEST} to {FASTEST}, as in tempo={DEFAULT_TEMPO}"
        raise ChantError(f"tempo={tempo!r} is not possible; {advice}")
    written, seconds = sung_notes(chant), 60 / tempo
    syllables = with_elisions_joined(in_turn(Chant(tuple(_numbered(chant.syllables)))))
    words, language = underlay(syllables), language_named(chant.header("language") or LATIN)
    notes: list[TimedNote] = []
    places: list[int] = []
    now = second_voice = 0.0
    lengths = (each for syllable in syllables for each in _lengths(syllable))
    for event in performance(Chant(tuple(syllables))):
        if isinstance(event, Bar):
            now += event.division.rest if notes else 0
            continue
        for sung, (beats, held) in zip(event, lengths, strict=False):
            own = words.pop(sung.syllable, None)
            text = plain(own.text) + " " * own.ends_word if own else ""
            strokes = _syllables_recited(syllables[sung.syllable], text, language)
            start, beats = max(now, second_voice) if sung.overlaid else now, beats + strokes - 1
            notes.append(
                TimedNote(written[sung.note.offset], start * seconds, beats * seconds, held, text, strokes)
            )
            places.append(sung.note.offset)
            now, second_voice = (now, start + beats) if sung.overlaid else (start + beats, second_voice)
    return Timeline(notes, places, max(now, second_voice) * seconds)


def _numbered(syllables: Iterable[Syllable]) -> Iterator[Syllable]:
    """Gives each note its place as its offset, by which it is known again when verses have been taken
    apart.
    """
    places = count()

    def numbered(element: Element) -> Element:
        if not isinstance(element, Group):
            return element
        parts = [
            replace(part, notes=tuple([replace(note, offset=next(places)) for note in part.notes]))
            if isinstance(part, Neume)
            else part
            for part in element.parts
        ]
        return replace(element, parts=tuple(parts))

    return (replace(syllable, music=tuple(map(numbered, syllable.music))) for syllable in syllables)


def _lengths(syllable: Syllable) -> Iterator[tuple[float, bool]]:
    """The beats of each note, and whether it is held on from the one before."""
    notes, dots = list(syllable.notes()), syllable.dots()
    joined = list(_joined_to_last(syllable))
    for at, note in enumerate(notes):
        before = notes[at - 1] if joined[at] else None
        after = notes[at + 1] if at + 1 < len(notes) and joined[at + 1] else None
        rises = before and after and before.pitch < note.pitch < after.pitch
        is_salicus = rises and (
            note.shape is Shape.ORISCUS or (note.ictus and note.shape is not Shape.QUILISMA)
        )
        is_stressed = is_salicus or (after and after.shape is Shape.QUILISMA)
        beats = DOTTED if dots[at] else STRESSED if is_stressed else WITH_EPISEMA if note.episemata else 1.0
        yield (
            beats,
            bool(
                before
                and before.pitch == note.pitch
                and not dots[at - 1]
                and note.shape is not Shape.QUILISMA
            ),
        )


def _joined_to_last(syllable: Syllable) -> Iterator[bool]:
    """Tells of each note whether it belongs to the same figure as the one before, in the same voice."""
    voice = None
    for element in syllable.music:
        if isinstance(element, Group):
            for _ in element.notes():
                yield voice is element.overlaid
                voice = element.overlaid
        elif isinstance(element, Bar) or (isinstance(element, Space) and element.gap is Gap.LARGE):
            voice = None


def _syllables_recited(syllable: Syllable, text: str, language: str) -> int:
    """A reciting note stands for as many notes as it has syllables under it."""
    first, *others = syllable.notes()
    words = re.findall(r"[^\W\d_][\w’]*", text)
    if others or not (first.shape is Shape.LINEA_PUNCTUM or len(words) > 2):
        return 1
    try:
        return len(syllabify(" ".join(words), language)) or 1
    except ChantError:  # there are no rules for the language
        return len(re.findall("(?i)[aeiouyà-ÿ]+", text)) or 1


def semitones(transpose: object, notes: Sequence[TimedNote]) -> int:
    """The number that `transpose` stands for. "auto" centres the chant in a comfortable range."""
    keys = [each.note.midi for each in notes]
    if transpose == "auto":
        return COMFORTABLE_MIDDLE - (min(keys) + max(keys)) // 2 if keys else 0
    if not is_whole_number(transpose):
        advice = 'give a whole number of semitones, as in transpose=-2, or "auto"'
        raise ChantError(f"transpose={transpose!r} is not possible; {advice}")
    steps, down, up = int(transpose), -min(keys, default=127), 127 - max(keys, default=0)  # type: ignore[call-overload]
    if not down <= steps <= up:
        raise ChantError(f"transpose={transpose} takes this chant out of MIDI's range; give {down} to {up}")
    return int(steps)


class Sound(NamedTuple):
    """What is struck once: a note with those that are held on from it, or one syllable of a recitation."""

    key: int
    start: float
    durations: tuple[float, ...]
    voice: int


def sounds(notes: Iterable[TimedNote], transpose: int) -> list[Sound]:
    result: list[Sound] = []
    for each in notes:
        key, part = each.note.midi + transpose, each.duration / each.strokes
        if each.held and result[-1].key == key:
            result[-1] = result[-1]._replace(durations=(*result[-1].durations, each.duration))
        else:
            result += [
                Sound(key, each.start + at * part, (part,), each.note.overlaid) for at in range(each.strokes)
            ]
    return result
