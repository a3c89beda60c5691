"""Cuts a page where a printer may: between systems."""

from dataclasses import replace

from ...page import Page, System
from .document import reach


def parts(page: Page) -> list[Page]:
    """All are as wide as the whole, so that they line up. Titles stay with the first system."""
    groups: list[list[System]] = []
    left, right = reach(page)
    for band in page.systems:
        if not groups or not (band.joined or groups[-1][-1].graphic.role == "titles"):
            groups.append([])
        groups[-1].append(replace(band, left=left, right=right))
    return [
        replace(page, systems=tuple(bands), words=" ".join(band.words for band in bands).strip())
        for bands in groups
    ]
