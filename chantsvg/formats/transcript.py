"""What the reader of any notation hands to `reading`, which makes a chant of it."""

from typing import NamedTuple

from ..model.chant import Syllable
from ..model.diagnostics import Fault
from .headers import Header


class Transcript(NamedTuple):
    syllables: list[Syllable]
    headers: list[Header]
    faults: list[Fault]
    staff_lines: int = 4
