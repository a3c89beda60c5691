"""How much a source may ask for. Past a limit, reading stops with a `ChantError`."""

import re
from collections.abc import Callable
from functools import cache
from itertools import accumulate, islice

from ..model.chant import Chant
from ..model.diagnostics import ChantError

MOST_CHARACTERS = 2_000_000
MOST_NOTES = 600_000
"""Real chant has fewer at the limit of characters."""
MOST_HEADERS = 1000
MOST_NOTES_IN_SYLLABLE = 50_000
MOST_TEXT_IN_SYLLABLE = 10_000
MOST_EXPANDED_IN_SCORE = 500_000
DEEPEST_NESTING = 50
LARGEST_SPACE_FACTOR = 100
LONGEST_MILLIMETRES = 1000

SHORT_SOURCE = 20_000
"""Reading so much takes only a moment. The notes of a longer source are counted first."""


class LimitError(Exception):
    """Raised by readers of a fragment; whoever knows where the fragment starts adds that to `offset`."""

    def __init__(self, offset: int, message: str) -> None:
        super().__init__(message)
        self.offset = offset
        self.message = message


def too_many_notes(offset: int) -> LimitError:
    return LimitError(offset, f"the chant goes over the limit of {MOST_NOTES:,} notes here; split it")


def check_notes(count: int, offset: int) -> None:
    if count > MOST_NOTES_IN_SYLLABLE:
        message = f"this syllable is over the limit of {MOST_NOTES_IN_SYLLABLE:,} notes; split it"
        raise LimitError(offset, message)


def check_text(size: int, offset: int) -> None:
    if size > MOST_TEXT_IN_SYLLABLE:
        limit = f"{MOST_TEXT_IN_SYLLABLE:,} characters in one syllable"
        raise LimitError(offset, f"this text is over the limit of {limit}; split it")


def check_header(size: int, offset: int) -> None:
    if size > MOST_TEXT_IN_SYLLABLE:
        message = f"this field is over the limit of {MOST_TEXT_IN_SYLLABLE:,} characters; shorten it"
        raise LimitError(offset, message)


def count_notes(
    pieces: re.Pattern[str], text: str, notes_in: Callable[[str], int], start: int, end: int
) -> int:
    """Counts without reading, and refuses too many. The one group of `pieces` finds what may hold notes."""
    total = 0
    for index, total in enumerate(accumulate(map(cache(notes_in), pieces.findall(text, start, end)))):
        if total > MOST_NOTES:
            raise too_many_notes(next(islice(pieces.finditer(text, start, end), index, None)).start(1))
    return total


def check_notes_in(chant: Chant) -> None:
    """Refuses a score that was built in code with more notes than a source may have."""
    count = 0
    for index, syllable in enumerate(chant.syllables):
        count += sum(len(neume.notes) for neume in syllable.neumes())
        if count > MOST_NOTES:
            raise ChantError(f"syllables[{index}]: {too_many_notes(0).message}")
