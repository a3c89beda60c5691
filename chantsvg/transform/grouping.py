"""Joins notes into neumes, and neumes into groups, where Gregorio does."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model.checking import unchecked
from ..model.elements import Accidental, Bracket, Element, Gap, Group, Part, Space
from ..model.marks import AboveText, LedgerLine, Verbatim
from ..model.notes import WIDEST_JOIN, Figure, Liquescence, Neume, Note, Shape

LONGEST_GROUP = 24
"""Parts after which a line may break although no cut was written. Only a recitation is so long."""
CUT = Space(Gap.CUT)

_RISING = {
    Figure.SINGLE: Figure.PODATUS,
    Figure.PODATUS: Figure.SCANDICUS,
    Figure.CLIVIS: Figure.PORRECTUS,
    Figure.TORCULUS: Figure.TORCULUS_RESUPINUS,
    Figure.PES_ORISCUS: Figure.SALICUS,
}
_FALLING = {
    Figure.SINGLE: Figure.CLIVIS,
    Figure.PODATUS: Figure.TORCULUS,
    Figure.PORRECTUS: Figure.PORRECTUS_FLEXUS,
    Figure.TORCULUS_RESUPINUS: Figure.TORCULUS_RESUPINUS_FLEXUS,
    Figure.SALICUS: Figure.SALICUS_FLEXUS,
}
_FALLING_LIQUESCENT = {Figure.CLIVIS: Figure.ANCUS, Figure.TORCULUS: Figure.TORCULUS_LIQUESCENS}
# Each note is compared with these, and a module's own names are found sooner than an enum's members.
_SINGLE, _TORCULUS = Figure.SINGLE, Figure.TORCULUS
_PUNCTUM, _INCLINATUM, _ORISCUS, _STROPHA = Shape.PUNCTUM, Shape.INCLINATUM, Shape.ORISCUS, Shape.STROPHA
_OPENING_SHAPES = (Shape.PUNCTUM, Shape.QUILISMA, Shape.ORISCUS)

_neume, _group = unchecked(Neume), unchecked(Group)


def join(notes: Sequence[Note], fused: bool = False) -> Iterator[Neume]:
    """The neumes of notes that are written with nothing between them."""
    start, figure = 0, _SINGLE
    for index in range(1, len(notes) + 1):
        if index < len(notes) and (longer := _extended(figure, notes[start], notes[index - 1], notes[index])):
            figure = longer
            continue
        members = tuple(notes[start:index])
        if figure is _TORCULUS and members[0].shape is _ORISCUS:
            yield Neume(_SINGLE, members[:1], fused)
            yield Neume(Figure.CLIVIS, members[1:], True)
        else:
            yield _neume(figure, members, fused)
        start, figure, fused = index, _SINGLE, False


def _extended(figure: Figure, first: Note, last: Note, note: Note) -> Figure | None:
    step = note.pitch - last.pitch
    if not 0 < abs(step) <= WIDEST_JOIN or first.shape not in _OPENING_SHAPES:
        return None
    if (last.liquescence and is_liquescent(last)) or note.debilis or note.quadratum:
        return None
    if note.shape is not _PUNCTUM:
        opens = figure is _SINGLE and not first.quadratum
        return Figure.PES_ORISCUS if opens and note.scapus and step > 0 else None
    if step < 0:
        if first.quadratum and first.shape is Shape.QUILISMA:
            return None
        if figure in _FALLING:
            return _FALLING[figure]
        return _FALLING_LIQUESCENT.get(figure) if note.liquescence is Liquescence.DEMINUTUS else None
    if figure is _SINGLE and first.quadratum:
        return Figure.PES_QUADRATUM
    if (first.shape is not _PUNCTUM or first.debilis) and figure in (Figure.PODATUS, Figure.CLIVIS):
        return None
    return _RISING.get(figure)


def is_liquescent(note: Note) -> bool:
    """On an oriscus, < and > once chose the direction; they make no liquescent."""
    if note.shape is _ORISCUS:
        return note.liquescence is Liquescence.DEMINUTUS
    return note.liquescence is not None


def fuse(notes: Sequence[Note], fused: bool) -> Iterator[Neume]:
    """Breaks the notes of @[…] into the primitives that can be fused."""
    last = None
    for stretch in _stretches(notes):
        for primitive in _primitives(stretch):
            for neume in join(primitive):
                yield replace(neume, fused=fused and _fuses(last, neume.notes[0]))
                fused, last = True, neume.notes[-1]


def _fuses(last: Note | None, note: Note) -> bool:
    if note.shape is Shape.VIRGA:
        return last is not None and last.pitch < note.pitch
    return note.shape in _OPENING_SHAPES


def _stretches(notes: Sequence[Note]) -> Iterator[Sequence[Note]]:
    """A note with a shape of its own begins a figure, and a liquescent or an inclinatum ends one."""
    start = 0
    for index in range(1, len(notes)):
        last, note = notes[index - 1], notes[index]
        shaped = note.shape is not _PUNCTUM or note.quadratum
        if shaped or last.shape is _INCLINATUM or is_liquescent(last):
            yield notes[start:index]
            start = index
    yield notes[start:]


def _primitives(notes: Sequence[Note]) -> Iterator[Sequence[Note]]:
    start = 0
    while start < len(notes):
        falling = start > 0 and notes[start - 1].pitch > notes[start].pitch
        size = _primitive_size(notes[start : start + 4], falling)
        yield notes[start : start + size]
        start += size


def _primitive_size(ahead: Sequence[Note], falling: bool) -> int:
    """A pes or a porrectus may only end the figure; a clivis ends it or stands between rises."""
    if len(ahead) <= 2:
        return len(ahead)
    if falling or not ahead[0].pitch > ahead[1].pitch < ahead[2].pitch:
        return 1
    return 3 if len(ahead) == 3 else 2


def group(parts: Sequence[Part]) -> list[Element]:
    """Puts a cut between the neumes that stand apart although no space was written."""
    elements: list[Element] = []
    held: list[Part] = []
    before: Neume | None = None
    waiting = 0  # the parts at the end of `held` that belong to the next neume
    for part in parts:
        if isinstance(part, (Neume, Accidental)):
            if before and (_stand_apart(before, part) or len(held) > LONGEST_GROUP) and not _is_fused(part):
                kept = len(held) - waiting
                elements += _group(tuple(held[:kept]), False), CUT
                del held[:kept]
            before, waiting = part if isinstance(part, Neume) else None, 0
        elif isinstance(part, Space | LedgerLine) or (isinstance(part, Verbatim) and part.level == "g"):
            before = None
        elif isinstance(part, AboveText | Verbatim) or part == Bracket(opens=True):
            waiting += 1
        held.append(part)
    if held:
        elements.append(_group(tuple(held), False))
    return elements


def _is_fused(part: Neume | Accidental) -> bool:
    return isinstance(part, Neume) and part.fused


def _stand_apart(before: Neume, after: Neume | Accidental) -> bool:
    if isinstance(after, Accidental):
        return True
    last, first = before.notes[-1], after.notes[0]
    if first.shape is _INCLINATUM or first.shape is _STROPHA:
        return False
    if last.shape is _INCLINATUM:
        return after.figure is not _SINGLE or abs(first.pitch - last.pitch) > 1
    return before.figure is not _SINGLE or first.pitch != last.pitch or is_liquescent(last)
