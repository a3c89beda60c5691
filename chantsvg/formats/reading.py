"""Chooses the reader for a source."""

from ..model.diagnostics import ChantError
from ..model.score import Score
from .decoding import decode
from .gabc.reader import read_gabc

FORMATS = ("gabc",)


def read(data: str | bytes, file: str, format: str | None = None, encoding: str | None = None) -> Score:
    """`file` names the source in diagnostics; nothing is opened."""
    if format is not None and format not in FORMATS:
        raise ChantError(f"format={format!r} is not known; use one of {', '.join(FORMATS)}")
    return read_gabc(*decode(data, file, encoding))
