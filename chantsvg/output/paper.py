"""What a page needs on paper, which has no theme and no fonts of its own.

It needs fixed colours, a box for each missing letter, and unseen words. Those let a PDF be searched and
copied. Syllables stand apart under their notes, so they are joined as a reader joins them: where they touch,
and where a hyphen stands between them, even across systems.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from operator import is_
from typing import NamedTuple

from coloraide import Color

from ..page import Cluster, Graphic, Page, Placed, Series, Words
from ..typefaces.outline import Outline, Point, Segment
from ..typefaces.subsets import UNSEEN_WIDTH
from .appearance import Appearance, OutputError, Palette

_VARIABLE = re.compile(r"(?i)var\([^,]*(?:, ?(.+))?\)")


def for_print(appearance: Appearance) -> Appearance:
    """Letters become outlines, since only a browser reads a font that is embedded in SVG."""
    return appearance._replace(
        palette=Palette(*map(as_hex, appearance.palette)), live_text=False, id_prefix="p"
    )


def as_hex(colour: str) -> str:
    """Returns the colour as #rrggbb or #rrggbbaa."""
    if variable := _VARIABLE.fullmatch(colour):
        colour = variable[1] or "black"
    try:
        return (
            Color("black" if colour.lower() == "currentcolor" else colour).convert("srgb").to_string(hex=True)
        )
    except ValueError:
        raise OutputError(
            f"{colour!r:.60} is not a CSS colour; give one such as 'darkred' or '#a00'"
        ) from None


def _contour(*corners: Point) -> list[Segment]:
    return [("M", corners[:1]), *(("L", (corner,)) for corner in corners[1:]), ("Z", ())]


_OUTSIDE = _contour((0.06, 0), (0.06, 0.7), (0.62, 0.7), (0.62, 0))
_INSIDE = _contour((0.1, 0.04), (0.58, 0.04), (0.58, 0.66), (0.1, 0.66))
EMPTY_BOX = Outline.of("box", _OUTSIDE + _INSIDE, 0.68)


def with_boxes(page: Page) -> Page:
    return page._replace(
        systems=tuple(each._replace(graphic=_cluster(each.graphic)) for each in page.systems)
    )


def _cluster(cluster: Cluster) -> Cluster:
    """What has no such letter stays the same object, so that a painter finds it in its cache."""
    graphics = tuple(map(_graphic, cluster.graphics))
    return cluster if all(map(is_, graphics, cluster.graphics)) else replace(cluster, graphics=graphics)


def _graphic(graphic: Graphic) -> Graphic:
    if isinstance(graphic, Placed):
        boxed = _boxed(graphic.graphic)
        return graphic if boxed is graphic.graphic else Placed(boxed, graphic.x, graphic.y)
    if isinstance(graphic, Series):
        members = [
            (data, [(_boxed(each), x, y) for each, x, y in places]) for data, places in graphic.members
        ]
        return Series(members, graphic.role)
    return _cluster(graphic) if isinstance(graphic, Cluster) else graphic


def _boxed(graphic: Cluster | Words) -> Cluster | Words:
    return _words(graphic) if isinstance(graphic, Words) else _cluster(graphic)


def _words(words: Words) -> Words:
    letters = tuple(
        each._replace(outline=EMPTY_BOX, missing=False) if each.missing else each for each in words.letters
    )
    return words if letters == words.letters else replace(words, letters=letters)


TOUCHING = 0.1
"""Texts that are nearer than this many ems have no space between them."""
SPACE = 0.3
"""The unseen space between two words is this many ems wide."""


class UnseenWord(NamedTuple):
    """An invisible word, stretched from `left` to `right`, over its syllables and on to the next word."""

    text: str
    left: float
    right: float

    def stretch(self, size: float) -> float:
        """Returns the factor by which its unseen letters, `size` high, must be widened to fill it."""
        return (self.right - self.left) / (len(self.text) * UNSEEN_WIDTH * size)


class Row(NamedTuple):
    """The words on one baseline of a system. The spaces between them count as words."""

    words: tuple[UnseenWord, ...]
    baseline: float
    size: float
    verse: int
    """This counts from 1 in lyrics, and is 0 in any other text."""


class _Fragment(NamedTuple):
    """Letters of one graphic that have no space among them."""

    text: str
    left: float
    right: float
    system: int
    baseline: float
    source: Words


def rows_of(page: Page) -> list[list[Row]]:
    """Returns the rows of each system, from the top down."""
    rows: dict[tuple[int, float, bool], list[_Fragment]] = {}
    for fragment in _with_initial_in_place(list(_fragments_of(page))):
        # A verse's number is a row by itself, since it may stand between the two parts of a broken word.
        place = fragment.system, -round(fragment.baseline, 2), fragment.source.role != "verse-number"
        rows.setdefault(place, []).append(fragment)
    ordered = [sorted(rows[key], key=lambda fragment: fragment.left) for key in sorted(rows)]

    # A verse runs on from system to system, while any other row stands by itself.
    passages: dict[tuple[int, int], list[_Fragment]] = {}
    for number, row in enumerate(ordered):
        verse = _verse_of(row)
        passages.setdefault((verse, 0 if verse else number), []).extend(row)

    result: list[list[Row]] = [[] for _ in page.systems]
    for (verse, _), passage in passages.items():
        words = [_whole(fragments) for fragments in _grouped_in_words(passage, page.words)]
        for system, group in groupby(words, lambda word: word.system):
            row = list(group)
            result[system].append(Row(_stretched(row), row[-1].baseline, row[-1].source.size, verse))
    return [sorted(each, key=lambda row: (-round(row.baseline, 2), row.verse)) for each in result]


def _fragments_of(page: Page) -> Iterator[_Fragment]:
    for number, system in enumerate(page.systems):
        for words, x, y in _texts_in(system.graphic.graphics, 0, 0):
            for blank, group in groupby(words.letters, lambda letter: letter.text.isspace()):
                if not blank:
                    letters = list(group)
                    left, right = (
                        letters[0].x,
                        letters[-1].x + letters[-1].outline.advance * letters[-1].scale,
                    )
                    text = "".join(letter.text for letter in letters)
                    yield _Fragment(text, x + left * words.size, x + right * words.size, number, y, words)


def _texts_in(graphics: Iterable[Graphic], x: float, y: float) -> Iterator[tuple[Words, float, float]]:
    for graphic in graphics:
        if isinstance(graphic, Cluster):
            yield from _texts_in(graphic.graphics, x, y)
        elif isinstance(graphic, Series):
            yield from _texts_in(graphic.clusters(), x, y)
        elif isinstance(graphic, Placed) and isinstance(graphic.graphic, Cluster):
            yield from _texts_in(graphic.graphic.graphics, x + graphic.x, y + graphic.y)
        elif isinstance(graphic, Placed) and isinstance(graphic.graphic, Words):
            yield graphic.graphic, x + graphic.x, y + graphic.y


def _with_initial_in_place(fragments: list[_Fragment]) -> list[_Fragment]:
    """A tall initial stands on a later line than the word that it begins."""
    first = next((each for each in fragments if each.source.role == "lyric"), None)
    return [
        each._replace(system=first.system, baseline=first.baseline)
        if first and each.source.role == "initial"
        else each
        for each in fragments
    ]


def _verse_of(row: list[_Fragment]) -> int:
    lyrics = (each.source for each in row if each.source.role == "lyric")
    return next((int(dict(lyric.data).get("verse", 1)) for lyric in lyrics), 0)


def _grouped_in_words(passage: list[_Fragment], words: str) -> list[list[_Fragment]]:
    groups = [passage[:1]]
    for before, fragment in pairwise(passage):
        if not _runs_on(before, fragment, words):
            groups.append([])
        groups[-1].append(fragment)
    return groups


def _runs_on(before: _Fragment, after: _Fragment, words: str) -> bool:
    """Only the page's `words` tell the initial of "Ad te" from that of "A te"."""
    if "hyphen" in (before.source.role, after.source.role):
        return True
    if before.source.role == "initial":
        found = re.search(f"(?i){re.escape(before.text)}( ?){re.escape(after.text)}", words)
        return not (found and found[1])
    if before.source.role == "lyric" and before.text.endswith("-"):
        return True
    return before.system == after.system and after.left - before.right < TOUCHING * after.source.size


def _whole(fragments: list[_Fragment]) -> _Fragment:
    """A word that a line breaks belongs to the system where it takes the most room."""
    text = "".join(each.text for each in fragments if each.source.role != "hyphen")
    shares = [list(group) for _, group in groupby(fragments, lambda each: each.system)]
    share = max(shares, key=lambda share: share[-1].right - share[0].left)
    return share[-1]._replace(text=unicodedata.normalize("NFC", text), left=share[0].left)


def _stretched(row: list[_Fragment]) -> tuple[UnseenWord, ...]:
    """A viewer would take a wide gap, such as a melisma leaves, for the edge of a column of text."""
    words: list[UnseenWord] = []
    size = row[-1].source.size
    for word, after in pairwise(row):
        end = max((word.left + after.left) / 2, after.left - SPACE * size)
        words += UnseenWord(word.text, word.left, end), UnseenWord(" ", end, after.left)
    words.append(UnseenWord(row[-1].text, row[-1].left, row[-1].right))
    return tuple(word for word in words if word.text and word.right > word.left)
