"""Gives each picture ids of its own, since pictures that share a web page must not share ids."""

from string import ascii_letters
from zlib import crc32

PREFIX = "\0"
"""This stands for the prefix of ids until the picture is whole. No escaped text can hold it."""
MOST_WIDE_PARTS = 1000
"""A picture of more systems than this is written in ASCII."""


def joined(parts: list[str], prefix: str | None) -> str:
    """Joins markup and fills in its ids. It uses up the list, since a copy of a whole book is costly."""
    prefix = prefix or name_for(*parts)
    for index, part in enumerate(parts):
        parts[index] = part.replace(PREFIX, prefix)
        if len(parts) > MOST_WIDE_PARTS:
            parts[index] = in_ascii(parts[index])
    return "".join(parts)


def in_ascii(markup: str) -> str:
    """One ǽ would make Python keep every character of a document in two bytes."""
    return markup.encode("ascii", "xmlcharrefreplace").decode()


def name_for(*texts: str) -> str:
    """Returns five letters that other texts are most unlikely to get."""
    number = 0
    for text in texts:
        number = crc32(text.encode(errors="replace"), number)
    return "".join([ascii_letters[number // 52**place % 52] for place in range(5)])
