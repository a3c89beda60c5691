"""Lays a chant out and paints it. One that is as long as a book goes a section at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..formats.limits import SHORT_SOURCE, check_notes_in
from ..layout.pipeline import lay_out
from ..layout.systems.paragraphs import Paragraph
from ..layout.text.typesetter import once_each
from ..model.chant import Chant
from ..model.diagnostics import ChantError, Diagnostic, Fault
from ..output.appearance import Appearance, OutputError, Palette
from ..output.svg.document import write_svg
from ..page import Page
from ..style import Default, Style
from ..typefaces.face import FontError

MODERN_STAFF_SIZE = 8
"""Round heads are wide, so a hymnal's staff is small for its words."""

_HEADERS: dict[str, tuple[str, dict[str, Any]]] = {
    "initial": ("initial-style", {"0": 0, "1": 1, "2": 2}),
    "centering": ("centering-scheme", {"english": "syllable"}),
}


def prepared(chant: Chant, style: Style) -> tuple[Chant, Style]:
    if style.stack:
        from ..transform.stanzas import stacked

        chant, style = stacked(chant), replace(style, stack=False)
    return chant, _completed(style, chant)


def _completed(style: Style, chant: Chant) -> Style:
    """Fills in the options that the caller left open, from the headers and from the notation."""
    chosen = {}
    for option, (header, meanings) in _HEADERS.items():
        written = (chant.header(header) or "").strip().lower()
        if written in meanings and isinstance(getattr(style, option), Default):
            chosen[option] = meanings[written]
    if style.notation == "modern" and isinstance(style.staff_size, Default):
        chosen["staff_size"] = MODERN_STAFF_SIZE
    return replace(style, **chosen) if chosen else style


Paragraphs = Sequence[Paragraph]

_NO_PITCH = 'square notes show no absolute pitch, so transpose does nothing; add notation="modern"'


def drawn(score: Chant, style: Style, paragraphs: Paragraphs) -> tuple[str, tuple[Diagnostic, ...]]:
    """Returns the SVG, or the HTML of a responsive style."""
    if style.responsive:
        from ..output.html import widths, write_responsive

        layouts = [laid_out(score, replace(style, width=width), paragraphs) for width in widths(style.width)]
        return write_responsive([page for page, _ in layouts], appearance_of(style)), layouts[0][1]
    faults: list[Fault] = []
    if _is_cut(score, paragraphs):
        from ..output.svg.document import write_sections

        try:
            markup = write_sections(_section_pages(score, style, faults), appearance_of(style))
        except OutputError as error:
            raise ChantError(f"{score.source.file}: {error}") from None
    else:
        markup = write_svg(_page(score, style, paragraphs, faults), appearance_of(style))
    return markup, _diagnostics(score, style, faults)


def laid_out(score: Chant, style: Style, paragraphs: Paragraphs) -> tuple[Page, tuple[Diagnostic, ...]]:
    """Returns the systems that `drawn` paints, for the kinds of output that need them all at once."""
    faults: list[Fault] = []
    if _is_cut(score, paragraphs):
        pages = list(_section_pages(score, style, faults))
        systems = tuple([system for page in pages for system in page.systems])
        page = pages[0]._replace(systems=systems, words=" ".join(page.words for page in pages))
    else:
        page = _page(score, style, paragraphs, faults)
    return page, _diagnostics(score, style, faults)


def _section_pages(score: Chant, style: Style, faults: list[Fault]) -> Iterator[Page]:
    from ..layout.sections import sections

    check_notes_in(score)
    for section, its_style in sections(score, style):
        yield _page(section, its_style, (), faults)
        faults[:] = once_each(faults)


def _is_cut(score: Chant, paragraphs: Paragraphs) -> bool:
    """Tells whether it is laid out in sections. What comes from a short source need not be counted."""
    places = {syllable.music_offset for syllable in score.syllables} - {0}
    if paragraphs or (len(places) == len(score.syllables) and len(score.source.text) < SHORT_SOURCE):
        return False
    from ..layout.sections import is_long

    return is_long(score)


def _page(score: Chant, style: Style, paragraphs: Paragraphs, faults: list[Fault]) -> Page:
    try:
        page, found = lay_out(score, style, paragraphs)
    except FontError as error:
        raise ChantError(str(error)) from None
    faults += found
    return page


def _diagnostics(score: Chant, style: Style, faults: list[Fault]) -> tuple[Diagnostic, ...]:
    if style.transpose and style.notation == "square":
        faults = [*faults, (0, _NO_PITCH)]
    diagnostics = score.diagnostics + score.source.diagnose(faults)
    return tuple(sorted(diagnostics, key=lambda each: (each.line, each.column)))


def appearance_of(style: Style) -> Appearance:
    """Picks from a style what the painters need."""
    palette = Palette(
        notes=style.note_color,
        staff=style.staff_color,
        text=style.text_color,
        rubric=style.rubric_color,
        initial=style.initial_color or style.text_color,
    )
    return Appearance(style.staff_size, palette, style.text == "live", style.id_prefix)
