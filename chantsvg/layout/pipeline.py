"""The passes of the layout, in order."""

from collections.abc import Sequence
from dataclasses import replace

from ..model.chant import Chant, Syllable
from ..model.diagnostics import Fault
from ..model.text import plain
from ..page import Page
from ..style import Style
from .engraver import engraver_for
from .lines.breaking import LineWidths, break_lines
from .lines.justifying import set_line
from .lines.soft_accidentals import without_needless_accidentals
from .lines.spacing import Spacer
from .systems.initial import Opening, split_initial
from .systems.source_map import SourceMap
from .systems.stacking import SystemBuilder
from .systems.titles import title_band
from .text.distances import MARGIN
from .text.lettering import words_of

LONGEST_RUBRIC = 24
"""Letters of text with no music, beyond which lines may break between its words."""
TITLE_LENGTH = 60


def lay_out(score: Chant, style: Style) -> tuple[Page, list[Fault]]:
    engraver, faults = engraver_for(score, style), list[Fault]()
    notation, width = engraver.notation, style.width / style.staff_size - MARGIN
    written = _with_rubrics_parted(score.syllables)
    syllables = notation.transcribe(written)
    capped, letter = None, None
    if style.initial and (split := split_initial(syllables)):
        capped, letter, syllables[split[0]] = split
    phrases = engraver.music(syllables)

    for lines in range(style.initial or 1, 0, -1):  # a chant of one line has no room for an initial of two
        opening = Opening(engraver, letter, score.annotations, lines)
        items = Spacer(engraver, style.spacing, faults).run(syllables, phrases, capped)
        measures = LineWidths(items, engraver, style.custos, opening.indents)
        breaks = break_lines(measures, width, style.last_line == "justified")
        if len(breaks) >= lines:
            break
    if plainer := without_needless_accidentals(engraver, phrases, items, breaks):
        items = Spacer(engraver, style.spacing, faults).run(syllables, plainer, capped)
        measures = LineWidths(items, engraver, style.custos, opening.indents)

    source_map = SourceMap(score.source, written) if style.source_map else None
    builder = SystemBuilder(engraver, written, width, faults, source_map)
    bands = [
        builder.build(set_line(measures, engraver, range(start, end), number, width, style.last_line))
        for number, (start, end) in enumerate(zip([0, *breaks], breaks, strict=False))
    ]
    opening.place(bands, builder.baselines)
    heading = [fault for label in opening.labels for fault in label.faults]
    if style.titles:
        band, lacking = title_band(score, engraver, width)
        bands, heading = [band, *bands] if band else bands, heading + lacking
    faults += [(written[capped].offset if capped else 0, fault) for fault in heading]
    words = builder.words()
    title = plain(score.title) or words[:TITLE_LENGTH] or "Chant"
    return Page(tuple(bands), width + MARGIN, title, words), _once_each(faults)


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
