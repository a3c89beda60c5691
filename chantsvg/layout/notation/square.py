"""Square notation: the piece for each element. Modern notation overrides what differs."""

from collections.abc import Sequence
from functools import lru_cache

from ...model.chant import Syllable
from ...model.elements import Bar, Clef, Custos
from ...model.notes import LOWEST_PITCH, highest_pitch, pitch_letter, top_line
from ...page import Cluster, Graphic
from ...typefaces.chant import ChantFont
from . import distances
from .bars import bar_piece
from .groups import GroupSetter, Labeller
from .piece import CLEF, CUSTOS, Chunk, Piece
from .sketch import Sketch

OCTAVE = 7


class Notation:
    setter = GroupSetter
    has_custos = True

    def __init__(self, font: ChantFont, staff_lines: int, labeller: Labeller) -> None:
        self.font = font
        self.staff_lines = staff_lines
        self.top_line = top_line(staff_lines)
        self.labeller = labeller
        self.bar = lru_cache(maxsize=256)(self._bar)
        self.clef = lru_cache(maxsize=256)(self._clef)
        self.custos = lru_cache(maxsize=256)(self._custos)

    def transcribe(self, syllables: Sequence[Syllable]) -> list[Syllable]:
        """The syllables with their notes where this notation writes them."""
        return list(syllables)

    def sketch(self) -> Sketch:
        return Sketch(self.font, self.top_line)

    def notes(self, chunk: Chunk) -> Piece:
        return self.setter(self.sketch(), self.labeller).piece(chunk)

    def _bar(self, bar: Bar) -> Piece:
        return bar_piece(self.sketch(), bar)

    def _clef(self, clef: Clef) -> Piece:
        sketch, figures = self.sketch(), list[Graphic]()
        width = 0.0
        both = (clef, clef.second) if clef.second else (clef,)
        for each in both:
            crowded = each is not clef and abs(each.line - clef.line) < 2
            x = width + distances.BETWEEN_CLEFS if crowded else 0.0
            figures.append(sketch.glyph(self.font[f"chant{each.letter.upper()}clef"], x, each.pitch / 2))
            width = max(width, sketch.boxes[-1][2])
        for each in both:
            if each.flat:
                pitch = each.middle_c + OCTAVE - 1
                pitch -= OCTAVE * (pitch > self.top_line)
                x = width + distances.BEFORE_CLEF_FLAT
                figures.append(sketch.glyph(self.font["medRenFlatSoftB"], x, pitch / 2))
                width = sketch.boxes[-1][2]
                sketch.hollow(pitch, x, width)
        sketch.parts.append(Cluster(tuple(figures), "clef", (("clef", str(clef)),)))
        return sketch.finish(CLEF, width, clef)

    def _custos(self, pitch: int | None, at_margin: bool = False) -> Piece:
        """With no pitch it only holds the place of one that follows the next note."""
        shown = self.top_line // 2 if pitch is None else pitch
        # After a change of clef the next note may lie off the staff, and its octave serves.
        while shown > highest_pitch(self.staff_lines):
            shown -= OCTAVE
        while shown < LOWEST_PITCH:
            shown += OCTAVE
        stem = ("UpPosLow", "UpPosMiddle", "DownPosHigh", "DownPosMiddle")[
            2 * (shown >= self.top_line) + shown % 2
        ]
        sketch, outline = self.sketch(), self.font[f"chantCustosStem{stem}"]
        sketch.parts.append(sketch.glyph(outline, 0, shown / 2, "custos", (("pitch", pitch_letter(shown)),)))
        sketch.need_ledgers(shown, 0, outline.right - distances.LEDGER_OVERHANG * at_margin)
        return sketch.finish(CUSTOS, outline.right, Custos(pitch))
