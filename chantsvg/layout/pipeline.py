"""The passes of the layout, in order."""

from collections.abc import Sequence
from dataclasses import replace

from ..model.chant import Chant, Syllable
from ..model.diagnostics import Fault
from ..model.text import plain
from ..page import Page
from ..style import Style
from .engraver import engraver_for
from .lines import justifying
from .lines.breaking import LineWidths, break_lines
from .lines.justifying import set_line
from .lines.line import Line, PlacedItem, PlacedLyric
from .lines.soft_accidentals import without_needless_accidentals
from .lines.spacing import Spacer
from .systems.initial import take_initial
from .systems.opening import set_opening
from .systems.stacking import stack
from .text.distances import MARGIN
from .text.lettering import words_of

LONGEST_RUBRIC = 24
"""Letters of text with no music, beyond which lines may break between its words."""


def lay_out(score: Chant, style: Style) -> tuple[Page, list[Fault]]:
    engraver, faults = engraver_for(score, style), list[Fault]()
    notation, width = engraver.notation, style.width / style.staff_size - MARGIN
    written = _with_rubrics_parted(score.syllables)
    syllables = notation.transcribe(written)
    initial = take_initial(syllables) if style.initial else None
    capped = initial.syllable if initial else None
    if initial:
        syllables[initial.syllable] = initial.rest
    phrases = engraver.music(syllables)

    for lines in range(style.initial or 1, 0, -1):  # a chant of one line has no room for an initial of two
        opening = set_opening(engraver, initial, score.annotations, lines)
        items = Spacer(engraver, style.spacing, faults).run(syllables, phrases, capped)
        measures = LineWidths(items, engraver, style.custos, opening.indents)
        breaks = break_lines(measures, width, style.last_line == "justified")
        if len(breaks) >= lines:
            break
    if plainer := without_needless_accidentals(engraver, phrases, items, breaks):
        items = Spacer(engraver, style.spacing, faults).run(syllables, plainer, capped)
        measures = LineWidths(items, engraver, style.custos, opening.indents)

    justified = [
        _placed(set_line(measures, engraver, range(start, end), number, width, style.last_line))
        for number, (start, end) in enumerate(zip([0, *breaks], breaks, strict=False))
    ]
    page, lacking = stack(score, written, justified, opening, engraver, style)
    return page, _once_each(faults + lacking)


def _placed(line: justifying.Line) -> Line:
    last = next((item for item in reversed(line.items) if item.lyric), None)
    items = []
    for item in line.items:
        hyphenated = item.goes_on and (not item.joined or item is last)
        x = item.x + item.piece.anchor
        lyrics = (PlacedLyric(item.lyric, 0, x, hyphenated, not item.goes_on),) if item.lyric else ()
        nabc = (item.nabc,) if item.nabc else ()
        items.append(PlacedItem(item.piece, item.syllable, item.x, lyrics, item.directions, nabc))
    return Line(tuple(items), line.left, line.right)


def _with_rubrics_parted(syllables: Sequence[Syllable]) -> list[Syllable]:
    result: list[Syllable] = []
    for syllable in syllables:
        if (
            syllable.music
            or len(plain(syllable.text)) <= LONGEST_RUBRIC
            or not (words := list(words_of(syllable.text)))
        ):
            result.append(syllable)
        else:
            result.append(replace(syllable, text=words[0]))
            result += [replace(syllable, text=word, starts_word=True, directions=None) for word in words[1:]]
    return result


def _once_each(faults: list[Fault]) -> list[Fault]:
    """A missing letter or font is one fault, however often it is met."""
    first: dict[str, int] = {}
    for offset, message in faults:
        first.setdefault(message, offset)
    return [(offset, message) for message, offset in first.items()]
