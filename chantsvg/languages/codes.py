"""The ISO 639 code of a language, which browsers and typesetters go by."""

import re

_CODES = {
    "latin": "la", "latina": "la", "english": "en", "french": "fr", "german": "de", "italian": "it",
    "spanish": "es",
    "portuguese": "pt", "polish": "pl", "dutch": "nl", "czech": "cs", "slovak": "sk", "hungarian": "hu",
    "vietnamese": "vi", "greek": "el", "church slavonic": "cu",
}  # fmt: skip


def language_code(name: str | None, words: str = "") -> str:
    """The code for a name or a code, such as pt-BR; empty if it is not known.

    Unnamed words are Latin, or English.
    """
    if not name:
        return "en" if " the " in words or " and " in words or "Lord" in words else "la"
    written = name.strip().lower().replace("_", "-")
    return _CODES.get(written) or written * bool(re.fullmatch("[a-z]{2,3}(?:-[a-z]{2})?", written))
