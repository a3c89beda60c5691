"""Makes a page of the justified lines: a system of each, the initial, the titles and the plain words."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...languages.codes import language_code
from ...model.chant import Chant, Syllable, Verse
from ...model.diagnostics import Fault
from ...model.text import Text, plain
from ...page import Cluster, Label, Page, Placed, System
from ...style import Style
from ..engraver import Engraver
from ..lines.distances import EDGE
from ..lines.items import Line, PlacedItem
from ..notation.distances import ROUNDING
from ..text.distances import MARGIN, SMALL_ITALIC
from ..text.typesetter import wrapped
from . import distances
from .opening import Opening, with_opening
from .side_texts import with_translations_carried_on
from .source_map import syllable_sources, with_note_sources
from .spans import find_spans
from .system import Surroundings, stack_system
from .underlay import Connector
from .verse_numbers import Passage

TITLE_LENGTH = 60
"""A chant that has no name is called by this many of its first letters."""


class Wording(NamedTuple):
    """What a page says in plain text, whatever its width."""

    title: str
    words: str
    language: str


def wording(chant: Chant, style: Style) -> Wording:
    words = wording_of(chant.syllables)
    language = language_code(style.language or chant.header("language"), words)
    return Wording(plain(chant.title) or words[:TITLE_LENGTH] or "Chant", words, language)


def assemble(
    chant: Chant,
    lines: Sequence[Line],
    opening: Opening,
    passages: Sequence[Passage],
    wording: Wording,
    engraver: Engraver,
    style: Style,
) -> tuple[Page, list[Fault]]:
    syllables = chant.syllables
    width = style.width / style.staff_size - MARGIN
    sources = syllable_sources(syllables, chant.source) if style.source_map else []
    if style.source_map:
        lines = with_note_sources(lines, syllables, chant.source)
    lines = with_translations_carried_on(lines, engraver, width)
    stacked = [
        stack_system(line, surroundings, sources, engraver, width)
        for line, surroundings in zip(
            lines, _surroundings(lines, syllables, passages, engraver, width), strict=True
        )
    ]
    systems = with_opening([each.system for each in stacked], [each.baseline for each in stacked], opening)

    headings = (
        chant.title if style.titles else (),
        chant.commentary if style.titles or style.commentary else (),
    )
    titles = title_rows(*headings, engraver, width)
    if style.crop is True or (style.crop == "auto" and len(systems) == 1):
        width = min(
            width, max([each.right for each in systems] + [row.label.box.right + EDGE for row in titles])
        )
        titles = title_rows(*headings, engraver, width + ROUNDING)
    faults = [
        (syllables[text.syllable].offset, fault)
        for each in stacked
        for text in each.texts
        for fault in text.label.faults
    ]
    start = syllables[opening.syllable].offset if opening.syllable else 0
    for label in (*opening.labels, *[row.label for row in titles]):
        faults += [(start, fault) for fault in label.faults]

    return Page(with_titles(systems, titles), width + MARGIN, *wording), faults


def _surroundings(
    lines: Sequence[Line],
    syllables: Sequence[Syllable],
    passages: Sequence[Passage],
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
        from .connectors import find_hyphens

        kinds.append(find_hyphens(lines, engraver.lyric_size))
    if engraver.notation.extends_melismas:
        from .connectors import find_extenders

        kinds.append(find_extenders(lines, syllables, engraver.lyric_size))
    return kinds


class TitleRow(NamedTuple):
    """One line of the name or the commentary. It reaches `ascent` above its baseline and `descent` below."""

    label: Label
    x: float
    ascent: float
    descent: float


def title_rows(title: Text, commentary: Text, engraver: Engraver, width: float) -> list[TitleRow]:
    """The name is centred, and the commentary stands under it at the right."""
    rows = []
    for text, scale, role, share in (
        (title, distances.TITLE_TEXT, "title", 0.5),
        (commentary, SMALL_ITALIC, "commentary", 1.0),
    ):
        if not text:
            continue
        size, room, italic = engraver.lyric_size * scale, width - EDGE, role == "commentary"
        labels = wrapped(engraver.typesetter, text, size, role, room, italic)
        if (widest := max([label.width for label in labels], default=0.0)) > room:
            # One word is too long, as where a file's name serves as the title.
            size *= max(room / widest, distances.SMALLEST_TITLE)
            labels = wrapped(engraver.typesetter, text, size, role, room, italic)
        for label in labels:
            x = max(EDGE - label.box.left, (width - label.box.right) * share)
            ascent = max(label.box.top, distances.ASCENT * size)
            rows.append(TitleRow(label, x, ascent, max(-label.box.bottom, distances.DESCENT * size)))
    return rows


def with_titles(systems: Sequence[System], rows: Sequence[TitleRow]) -> tuple[System, ...]:
    """Returns the systems under a strip that holds the rows, if there are any."""
    if not rows:
        return tuple(systems)
    graphics, y = [], 0.0
    for row in rows:
        y -= row.ascent + distances.TEXT_CLEARANCE
        graphics.append(Placed(row.label.graphic, row.x, y))
        y -= row.descent
    right = max(row.x + row.label.box.right for row in rows)
    return System(Cluster(tuple(graphics), "titles"), top=0.0, bottom=y, right=right), *systems


def wording_by_line(lines: Sequence[Sequence[PlacedItem]], syllables: Sequence[Syllable]) -> list[str]:
    """Returns the words of each line, which is given by its items with lyrics."""
    parts = [list(syllables[line[0].syllable : line[-1].syllable + 1]) if line else [] for line in lines]
    for number, (above, below) in enumerate(pairwise(lines)):
        if above and below and above[-1].syllable == below[0].syllable:  # a long text wraps here
            parts[number][-1], parts[number + 1][0] = _as_shown(above[-1]), _as_shown(below[0])
    return [wording_of(each) for each in parts]


def _as_shown(item: PlacedItem) -> Syllable:
    first, *later = [placed.lyric.source for placed in item.lyrics]
    return Syllable(first, later_verses=tuple(map(Verse, later)))


def wording_of(syllables: Sequence[Syllable]) -> str:
    """Stacked verses are given one after the other, and then the words that follow them."""
    parts: list[str] = []
    later: dict[int, str] = {}  # the words of the verses that wait for the first to end
    for syllable in syllables:
        if syllable.later_verses:
            for number, verse in enumerate(syllable.later_verses):
                space = " " if verse.starts_word and verse.text else ""
                later[number] = later.get(number, " ") + space + plain(verse.text)
        elif later and syllable.starts_word and syllable.text and syllable.is_sung:
            parts += later.values()
            later = {}
        if syllable.starts_word:
            parts.append(" ")
        for run in syllable.text:
            parts.append(run.text)
    return " ".join("".join([*parts, *later.values()]).split())
