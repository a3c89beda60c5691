"""Makes a page of the justified lines: a system of each, then the initial and the titles."""

from collections.abc import Sequence

from ...model.chant import Chant, Syllable
from ...model.diagnostics import Fault
from ...model.text import plain
from ...page import Page
from ...style import Style
from ..engraver import Engraver
from ..lines.line import Line
from ..text.distances import MARGIN
from .opening import Opening, with_opening
from .source_map import syllable_sources, with_note_sources
from .spans import find_spans
from .system import stack_system
from .titles import title_rows, with_titles
from .wording import wording_of

TITLE_LENGTH = 60
"""A chant that has no name is called by this many of its first letters."""


def stack(
    chant: Chant,
    syllables: Sequence[Syllable],
    lines: Sequence[Line],
    opening: Opening,
    engraver: Engraver,
    style: Style,
) -> tuple[Page, list[Fault]]:
    """`syllables` are those that the lines' items count, as they were written, with the initial's letter."""
    width = style.width / style.staff_size - MARGIN
    sources = syllable_sources(syllables, chant.source) if style.source_map else []
    if style.source_map:
        lines = with_note_sources(lines, syllables, chant.source)
    stacked = [
        stack_system(line, extents, _words_of(line, syllables), sources, engraver, width)
        for line, extents in zip(lines, find_spans(lines), strict=True)
    ]
    titles = title_rows(chant, engraver, width) if style.titles else []
    systems = with_opening([each.system for each in stacked], [each.baseline for each in stacked], opening)

    faults = [
        (syllables[text.syllable].offset, fault)
        for each in stacked
        for text in each.texts
        for fault in text.label.faults
    ]
    start = syllables[opening.syllable].offset if opening.syllable else 0
    for label in (*opening.labels, *[row.label for row in titles]):
        faults += [(start, fault) for fault in label.faults]

    words = wording_of(syllables)
    title = plain(chant.title) or words[:TITLE_LENGTH] or "Chant"
    return Page(with_titles(systems, titles), width + MARGIN, title, words), faults


def _words_of(line: Line, syllables: Sequence[Syllable]) -> str:
    sung = [item.syllable for item in line.items if item.lyrics]
    return wording_of(syllables[sung[0] : sung[-1] + 1]) if sung else ""
