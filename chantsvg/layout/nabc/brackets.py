"""The brackets round a passage of ancient neumes, which the neume fonts lack."""

from ...typefaces.outline import Outline, Point
from .neumes import Base

BOTTOM, TOP = -0.12, 1.0
THICKNESS = 0.045
HOOK = 0.2
BEARING = 0.1


def _bracket(key: str, back: float, way: int) -> Outline:
    tip, inside = back + way * HOOK, back + way * THICKNESS
    lower = [(back, BOTTOM), (tip, BOTTOM), (tip, BOTTOM + THICKNESS), (inside, BOTTOM + THICKNESS)]
    corners: list[Point] = lower + [(x, BOTTOM + TOP - y) for x, y in reversed(lower)]
    segments = [("L" if index else "M", (corner,)) for index, corner in enumerate(corners)]
    return Outline.of(key, [*segments, ("Z", ())], HOOK + BEARING)


BRACKETS = {
    Base.OPENING_BRACKET: _bracket("nob", 0.0, 1),
    Base.CLOSING_BRACKET: _bracket("ncb", HOOK, -1),
}
