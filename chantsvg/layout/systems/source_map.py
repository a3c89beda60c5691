"""Writes into the figures where in the source each syllable and note came from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.chant import Syllable
from ...model.diagnostics import Source
from ...model.elements import Group
from ...page import Cluster, Data, Glyph, Graphic


class SourceMap:
    def __init__(self, source: Source, syllables: Sequence[Syllable]) -> None:
        self._source = source
        self._syllables = syllables
        # Every note is drawn once, in the order of the source.
        self._offsets: Iterator[int] = (
            syllable.origin(index) + note.offset
            for syllable in syllables
            for index, element in enumerate(syllable.music)
            if isinstance(element, Group)
            for note in element.notes()
        )

    def syllable(self, index: int, figures: list[Graphic]) -> Cluster:
        return Cluster(
            tuple(map(self._mapped, figures)), "syllable", self._place(self._syllables[index].offset)
        )

    def _place(self, offset: int) -> Data:
        return (("source", "{}:{}".format(*self._source.locate(offset))),)

    def _mapped(self, figure: Graphic) -> Graphic:
        if isinstance(figure, tuple) and isinstance(figure[0], Cluster):
            return self._copy(figure[0]), figure[1], figure[2]
        if isinstance(figure, Cluster):
            return self._copy(figure)
        if isinstance(figure, Glyph) and figure.role == "note":
            offsets = [next(self._offsets) for _ in dict(figure.data)["pitch"]]
            return replace(figure, data=figure.data + self._place(offsets[0]))
        return figure

    def _copy(self, cluster: Cluster) -> Cluster:
        return Cluster(tuple(map(self._mapped, cluster.graphics)), cluster.role, cluster.data)
