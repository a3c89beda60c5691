"""Writes a group: its notes, accidentals and bracketed marks."""

import re

from ....model.elements import Accidental, Bracket, Group, Part, Space
from ....model.marks import (
    AboveText,
    ChoralSign,
    Curve,
    Edge,
    EpisemaTuning,
    LedgerHint,
    LedgerLine,
    Mark,
    Nabc,
    Side,
    Span,
    Stroke,
    Verbatim,
)
from ....model.notes import Episema, Neume, Note, Shape, pitch_letter
from ..read.brackets import BRACES, EDGES, SHIFTS
from ..read.notes import ACCIDENTALS, EXTENTS, LEANS, LIQUESCENCES, SIDES
from ..read.runs import INNER_SPACES
from .text import escape_argument, length, write_tex, write_verbatim

_ACCIDENTALS = {meaning: sign for sign, meaning in ACCIDENTALS.items()}
_BRACES = {meaning: name for name, meaning in BRACES.items()}
_EDGES = {edge: sign or "" for sign, edge in EDGES.items()}
_EXTENTS = {extent: digit for digit, extent in EXTENTS.items()}
_INNER_SPACES = {space.gap: sign for sign, space in INNER_SPACES.items()}
_LEANS = {lean: digit for digit, lean in LEANS.items()}
_LIQUESCENCES = {liquescence: sign for sign, liquescence in LIQUESCENCES.items()}
_SHIFTS = {shift: digit for digit, shift in SHIFTS.items()}
_SIDES = {side: digit for digit, side in SIDES.items()}
_SHAPES = {Shape.VIRGA: "v", Shape.VIRGA_REVERSA: "V", Shape.STROPHA: "s", Shape.LINEA: "="}
_REPEATABLE = re.compile(r"[a-np](?:vv?|ss?)")


def write_group(group: Group) -> str:
    signs: list[str] = []
    for sign in map(_part, group.parts):
        if signs and _repeats(signs[-1], sign):
            signs[-1] += sign[1:]
        else:
            signs.append(sign)
    return "".join(signs)


def _repeats(before: str, sign: str) -> bool:
    """Whether gv and gv can be gvv. An episema would then cover both."""
    return bool(_REPEATABLE.fullmatch(before)) and sign.startswith(before[:2]) and "_" not in sign


def _part(part: Part) -> str:
    match part:
        case Neume(_, notes, fused):
            return "@" * fused + "".join(map(_note, notes))
        case Accidental(pitch, alteration, parenthesised, soft):
            return pitch_letter(pitch) + _ACCIDENTALS[alteration, soft] + "?" * parenthesised
        case Space(gap):
            return _INNER_SPACES[gap]
        case Bracket(opens):
            return "[[" if opens else "]]"
        case _:
            return _mark(part)


def _note(note: Note) -> str:
    signs = [
        "-" * note.debilis,
        _head(note),
        _LIQUESCENCES[note.liquescence] if note.liquescence else "",
        f"r{note.sign.value}" if note.sign else "",
        f"'{_SIDES[note.ictus]}" if note.ictus else "",
        *map(_episema, note.episemata),
        *(f".{_SIDES[side]}" for side in note.morae),
        *map(_mark, note.marks),
    ]
    return "".join(signs)


def _head(note: Note) -> str:
    letter, hollow = pitch_letter(note.pitch), "r" * note.cavum
    match note.shape:
        case Shape.INCLINATUM:
            return letter.upper() + _LEANS[note.lean] + hollow
        case Shape.ORISCUS:
            return letter + ("O" if note.scapus else "o") + _LEANS[note.lean] + hollow
        case Shape.QUILISMA:
            return letter + ("W" if note.quadratum else "w") + hollow
        case Shape.LINEA_PUNCTUM:
            return letter + ("r0" if note.cavum else "R")
        case shape:
            return letter + "q" * note.quadratum + _SHAPES.get(shape, "") + hollow


def _episema(episema: Episema) -> str:
    return f"_{_SIDES[episema.side]}{'2' * (not episema.bridges)}{_EXTENTS.get(episema.extent, '')}"


def _mark(mark: Mark) -> str:
    match mark:
        case Span():
            return f"[{_BRACES[mark.curve, mark.side]}:{_SHIFTS[mark.shift]}{_reach(mark)}]"
        case LedgerLine():
            return f"[{_over(mark.side)}ll:{_overhangs(mark)}]"
        case LedgerHint(side, present, drawn):
            name = f"{_over(side)}ll" if drawn else "hl" if side is Side.ABOVE else "ll"
            return f"[{name}:{present:d}]"
        case EpisemaTuning(side, edge, position, nudge):
            tuning = position + (_signed(nudge) if nudge or not (position or _EDGES[edge]) else "")
            return f"[{_over(side)}h{':' * bool(tuning)}{tuning}{_EDGES[edge]}]"
        case ChoralSign(text):
            return f"[cs:{escape_argument(write_tex(text))}]"
        case AboveText(text):
            return f"[alt:{escape_argument(write_tex(text))}]"
        case Verbatim():
            return write_verbatim(mark)
        case Nabc(code):
            return f"[cn:{code}]"
        case Stroke():
            return "[shape:stroke]"


def _over(side: Side) -> str:
    return "o" if side is Side.ABOVE else "u"


def _signed(spaces: float) -> str:
    return "+" * (spaces >= 0) + length(spaces)


def _reach(span: Span) -> str:
    if span.edge is not Edge.WHOLE:
        return _EDGES[span.edge]
    height = f",{length(span.height)}" if span.height or span.curve is Curve.SLUR else ""
    return f";{length(span.length)}{height}"


def _overhangs(line: LedgerLine) -> str:
    if line.edge is Edge.END:
        return "}"
    left, right = ("1" if end is None else length(end) if end else "0" for end in (line.left, line.right))
    if line.edge is Edge.START:
        return f"{left}{{{right}"
    return f"{left};{'0mm' if right == '0' else right}"
