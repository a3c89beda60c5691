"""Sets numbered paragraphs under the staves, as a psalter sets the verses after the first."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...model.diagnostics import Fault
from ...model.text import Look, Run, Text, plain
from ...page import Cluster, Label, Page, Placed, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from ..text.distances import MARGIN
from ..text.typesetter import Typesetter, words_of
from .distances import ASCENT, DESCENT

# In ems
LEADING = 1.2
AFTER_NUMBER = 0.45
BEFORE_FIRST = 0.6
BETWEEN_PARAGRAPHS = 0.42
BETWEEN_COLUMNS = 1.2
NARROWEST_PARALLEL = 24
"""On a narrower page each translation stands under its verse."""

# What a line costs. The square of the share that it leaves empty is added.
LINE = 1.0
BREAK_AT_FLEX = 0.3
BREAK_AT_PUNCTUATION = 0.6
BREAK_ELSEWHERE = 0.85
LONE_WORD = 0.5
PHRASE_BEGUN = 1.3
"""The line starts a phrase after the end of another, and does not finish it."""


class Paragraph(NamedTuple):
    """One verse. A line is best broken after the * between its halves, which is a rubric, as † is."""

    number: str
    """It may be empty."""
    text: Text
    offset: int
    """Where it starts in the source."""
    translation: Text = ()
    """It stands beside the text. If there is none, it belongs to words under the staves, and stands alone."""
    language: str = ""
    """That of the translation."""


def under_staves(translation: Sequence[Text], language: str) -> tuple[Paragraph, ...]:
    """The paragraphs of a translation whose original is all sung."""
    return tuple([Paragraph("", (), 0, each, language) for each in translation])


def ends_phrase(run: Run) -> bool:
    return run.look is Look.RUBRIC and run.text in ("*", "†")


def with_paragraphs(
    page: Page, paragraphs: Sequence[Paragraph], engraver: Engraver
) -> tuple[Page, list[Fault]]:
    """Returns the page with a strip for each paragraph at its foot, and what could not be set in them."""
    if not paragraphs:
        return page, []
    typesetter, size = engraver.typesetter, engraver.lyric_size
    numbers = [
        typesetter.label((Run(f"{each.number}."),), size, "verse-number") if each.number else None
        for each in paragraphs
    ]
    indent = EDGE + max([number.width + AFTER_NUMBER * size for number in numbers if number], default=0.0)
    room = page.width - MARGIN - indent
    is_parallel = any(each.translation for each in paragraphs) and room >= NARROWEST_PARALLEL * size
    column = (room - BETWEEN_COLUMNS * size) / 2 if is_parallel else room
    strips: list[System] = []
    faults: list[Fault] = []
    for paragraph, number in zip(paragraphs, numbers, strict=True):
        lines = _lines(paragraph.text, "verse-text", False, typesetter, size, column)
        placed = [(line, indent, -row * LEADING * size) for row, line in enumerate(lines)]
        is_beside = is_parallel and bool(lines)
        x, first = (indent + room - column, 0) if is_beside else (indent, len(lines))
        lines = _lines(
            paragraph.translation, "translation", not is_beside, typesetter, size, indent + room - x
        )
        placed += [(line, x, -row * LEADING * size) for row, line in enumerate(lines, first)]
        if number:
            placed.insert(0, (number, indent - AFTER_NUMBER * size - number.width, 0.0))
        room_above = BETWEEN_PARAGRAPHS if strips or not paragraph.text else BEFORE_FIRST
        words = " ".join(f"{plain(paragraph.text)} {plain(paragraph.translation)}".split())
        strips.append(_strip(placed, size, room_above * size, words))
        faults += [(paragraph.offset, fault) for label, _, _ in placed for fault in label.faults]
    words = " ".join([page.words, *[strip.words for strip in strips]]).lstrip()
    return page._replace(systems=(*page.systems, *strips), words=words), faults


def _strip(
    placed: Sequence[tuple[Label, float, float]], size: float, room_above: float, words: str
) -> System:
    return System(
        Cluster(tuple([Placed(label.graphic, x, y) for label, x, y in placed]), "verse"),
        top=max(ASCENT * size + room_above, *[y + label.box.top for label, _, y in placed]),
        bottom=min([y + min(label.box.bottom, -DESCENT * size) for label, _, y in placed]),
        left=min(0.0, *[x + label.box.left for label, x, _ in placed]),
        right=max([x + label.box.right for label, x, _ in placed]),
        words=words,
    )


def _lines(
    text: Text, role: str, italic: bool, typesetter: Typesetter, size: float, width: float
) -> list[Label]:
    """No line is wider than `width`, unless one word is."""

    def label(text: Text) -> Label:
        return typesetter.label(text, size, role, italic=italic)

    if not text:
        return []
    if (whole := label(text)).width <= width:
        return [whole]
    words = list(words_of(text))
    starts = _starts_of_lines(words, [label(word).width for word in words], label((Run(" "),)).width, width)
    return [
        label(tuple([run for word in words[start:end] for run in (Run(" "), *word)][1:]))
        for start, end in pairwise([*starts, len(words)])
    ]


def _starts_of_lines(words: Sequence[Text], widths: Sequence[float], space: float, width: float) -> list[int]:
    """The cheapest way to fill lines: few of them, of even length, and ending where the singers breathe."""
    xs = list(accumulate([each + space for each in widths], initial=0.0))
    at_sign = [ends_phrase(word[-1]) for word in words[:-1]] + [True]
    breaks = [*map(_cost_of_break, words[:-1]), 0.0]
    cheapest = [(0.0, 0)]  # for each number of words, what they cost and where their last line starts
    for end in range(1, len(words) + 1):
        ways: list[tuple[float, int]] = []
        for start in reversed(range(end)):
            length = xs[end] - xs[start] - space
            if length > width and ways:
                break
            cost = LINE + (1 - length / width) ** 2 + breaks[end - 1]
            cost += LONE_WORD * (end - start == 1)
            cost += PHRASE_BEGUN * (not at_sign[end - 1] and any(at_sign[start:end]))
            ways.append((cheapest[start][0] + cost, start))
        cheapest.append(min(ways))
    starts = [len(words)]
    while starts[-1]:
        starts.append(cheapest[starts[-1]][1])
    return starts[:0:-1]


def _cost_of_break(word: Text) -> float:
    if ends_phrase(word[-1]):
        return 0.0 if word[-1].text == "*" else BREAK_AT_FLEX
    return BREAK_AT_PUNCTUATION if word[-1].text.endswith(tuple(",.:;!?")) else BREAK_ELSEWHERE
