"""Cuts a page where a printer may: between systems."""

from ..page import Page, System
from .frame import sides_of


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
