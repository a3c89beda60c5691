"""Settles what is to be laid out, where the options and the chant bear on each other."""

from dataclasses import replace
from typing import Any

from ..model.chant import Chant
from ..style import Default, Style

MODERN_STAFF_SIZE = 8
"""Round heads are wide, so a hymnal's staff is small for its words."""

_HEADERS: dict[str, tuple[str, dict[str, Any]]] = {
    "initial": ("initial-style", {"0": 0, "1": 1, "2": 2}),
    "centering": ("centering-scheme", {"english": "syllable"}),
}


def prepared(chant: Chant, style: Style) -> tuple[Chant, Style]:
    if style.stack:
        from ..model.stanzas import stacked

        chant, style = stacked(chant), replace(style, stack=False)
    return chant, _completed(style, chant)


def _completed(style: Style, chant: Chant) -> Style:
    """Fills in the options that the caller left open, from the headers and from the notation."""
    chosen = {}
    for option, (header, meanings) in _HEADERS.items():
        written = (chant.header(header) or "").strip().lower()
        if written in meanings and isinstance(getattr(style, option), Default):
            chosen[option] = meanings[written]
    if style.notation == "modern" and isinstance(style.staff_size, Default):
        chosen["staff_size"] = MODERN_STAFF_SIZE
    return replace(style, **chosen) if chosen else style
