"""Spaces the whole chant along one endless line.

Notes and text are two tracks. Each syllable stands as far left as both allow, and each gap records
how much it may stretch or shrink, and what a line break there would cost.
"""

from collections.abc import Sequence

from ...model.chant import Directions, Syllable
from ...model.diagnostics import Fault
from ...model.elements import DEFAULT_CLEF, Bar, Clef, Control, Custos, Division, LineBreak, Space
from ...model.marks import Nabc
from ...page import Label
from ..engraver import Engraver
from ..notation.piece import BAR, BLANK, CLEF, NOTES, NOTHING, Piece
from ..notation.syllable_music import Content, SyllableMusic
from ..text.lyrics import Lyric
from . import distances, gaps, penalties
from .items import Item

_FULL_BARS = (Division.MAIOR, Division.FINALIS)
_NO_TEXT = -1e9
_AUTOMATIC = Custos()


class Spacer:
    def __init__(self, engraver: Engraver, spacing: float, faults: list[Fault]) -> None:
        self.engraver = engraver
        self.spacing = spacing
        self.faults = faults
        self.between_words = gaps.scaled(gaps.WORD, spacing)
        self.between_syllables = gaps.scaled(gaps.SYLLABLE, spacing)
        self.items: list[Item] = []
        self.sung: list[int] = []  # the items that have a lyric
        self.clef = DEFAULT_CLEF
        self.text_right = self.nabc_right = self.translation_right = _NO_TEXT
        self.new_word = self.opening = True
        self.in_word = self.euouae = self.no_custos = False
        self.keeping = self.kept = False  # inside <nlba>, and past its first piece
        self.spaces: list[Space] = []
        self.forced: LineBreak | None = None
        self.nabc: Label | None = None
        self.origins: dict[int, int] = {}  # of this syllable's elements, once one has a fault

    def run(
        self, syllables: Sequence[Syllable], phrases: Sequence[SyllableMusic], capped: int | None
    ) -> list[Item]:
        """`capped` is the syllable that gave its first letter to the initial."""
        for index, (syllable, phrase) in enumerate(zip(syllables, phrases, strict=True)):
            if syllable.starts_word:
                self.new_word, self.in_word = True, False
            steps, carrier, directions = phrase.contents, phrase.underlaid, syllable.directions
            lyric = None
            if syllable.text or index == capped:
                lyric = self.engraver.lyric(syllable.text, carrier is not None and carrier.pitch is not None)
                if lyric.label.faults:
                    self.faults += [(syllable.offset, fault) for fault in lyric.label.faults]
            if not carrier and (lyric or (directions and (directions.above or directions.translation))):
                steps, carrier = _with_blank(steps), NOTHING
            first = True
            for step in steps:
                if not isinstance(step, Piece):
                    self.take(step, syllable, index)
                elif item := self.place(step, index, first):
                    if directions:
                        self.keep(item, directions)
                    if step is carrier:
                        carrier = None
                        if lyric:
                            self.underlay(item, lyric, directions)
                        if directions:
                            self.translate(item, directions)
                    if self.nabc:
                        self.inscribe(item, self.nabc)
                    if step.faults:
                        self.faults += [(syllable.music_offset, fault) for fault in step.faults]
                    first = self.new_word = False
            if self.nabc or self.origins:
                self.inscribe_alone(index)
                self.origins = {}
            if lyric and not (directions and directions.euouae):
                self.euouae = False
        return self.items or [Item(NOTHING, 0, self.clef, 0, 0, 0)]

    def take(self, step: Content, syllable: Syllable, index: int) -> None:
        """Notes what stands before the next piece."""
        if isinstance(step, Space):
            self.spaces.append(step)
        elif isinstance(step, LineBreak):
            self.forced, self.opening = step if self.items else None, True
        elif isinstance(step, Nabc):
            self.inscribe_alone(index)
            self.nabc = self.engraver.nabc(step)
            if self.nabc and self.nabc.faults:
                self.origins = self.origins or {id(each): at for at, each in enumerate(syllable.music)}
                offset = syllable.origin(self.origins.get(id(step), 0))
                self.faults += [(offset, fault) for fault in self.nabc.faults]
            if self.nabc and not any(self.nabc.box):
                self.nabc = None
        elif step is Control.NO_CUSTOS:
            self.no_custos = True
        else:
            self.keeping = step is Control.KEEP_START
            self.kept &= self.keeping

    def place(self, piece: Piece, syllable: int, first: bool) -> Item | None:
        """Follows the notes before. The clef that opens a line is no item."""
        kind, items = piece.kind, self.items
        if kind is CLEF:
            assert isinstance(piece.element, Clef)
            self.clef = piece.element
            if self.opening:
                self.open_with(self.clef)
                return None
        if kind is not BLANK:
            self.opening = False
        if not items:
            items.append(item := Item(piece, syllable, self.clef, 0.0, 0.0, 0.0))
            self.spaces, self.kept = [], self.keeping
            return item
        before = items[-1]
        if first and not self.spaces and kind is NOTES is before.piece.kind:
            gap, stretch, penalty = self.between_words if self.new_word else self.between_syllables
        else:
            joint = (gaps.WORD if self.new_word else gaps.SYLLABLE) if first else None
            gap, stretch, penalty = gaps.between(before, piece, self.spaces, joint, self.spacing)
            self.spaces = []
        if before.piece.ends_with_accidental or self.kept:
            penalty = max(penalty, penalties.KEPT)
        item = Item(piece, syllable, self.clef, before.x + before.piece.width + gap, stretch, penalty)
        if kind is BAR and before.piece.kind is BLANK:  # or the bar would be the first thing on its staff
            before.penalty = max(before.penalty, penalties.KEPT)
        if kind is not NOTES:
            item.spare = before.spare + (
                gap + piece.width if kind is CLEF or piece.element == _AUTOMATIC else 0
            )
            if kind is BAR and before.piece.element == _AUTOMATIC:
                item.spare += gap - distances.AROUND_BAR
        if self.forced or self.no_custos:
            item.forced, item.no_custos, self.forced, self.no_custos = (
                self.forced,
                self.no_custos,
                None,
                False,
            )
            if item.forced:
                self.text_right = self.nabc_right = self.translation_right = _NO_TEXT
        self.kept = self.keeping
        items.append(item)
        return item

    def open_with(self, clef: Clef) -> None:
        self.opening = False
        for item in () if self.forced else reversed(self.items):  # text that stands before the clef
            item.clef = clef
            if item.forced:
                break

    def keep(self, item: Item, directions: Directions) -> None:
        if directions.euouae and not self.euouae:
            item.no_custos = self.euouae = True
        elif directions.euouae or directions.kept:
            item.penalty = max(item.penalty, penalties.KEPT)

    def underlay(self, item: Item, lyric: Lyric, directions: Directions | None) -> None:
        """Moves the item to where its text fits."""
        items, size = self.items, self.engraver.lyric_size
        before = items[-2] if len(items) > 1 else None
        offset = item.piece.anchor + lyric.left
        touching = self.text_right - offset
        last = items[self.sung[-1]] if self.sung else None
        if last and last.lyric and self.in_word and lyric.in_word and last.lyric.goes_on:
            last.goes_on = True
            item.penalty = max(item.penalty, penalties.SYLLABLE) if last is before else item.penalty
            tightening = 0.0
            if before and before.piece.kind is NOTES is item.piece.kind and before.syllable != item.syllable:
                tightening = (distances.SYLLABLE_NOTES - distances.SYLLABLE_NOTES_LEAST) * self.spacing
            if touching >= item.x - tightening and last.lyric.text and not (directions and directions.clear):
                self.join(last, item, touching)
            else:
                least = touching + last.lyric.hyphen_room
                item.shrink = max(0.0, min(item.x - least, tightening, distances.SHRINK))
                item.x = max(item.x, least)
        elif before:
            bar = before.piece.element
            phrased = isinstance(bar, Bar) and bar.division in _FULL_BARS and not before.lyric
            space = (distances.PHRASE_TEXT if phrased else distances.WORD_TEXT) * size * self.spacing
            item.x = max(item.x, touching + space)
            item.shrink = (
                distances.SHRINK * min(1.0, self.spacing * size / distances.LYRIC_SIZE) * (item.stretch > 0)
            )
        if before and directions and directions.clear:
            item.x = max(item.x, before.x + before.piece.width - offset)
            item.shrink = 0.0
        if item.piece.kind is BLANK and not lyric.leads:
            item.penalty = max(item.penalty, penalties.KEPT)
        item.lyric, item.spare = lyric, 0.0
        self.text_right = item.x + item.piece.anchor + lyric.right
        self.in_word = True
        self.sung.append(len(items) - 1)
        if lyric.text in ("e", "e.", "E", "E."):
            self.keep_euouae()

    def join(self, last: Item, item: Item, x: float) -> None:
        last.joined, item.x = True, x
        for between in self.items[self.sung[-1] + 1 :]:
            between.stretch = 0.0

    def keep_euouae(self) -> None:
        """Sources often write it without its tag."""
        lyrics = [self.items[index].lyric for index in self.sung[-6:]]
        if "".join([lyric.text for lyric in lyrics if lyric]).lower().replace(".", "") == "euouae":
            for item in self.items[self.sung[-len(lyrics)] + 1 :]:
                item.penalty = max(item.penalty, penalties.KEPT)

    def translate(self, item: Item, directions: Directions) -> None:
        item.directions = directions
        if directions.translation:
            left = item.piece.anchor + (item.lyric.left if item.lyric else 0.0)
            least = self.translation_right + distances.ASIDE_GAP - left
            self.push(item, least if least - item.x <= distances.TRANSLATION_PUSH else item.x)
            width = self.engraver.translation(directions.translation).width
            self.translation_right = item.x + left + width

    def inscribe(self, item: Item, nabc: Label) -> None:
        if item.piece.kind is NOTES or item.piece.kind is BLANK:
            self.push(item, self.nabc_right + distances.NABC_GAP - nabc.box[0])
            item.nabc, self.nabc, self.nabc_right = nabc, None, item.x + nabc.width

    def inscribe_alone(self, syllable: int) -> None:
        """Gives ancient neumes that have no notes under them a place of their own."""
        if self.nabc and (item := self.place(NOTHING, syllable, False)):
            item.penalty = penalties.KEPT
            self.inscribe(item, self.nabc)

    def push(self, item: Item, least: float) -> None:
        """Moves the last item, with its text, to make room on another track."""
        item.shrink = max(0.0, min(item.shrink, item.x - least))
        if least <= item.x:
            return
        if item.lyric:
            last = self.items[self.sung[-2]] if len(self.sung) > 1 else None
            if last and last.joined and last.lyric:
                last.joined, item.stretch = False, distances.SYLLABLE_STRETCH
                least = max(least, item.x + last.lyric.hyphen_room)
            self.text_right += least - item.x
        item.x = least


def _with_blank(steps: tuple[Content, ...]) -> tuple[Content, ...]:
    """Text with no note or bar stands after a clef, and before a line break."""
    at = next((index for index, step in enumerate(steps) if isinstance(step, LineBreak)), len(steps))
    return (*steps[:at], NOTHING, *steps[at:])
