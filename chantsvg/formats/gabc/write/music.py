"""Writes what stands between a syllable's parentheses."""

import re
from collections.abc import Iterator, Sequence

from ....model.elements import Bar, Clef, Control, Custos, Element, Gap, Group, LineBreak, Space
from ....model.marks import AboveText, Nabc
from ....model.notes import pitch_letter
from ....transform.grouping import CUT, group
from ..read.signs import CONTROLS, GAPS
from .notes import write_group
from .text import number

_GAPS = {gap: sign for sign, gap in GAPS.items()}
_CONTROLS = {control: sign for sign, control in CONTROLS.items()}
# The end of one element and the start of the next that would be read as one sign.
_RUN_TOGETHER = re.compile(r"(?:/\0[/!]|!\0[/ ]|:\0:|[zZ]\0-|\d\0@[cf]b?\d)")


def write_music(elements: Sequence[Element], nabc_lines: int = 1) -> str:
    segments: list[tuple[list[Element], dict[int, str]]] = [([], {})]
    for element in elements:
        notes, codes = segments[-1]
        if not isinstance(element, Nabc):
            notes.append(element)
        elif codes and not notes and element.line > max(codes):
            codes[element.line] = element.code
        else:
            segments.append(([], {element.line: element.code}))
    if len(segments) == 1:
        return _square_notes(elements)
    written: list[str] = []
    before: Sequence[Element] = ()
    for notes, codes in segments if segments[0][0] else segments[1:]:
        written.append(_square_notes(notes[1:] if _cut_is_implied(before, notes) else notes))
        written += [codes.get(line, "") for line in range(1, nabc_lines + 1)]
        before = notes
    return "|".join(written)


def _cut_is_implied(before: Sequence[Element], notes: Sequence[Element]) -> bool:
    """The reader cuts between the notes on either side of nabc."""
    match before[-1:], notes[:2]:
        case [Group(overlaid=False)], [cut, Group()]:
            return cut == CUT
    return False


def _square_notes(elements: Sequence[Element]) -> str:
    pieces: list[str] = []
    for sign in _signs(elements):
        if pieces and _RUN_TOGETHER.search(f"{pieces[-1][-2:]}\0{sign[:4]}"):
            # A comment parts them; but it would swallow a space, which a line end can stand for.
            sign = "\n" if sign == " " else f"%\n{sign}"
        pieces.append(sign)
    return "".join(pieces)


def _signs(elements: Sequence[Element]) -> Iterator[str]:
    overlaying = False
    for index, element in enumerate(elements):
        if overlaying != (isinstance(element, Group | Space) and element.overlaid):
            yield "}" if overlaying else "{"
            overlaying = not overlaying
        elif overlaying and isinstance(element, Group) and isinstance(elements[index - 1], Group):
            yield "}{"
        if not (element == CUT and _text_makes_the_cut(elements[index - 1 : index + 2])):
            yield _element(element)
    if overlaying:
        yield "}"


def _text_makes_the_cut(around: Sequence[Element]) -> bool:
    """Gregorio loses a / before [alt:…] and joins the notes, so it is left out where it is implied."""
    match around:
        case [Group(before, overlaid=False), _, Group((AboveText(), *_) as after, overlaid=False)]:
            return group((*before, *after)) == list(around)
    return False


def _element(element: Element) -> str:
    match element:
        case Group():
            return write_group(element)
        case Space(gap, breakable, factor):
            return "!" * (not breakable) + (f"/[{number(factor)}]" if gap is Gap.SCALED else _GAPS[gap])
        case Bar():
            return _bar(element)
        case Clef():
            return str(element)
        case Custos(pitch):
            return "z0" if pitch is None else f"{pitch_letter(pitch)}+"
        case LineBreak(justified, custos):
            return ("z" if justified else "Z") + {None: "", True: "+", False: "-"}[custos]
        case Control():
            return _CONTROLS[element]
        case Nabc(code):
            return f"|{code}|"


def _bar(bar: Bar) -> str:
    place = str(bar.position) if bar.position else "0" * bar.high
    queried = bar.dotted or bar.parenthesised
    return bar.division.sign + place + "?" * queried + "'" * bar.ictus + "_" * bar.brace
