"""Marks each syllable and note with the place in the source that it came from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle

from ...model.chant import Syllable
from ...model.diagnostics import Source
from ...page import Cluster, Data, Glyph, Graphic, Placed
from ..lines.items import Line, PlacedItem


def syllable_sources(syllables: Sequence[Syllable], source: Source) -> list[Data]:
    return [_data(syllable.offset if syllable.was_read else None, source) for syllable in syllables]


def with_note_sources(lines: Sequence[Line], syllables: Sequence[Syllable], source: Source) -> list[Line]:
    """Returns the lines with copies of their notes, since the notes of equal syllables are shared."""
    # A syllable's notes are drawn in the order of the source, though perhaps on several lines.
    # A reciting note comes again on each of its lines.
    places = [cycle([_data(offset, source) for offset in each.note_offsets()]) for each in syllables]

    def marked(item: PlacedItem) -> PlacedItem:
        if not item.piece.note_count or not item.piece.graphic:
            return item
        graphic = _marked_cluster(item.piece.graphic, places[item.syllable])
        return replace(item, piece=replace(item.piece, graphic=graphic))

    return [replace(line, items=tuple(map(marked, line.items))) for line in lines]


def _data(offset: int | None, source: Source) -> Data:
    """What was built or changed in code has no place in a source."""
    if offset is None or not source.text:
        return ()
    return (("source", "{}:{}".format(*source.locate(offset))),)


def _marked_cluster(cluster: Cluster, places: Iterator[Data]) -> Cluster:
    return replace(cluster, graphics=tuple([_marked(graphic, places) for graphic in cluster.graphics]))


def _marked(graphic: Graphic, places: Iterator[Data]) -> Graphic:
    if isinstance(graphic, Cluster):
        return _marked_cluster(graphic, places)
    if isinstance(graphic, Placed) and isinstance(graphic.graphic, Cluster):
        return graphic._replace(graphic=_marked_cluster(graphic.graphic, places))
    if isinstance(graphic, Glyph) and graphic.role == "note":
        # The stroke of a porrectus is two notes, and has the place of the first.
        first, *_ = [next(places) for _ in dict(graphic.data)["pitch"]]
        return graphic._replace(data=graphic.data + first)
    return graphic
