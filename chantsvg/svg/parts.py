"""Cuts a page where a printer may: between systems."""

from dataclasses import replace

from ..layout.page import Band, Page
from .document import reach


def parts(page: Page) -> list[Page]:
    """All are as wide as the whole, so that they line up. Titles stay with the first system."""
    groups: list[list[Band]] = []
    left, right = reach(page)
    for band in page.bands:
        if not groups or not (band.joined or groups[-1][-1].figure.role == "titles"):
            groups.append([])
        groups[-1].append(replace(band, left=left, right=right))
    return [
        replace(page, bands=tuple(bands), words=" ".join(band.words for band in bands).strip())
        for bands in groups
    ]
