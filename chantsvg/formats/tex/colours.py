"""A chant has two inks, that of its words and that of its rubrics. This tells which one a colour means."""

import re
from collections.abc import Mapping
from enum import Enum, auto


class Colour(Enum):
    WORDS = auto()
    RUBRIC = auto()
    PAPER = auto()
    OTHER = auto()


_NAMES = {
    r"black|.*gr[ae]y|noir|\.": Colour.WORDS,
    r"white": Colour.PAPER,
    r"gregoriocolor|rubr.*|.*red\d?|maroon|crimson|firebrick|mahogany|rouge|rot|rosso|rojo": Colour.RUBRIC,
}
_SCALES = {"rgb": 1, "RGB": 255, "cmyk": 1, "cmy": 1, "gray": 1}


def colour_named(name: str, defined: Mapping[str, Colour]) -> Colour:
    """Of a mixture, such as red!70!black, the first part decides."""
    name = name.partition("!")[0].strip()
    known = next((ink for form, ink in _NAMES.items() if re.fullmatch(form, name, re.I)), Colour.OTHER)
    # A book whose rubrics are blue or grey has rubrics all the same.
    return known if known is Colour.RUBRIC else defined.get(name, known)


def colour_of(model: str, values: str) -> Colour:
    try:
        red, green, blue = _red_green_blue(model, values)
    except (ValueError, KeyError):
        return Colour.OTHER
    if max(red, green, blue) - min(red, green, blue) < 0.15:
        return Colour.PAPER if red > 0.95 else Colour.WORDS
    return Colour.RUBRIC if red > 1.6 * max(green, blue) else Colour.OTHER


def _red_green_blue(model: str, values: str) -> list[float]:
    if model == "HTML":
        return [byte / 255 for byte in bytes.fromhex(values)]
    parts = [float(part) / _SCALES[model] for part in re.split("[, ]+", values)]
    if model.startswith("cmy"):
        return [1 - min(1.0, part + sum(parts[3:])) for part in parts[:3]]
    return parts * 3 if model == "gray" else parts
