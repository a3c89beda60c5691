"""Measures a page, so that every painter gives it the same size and puts its systems in the same places."""

import math
from typing import NamedTuple

from ..page import Page, System


class Frame(NamedTuple):
    """The rectangle that holds all of a page's ink, in staff spaces."""

    left: float
    width: float
    height: float
    depths: tuple[float, ...]
    """The origin of each system lies this far below the top."""


def frame_of(page: Page, staff_size: float) -> Frame:
    """Stacks the systems for a picture that has `staff_size` pixels to a staff space."""
    depths, bottom = [], 0.0
    for system in page.systems:
        # A line through the middle of a row of pixels is as dark as every other such line.
        depths.append((math.ceil((bottom + system.top) * staff_size - 0.5) + 0.5) / staff_size)
        bottom = depths[-1] - system.bottom
    left, right = sides_of(page)
    return Frame(left, right - left, math.ceil(bottom * staff_size) / staff_size, tuple(depths))


def sides_of(page: Page) -> tuple[float, float]:
    """Returns the left and right edges of the page, which reach further where some ink stands out."""
    left = min([system.left for system in page.systems])
    return left, max([page.width, *[system.right for system in page.systems]])


def parts(page: Page) -> list[Page]:
    """Each part is as wide as the whole, so that they line up. The titles stay with the first system."""
    groups: list[list[System]] = []
    left, right = sides_of(page)
    for system in page.systems:
        if not groups or not (system.joined or groups[-1][-1].graphic.role == "titles"):
            groups.append([])
        groups[-1].append(system._replace(left=left, right=right))
    return [
        page._replace(systems=tuple(group), words=" ".join(system.words for system in group).strip())
        for group in groups
    ]
