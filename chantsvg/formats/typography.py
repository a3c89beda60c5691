"""Lengths, dashes and quotes, which gabc writes as TeX does."""

import re

from ..model.marks import MILLIMETRES_PER_SPACE
from .limits import LONGEST_MILLIMETRES, LimitError

_POINT = 25.4 / 72.27
_MILLIMETRES = {
    "mm": 1, "cm": 10, "in": 25.4, "pt": _POINT, "bp": 25.4 / 72, "pc": 12 * _POINT,
    "dd": 1.07 * _POINT, "cc": 12.84 * _POINT, "sp": _POINT / 65536, "em": 12 * _POINT, "ex": 4.8 * _POINT,
}  # fmt: skip
UNIT = "|".join(_MILLIMETRES)
LENGTH = rf"[-+]? ?(?:\d++\.?\d*+|\.\d++) ?(?:{UNIT})"
VERSICLE_OR_RESPONSE = r"(?<![^\W_])[VR]/(?![^\W_])"
"""How ℣ and ℟ are typed on a keyboard that lacks them."""

_BLANKS = re.compile(r"[ \n]+")
_DASHES = (("---", "—"), ("--", "–"))
_QUOTES = (("``", "“"), ("''", "”"), ("`", "‘"), ("'", "’"), ("~", "\xa0"))


def length(text: str, offset: int) -> float:
    """A match of `LENGTH`, in staff spaces."""
    millimetres = float(text[:-2].replace(" ", "")) * _MILLIMETRES[text[-2:]]
    if abs(millimetres) > LONGEST_MILLIMETRES:
        raise LimitError(offset, f"this length is over the limit of {LONGEST_MILLIMETRES} mm; shorten it")
    return round(millimetres / MILLIMETRES_PER_SPACE, 4)


def typeset(words: str, dashes: bool = True) -> str:
    """Blanks, dashes, quotes and ties as TeX prints them, and ℣ and ℟ as they are meant."""
    words = _BLANKS.sub(" ", words)
    for typed, printed in _DASHES + _QUOTES if dashes else _QUOTES:
        words = words.replace(typed, printed)
    return with_versicle_signs(words)


def with_versicle_signs(words: str) -> str:
    """Turns V/ and R/ into ℣ and ℟."""
    if "V/" in words or "R/" in words:
        return re.sub(VERSICLE_OR_RESPONSE, lambda typed: "℣" if typed[0] == "V/" else "℟", words)
    return words
