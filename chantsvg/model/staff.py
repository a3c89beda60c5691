"""Checks that a chant's music has its place on the chant's own staff."""

from .chant import Chant
from .diagnostics import ChantError
from .elements import Accidental, Bar, Clef, Custos, Element, Gap, Group, Space
from .notes import Neume, highest_pitch, top_line
from .text import plain

_INSIDE_GROUPS = (Gap.NONE, Gap.HALF, Gap.SMALL)


def check_staff(chant: Chant) -> None:
    if not any(syllable.music for syllable in chant.syllables):
        raise ChantError("this score has no music; give a Syllable a Group of notes, a Bar or a Clef")
    for index, syllable in enumerate(chant.syllables):
        for element in syllable.music:
            if fault := _fault(element, chant.staff_lines):
                raise ChantError(f"{place_of(chant, index)}: {fault}")


def place_of(chant: Chant, index: int) -> str:
    """Names a syllable in a message."""
    text = plain(chant.syllables[index].text)
    return f"syllables[{index}]" + (f" ({text[:30]!r})" if text else "")


def _fault(element: Element, lines: int) -> str:
    match element:
        case Clef() if max(element.line, (element.second or element).line) > lines:
            return f"a staff of {lines} lines has no clef {element}"
        case Bar(position=position) if position > top_line(lines):
            return f"a staff of {lines} lines has no Dominican bar {position}"
        case Space(gap) if gap in _INSIDE_GROUPS:
            return f"a Space of Gap.{gap.name} stands inside a Group, not between groups"
        case Custos(pitch) if pitch is not None:
            return _off_staff(pitch, lines)
        case Group(parts):
            pitches = [0]
            for part in parts:
                if isinstance(part, Space) and part.gap not in _INSIDE_GROUPS:
                    return f"a Space of Gap.{part.gap.name} stands between groups, not inside a Group"
                if isinstance(part, Accidental):
                    pitches.append(part.pitch)
                elif isinstance(part, Neume):
                    pitches += [note.pitch for note in part.notes]
            return _off_staff(max(pitches), lines)
    return ""


def _off_staff(pitch: int, lines: int) -> str:
    if pitch <= highest_pitch(lines):
        return ""
    return f"pitch {pitch} is above a staff of {lines} lines, whose highest is {highest_pitch(lines)}"
