"""Makes a user's text safe to stand in XML or HTML."""

import re

_UNSAFE = re.compile("[&<>\"'\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TYPOGRAPHY = r"""[-&<>"'`.\\]|[A-Z](?=\d*[A-Z])"""
_BLANKS = {"\n": " ", "\t": " "}
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"}


def escape(text: str) -> str:
    """Returns markup that reads as the text. A character that XML cannot hold becomes U+FFFD."""
    return _UNSAFE.sub(lambda found: _ENTITIES.get(found[0]) or _stand_in(found[0]), text)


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
    return _UNSAFE.sub(lambda found: found[0] if found[0] in _ENTITIES else _stand_in(found[0]), text)


def _stand_in(character: str) -> str:
    return _BLANKS.get(character, "\ufffd")
