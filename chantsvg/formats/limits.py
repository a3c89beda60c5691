"""How much a source may ask for. Past a limit, reading stops with a `ChantError`."""

MOST_CHARACTERS = 2_000_000
MOST_HEADERS = 1000
MOST_NOTES_IN_SYLLABLE = 50_000
MOST_TEXT_IN_SYLLABLE = 10_000
MOST_EXPANDED_IN_SCORE = 500_000
DEEPEST_NESTING = 50
LARGEST_SPACE_FACTOR = 100
LONGEST_MILLIMETRES = 1000


class LimitError(Exception):
    """Raised by readers of a fragment; whoever knows where the fragment starts adds that to `offset`."""

    def __init__(self, offset: int, message: str) -> None:
        super().__init__(message)
        self.offset = offset
        self.message = message
