"""Gathers what a syllable prints, while its text is read."""

import re
from dataclasses import replace

from ...model.text import Look, Run, Text

_OPENERS = {")": "(", "]": "["}
_SPACES = re.compile(r"[ \n]+")


class WrittenText:
    def __init__(self, brackets: str) -> None:
        self.runs: list[Run] = []
        self.space_before = False
        self.protrusion: float | None = None
        """The protrusion of all that follows."""
        self.brackets = brackets
        """Has ( and [ from when they are printed until they are closed."""

    def without_needless_spaces(self, words: str) -> str:
        """Several blanks are one space, and a space before the text only starts a word."""
        words = _SPACES.sub(" ", words)
        if words.startswith(" ") and (not self.runs or self.ends_in_space()):
            self.space_before = self.space_before or not self.runs
            return words[1:]
        return words

    def extend(self, characters: str, look: Look) -> None:
        """Adds to the last run, if that is set alike."""
        if self.runs and (last := self.runs[-1]) == Run(last.text, look, protrusion=self.protrusion):
            characters = self.runs.pop().text + characters
        self.runs.append(Run(characters, look, protrusion=self.protrusion))

    def add(self, text: Text) -> None:
        """Adds runs that stay apart from those before."""
        self.runs += (
            text if self.protrusion is None else [replace(r, protrusion=self.protrusion) for r in text]
        )

    def follow_brackets(self, printed: str) -> None:
        for closer, opener in _OPENERS.items():
            if opener in printed or closer in printed:
                is_open = printed.rfind(opener) > printed.rfind(closer)
                self.brackets = self.brackets.replace(opener, "") + opener * is_open

    def is_closed_by(self, character: str) -> bool:
        """A bare ) or ] is no fault after a printed ( or [."""
        return character in _OPENERS and _OPENERS[character] in self.brackets

    def ends_in_centre(self) -> bool:
        return bool(self.runs) and Look.CENTRE in self.runs[-1].look

    def ends_in_space(self) -> bool:
        return bool(self.runs) and self.runs[-1].text.endswith(" ")

    def finished(self) -> Text:
        """Returns the text without the spaces at its end."""
        runs = self.runs.copy()
        while runs and runs[-1].text.endswith(" ") and Look.CENTRE not in runs[-1].look:
            last = runs.pop()
            if rest := last.text.rstrip(" "):
                runs.append(replace(last, text=rest))
        return tuple(runs)
