"""abc's escapes in lyrics and fields: TeX accents, ligatures, code points and HTML entities."""

import re
from html.entities import html5

from ...model.diagnostics import Fault
from ..building import character

# Word processors curl the quotes that stand for the acute and the diaeresis.
ACCENTS = {
    **dict.fromkeys("'’‘´", "\u0301"), **dict.fromkeys('"“”', "\u0308"), "`": "\u0300", "^": "\u0302",
    "~": "\u0303", "=": "\u0304", ".": "\u0307", ",": "\u0327", "c": "\u0327", ";": "\u0328", "k": "\u0328",
    "u": "\u0306", "v": "\u030c", "H": "\u030b",
}  # fmt: skip
LETTERS = {
    "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "ss": "ß", "aa": "å", "AA": "Å", "oa": "å", "oA": "Å",
    "/o": "ø", "/O": "Ø", "/l": "ł", "/L": "Ł", "dh": "ð", "DH": "Ð", "th": "þ", "TH": "Þ", "dag": "†",
    "ddag": "‡",
}  # fmt: skip

_LETTER = "|".join(LETTERS)
_ESCAPE = re.compile(
    rf"(?P<braced>\{{(?=\\))?\\(?:u(?P<short>[0-9A-Fa-f]{{4}})|U(?P<long>[0-9A-Fa-f]{{8}})|(?P<letter>{_LETTER})"
    rf"|(?P<accent>[{re.escape(''.join(ACCENTS))}])(?P<group>\{{)?(?P<base>\\(?:{_LETTER}|i)|[^\W\d_])(?(group)\}})"
    r"|(?P<other>.?))(?:\{\})?(?(braced)\}?)|&(?P<entity>[A-Za-z]{2,30};)|&#(?P<number>[0-9]{1,7});"
)


def unescape(text: str, offset: int, faults: list[Fault]) -> str:
    return _ESCAPE.sub(lambda escape: _meaning(escape, offset, faults), text)


def _meaning(escape: re.Match[str], offset: int, faults: list[Fault]) -> str:
    if letter := escape["letter"]:
        return LETTERS[letter]
    if accent := escape["accent"]:
        base = escape["base"].removeprefix("\\")
        return LETTERS.get(base, base) + ACCENTS[accent]
    if entity := escape["entity"]:
        return "".join([character(ord(meant)) for meant in html5.get(entity, escape[0])])
    if (other := escape["other"]) is None:
        digits = escape["short"] or escape["long"]
        if meant := character(int(digits, 16) if digits else int(escape["number"])):
            return meant
    elif other and not other.isalnum():
        return other
    message = (
        f"{escape[0]} is not an accent or a character of abc; type the character itself, or write \\'e for é"
    )
    faults.append((offset + escape.start(), message))
    return other or ""
