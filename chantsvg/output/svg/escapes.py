"""Makes a user's text safe to stand in XML or HTML."""

import re

_UNWRITABLE = "[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"
_TYPOGRAPHY = r"""[-&<>"'`.\\]|[A-Z](?=\d*[A-Z])"""
_BLANKS = {"\n": " ", "\t": " "}
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"}


def escape(text: str) -> str:
    """Returns markup that reads as the text. A character that XML cannot hold becomes U+FFFD."""
    text = cleaned(text)
    for character, entity in _ENTITIES.items():
        text = text.replace(character, entity)
    return text


def escape_value(text: str) -> str:
    """Escapes an attribute's value. Typogrify would wrap an &amp; in a span, even inside a tag."""
    return escape(text).replace("&amp;", "&#x26;")


def escape_letters(text: str) -> str:
    """Escapes letters that are already in their places, so that no site's typography filter knows them.

    Such a filter curls quotes, joins dots and dashes, and wraps runs of capitals in a span.
    """
    return re.sub(_TYPOGRAPHY, lambda found: f"&#x{ord(found[0]):x};", cleaned(text))


def cleaned(text: str) -> str:
    """Replaces only what XML cannot hold, for a library that does its own escaping."""
    if text.isprintable():
        return text
    return re.sub(_UNWRITABLE, lambda found: _BLANKS.get(found[0], "\ufffd"), text)
