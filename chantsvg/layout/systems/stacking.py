"""Builds a system from a justified line: the staff, the lyrics' height, and the room that it takes."""

from collections.abc import Sequence

from ...model.chant import Syllable
from ...model.diagnostics import Fault
from ...model.text import plain
from ...page import Cluster, Graphic, System
from ..engraver import Engraver
from ..lines.justifying import Line
from ..notation.distances import ROUNDING
from ..notation.piece import line as ruled
from . import distances
from .above_and_below import Aside, place_above, place_nabc, place_translations, placed
from .skyline import Skyline
from .source_map import SourceMap
from .spans import Spans

FEW = 64


class SystemBuilder:
    def __init__(
        self,
        engraver: Engraver,
        syllables: Sequence[Syllable],
        width: float,
        faults: list[Fault],
        source_map: SourceMap | None,
    ) -> None:
        self.engraver = engraver
        self.syllables = syllables
        self.width = width
        self.faults = faults
        self.source_map = source_map
        self.spans = Spans(engraver.notation)
        self.baselines: list[float] = []
        self._spoken = _spoken(syllables)

    def words(self, start: int = 0, end: int | None = None) -> str:
        return " ".join("".join(self._spoken[start:end]).split())

    def build(self, line: Line) -> System:
        items, top_line, size = line.items, self.engraver.notation.top_line, self.engraver.size
        skyline = Skyline(items, top_line / 2)
        holes = [(pitch, i.x + left, i.x + right) for i in items for pitch, left, right in i.piece.holes]
        figures: list[Graphic] = [
            ruled(pitch, line.left, line.right, holes, "staff-line") for pitch in range(0, top_line + 1, 2)
        ]
        unusual = self.spans.open or any(item.directions or item.nabc or item.piece.marks for item in items)
        spans = self.spans.draw(line, skyline) if unusual else []
        baseline = self._baseline(line, skyline)
        self.baselines.append(baseline)
        asides = self._asides(line, skyline, baseline) if unusual else []
        figures += self._syllables(line, baseline, asides)
        sung = [item for item in items if item.lyric]
        lyrics = [(i.x + i.piece.anchor + i.lyric.left, i.lyric.label.box) for i in sung if i.lyric]
        descent = max([distances.DESCENT * size] + [-box[1] for _, box in lyrics])
        bottom = min(skyline.bottom, baseline - descent if lyrics else -distances.ABOVE_STAFF)
        left, right = skyline.reach()
        return System(
            Cluster((*figures, *spans), "system"),
            max(skyline.top, top_line / 2 + distances.ABOVE_STAFF) + distances.BETWEEN_SYSTEMS / 2,
            bottom - distances.BETWEEN_SYSTEMS / 2,
            max([line.right, right] + [x + box[2] for x, box in lyrics[-2:]]) + ROUNDING,
            self.words(sung[0].syllable, sung[-1].syllable + 1) if sung else "",
            min([left] + [x + box[0] for x, box in lyrics[:2]] + [ROUNDING]) - ROUNDING,
        )

    def _baseline(self, line: Line, skyline: Skyline) -> float:
        """The lyrics sink only as far as the ink right above them asks."""
        size, gap, beside = self.engraver.size, distances.LYRIC_CLEARANCE, distances.BESIDE_LYRIC
        baseline = min(-distances.LYRIC_DROP - size, skyline.bottom - distances.X_HEIGHT * size - gap)
        lyrics = [(item.x + item.piece.anchor, item.lyric) for item in line.items if item.lyric]
        least = distances.ASCENDER * size  # or an ictus over a short letter would read as its accent
        tallest = max([least, *[lyric.label.box[3] for _, lyric in lyrics]])
        if skyline.bottom >= baseline + tallest + gap:
            return baseline
        low = skyline.below(baseline + tallest + gap)
        for middle, lyric in lyrics:
            left, right = middle + lyric.ink_left - beside, middle + lyric.right + beside
            for box in low if len(low) < FEW else skyline.within(left, right):
                if box[0] < right and left < box[2]:
                    baseline = min(baseline, box[1] - gap - max(lyric.label.box[3], least))
        return baseline

    def _asides(self, line: Line, skyline: Skyline, baseline: float) -> list[Aside]:
        asides = place_nabc(line, skyline)
        texts = [
            *place_above(line, self.engraver, skyline, self.width),
            *place_translations(line, self.engraver, skyline, baseline, self.width),
        ]
        for item, label, _, _ in texts:
            self.faults += [(self.syllables[item.syllable].offset, fault) for fault in label.faults]
        return asides + texts

    def _syllables(self, line: Line, baseline: float, asides: list[Aside]) -> list[Graphic]:
        groups: dict[int, list[Graphic]] = {}
        last_sung = next((item for item in reversed(line.items) if item.lyric), None)
        for item in line.items:
            figures = groups.setdefault(item.syllable, [])
            if item.piece.graphic:
                figures.append((item.piece.graphic, item.x, 0.0))
            if lyric := item.lyric:
                middle = item.x + item.piece.anchor
                if lyric.text:
                    figures.append((lyric.label.graphic, middle + lyric.left, baseline))
                if item.goes_on and lyric.hyphen and (not item.joined or item is last_sung):
                    figures.append((lyric.hyphen.graphic, middle + lyric.right, baseline))
        for aside in asides:
            groups[aside[0].syllable].append(placed(aside))
        clef, *custos = groups.pop(-1)
        if self.source_map:
            return [clef, *(self.source_map.syllable(*group) for group in groups.items()), *custos]
        return [clef, *[Cluster(tuple(figures), "syllable") for figures in groups.values()], *custos]


def _spoken(syllables: Sequence[Syllable]) -> list[str]:
    return [
        " " * syllable.starts_word
        + (syllable.text[0].text if len(syllable.text) == 1 else plain(syllable.text))
        for syllable in syllables
    ]
