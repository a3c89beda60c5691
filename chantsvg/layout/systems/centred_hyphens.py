"""Spreads hyphens evenly between the syllables of a word, as hymnals do."""

from collections.abc import Iterator, Sequence

from ...page import Label
from ..lines.line import Line
from ..notation.piece import NOTES
from . import distances
from .underlay import Connector


def find_hyphens(lines: Sequence[Line], size: float) -> list[list[Connector]]:
    """Returns those of each line, for lyrics of the given size."""
    found = []
    unfinished: dict[int, Label] = {}  # the hyphen of each verse whose word goes on into the next line
    for line in lines:
        hyphens, unfinished = _in_line(line, unfinished, size)
        found.append(hyphens)
    return found


def _in_line(line: Line, carried: dict[int, Label], size: float) -> tuple[list[Connector], dict[int, Label]]:
    notes = [item for item in line.items if item.piece.kind is NOTES] or line.items[-1:]
    # Each gap is known by a hyphen at its start.
    first = {
        verse: Connector(label, notes[0].x, verse, notes[0].syllable) for verse, label in carried.items()
    }
    gaps, unfinished = [], dict(first)
    for item in line.items:
        for text in item.lyrics:
            if start := unfinished.pop(text.verse, None):
                gaps.append((start, text.x + text.lyric.left))
            if text.hyphen:
                left = text.x + text.lyric.right
                unfinished[text.verse] = Connector(text.hyphen, left, text.verse, item.syllable)
    gaps += [(start, notes[-1].x + notes[-1].piece.width) for start in unfinished.values()]
    hyphens = [
        start._replace(x=x)
        for start, right in gaps
        if start is not first.get(start.verse) or right - start.x > distances.CARRIED_HYPHEN * size
        for x in _places(start.label, start.x, right, size)
    ]
    return hyphens, {verse: start.label for verse, start in unfinished.items()}


def _places(hyphen: Label, left: float, right: float, size: float) -> Iterator[float]:
    """One hyphen stands in the middle of a gap, and a long gap has several."""
    count = max(1, int((right - left) / (distances.BETWEEN_HYPHENS * size)))
    for number in range(count):
        middle = left + (right - left) * (number + 0.5) / count
        yield max(left, middle - (hyphen.box.left + hyphen.box.right) / 2)
