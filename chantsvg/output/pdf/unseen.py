"""Lays unseen text over the outlines of the words, so that a PDF can be searched and copied."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import Lock
from typing import Final

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ...typefaces.building import UNSEEN_FAMILY, unseen_font
from ..svg.escaping import cleaned
from ..wording import Row

_INVISIBLE: Final = 3
"""This is PDF's number for text that is neither filled nor stroked."""
_BEYOND_REPORTLAB = re.compile("[\U00010000-\U0010ffff]")
"""ReportLab would tell a viewer that these are other characters."""
# ReportLab keeps one register of fonts for the whole process.
_REGISTER = Lock()


@contextmanager
def font_for(rows: Iterable[Row]) -> Iterator[str]:
    """Lets a canvas use a font with the characters of these rows, by the name that is given."""
    characters = {" "}.union(*(_writable(word.text) for row in rows for word in row.words))
    font = TTFont(UNSEEN_FAMILY, BytesIO(unseen_font(characters)))
    with _REGISTER:
        registerFont(font)
        try:
            yield UNSEEN_FAMILY
        finally:
            font.unregister()


def write_row(canvas: Canvas, row: Row, depth: float) -> None:
    """The row's system has its origin at `depth` below that of the canvas."""
    text = canvas.beginText()
    text.setTextRenderMode(_INVISIBLE)
    text.setFont(UNSEEN_FAMILY, row.size)
    for word in row.words:
        stretch = word.stretch(row.size)
        text.setTextTransform(stretch, 0, 0, 1, word.left, row.baseline - depth)
        text.textOut(_writable(word.text))
    canvas.drawText(text)


def _writable(text: str) -> str:
    return _BEYOND_REPORTLAB.sub("\ufffd", cleaned(text))
