"""The options of a book as a whole: its paper, its type and its front pages."""

import re
from dataclasses import dataclass, fields
from typing import Annotated, Any, NamedTuple

from ..api.options import options_of
from ..languages.codes import language_code
from ..model.checking import is_whole_number
from ..model.diagnostics import ChantError

POINTS = {"pt": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
PAPERS = {
    "a4": "210x297mm",
    "a5": "148x210mm",
    "a6": "105x148mm",
    "b5": "176x250mm",
    "letter": "8.5x11in",
    "halfletter": "5.5x8.5in",
    "legal": "8.5x14in",
}
SMALLEST_COLUMN, LARGEST_PAPER = 40 * POINTS["mm"], 1000 * POINTS["mm"]
LAST_FIRST_PAGE = 9999
FONT_SIZES = 6, 36
WIDE_COLUMN = 140 * POINTS["mm"]
"""From this width on, the default type is a point larger."""

_LENGTH = re.compile(r"(\d{1,5}(?:\.\d{1,9})?) ?(pt|mm|cm|in)?", re.I)


class Paper(NamedTuple):
    """A page's size, in points."""

    width: float
    height: float


class PageMargins(NamedTuple):
    """A page's margins, in points. The inner one is at the fold."""

    top: float
    outside: float
    bottom: float
    inside: float


DEFAULT_MARGINS = PageMargins(0.125, 0.095, 0.125, 0.108)
"""As shares of the paper's width."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Design:
    """The paper, type and front pages of a book. The annotations are the command line's help."""

    title: Annotated[str | None, "the title, which is otherwise the first heading"] = None
    subtitle: Annotated[str | None, "a line under the title"] = None
    language: Annotated[str | None, "the language of the paragraphs, such as en or la"] = None
    paper: Annotated[
        str | tuple[float, float], "A4, A5, Letter, half-Letter, or a size such as 140x200mm"
    ] = "A5"
    margins: Annotated[str | None, "one length, or four: top, outside, bottom and inside"] = None
    font_size: Annotated[float | None, "the size of text and lyrics in points, which the staff follows"] = (
        None
    )
    first_page: Annotated[int, "the number of the first page"] = 1
    column_rule: Annotated[bool, "draw a rule between texts that stand side by side"] = True
    title_page: Annotated[bool, "give the title a page of its own"] = False
    contents: Annotated[bool, "list the headings before the first of them"] = False
    impose: Annotated[bool, "put two pages on each side of a sheet, in the order for folding"] = False

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(field.default, bool) and not isinstance(value, bool):
                raise _wrong(field.name, value, "True or False")
            if field.name in ("title", "subtitle") and not isinstance(value, str | None):
                raise _wrong(field.name, value, "a text")
        if not (is_whole_number(self.first_page) and 1 <= self.first_page <= LAST_FIRST_PAGE):
            raise _wrong("first_page", self.first_page, f"a whole number from 1 to {LAST_FIRST_PAGE:,}")
        size, (least, most) = self.font_size, FONT_SIZES
        if size is not None and not (isinstance(size, int | float) and least <= size <= most):
            raise _wrong("font_size", size, f"a number of points from {least} to {most}")
        self.language_code()
        if min(self.column(), self.column_height()) < SMALLEST_COLUMN:
            raise ChantError("the paper and its margins leave under 40 mm for the text; give it more room")

    def page(self) -> Paper:
        written = self.paper
        if isinstance(written, tuple | list):
            written = "x".join(map(str, written))
        size = PAPERS.get(re.sub(r"[-_ ]", "", str(written).lower()), str(written))
        sides = _lengths(re.split(r"\s*[xX×]\s*", size.strip()))
        if len(sides) != 2 or max(sides) > LARGEST_PAPER:
            advice = "A4, A5, A6, B5, Letter, half-Letter, Legal, or a size such as 140x200mm or 6x9in"
            raise _wrong("paper", self.paper, advice)
        return Paper(*sides)

    def page_margins(self) -> PageMargins:
        if self.margins is None:
            return PageMargins(*(share * self.page().width for share in DEFAULT_MARGINS))
        lengths = _lengths(re.split(r"[\s,]+(?=\d)", str(self.margins).strip()))
        if len(lengths) not in (1, 4):
            raise _wrong(
                "margins", self.margins, "one length such as 15mm, or top, outside, bottom and inside"
            )
        return PageMargins(*lengths * (4 // len(lengths)))

    def column(self) -> float:
        """The width of the text, in points."""
        margins = self.page_margins()
        return self.page().width - margins.inside - margins.outside

    def column_height(self) -> float:
        margins = self.page_margins()
        return self.page().height - margins.top - margins.bottom

    def default_font_size(self) -> float:
        return 12 if self.column() >= WIDE_COLUMN else 11

    def language_code(self) -> str:
        if self.language is None:
            return ""
        if not (self.language and (code := language_code(str(self.language)))):
            raise _wrong("language", self.language, "an ISO 639 code, such as 'en', 'la' or 'pt-BR'")
        return code


DESIGN_OPTIONS = options_of(Design)


def _lengths(words: list[str]) -> list[float]:
    """In points, or none if a word is no length. A number takes the last unit given, or else mm."""
    lengths = [found for word in words if (found := _LENGTH.fullmatch(word))]
    if len(lengths) < len(words):
        return []
    unit = next((each[2] for each in reversed(lengths) if each[2]), "mm")
    return [float(each[1]) * POINTS[(each[2] or unit).lower()] for each in lengths]


def _wrong(name: str, value: Any, advice: str) -> ChantError:
    return ChantError(f"{name}={value!r:.60} is not possible; give {advice}")
