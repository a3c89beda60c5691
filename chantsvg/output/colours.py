"""CSS colours for paper, where there is no page to inherit from."""

import re

from coloraide import Color

from .appearance import Appearance, OutputError, Palette

_VARIABLE = re.compile(r"(?i)var\([^,]*(?:, ?(.+))?\)")


def for_print(appearance: Appearance) -> Appearance:
    """Letters become outlines, since only a browser reads a font that is embedded in SVG."""
    return appearance._replace(
        palette=Palette(*map(as_hex, appearance.palette)), live_text=False, id_prefix="p"
    )


def as_hex(colour: str) -> str:
    """Returns the colour as #rrggbb or #rrggbbaa."""
    if variable := _VARIABLE.fullmatch(colour):
        colour = variable[1] or "black"
    try:
        return (
            Color("black" if colour.lower() == "currentcolor" else colour).convert("srgb").to_string(hex=True)
        )
    except ValueError:
        raise OutputError(
            f"{colour!r:.60} is not a CSS colour; give one such as 'darkred' or '#a00'"
        ) from None
