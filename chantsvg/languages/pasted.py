"""Restores words that were copied from a PDF or a word processor to what their author typed."""

import re
import unicodedata

_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_SPACING_ACCENTS = {"´": "\u0301", "ˊ": "\u0301", "`": "\u0300", "ˆ": "\u0302", "˜": "\u0303", "¨": "\u0308"}
_VOWEL = "[aeiouyıæœAEIOUYÆŒ]"
_ACCENT = f"[{''.join(_SPACING_ACCENTS)}]"
# TeX draws an accent first and its letter under it, and a viewer copies them in that order.
_BEFORE_LETTER = f"(?<=[^\\W\\d])(?<!{_VOWEL}){_ACCENT}{_VOWEL}|{_ACCENT}ı|¨{_VOWEL}"
_NOT_BEFORE_LETTER = f"´(?!{_VOWEL})"


def as_typed(text: str) -> str:
    """Parts ligatures, and puts each accent on its letter.

    >>> as_typed("D´ominus magn´ıﬁcat")
    'Dóminus magníficat'
    """
    if text.isascii():
        return text
    text = text.translate(_LIGATURES)
    for spacing, combining in ("´", "\u0301"), ("¨", "\u0308"):  # some viewers give a blank with an accent
        text = re.sub(f"(?<=[\\w ]) {combining}|(?<= ){combining}", spacing, text)
    # Where most acutes stand before no vowel, they were typed as marks of stress.
    if len(re.findall(_BEFORE_LETTER, text)) > len(re.findall(_NOT_BEFORE_LETTER, text)):
        text = re.sub(f"({_ACCENT})({_VOWEL})", lambda found: found[2] + _SPACING_ACCENTS[found[1]], text)
    text = re.sub("ı(?=[\u0300-\u0308])", "i", text)
    return re.sub(r"\w[\u0300-\u036f]{1,4}", lambda found: unicodedata.normalize("NFC", found[0]), text)
