"""Follows the words of each verse from syllable to syllable, to find where one goes on and where it ends."""

from ...model.chant import Syllable
from ..engraver import Engraver
from ..text import hyphens
from .items import Underlay


class OpenWords:
    """The last syllable of each verse, unless a space has followed it."""

    def __init__(self, engraver: Engraver, has_verses: bool) -> None:
        self._engraver = engraver
        self._has_verses = has_verses
        self._open: dict[int, Underlay] = {}

    def underlays(self, syllable: Syllable, sung: bool, has_initial: bool) -> tuple[Underlay, ...]:
        """Sets the next syllable's texts. One that gave the initial its only letter keeps an empty one."""
        if syllable.later_verses:
            return tuple(self._stacked(syllable, sung, has_initial))
        if not (syllable.text or has_initial):
            if syllable.starts_word:
                self._open.pop(0, None)
            return ()
        lyric = self._engraver.lyric(syllable.text, sung, 1 if self._has_verses else None)
        underlay = Underlay(lyric, 0, True, True, None, self._has_verses)
        if not syllable.starts_word:
            for before in self._open.values():
                _continue_word(before, underlay)
        self._open = {0: underlay}
        return (underlay,)

    def _stacked(self, syllable: Syllable, sung: bool, has_initial: bool) -> list[Underlay]:
        underlays = []
        for index, verse in enumerate(syllable.verses):
            if verse.text or (has_initial and not index):
                underlay = Underlay(self._engraver.lyric(verse.text, sung, index + 1), index, True)
                if not verse.starts_word and index in self._open:
                    _continue_word(self._open[index], underlay)
                self._open[index] = underlay
                underlays.append(underlay)
        return underlays


def _continue_word(before: Underlay, after: Underlay) -> None:
    if hyphens.continues(before.lyric, after.lyric):
        before.ends_word = after.starts_word = False
        before.hyphen = hyphens.between(before.lyric, after.lyric)
