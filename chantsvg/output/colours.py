"""CSS colours for paper, where there is no page to inherit from."""

import re

from coloraide import Color

from ..model.diagnostics import ChantError
from .svg.document import Options

_VARIABLE = re.compile(r"(?i)var\([^,]*(?:, ?(.+))?\)")


def for_print(options: Options) -> Options:
    """Letters become outlines, since only a browser reads a font that is embedded in SVG."""
    colours = {paint: as_hex(colour) for paint, colour in options.colours.items()}
    return options._replace(colours=colours, live=False, id_prefix="p")


def as_hex(colour: str) -> str:
    """#rrggbb, or #rrggbbaa."""
    if variable := _VARIABLE.fullmatch(colour):
        colour = variable[1] or "black"
    try:
        return (
            Color("black" if colour.lower() == "currentcolor" else colour).convert("srgb").to_string(hex=True)
        )
    except ValueError:
        raise ChantError(
            f"{colour!r:.60} is not a CSS colour; give one such as 'darkred' or '#a00'"
        ) from None
