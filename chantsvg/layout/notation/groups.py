"""Sets the parts of groups side by side, as one piece."""

import math
from collections.abc import Callable, Sequence

from ...model.elements import Accidental, Alteration, Bracket, Gap, Part, Space
from ...model.marks import (
    AboveText,
    ChoralSign,
    Curve,
    Edge,
    EpisemaTuning,
    LedgerLine,
    Mark,
    Nabc,
    Span,
    Verbatim,
)
from ...model.notes import Lean, Neume, Note, Shape, pitch_letter
from ...model.text import plain
from ...page import Cluster, Graphic, Label, Rules
from . import distances
from .episemata import draw_episemata
from .morae import draw_morae
from .neumes import POINTED, draw_neume, joins
from .piece import NOTES, Chunk, Piece
from .signs import draw_choral_sign, draw_ictus, draw_sign
from .sketch import Head, Sketch

Labeller = Callable[[ChoralSign | Nabc], Label | None]


def width_of(space: Space) -> float:
    return distances.SCALED_GAP * space.factor if space.gap is Gap.SCALED else distances.GAPS[space.gap]


class GroupSetter:
    """Square notation. It walks the parts from left to right, and `x` is where the next may start."""

    ACCIDENTALS = (
        (Alteration.FLAT, "medRenFlatSoftB"),
        (Alteration.NATURAL, "medRenNatural"),
        (Alteration.SHARP, "medRenSharpCroix"),
    )

    def __init__(self, sketch: Sketch, labeller: Labeller) -> None:
        self.sketch = sketch
        self.labeller = labeller
        self.x = self.right = 0.0
        self.touching: Head | None = None  # the last head, if no space has followed it
        self.gap = 0.0
        self.dotted = 0  # the heads whose dots are drawn
        self.bracket: tuple[float, int] | None = None
        self.clings = self.needs_context = False

    def piece(self, chunk: Chunk) -> Piece:
        resume = None
        for element in chunk:
            if element.overlaid:
                resume = self.x if resume is None else resume
            elif resume is not None:
                self.close()
                self.x, self.gap, resume = resume, math.inf, None
            if isinstance(element, Space):
                self.space(element)
            else:
                self.parts(element.parts)
        self.close()
        if self.bracket:
            self.rule_brackets(None)
        self.signs()
        piece = self.sketch.finish(NOTES, max(self.right, self.x))
        piece.clings, piece.needs_context, piece.chunk = self.clings, self.needs_context, chunk
        return piece

    def parts(self, parts: Sequence[Part]) -> None:
        for index, part in enumerate(parts):
            if isinstance(part, Neume):
                after = parts[index + 1] if index + 1 < len(parts) else None
                first = len(self.sketch.heads)
                self.neume(part, after if isinstance(after, Neume) else None)
                self.after_neume(first)
            elif isinstance(part, Space):
                self.space(part)
            elif isinstance(part, Accidental):
                self.accidental(part)
            elif isinstance(part, Bracket):
                self.square_bracket(part)
            else:
                self.mark(part, None)

    def close(self) -> None:
        """Ends a run of notes: their dots take their room."""
        heads = self.sketch.heads
        if self.dotted < len(heads):
            self.x = max(self.x, draw_morae(self.sketch, self.dotted))
            for head in heads[self.dotted :]:
                for mark in head.note.marks:
                    if isinstance(mark, ChoralSign | Nabc) and (label := self.choral_sign(mark)):
                        self.x = max(self.x, draw_choral_sign(self.sketch, head, label))
            self.dotted = len(heads)
        self.right, self.touching = max(self.right, self.x), None

    def space(self, space: Space) -> None:
        self.close()
        self.x += width_of(space)
        self.gap += abs(width_of(space))

    def neume(self, neume: Neume, after: Neume | None) -> None:
        first, before = neume.notes[0], self.touching
        fused = before if before and neume.fused and joins(before.note, first) else None
        last = self.sketch.heads[-1] if self.sketch.heads else None
        if before and not fused:
            # A falling diamond slips under the dot of the note before.
            if not (first.shape is Shape.INCLINATUM and first.pitch < before.note.pitch):
                self.close()
            self.x += _gap(before.note, first) if self.x <= before.right else distances.REPEATED_NOTE
        elif last and not before and last.note.pitch == first.pitch and self.x == last.right:
            self.x += distances.UNISON_JOIN
        elif last and not before and not self.gap and self.x > last.right:
            self.x = last.right if self.passes_dot(last, neume) else self.x + distances.AFTER_MORA
        onward = after.notes[0] if after and after.fused and joins(neume.notes[-1], after.notes[0]) else None
        lean = _lean(before, first, after) if first.shape is Shape.INCLINATUM else Lean.UPRIGHT
        draw_neume(self.sketch, neume, self.x, fused, onward, lean)
        self.x = self.sketch.heads[-1].right

    def passes_dot(self, last: Head, neume: Neume) -> bool:
        """The dot of an earlier note does not part a figure that rises clear of it, as in g.h!iwj."""
        punctum, lowest = self.sketch.font["chantPunctum"], min(note.pitch for note in neume.notes)
        if last.note.morae or lowest <= last.note.pitch or self.x - last.right >= punctum.right:
            return False
        left = last.right + distances.ROUNDING
        return not self.sketch.hit(
            left, lowest / 2 + punctum.bottom - distances.BEFORE_MORA, self.x, math.inf
        )

    def after_neume(self, first: int) -> None:
        heads = self.sketch.heads
        heads[first].gap, self.gap, self.clings = self.gap, 0.0, False
        self.touching = heads[-1]
        for head in heads[first:]:
            if head.note.shape is Shape.ORISCUS and head.note.lean is None:
                self.needs_context = True
            for mark in head.note.marks:
                self.mark(mark, head)

    def accidental(self, accidental: Accidental, letter: str = "") -> None:
        self.close()
        sketch, font, y = self.sketch, self.sketch.font, accidental.pitch / 2
        outline = font[dict(self.ACCIDENTALS)[accidental.alteration]]
        around = ("accidentalParensLeft", "accidentalParensRight") if accidental.parenthesised else ()
        figures: list[Graphic] = []
        for each in (*(font[name] for name in around[:1]), outline, *(font[name] for name in around[1:])):
            figures.append(sketch.glyph(each, self.x, y))
            if each is outline:
                sketch.need_ledgers(accidental.pitch, self.x, self.x + each.right)
                if accidental.alteration is not Alteration.SHARP:
                    sketch.hollow(accidental.pitch, self.x, self.x + each.right)
            self.x += each.right + distances.INSIDE_PARENTHESES
        data = (
            ("pitch", letter or pitch_letter(accidental.pitch)),
            ("accidental", accidental.alteration.value),
        )
        sketch.parts.append(Cluster(tuple(figures), "accidental", data))
        self.x += distances.AFTER_ACCIDENTAL - distances.INSIDE_PARENTHESES
        self.gap, self.clings = math.inf, True
        self.needs_context |= accidental.soft

    def square_bracket(self, bracket: Bracket) -> None:
        self.close()
        if not bracket.opens:
            self.x += distances.BRACKET_GAP
            self.rule_brackets(self.x)
            self.x += self.sketch.font.stem
            return
        if self.bracket:
            self.rule_brackets(None)
        self.bracket = self.x, len(self.sketch.heads)
        self.x += self.sketch.font.stem + distances.BRACKET_GAP

    def rule_brackets(self, right: float | None) -> None:
        """Both reach from the space under the notes between them to the space above."""
        sketch, thick, hook = self.sketch, self.sketch.font.stem, distances.BRACKET_HOOK
        left, first = self.bracket or (None, max(0, len(sketch.heads) - 4))
        pitches = [head.note.pitch for head in sketch.heads[first:]] or [sketch.top_line // 2]
        bottom = min(pitches) / 2 - (0.8 if min(pitches) % 2 else 0.6)
        top = max(pitches) / 2 + (0.8 if max(pitches) % 2 else 0.6)
        for x, start in ((left, 0), (right, thick - hook)):
            if x is not None:
                hooks = [(x + start, y, x + start + hook, y + thick) for y in (bottom, top - thick)]
                sketch.boxes.append((x, bottom, x + thick, top))
                sketch.parts.append(Rules((sketch.boxes[-1], *hooks), "bracket"))
        self.bracket = None

    def mark(self, mark: Mark, head: Head | None) -> None:
        """Hands on to the system what may reach beyond the piece."""
        heads = self.sketch.heads
        near = head or (heads[-1] if heads else None)
        x, y = self.x, near.y if near else self.sketch.top_line / 4
        if isinstance(mark, Span):
            end = head.right if head and mark.curve is Curve.SLUR else x
            self.sketch.marks.append((mark, end - mark.shift * self.sketch.font["chantPunctum"].right, y))
        elif isinstance(mark, Verbatim) and not plain(mark.text).strip():
            self.x += sum(run.space for run in mark.text)
        elif isinstance(mark, AboveText | Verbatim | LedgerLine):
            self.sketch.marks.append((mark, head.left if head else x, y))
        elif isinstance(mark, EpisemaTuning):
            self.needs_context |= mark.edge is not Edge.WHOLE
        elif isinstance(mark, ChoralSign | Nabc) and not head and (label := self.choral_sign(mark)):
            self.sketch.parts.append(
                self.sketch.label(label, x, self.sketch.top_line / 2 + distances.SIGN_ABOVE_STAFF)
            )

    def choral_sign(self, mark: ChoralSign | Nabc) -> Label | None:
        if label := self.labeller(mark):
            self.sketch.faults += label.faults
        return label if label and any(label.box) else None

    def signs(self) -> None:
        sketch = self.sketch
        if any(head.note.episemata for head in sketch.heads):
            draw_episemata(sketch)
        for head in sketch.heads:
            if head.note.ictus:
                draw_ictus(sketch, head)
            if head.note.sign:
                draw_sign(sketch, head, head.note.sign)


def _gap(before: Note, note: Note) -> float:
    """Between neumes written with nothing between them."""
    steps = abs(note.pitch - before.pitch)
    if before.shape is Shape.INCLINATUM and note.shape is Shape.INCLINATUM:
        gap = distances.INCLINATUM_STEPS[min(steps, len(distances.INCLINATUM_STEPS) - 1)]
        return max(gap, 0.0) if before.liquescence or note.liquescence else gap
    return distances.BEFORE_INCLINATUM if steps and note.shape in POINTED else distances.REPEATED_NOTE


def _lean(before: Head | None, note: Note, after: Neume | None) -> Lean:
    """An inclinatum leans with the run that it is in."""
    step = note.pitch - before.note.pitch if before else 0
    if (
        after
        and after.notes[0].shape is Shape.INCLINATUM
        and not (before and before.note.shape is note.shape and step)
    ):
        step = after.notes[0].pitch - note.pitch or step
    return Lean.UPRIGHT if step == 0 else Lean.ASCENDING if step > 0 else Lean.DESCENDING
