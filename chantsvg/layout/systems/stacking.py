"""Makes a page of the justified lines: a system of each, then the initial and the titles."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ...model.chant import Chant, Syllable
from ...model.diagnostics import Fault
from ...model.text import plain
from ...page import Page
from ...style import Style
from ..engraver import Engraver
from ..lines.distances import EDGE
from ..lines.line import Line
from ..text.distances import MARGIN
from .opening import Opening, with_opening
from .source_map import syllable_sources, with_note_sources
from .spans import find_spans
from .system import Surroundings, stack_system
from .titles import title_rows, with_titles
from .underlay import Connector
from .wording import wording_by_line, wording_of

if TYPE_CHECKING:
    from .verse_numbers import Passage

TITLE_LENGTH = 60
"""A chant that has no name is called by this many of its first letters."""


def stack(
    chant: Chant,
    lines: Sequence[Line],
    opening: Opening,
    passages: "Sequence[Passage]",
    engraver: Engraver,
    style: Style,
) -> tuple[Page, list[Fault]]:
    syllables = chant.syllables
    width = style.width / style.staff_size - MARGIN
    sources = syllable_sources(syllables, chant.source) if style.source_map else []
    if style.source_map:
        lines = with_note_sources(lines, syllables, chant.source)
    stacked = [
        stack_system(line, surroundings, sources, engraver, width)
        for line, surroundings in zip(
            lines, _surroundings(lines, syllables, passages, engraver, width), strict=True
        )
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


def _surroundings(
    lines: Sequence[Line],
    syllables: Sequence[Syllable],
    passages: "Sequence[Passage]",
    engraver: Engraver,
    width: float,
) -> Iterator[Surroundings]:
    spans = find_spans(lines, width)
    connectors = _connectors(lines, syllables, engraver)
    sung_items = [[item for item in line.items if item.lyrics] for line in lines]
    words = wording_by_line(sung_items, syllables)
    for number, (line, sung) in enumerate(zip(lines, sung_items, strict=True)):
        yield Surroundings(
            spans[number],
            [each for kind in connectors for each in kind[number]],
            next((passage for passage in passages if sung and sung[0].syllable in passage.syllables), None),
            line.left if number else EDGE,  # the first numbers stand before the initial
            words[number],
        )


def _connectors(
    lines: Sequence[Line], syllables: Sequence[Syllable], engraver: Engraver
) -> list[list[list[Connector]]]:
    """Returns, for each kind that the notation has, those of each line."""
    kinds = []
    if engraver.notation.centres_hyphens:
        from .centred_hyphens import find_hyphens

        kinds.append(find_hyphens(lines, engraver.lyric_size))
    if engraver.notation.extends_melismas:
        from .extenders import find_extenders

        kinds.append(find_extenders(lines, syllables, engraver.lyric_size))
    return kinds
