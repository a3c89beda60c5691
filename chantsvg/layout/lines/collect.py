"""Collects the pieces and texts of all the syllables into one row of items."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice
from operator import attrgetter

from ...model.chant import Directions, Syllable, has_verses
from ...model.diagnostics import Fault
from ...model.elements import DEFAULT_CLEF, Bar, Clef, Control, Group, LineBreak, Space
from ...model.marks import Nabc
from ...model.text import plain
from ...model.walking import euouaes
from ...page import Label
from ..engraver import Engraver
from ..notation.piece import BLANK, CLEF, NOTES, NOTHING, Piece
from ..notation.syllable_music import Content, SyllableMusic
from ..text import hyphens
from .items import NEW_SYLLABLE, NEW_WORD, SAME_SYLLABLE, Boundary, Item, Underlay

_AMEN = re.compile(r"(?i)\W*[aá]m[eé]n\W*")
_SYLLABLE = attrgetter("syllable")


def collect(
    syllables: Sequence[Syllable], engraver: Engraver, with_initial: int | None, is_psalm: bool
) -> tuple[list[Item], list[Fault]]:
    """Returns the items, of which there is at least one, and the faults of their pieces and texts.

    `with_initial` is the syllable that gave its first letter to the initial. It keeps a lyric even
    if no letter is left, as a hyphen may have to follow.
    """
    collector = _Collector(engraver, has_verses(syllables), is_psalm)
    for index, (syllable, music) in enumerate(zip(syllables, engraver.music(syllables), strict=True)):
        collector.add_syllable(index, syllable, music, index == with_initial)
    items = collector.row.items
    _mark_closing_words(items, syllables)
    return items or [Item(NOTHING, 0, collector.row.clef)], collector.faults


def _mark_closing_words(items: Sequence[Item], syllables: Sequence[Syllable]) -> None:
    """Sources often write a Euouae without its tag, and it is kept on one line all the same."""

    def within(part: range) -> Sequence[Item]:
        return items[
            bisect_left(items, part.start, key=_SYLLABLE) : bisect_left(items, part.stop, key=_SYLLABLE)
        ]

    endings = euouaes(syllables)
    for euouae in endings:
        for item in within(euouae)[1:]:
            item.kept = item.in_euouae = True
    last = list(islice((item for item in reversed(items) if item.lyrics and item.piece.kind is NOTES), 2))
    if last and endings and last[0].syllable in endings[-1]:
        start = endings[-1].start
    elif len(last) == 2 and _AMEN.fullmatch(
        plain(syllables[last[1].syllable].text + syllables[last[0].syllable].text)
    ):
        start = last[1].syllable
    else:
        return
    for item in within(range(start, len(syllables))):
        item.in_coda = True


def ends_justified(syllables: Sequence[Syllable]) -> bool:
    """Says whether the source asks for a justified last line, by a line break after the last music."""
    drawn = (Group, Bar, LineBreak)
    elements = (each for syllable in reversed(syllables) for each in reversed(syllable.music))
    last = next((each for each in elements if isinstance(each, drawn)), None)
    return isinstance(last, LineBreak) and last.justified


class _Row:
    """The items so far, and the spaces, breaks and controls that wait for the next one."""

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.clef = DEFAULT_CLEF
        self.at_line_start = True
        self.spaces: tuple[Space, ...] = ()
        self.forced: LineBreak | None = None
        self.no_custos = False
        self.in_nlba = self.kept = False

    def hold(self, content: Space | LineBreak | Control) -> None:
        if isinstance(content, Space):
            self.spaces += (content,)
        elif isinstance(content, LineBreak):
            self.forced, self.at_line_start = content if self.items else None, True
        elif content is Control.NO_CUSTOS:
            self.no_custos = True
        else:
            self.in_nlba = content is Control.KEEP_START
            self.kept &= self.in_nlba

    def add(self, piece: Piece, syllable: int, boundary: Boundary) -> Item | None:
        """Makes the next item. The clef that opens a line makes none, as every line is given its own."""
        if piece.kind is CLEF:
            assert isinstance(piece.element, Clef)
            self.clef = piece.element
            if self.at_line_start:
                self._open_line()
                return None
        if piece.kind is not BLANK:
            self.at_line_start = False
        item = Item(piece, syllable, self.clef, boundary, self.spaces, self.kept, self.forced, self.no_custos)
        self.spaces, self.kept, self.forced, self.no_custos = (), self.in_nlba, None, False
        self.items.append(item)
        return item

    def _open_line(self) -> None:
        """Text that is written before the opening clef of its line comes to stand after it."""
        self.at_line_start = False
        for item in () if self.forced else reversed(self.items):
            item.clef = self.clef
            if item.forced:
                break


class _Collector:
    def __init__(self, engraver: Engraver, stacked: bool, is_psalm: bool) -> None:
        self.engraver, self.is_psalm = engraver, is_psalm
        self.row = _Row()
        self.faults: list[Fault] = []
        self.boundary = NEW_WORD
        self.words = OpenWords(engraver, stacked)
        self.in_euouae = self.in_stack = False
        self.nabc: dict[int, Label] = {}  # ancient neumes that wait for their notes, by their line

    def add_syllable(self, index: int, syllable: Syllable, music: SyllableMusic, has_initial: bool) -> None:
        contents, underlaid, directions = music.contents, music.underlaid, syllable.directions
        sung = underlaid is not None and underlaid.pitch is not None
        lyrics = self.words.underlays(syllable, sung, has_initial)
        if sung and lyrics:
            self.in_stack = bool(syllable.later_verses)
        starts_word = syllable.starts_word
        if syllable.later_verses and lyrics:
            starts_word = all(underlay.starts_word for underlay in lyrics)
        if starts_word:
            self.boundary = NEW_WORD
        elif self.boundary is SAME_SYLLABLE:
            self.boundary = NEW_SYLLABLE
        for underlay in lyrics:
            if underlay.lyric.label.faults:
                self._report(syllable.offset, underlay.lyric.label.faults)
        if not underlaid and (lyrics or (directions and (directions.above or directions.translation))):
            contents, underlaid = _with_blank(contents), NOTHING
        nabc_offsets = None
        for content in contents:
            if isinstance(content, Piece):
                item = self._add_piece(content, index, syllable)
                if item and content is underlaid:
                    item.lyrics, item.directions, underlaid = lyrics, directions, None
                    item.single = content.note_count == len(contents) == 1
            elif isinstance(content, Nabc):
                nabc_offsets = nabc_offsets or _nabc_offsets(syllable)
                self._hold_nabc(content, index, next(nabc_offsets))
            else:
                self.row.hold(content)
        if self.nabc:
            self._add_nabc_alone(index)
        if lyrics and not (directions and directions.euouae):
            self.in_euouae = False

    def _add_piece(self, piece: Piece, index: int, syllable: Syllable) -> Item | None:
        if item := self.row.add(piece, index, self.boundary):
            self.boundary, item.in_verses = SAME_SYLLABLE, self.in_stack or self.is_psalm
            if syllable.directions:
                self._keep_together(item, syllable.directions)
            if self.nabc and piece.kind in (NOTES, BLANK):
                item.nabc = self._take_nabc()
            if piece.faults:
                self._report(syllable.music_offset, piece.faults)
        return item

    def _keep_together(self, item: Item, directions: Directions) -> None:
        """A Euouae stays on one line, and no custos announces it, as it is not sung next."""
        if directions.euouae and not self.in_euouae:
            item.no_custos = self.in_euouae = True
        elif directions.euouae or directions.kept:
            item.kept = True

    def _hold_nabc(self, nabc: Nabc, index: int, offset: int) -> None:
        if nabc.line in self.nabc:
            self._add_nabc_alone(index)
        if label := self.engraver.nabc(nabc):
            self._report(offset, label.faults)
            if any(label.box):
                self.nabc[nabc.line] = label

    def _add_nabc_alone(self, index: int) -> None:
        """Ancient neumes that have no notes under them are given a place of their own."""
        item = self.row.add(NOTHING, index, SAME_SYLLABLE)
        assert item
        item.kept, item.nabc = True, self._take_nabc()

    def _take_nabc(self) -> tuple[Label | None, ...]:
        held, self.nabc = self.nabc, {}
        return tuple([held.get(line + 1) for line in range(max(held))])

    def _report(self, offset: int, messages: Sequence[str]) -> None:
        self.faults += [(offset, message) for message in messages]


def _nabc_offsets(syllable: Syllable) -> Iterator[int]:
    return (syllable.origin(at) for at, element in enumerate(syllable.music) if isinstance(element, Nabc))


def _with_blank(contents: tuple[Content, ...]) -> tuple[Content, ...]:
    """Text that has no note or bar stands under a blank piece, after a clef and before a line break."""
    at = next((at for at, content in enumerate(contents) if isinstance(content, LineBreak)), len(contents))
    return (*contents[:at], NOTHING, *contents[at:])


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
