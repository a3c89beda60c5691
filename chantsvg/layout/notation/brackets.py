"""Draws the square brackets that an editor puts round notes."""

from ...page import Box, Rules
from . import distances
from .builder import Head, PieceBuilder


def draw_brackets(builder: PieceBuilder, heads: list[Head], left: float | None, right: float | None) -> None:
    """Both reach from the space under the heads to the space above. Either may lie in another piece."""
    thick, hook = builder.font.stem, distances.BRACKET_HOOK
    pitches = [head.note.pitch for head in heads] or [builder.top_line // 2]
    bottom, top = min(pitches) / 2 - _reach(min(pitches)), max(pitches) / 2 + _reach(max(pitches))
    for x, start in ((left, 0), (right, thick - hook)):
        if x is not None:
            hooks = [Box(x + start, y, x + start + hook, y + thick) for y in (bottom, top - thick)]
            builder.boxes.append(Box(x, bottom, x + thick, top))
            builder.parts.append(Rules((builder.boxes[-1], *hooks), "bracket"))


def _reach(pitch: int) -> float:
    return distances.BRACKET_PAST_SPACE if pitch % 2 else distances.BRACKET_PAST_LINE
