"""The tokens of a syllable's text, and what its tags and special characters stand for."""

import re
from functools import cache

from ....model.text import Look

STYLES = {
    "i": Look.ITALIC,
    "b": Look.BOLD,
    "sc": Look.SMALL_CAPS,
    "ul": Look.UNDERLINE,
    "tt": Look.TELETYPE,
    "c": Look.RUBRIC,
    "e": Look.ELISION,
}
PAIRED_TAGS = (*STYLES, "eu", "nlba")
ENCLOSING_TAGS = ("v", "sp", "alt")
"""What stands between these and their closing tags is not gabc, so each pair is a single token."""
DEFAULT_PROTRUSION = 1.0

ENCLOSED = "|".join(rf"(?i:<{tag}>(?:[^<]++|<(?!/?{tag}>))*+</{tag}>)" for tag in ENCLOSING_TAGS)
TRANSLATION = r"\[(?:\$.|[^\[\]$])*+\]"
_VOWEL = "[aeiouyà-ïò-öø-ýÿœǽāēīōūąęěůőű]"
_MARKUP = r"(?:[{}]|</?(?:[ibce]|sc|ul)>)*+"
TIE = rf"(?i)(?<={_VOWEL})[,;:]?{_MARKUP}(~)(?={_MARKUP}h?{_VOWEL})"
COMMENT = r"%[^\n]*+\n?"

_LETTER = r"(?:\\(?:ae|AE|oe|OE|aa|AA|ss|[ioOlL])(?![^\W\d_])(?:\{\}| (?=\w))?)"
_BASE = rf"(?:{_LETTER}|[^\W\d_])"
_TEX_LETTER = rf"""\\(?:['’`‘^"~=.]|[uvHckr](?: |(?=\{{)))(?:{_BASE}|\{{{_BASE}\}})|{_LETTER}"""

_SHARED_TOKENS = {
    "escape": r"\$.",
    "enclosed": ENCLOSED,
    "tag": r"</?[A-Za-z]\w{0,20}(?::[^<>]{0,20})? ?/?>",
    "brace": r"[{}]",
}
_SYLLABLE_TOKENS = {
    "words": r"[^<$%{}\[\])\\]+",
    **_SHARED_TOKENS,
    "translation": TRANSLATION,
    "comment": COMMENT,
}
_UNSUNG_TOKENS = {"words": r"[^<${}]+", **_SHARED_TOKENS}

Token = re.Match[str]
"""Its `lastgroup` names its kind."""


@cache
def token_pattern(in_syllable: bool, has_backslash: bool = False) -> re.Pattern[str]:
    """Brackets and % are plain characters in a translation, in a header and above the staff."""
    kinds = (_SYLLABLE_TOKENS if in_syllable else _UNSUNG_TOKENS) | {"stray": "."}
    if in_syllable and has_backslash:  # the rest need not wait for this to be compiled
        kinds = {"tex_letter": _TEX_LETTER} | kinds
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()), re.S)


def name_and_argument(tag: str) -> tuple[str, str]:
    """Parts a tag such as <pr:0.5> or </I>."""
    name, _, argument = tag.strip("</ >").lower().partition(":")
    return name, argument


def name_and_content(enclosed: str) -> tuple[str, str]:
    """Parts a token such as <sp>ae</sp>."""
    name, _, rest = enclosed[1:].partition(">")
    return name.lower(), rest.removesuffix(rest[rest.rindex("<") :])


def unescape(text: str) -> str:
    return re.sub(r"(?s)\$(.)", r"\1", text) if "$" in text else text
