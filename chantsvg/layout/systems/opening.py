"""The large initial, and the annotations above it, in a column before the first staves."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.chant import Chant, Syllable
from ...model.text import BARRED_A, Look, Run, Text, cut, plain
from ...page import Cluster, Label, System
from ..engraver import Engraver
from ..lines.distances import EDGE
from . import distances
from .skyline import PlacedLabel
from .verse_numbers import Passage

_START = re.compile(r"""\s*(?P<marks>["'«»‹›“”„‘’‚¿¡\s]*)(?P<letter>[^\W\d_][\u0300-\u036f]*) *""")
_LABEL = r"""(?x)
    (?:[VR]|P[Ss])(?:[./:]|\s) | [AVR]/  # a versicle, a response, a psalm
    | \w{1,4}[.:]\s*\S*\w                         # an abbreviation, and more words
    | \S+[.:]\s+\S*\w\S*$                         # a name, such as "Cantor:", and one syllable
"""
_BARRED = (BARRED_A, "ꝟ", "Ꝟ", "ꝶ")
_OF_RUBRICS = Look.RUBRIC | Look.ITALIC | Look.SMALL | Look.SUPERSCRIPT


class Initial(NamedTuple):
    """The letter, the index of the syllable that gives it, and what is left of that syllable."""

    letter: Run
    syllable: int
    rest: Syllable
    marks: Text = ()
    """Quotation marks before the letter stay as small as the lyrics."""


def take_initial(syllables: Sequence[Syllable]) -> Initial | None:
    """The initial is the first letter that is sung. A chant that opens with a rubric or a number has none."""
    for index, syllable in enumerate(syllables):
        if (letters := plain(syllable.text)).strip():
            found = _START.match(letters)
            if not found or not _is_sung(found, syllable):
                return None
            marks, word = cut(syllable.text, found.start("letter"))
            look = next(run.look for run in word if run.text) & Look.RUBRIC
            rest = replace(syllable, text=cut(syllable.text, found.end())[1])
            return Initial(Run(found["letter"].upper(), look), index, rest, marks if found["marks"] else ())
        if syllable.is_sung:
            break
    return None


def _is_sung(start: re.Match[str], syllable: Syllable) -> bool:
    """Tells the first letter of the words from that of a rubric, which may share their syllable."""
    letter, letters = start["letter"], start.string[start.start("letter") :]
    if letter in _BARRED or (not letters.isalpha() and re.match(_LABEL, letters)):
        return False
    if not syllable.is_sung:  # some transcribers give the initial a syllable of its own
        return letters == letter and letter not in ("V", "R")
    return len(syllable.text) == 1 or not _opens_with_rubric(syllable.text)


def _opens_with_rubric(text: Text) -> bool:
    """Words that are red, italic, small or raised stand before a word that is not."""
    letters, end = plain(text), 0
    for index, run in enumerate(text):
        if not run.look & _OF_RUBRICS and any(map(str.isalpha, run.text)):
            before = letters[: end + len(run.text) - len(run.text.lstrip(" .:\xa0"))]
            return bool(index) and any(map(str.isalpha, before)) and not before[-1].isalpha()
        end += len(run.text)
    return False


_MARGIN = distances.BETWEEN_SYSTEMS / 2


class Opening(NamedTuple):
    """The initial and the annotations, set and measured. With no initial, they stand above the staff."""

    initial: Label | None
    marks: Label | None
    """These are the quotation marks before the initial."""
    syllable: int | None
    """This is the index of the syllable that gave the initial."""
    staves: int
    """The initial stands beside this many staves."""
    annotations: tuple[Label, ...]
    lyric_size: float
    staff_top: float
    left: float
    """The column starts this far from the left, after any verse numbers and quotation marks."""

    @property
    def labels(self) -> tuple[Label, ...]:
        return (self.initial, *self.annotations) if self.initial else self.annotations

    @property
    def width(self) -> float:
        return max([label.box.right - label.box.left for label in self.labels], default=0.0)

    @property
    def indents(self) -> list[float]:
        """The first staves start this far from the left."""
        return [self.left + self.width + distances.AFTER_INITIAL] * self.staves if self.initial else []


def is_psalmody(chant: Chant) -> bool:
    """The lines of a psalm or a versicle break at its bars."""
    return _is_part(chant, "psalm", "versicul")


def _has_small_initial(chant: Chant) -> bool:
    return is_psalmody(chant) or _is_part(chant, "versus")


def _is_part(chant: Chant, *names: str) -> bool:
    return (chant.header("office-part") or "").lower().startswith(names)


def set_opening(
    engraver: Engraver,
    initial: Initial | None,
    chant: Chant,
    staves: int,
    width: float,
    passages: Sequence[Passage],
) -> Opening:
    """`width` is that of the page. The numbers of stacked verses keep their place, before the initial."""
    typesetter, size = engraver.typesetter, engraver.lyric_size * distances.ANNOTATION_TEXT
    letter = marks = None
    room, left = width - EDGE, 0.0
    if initial:
        left = sum(passage.room for passage in passages if initial.syllable in passage.syllables)
        room *= distances.WIDEST_OPENING
        letter = _letter(engraver, initial, staves, room, _has_small_initial(chant))
        room = max(letter.box.right - letter.box.left, min(room, distances.WIDEST_ANNOTATION * size))
        if initial.marks:
            data = ("text", plain(initial.marks)), ("centre", "")
            marks = typesetter.label(initial.marks, engraver.lyric_size, "lyric", data=data)
            left += marks.width
    rows = [row for text in chant.annotations for row in engraver.annotation(text, size, room)]
    staff_top = engraver.notation.top_line / 2
    return Opening(
        letter, marks, initial and initial.syllable, staves, tuple(rows), engraver.lyric_size, staff_top, left
    )


def _letter(engraver: Engraver, initial: Initial, staves: int, room: float, of_psalm: bool) -> Label:
    least = distances.INITIAL_SIZE * engraver.notation.scale
    if staves == 1:
        return engraver.initial(initial.letter, least * (distances.PSALM_INITIAL if of_psalm else 1))
    size = _height_of_two_staves(engraver) / distances.CAPITAL
    label = engraver.initial(initial.letter, size)
    wide = label.box.right - label.box.left
    return label if wide <= room else engraver.initial(initial.letter, max(least, size * room / wide))


def _height_of_two_staves(engraver: Engraver) -> float:
    """Measures from the second system's lyrics up into the first staff, where neither has low notes."""
    notation, size = engraver.notation, engraver.lyric_size
    staff, to_lyrics = notation.top_line / 2, distances.LYRIC_DROP * notation.scale + size
    between = distances.DESCENT * size + (distances.BETWEEN_SYSTEMS + distances.ABOVE_STAFF) * notation.scale
    return 2 * to_lyrics + between + staff * (1 + distances.TALL_INITIAL_TOP)


def with_opening(systems: Sequence[System], baselines: Sequence[float], opening: Opening) -> list[System]:
    """Returns the systems with the opening drawn in. The initial stands on the baseline of some lyrics."""
    result, size = list(systems), opening.lyric_size * distances.ANNOTATION_TEXT
    if initial := opening.initial:
        last = opening.staves - 1
        # An initial of two staves belongs to the second system, and always reaches up to the first staff.
        rise = systems[1].top - systems[0].bottom if last else 0.0
        y = max(baselines[1], rise + distances.TALL_INITIAL_REACH - initial.box.top) if last else baselines[0]
        letter = PlacedLabel(initial, _x_of(initial, opening), y)
        result[last] = _with_label(systems[last], letter, joined=last > 0)
        if marks := opening.marks:
            # Quotation marks keep their place against the top of a capital; low ones stay on the baseline.
            y = letter.box.top - marks.box.top if marks.box.bottom >= 0 else y
            result[last] = _with_label(result[last], PlacedLabel(marks, letter.box.left - marks.width, y))
        top = letter.box.top - rise
        ceiling = top + distances.BETWEEN_SYSTEMS
        floor = top + distances.ANNOTATION_CLEARANCE
        # In a chant of low notes the initial keeps to the lyrics, and the annotations to the staff.
        depth = distances.X_HEIGHT + 0.5 * (len(opening.annotations) - 1)
        least = opening.staff_top - size * depth
    else:
        least = floor = ceiling = systems[0].top
    for label in reversed(opening.annotations):
        placed = PlacedLabel(label, _x_of(label, opening), max(floor - label.box.bottom, least))
        result[0] = _with_label(result[0], placed)
        least, floor = placed.y + size * distances.LEADING, placed.box.top
        ceiling = max(ceiling, floor + _MARGIN)
    if ceiling > result[0].top:
        result[0] = result[0]._replace(top=ceiling)
    return result


def _x_of(label: Label, opening: Opening) -> float:
    """Labels are centred in the initial's column, and flush left if there is none."""
    left, right = label.box.left, label.box.right
    return EDGE + (opening.left + (opening.width - left - right) / 2 if opening.initial else -left)


def _with_label(system: System, placed: PlacedLabel, joined: bool = False) -> System:
    box = placed.box
    return System(
        graphic=Cluster((placed.graphic, *system.graphic.graphics), system.graphic.role),
        top=system.top,
        bottom=min(system.bottom, box.bottom - _MARGIN),
        right=max(system.right, box.right),
        words=system.words,
        left=system.left,
        joined=system.joined or joined,
    )
