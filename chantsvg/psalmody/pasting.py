"""Clears a pasted text of what a web page or a word processor has left in it. Every offset stays as it is."""

import html
import re
import unicodedata

PADDING = "\u200b"
"""Fills the place of what is taken out. Decoding has left none in the text."""

_HTML = re.compile(r"&#?\w{1,10};|(?i:</?(?:[biup]|br|em|strong|su[pb]|span|font)\b[^<>\n]{0,200}>)")
_PARTS_WORDS = re.compile(r"(?i)</?(?:br|p|sup)\b")


def cleared(text: str) -> str:
    return _with_straight_stress_marks(_HTML.sub(_without_html, text))


def _without_html(found: re.Match[str]) -> str:
    if found[0].startswith("<"):
        meant = " " if _PARTS_WORDS.match(found[0]) else ""
    else:
        meant = html.unescape(found[0]).replace("\xad", "")
    return " " * len(found[0]) if meant.isspace() else meant.ljust(len(found[0]), PADDING)


def _with_straight_stress_marks(text: str) -> str:
    """A word processor curls apostrophes. They are stress marks if the text has no others."""
    if re.search("['\u0301]", unicodedata.normalize("NFD", text)):
        return text
    return re.sub("[‘’]", "'", text)
