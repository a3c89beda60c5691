"""Drawing tools. Lengths are hundredths of a staff space; y is up, and 0 is the glyph's pitch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen, replayRecording
from fontTools.pens.reverseContourPen import ReverseContourPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path import parse_path

Point = tuple[float, float]


@dataclass(frozen=True)
class Ink:
    """Closed contours, each an SVG path under a transform, that fill or clear what they enclose."""

    contours: tuple[tuple[list[Any], bool], ...]

    def __add__(self, other: "Ink") -> "Ink":
        return Ink(self.contours + other.contours)

    def __sub__(self, other: "Ink") -> "Ink":
        return Ink(self.contours + tuple((contour, not fills) for contour, fills in other.contours))

    def transformed(self, *matrix: float) -> "Ink":
        contours = []
        for contour, fills in self.contours:
            pen = RecordingPen()
            replayRecording(contour, TransformPen(pen, matrix))
            contours.append((pen.value, fills))
        return Ink(tuple(contours))

    def moved(self, x: float, y: float = 0) -> "Ink":
        return self.transformed(1, 0, 0, 1, x, y)

    def scaled(self, x: float, y: float | None = None) -> "Ink":
        return self.transformed(x, 0, 0, x if y is None else y, 0, 0)

    def turned(self, degrees: float) -> "Ink":
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return self.transformed(cos, sin, -sin, cos, 0, 0)

    def flipped(self) -> "Ink":
        return self.scaled(1, -1)

    def mirrored(self) -> "Ink":
        left, _, right, _ = self.bounds()
        return self.scaled(-1, 1).moved(left + right)

    def flush(self) -> "Ink":
        return self.moved(-self.bounds()[0])

    def hollow(self, wall: float = 6, roof: float = 10) -> "Ink":
        """The nib leaves thin walls, and a thicker roof and floor."""
        left, bottom, right, top = self.bounds()
        x, y = (left + right) / 2, (bottom + top) / 2
        return self - self.moved(-x, -y).scaled(1 - wall / (right - x), 1 - roof / (top - y)).moved(x, y)

    def bounds(self) -> tuple[float, float, float, float]:
        pen = BoundsPen(None)
        self.draw(pen)
        left, bottom, right, top = pen.bounds
        return left, bottom, right, top

    def draw(self, pen: Any) -> None:
        """Ink runs clockwise, as TrueType asks, however it was written."""
        for contour, fills in self.contours:
            area = AreaPen()
            replayRecording(contour, area)
            replayRecording(contour, pen if (area.value < 0) == fills else ReverseContourPen(pen))


def path(commands: str) -> Ink:
    pen = RecordingPen()
    parse_path(commands + "Z", pen)
    return Ink(((pen.value, True),))


def box(left: float, bottom: float, right: float, top: float) -> Ink:
    return path(f"M{left} {bottom}V{top}H{right}V{bottom}")


def disc(radius: float) -> Ink:
    return path("M-1 0C-1 .55 -.55 1 0 1S1 .55 1 0S.55 -1 0 -1S-1 -.55 -1 0").scaled(radius)


def hairline(x: float, start: float, tip: float, width: float = 6) -> Ink:
    """An upright stroke with the nib's edge, which lifts off at a slant."""
    lift = 4 if tip < start else -4
    return path(
        f"M{x} {start}V{tip + lift / 2}Q{x} {tip} {x + width / 2} {tip}T{x + width} {tip + lift}V{start}"
    )


def stroke(*points: tuple[float, float, float]) -> Ink:
    """A smooth stroke through points, each with the stroke's width there."""
    sides: tuple[list[Point], list[Point]] = ([], [])
    for (x, y, width), (dx, dy) in zip(points, _directions([point[:2] for point in points]), strict=True):
        sides[0].append((x - dy * width / 2, y + dx * width / 2))
        sides[1].append((x + dy * width / 2, y - dx * width / 2))
    return path(f"M{_spline(sides[0])}L{_spline(sides[1][::-1])}")


def _directions(points: Sequence[Point]) -> list[Point]:
    def unit(start: Point, end: Point) -> Point:
        length = math.dist(start, end)
        return (end[0] - start[0]) / length, (end[1] - start[1]) / length

    chords = [unit(points[index], points[index + 1]) for index in range(len(points) - 1)]
    around = zip([chords[0], *chords], [*chords, chords[-1]], strict=True)
    return [unit((-before[0], -before[1]), after) for before, after in around]


def _spline(points: Sequence[Point]) -> str:
    directions = _directions(points)
    commands = "{:.2f} {:.2f}".format(*points[0])
    for index in range(len(points) - 1):
        (x0, y0), (x1, y1) = points[index : index + 2]
        (dx0, dy0), (dx1, dy1) = directions[index : index + 2]
        reach = 0.36 * math.dist((x0, y0), (x1, y1))
        numbers = x0 + dx0 * reach, y0 + dy0 * reach, x1 - dx1 * reach, y1 - dy1 * reach, x1, y1
        commands += "C" + " ".join(f"{number:.2f}" for number in numbers)
    return commands
