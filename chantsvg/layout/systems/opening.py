"""Sets the column before the first staves, which holds the initial and the annotations above it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.text import Text
from ...page import Cluster, Label, Paint, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from . import distances
from .initial import Initial
from .labels import PlacedLabel

_MARGIN = distances.BETWEEN_SYSTEMS / 2


class Opening(NamedTuple):
    """The initial and the annotations, set and measured. With no initial, they stand above the staff."""

    initial: Label | None
    syllable: int | None
    """This is the index of the syllable that gave the initial."""
    staves: int
    """The initial stands beside this many staves."""
    annotations: tuple[Label, ...]
    annotation_size: float
    staff_top: float

    @property
    def labels(self) -> tuple[Label, ...]:
        return (self.initial, *self.annotations) if self.initial else self.annotations

    @property
    def width(self) -> float:
        return max([label.box.right - label.box.left for label in self.labels], default=0.0)

    @property
    def indents(self) -> list[float]:
        """The first staves start this far from the left."""
        return [self.width + distances.AFTER_INITIAL] * self.staves if self.initial else []


def set_opening(
    engraver: Engraver, initial: Initial | None, annotations: Sequence[Text], staves: int
) -> Opening:
    label, size = engraver.typesetter.label, engraver.lyric_size * distances.ANNOTATION_TEXT
    return Opening(
        initial and label((initial.letter,), distances.INITIAL_SIZES[staves], "initial", paint=Paint.INITIAL),
        initial and initial.syllable,
        staves,
        tuple([label(text, size, "annotation") for text in annotations]),
        size,
        engraver.notation.top_line / 2,
    )


def with_opening(systems: Sequence[System], baselines: Sequence[float], opening: Opening) -> list[System]:
    """Returns the systems with the opening drawn in. The initial stands on the baseline of some lyrics."""
    result = list(systems)
    if initial := opening.initial:
        last = opening.staves - 1
        letter = PlacedLabel(initial, _x_of(initial, opening), baselines[last])
        result[last] = _with_label(systems[last], letter)._replace(joined=last > 0)
        # An initial of two staves belongs to the second system, and reaches up into the first.
        top = letter.box.top - (systems[1].top - systems[0].bottom if last else 0)
        result[0] = result[0]._replace(top=max(result[0].top, top + distances.BETWEEN_SYSTEMS))
        floor = top + distances.ANNOTATION_CLEARANCE
        # In a chant of low notes the initial keeps to the lyrics, and the annotations to the staff.
        depth = distances.X_HEIGHT + 0.5 * (len(opening.annotations) - 1)
        least = opening.staff_top - opening.annotation_size * depth
    else:
        least = floor = systems[0].top
    for label in reversed(opening.annotations):
        placed = PlacedLabel(label, _x_of(label, opening), max(floor - label.box.bottom, least))
        result[0] = _with_label(result[0], placed)._replace(top=max(result[0].top, placed.box.top + _MARGIN))
        least, floor = placed.y + opening.annotation_size * distances.LEADING, placed.box.top
    return result


def _x_of(label: Label, opening: Opening) -> float:
    """Labels are centred in the initial's column, and flush left if there is none."""
    left, right = label.box.left, label.box.right
    return EDGE + ((opening.width - left - right) / 2 if opening.initial else -left)


def _with_label(system: System, placed: PlacedLabel) -> System:
    return system._replace(
        graphic=Cluster((placed.graphic, *system.graphic.graphics), system.graphic.role),
        bottom=min(system.bottom, placed.box.bottom - _MARGIN),
        right=max(system.right, placed.box.right),
    )
