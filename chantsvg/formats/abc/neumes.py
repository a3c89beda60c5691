"""Turns the notes of an abc neume, with their symbols and grace notes, into square figures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.elements import Accidental, Part
from ...model.marks import Side
from ...model.notes import Episema, Liquescence, Note, Shape
from ..figures import figured
from .music import AbcNote
from .settings import Symbol


def parts_of(tones: Sequence[AbcNote], before: AbcNote | None) -> list[Part]:
    """`before` is the last note of the neume before, if no space came between."""
    tones = [tone for tone in tones if tone.on_staff]
    accidentals = [[Accidental(tone.pitch, tone.alteration)] if tone.alteration else [] for tone in tones]
    return figured(list(_notes(tones, before)), accidentals)


def _notes(tones: Sequence[AbcNote], before: AbcNote | None) -> Iterator[Note]:
    episemata: tuple[Episema, ...] = ()
    for index, tone in enumerate(tones):
        episemata = (Episema(),) if Symbol.EPISEMA in tone.symbols else episemata
        note = Note(
            tone.pitch,
            Shape.VIRGA if Symbol.VIRGA in tone.symbols else Shape.PUNCTUM,
            morae=(Side.AUTO,) if tone.dotted else (),
            ictus=Side.AUTO if Symbol.ICTUS in tone.symbols else None,
            episemata=episemata,
            offset=tone.offset,
        )
        after = tones[index + 1] if index + 1 < len(tones) else None
        yield _small(note, before, after, index == 0) if tone.grace else note
        before = tone


def _small(note: Note, before: AbcNote | None, after: AbcNote | None, opens: bool) -> Note:
    """A grace note is a quilisma inside a rise, a weak start at its foot, and else a liquescent."""
    if after and not after.grace and after.pitch > note.pitch:
        if before and before.pitch <= note.pitch:
            return replace(note, shape=Shape.QUILISMA)
        if opens:
            return replace(note, debilis=True)
    return replace(note, liquescence=Liquescence.DEMINUTUS)
