"""Engraves a chant that is as long as a book, one section at a time."""

from collections.abc import Iterator

from ..formats.limits import check_notes_in
from ..layout.pipeline import lay_out
from ..layout.sections import sections
from ..layout.text.faults import once_each
from ..model.chant import Chant
from ..model.diagnostics import ChantError, Fault
from ..output.appearance import Appearance
from ..output.errors import OutputError
from ..output.svg.sections import write_sections
from ..page import Page
from ..style import Style
from ..typefaces.face import FontError


def long_svg(chant: Chant, style: Style, appearance: Appearance, faults: list[Fault]) -> str:
    try:
        return write_sections(_pages(chant, style, faults), appearance)
    except OutputError as error:
        raise ChantError(f"{chant.source.file}: {error}") from None


def long_page(chant: Chant, style: Style, faults: list[Fault]) -> Page:
    """Gives the same systems as `long_svg` paints, for the kinds of output that need them all at once."""
    pages = list(_pages(chant, style, faults))
    systems = tuple([system for page in pages for system in page.systems])
    return pages[0]._replace(systems=systems, words=" ".join(page.words for page in pages))


def _pages(chant: Chant, style: Style, faults: list[Fault]) -> Iterator[Page]:
    check_notes_in(chant)
    for section, its_style in sections(chant, style):
        try:
            page, found = lay_out(section, its_style)
        except FontError as error:
            raise ChantError(str(error)) from None
        faults[:] = once_each([*faults, *found])
        yield page
