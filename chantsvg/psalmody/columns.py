"""Sorts the syllables of many verses into columns, one under each place of the tone.

The formula has sections: one for each flex, then the mediant and the ending. Each has its reciting note, and
the first has the intonation too.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..model.chant import Verse
from ..model.diagnostics import ChantError
from ..model.text import Look, Run
from .fitting import Fit
from .formulas import Formulas, Role, hollow, reciting_place
from .markup import pointed_words
from .pointing import PointedVerse
from .text import FLEX, MEDIANT
from .words import TextSyllable

BARS = {FLEX: ",", MEDIANT: ":", "": "::"}
"""The bar after each kind of phrase, in gabc."""
MOST_STACKED_FLEXES = 20_000
"""A limit on verses times flexes, since every verse gets columns for as many flexes as any has."""

_NEW_LINE = "Z"
"""The second half starts a line, so that the eye changes rows where the voice pauses."""

_Cell = list[tuple[TextSyllable, Fit]]
_Row = defaultdict[tuple[int, int], _Cell]
"""A verse's syllables, by their section and their place in it."""


class Column(NamedTuple):
    """The notes of one place, or a bar, in gabc; and what each verse sings there."""

    notes: str
    cells: list[Verse]
    in_cadence: bool = False


def columns(verses: Sequence[PointedVerse], formulas: Formulas) -> Iterator[Column]:
    """The columns up to the last bar. Notes that not every verse passes through are hollow."""
    flexes, reciting = max(verse.flexes for verse in verses), reciting_place(formulas.mediant)
    if flexes * len(verses) > MOST_STACKED_FLEXES:
        raise ChantError(f"a verse has {flexes} flexes, too many to stack; give each verse its own line")
    rows = [_row(verse, flexes) for verse in verses]
    for own in sorted({verse.flexes for verse in verses} - {flexes}, reverse=True):
        fewer = [row for row, verse in zip(rows, verses, strict=True) if verse.flexes == own]
        more = [row for row, verse in zip(rows, verses, strict=True) if verse.flexes > own]
        _share_recitation(fewer, more, (own, reciting), (flexes, reciting))

    sections = [(formulas.flex, FLEX)] * flexes + [(formulas.mediant, MEDIANT), (formulas.ending, "")]
    for section, (formula, sign) in enumerate(sections):
        has = [verse.flexes > section if sign == FLEX else len(verse.phrases) > 1 for verse in verses]
        for place, (role, notes) in enumerate(formula):
            cells = [_text(row[section, place]) for row in rows]
            if role is Role.RECITING:
                yield Column(f"{notes}r0", cells)
            elif role is not Role.INTONATION or any(cell.text for cell in cells):
                optional = role is Role.SPARE or (
                    sign == FLEX and role is not Role.INTONATION and not all(has)
                )
                yield Column(hollow(notes) if optional else notes, cells, place > reciting_place(formula) + 1)
        if sign:
            bar = BARS[sign] + _NEW_LINE * (sign == MEDIANT)
            yield Column(bar, [Verse((Run(sign, Look.RUBRIC),) if each else ()) for each in has])


def _row(verse: PointedVerse, flexes: int) -> _Row:
    row: _Row = defaultdict(list)
    for index, phrase in enumerate(verse.phrases):
        section = {FLEX: index, MEDIANT: flexes}.get(phrase.sign, flexes + 1)
        for text, fit in phrase.syllables:
            is_intoned = phrase.formula[fit.place].role is Role.INTONATION
            row[0 if is_intoned and phrase.sign else section, fit.place].append((text, fit))
    return row


def _share_recitation(
    fewer: Sequence[_Row], more: Sequence[_Row], first: tuple[int, int], last: tuple[int, int]
) -> None:
    """Spreads the verses with no flex over both sides of the flex's notes, which keeps the page narrow.

    Whole words move from the `last` reciting note to the `first`, which takes as many as it has room for.
    """
    overflow = max(_length(row[last]) for row in fewer) - max(_length(row[last]) for row in more)
    room = max(overflow, *[_length(row[first]) for row in more])
    for row in fewer:
        cell = row[last]
        cuts = [index for index, (text, _) in enumerate(cell) if text.starts_word]
        cadence = [cells for key, cells in row.items() if key > last and cells]
        if cadence and cadence[0][0][0].starts_word:
            cuts.append(len(cell))
        cut = max([each for each in cuts if _length(cell[:each]) <= room], default=0)
        row[first], row[last] = cell[:cut], cell[cut:]


def _length(cell: _Cell) -> int:
    return sum([len(text.before + text.text) + text.starts_word for text, _ in cell])


def _text(cell: _Cell) -> Verse:
    return Verse(pointed_words(cell), cell[0][0].starts_word) if cell else Verse()
