"""The large first letter, and the annotations above it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...model.chant import Syllable
from ...model.elements import Group
from ...model.text import BARRED_A, Look, Run, Text, plain
from ...page import Cluster, Graphic, Label, Paint, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from . import distances

_FIRST_LETTER = re.compile(r"[^\W\d_][\u0300-\u036f]*")


def split_initial(syllables: Sequence[Syllable]) -> tuple[int, Run, Syllable] | None:
    """The syllable that gives the initial, the letter, and what is left. A rubric or a number gives none."""
    for index, syllable in enumerate(syllables):
        sung = any(isinstance(element, Group) for element in syllable.music)
        if letters := plain(syllable.text):
            at = next(at for at, run in enumerate(syllable.text) if run.text)
            run = syllable.text[at]
            found = _FIRST_LETTER.match(run.text)
            if not found or found[0] == BARRED_A or not (sung or found[0] == letters):
                return None
            rest = run.text[found.end() :].lstrip()
            text = ((replace(run, text=rest),) if rest else ()) + syllable.text[at + 1 :]
            return index, Run(found[0].upper(), run.look & Look.RUBRIC), replace(syllable, text=text)
        if sung:
            break
    return None


class Opening:
    """The column before the first staves."""

    def __init__(
        self, engraver: Engraver, letter: Run | None, annotations: Sequence[Text], lines: int
    ) -> None:
        label = engraver.typesetter.label
        self.size = engraver.size * distances.ANNOTATION_TEXT
        self.staff_top = engraver.notation.top_line / 2
        self.annotations = [label(text, self.size, "annotation") for text in annotations]
        self.initial = letter and label(
            (letter,), distances.INITIAL_SIZES[lines], "initial", paint=Paint.INITIAL
        )
        self.labels = [self.initial, *self.annotations] if self.initial else self.annotations
        self.width = max((each.box[2] - each.box[0] for each in self.labels), default=0.0)
        self.indents = [self.width + distances.AFTER_INITIAL] * lines if self.initial else []

    def place(self, bands: list[System], baselines: Sequence[float]) -> None:
        if self.initial:
            row = len(self.indents) - 1
            # In a chant of low notes the initial keeps to the lyrics, and the annotation to the staff.
            self._put(bands[row], self.initial, baselines[row], grow=not row)
            bands[row].joined = bool(row)
            floor = baselines[row] + self.initial.box[3] - (bands[1].top - bands[0].bottom if row else 0)
            bands[0].top = max(bands[0].top, floor + distances.BETWEEN_SYSTEMS)
            wished = self.staff_top - self.size * (distances.X_HEIGHT + 0.5 * (len(self.annotations) - 1))
            y = floor + distances.ANNOTATION_CLEARANCE
        else:
            wished = y = bands[0].top
        for label in reversed(self.annotations):
            y = max(y - label.box[1], wished)
            self._put(bands[0], label, y, grow=True)
            wished, y = y + self.size * distances.ASIDE_LEADING, y + label.box[3]

    def _put(self, band: System, label: Label, y: float, grow: bool) -> None:
        left, bottom, right, top = label.box
        x = EDGE + ((self.width - left - right) / 2 if self.initial else -left)
        figure: Graphic = label.graphic, x, y
        band.graphic = Cluster((figure, *band.graphic.graphics), band.graphic.role)
        band.bottom = min(band.bottom, y + bottom - distances.BETWEEN_SYSTEMS / 2)
        band.right = max(band.right, x + right)
        if grow:
            band.top = max(band.top, y + top + distances.BETWEEN_SYSTEMS / 2)
