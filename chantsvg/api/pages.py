"""Lays a chant out and paints it. One that is as long as a book goes a section at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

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


class Work(NamedTuple):
    """What is to be drawn: a chant, and any pointed verses or prose under it."""

    score: Chant
    paragraphs: Sequence[Paragraph] = ()
    sung: Callable[[], Chant] | None = None
    """Gives all that is sung, where the score is only a model for the verses."""
    diagnostics: tuple[Diagnostic, ...] = ()
    """Those of the prose, which has a source of its own."""


def prepared(work: Work, style: Style) -> tuple[Work, Style]:
    """Makes the changes to the chant that a style asks for, and returns the style without those requests."""
    chant = work.score
    if style.stack:
        from ..transform.stanzas import stacked

        chant, style = stacked(chant), replace(style, stack=False)
    if style.repeat or style.until is not None or style.brief or style.red_signs:
        chant = _for_printing(chant, style)
        style = replace(
            style,
            repeat=False,
            until=None,
            brief=False,
            red_signs=False,
            initial=0 if style.repeat else style.initial,
        )
    if style.annotation is not None or style.commentary not in (None, True):
        chant = _with_headings(chant, style)
        style = replace(style, annotation=None, commentary=bool(style.commentary))
    if work.paragraphs and style.crop:  # they take the whole width
        style = replace(style, crop=False)
    return work._replace(score=chant), _completed(style, chant)


def _for_printing(chant: Chant, style: Style) -> Chant:
    from ..transform import printing

    syllables = chant.syllables if style.until is None else printing.until(chant.syllables, style.until)
    syllables = printing.as_repeated(syllables) if style.repeat else syllables
    syllables = printing.in_brief(syllables) if style.brief else syllables
    syllables = printing.with_red_signs(syllables) if style.red_signs else syllables
    if syllables == chant.syllables and not style.repeat:
        return chant
    return replace(
        chant, syllables=syllables, annotations=() if style.repeat else chant.annotations, owned_faults=()
    )


def _with_headings(chant: Chant, style: Style) -> Chant:
    """A score works out what is printed from its headers. An empty annotation leaves out the mode too."""
    given: dict[str, Sequence[str]] = {} if style.annotation is None else {"annotation": style.annotation}
    if style.commentary not in (None, True):
        given["commentary"] = [str(style.commentary or "")]
    kept = [header for header in chant.headers if header[0] not in given]
    chant = replace(
        chant, headers=(*kept, *((name, each) for name, values in given.items() for each in values))
    )
    return chant if style.annotation is None or any(style.annotation) else replace(chant, annotations=())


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


_NO_PITCH = 'square notes show no absolute pitch, so transpose does nothing; add notation="modern"'


def as_svg(work: Work, style: Style, with_words: bool = False) -> tuple[str, tuple[Diagnostic, ...]]:
    """`with_words` adds unseen words, by which a browser finds and copies the lyrics."""
    faults: list[Fault] = []
    if _is_cut(work):
        from ..output.svg.document import write_sections

        try:
            markup = write_sections(_section_pages(work.score, style, faults), appearance_of(style))
        except OutputError as error:
            raise ChantError(f"{work.score.source.file}: {error}") from None
    else:
        markup = write_svg(_pages(work, style, faults)[0], appearance_of(style), with_words)
    return markup, _diagnostics(work, style, faults)


def laid_out(work: Work, style: Style) -> tuple[list[Page], tuple[Diagnostic, ...]]:
    """Returns all the systems at once: a page of them, or one for each width of a responsive style."""
    faults: list[Fault] = []
    if _is_cut(work):
        parts = list(_section_pages(work.score, replace(style, responsive=False), faults))
        systems = tuple([system for page in parts for system in page.systems])
        pages = [parts[0]._replace(systems=systems, words=" ".join(page.words for page in parts))]
    else:
        pages = _pages(work, style, faults)
    return pages, _diagnostics(work, style, faults)


def _section_pages(score: Chant, style: Style, faults: list[Fault]) -> Iterator[Page]:
    from ..layout.sections import sections

    check_notes_in(score)
    for section, its_style in sections(score, style):
        yield from _pages(Work(section), its_style, faults)
        faults[:] = once_each(faults)


def _is_cut(work: Work) -> bool:
    """Tells whether it is laid out in sections. What comes from a short source need not be counted."""
    score = work.score
    places = {syllable.music_offset for syllable in score.syllables} - {0}
    if work.paragraphs or (len(places) == len(score.syllables) and len(score.source.text) < SHORT_SOURCE):
        return False
    from ..layout.sections import is_long

    return is_long(score)


def _pages(work: Work, style: Style, faults: list[Fault]) -> list[Page]:
    try:
        pages, found = lay_out(work.score, style, work.paragraphs)
    except FontError as error:
        raise ChantError(str(error)) from None
    faults += found
    return pages


def _diagnostics(work: Work, style: Style, faults: list[Fault]) -> tuple[Diagnostic, ...]:
    if style.transpose and style.notation == "square" and not style.player:
        faults = [*faults, (0, _NO_PITCH)]
    diagnostics = work.score.diagnostics + work.score.source.diagnose(faults)
    return (*sorted(diagnostics, key=lambda each: (each.line, each.column)), *work.diagnostics)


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
