"""Turns a file, however it was saved, into the one text that the readers see."""

import codecs
import re
import unicodedata
from contextlib import suppress

from ..model.diagnostics import ChantError, Fault, Source
from .limits import MOST_CHARACTERS

APOSTROPHES = "'’‘′´ʼ"
"""What word processors and keyboards make of a typed apostrophe."""

_EXAMPLE = "a chant looks like (c4) A(g)men.(gh) (::)"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOCUMENTS = {
    "{\\rtf": "an RTF document",
    "PK\3\4": "a Word document or an archive",
    "%PDF-": "a PDF document",
}
_ODD = re.compile("[^\n -~\xa1-\xac\xae-\u02ff†‡℣℟]")
# Only a text with odd characters needs these, so `re` compiles them on first use.
_LINE_END = "\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]"
_ODD_SPACE = "[\t\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]"
# Joiners mean something only between the letters of some scripts, and in emoji.
_INVISIBLE = (
    "[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufe0e\ufe0f\ufeff]"
    "|[\u200c\u200d](?:(?<![^\0-\u02ff].)|(?![^\0-\u02ff]))"
)
_UNWRITABLE = "[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+"
# NFC takes quadratic time over a pile of accents, which no language has.
ACCENT_PILE = r"([^\w\s!-~]{32})"
_MISREAD_MARK = codecs.BOM_UTF8.decode("cp1252")
# Only code pages may be named, as Python has codecs that a stranger's file should not choose.
_ABC_CHARSET = (
    r"(?im)(?:^|(?<=\r)) *+(?:%%|I: *+)abc-charset[ \t]++"
    r"((?:iso[-_]?8859[-_]|latin-?|windows-|cp)\d{1,4}|koi8-[ru]|macintosh|mac[-_]?roman)\b"
)
_READ_AS_WINDOWS = re.compile("Ã[\xa0-\xbf]|Å“|Ç½|â€")


def decode(
    data: str | bytes, file: str, encoding: str | None = None, example: str = _EXAMPLE, prose: bool = False
) -> tuple[Source, list[Fault]]:
    """The text with Unix line ends, composed accents and ordinary spaces, and what had to be guessed.

    `example` tells someone who gave no text what was expected. `prose` keeps its tabs, no-break spaces
    and soft hyphens, which mean something in a paragraph.
    """
    if len(data) > MOST_CHARACTERS * (1 if isinstance(data, str) else 4):
        raise _too_long(file)
    text, doubt = (data, "") if isinstance(data, str) else _text_of(data, file, encoding)
    text = text.removeprefix(_MISREAD_MARK)
    if len(text) > MOST_CHARACTERS:
        raise _too_long(file)
    if kind := next((kind for start, kind in _DOCUMENTS.items() if text.startswith(start)), None):
        raise ChantError(f"{file}: this is {kind}, not plain text; save the chant as plain text (.txt)")
    faults: list[Fault] = []
    if _ODD.search(text):
        text = text.removeprefix("\ufeff") if prose else re.sub(_ODD_SPACE, " ", re.sub(_INVISIBLE, "", text))
        text = _tidy(text, file, faults)
    if not text.strip():
        raise ChantError(f"{file}: the input is empty; {example}")
    if doubt:
        place = re.search("\ufffd", text) or re.search("[^\0-\x7f]", text)
        faults.append((place.start() if place else 0, doubt))
    elif not text.isascii() and (garbled := _READ_AS_WINDOWS.search(text)):
        advice = "pass the file's bytes or path, or open it with encoding='utf-8'"
        faults.append((garbled.start(), f"this looks like UTF-8 that was read as Windows-1252; {advice}"))
    return Source(text, file), faults


def _too_long(file: str) -> ChantError:
    return ChantError(f"{file}: the input is over the limit of {MOST_CHARACTERS:,} characters; split it")


def _text_of(data: bytes, file: str, encoding: str | None) -> tuple[str, str]:
    if encoding:
        return _named_text(data, file, encoding), ""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), ""
    except UnicodeDecodeError:
        text = data.decode(encoding or "utf-8", "replace")
    # A file that is valid UTF-8 has been saved again since it declared another charset.
    if not encoding and (charset := re.search(_ABC_CHARSET, text)):
        with suppress(LookupError, UnicodeError):
            return data.decode(charset[1]), ""
    # Legacy text is hardly ever valid UTF-8 by chance, so good accents mean a damaged UTF-8 file.
    if encoding or len(re.findall("[^\0-\x7f\ufffd]", text)) > text.count("\ufffd"):
        return text, f"these bytes are not valid {encoding or 'utf-8'}; retype the character"
    advice = "save it as UTF-8, or name its encoding with encoding= or --encoding"
    doubt = f"the file is not UTF-8, so it was read as Windows-1252; {advice}"
    return data.decode("cp1252", "replace"), doubt


def _named_text(data: bytes, file: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        raise ChantError(f"{file}: this is not {encoding} ({error}); give another encoding") from None
    except (LookupError, ValueError):
        raise ChantError(f"encoding={encoding!r} is not a text encoding; try 'utf-8' or 'cp1252'") from None


def _wide_encoding(data: bytes) -> str | None:
    """Notation is mostly ASCII, so UTF-16 with no mark has a zero in every other byte."""
    even, odd = data[:4000:2], data[1:4000:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > 0.3 * len(high) and low.count(0) < 0.1 * len(low):
            return name
    return None


def _tidy(text: str, file: str, faults: list[Fault]) -> str:
    # DOS editors end a file with Ctrl-Z.
    text = re.sub(_LINE_END, "\n", text.removesuffix("\x1a"))
    text = "".join([unicodedata.normalize("NFC", piece) for piece in re.split(ACCENT_PILE, text)])
    removed = 0
    for found in re.finditer(_UNWRITABLE, text):
        # In an ordinary Python string, the \a of \ae and the \b of \bf are control characters.
        advice = 'in Python, write TeX in a raw string, r"…"' if found[0] in ("\a", "\b") else "delete it"
        message = f"the control character U+{ord(found[0][0]):04X} was left out; {advice}"
        faults.append((found.start() - removed, message))
        removed += len(found[0])
        if removed > max(8, len(text) // 20):
            raise ChantError(f"{file}: this is binary data, not text; save the chant as plain text")
    return re.sub(_UNWRITABLE, "", text)
