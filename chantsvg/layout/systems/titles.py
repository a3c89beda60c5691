"""The name and the commentary above a score."""

from ...model.chant import Chant
from ...page import Cluster, Graphic, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from ..text.lettering import wrapped
from . import distances


def title_band(score: Chant, engraver: Engraver, width: float) -> tuple[System | None, list[str]]:
    """The band, if there is anything to put in it, and its faults."""
    figures: list[Graphic] = []
    faults: list[str] = []
    y, right = 0.0, 0.0
    for text, scale, role, share in (
        (score.title, distances.TITLE_TEXT, "title", 0.5),
        (score.commentary, distances.ASIDE_TEXT, "commentary", 1.0),
    ):
        size = engraver.size * scale
        for label in (
            wrapped(engraver.typesetter, text, size, role, width, role == "commentary") if text else ()
        ):
            y -= max(label.box[3], distances.ASCENT * size) + distances.ASIDE_CLEARANCE
            x = max(EDGE - label.box[0], (width - label.box[2]) * share)
            figures.append((label.graphic, x, y))
            faults += label.faults
            y, right = y + min(label.box[1], -distances.DESCENT * size), max(right, x + label.box[2])
    return System(Cluster(tuple(figures), "titles"), 0.0, y, right) if figures else None, faults
