"""Measures a page, so that every painter gives it the same size and puts its systems in the same places."""

import math
from typing import NamedTuple

from ..page import Page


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
