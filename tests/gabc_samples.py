"""Short ways to read a scrap of gabc and look at its model."""

from collections.abc import Iterator

from chantsvg.formats.reading import read
from chantsvg.model.chant import Chant, Syllable
from chantsvg.model.elements import Element, Group, Part
from chantsvg.model.notes import Neume, Note, pitch_letter
from chantsvg.model.text import plain


def lenient(source: str | bytes) -> Chant:
    return read(source, "test.gabc")


def sound(source: str | bytes) -> Chant:
    score = lenient(source)
    assert score.diagnostics == ()
    return score


def syllables(body: str) -> tuple[Syllable, ...]:
    return sound(f"(c4) {body}").syllables[1:]


def music(notes: str, headers: str = "") -> tuple[Element, ...]:
    return sound(f"{headers}\n%%\n(c2) a({notes})").syllables[1].music


def parts(notes: str, headers: str = "") -> list[Part]:
    return [part for element in music(notes, headers) if isinstance(element, Group) for part in element.parts]


def neumes(notes: str, headers: str = "") -> list[Neume]:
    return [part for part in parts(notes, headers) if isinstance(part, Neume)]


def notes(written: str, headers: str = "") -> list[Note]:
    return [note for neume in neumes(written, headers) for note in neume.notes]


def all_notes(score: Chant) -> Iterator[Note]:
    for syllable in score.syllables:
        for element in syllable.music:
            if isinstance(element, Group):
                yield from element.notes()


def pitches(score: Chant) -> str:
    return "".join(pitch_letter(note.pitch) for note in all_notes(score))


def words(score: Chant) -> list[str]:
    return [plain(syllable.text) for syllable in score.syllables if syllable.text]
