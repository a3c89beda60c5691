"""The HTML of the player: its buttons, and the timeline as numbers that `player.js` reads."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path

from ..model.chant import Chant, Syllable, has_bar, has_double_bar
from ..model.pitch import DEFAULT_TEMPO
from .timeline import semitones, timeline

_QUARTER_BEATS = 15
"""At this tempo a beat lasts four seconds, and every length is a whole number."""
_BUTTONS = (
    ("play", "Play", "Play"), ("stop", "Stop", "Stop"), ("slower", "Slower", "−"), ("faster", "Faster", "+"),
    ("lower", "Lower", "−"), ("higher", "Higher", "+"),
)  # fmt: skip


@cache
def script() -> str:
    return Path(__file__).with_name("player.js").read_text(encoding="utf-8")


def with_player(
    markup: str, drawn: Chant, sung: Chant | None, transpose: int | str, with_script: bool
) -> str:
    """`sung` has all the verses of a psalm whose picture shows only a model."""
    timed = timeline(sung or drawn, _QUARTER_BEATS)
    shift = semitones(transpose, timed.notes)
    shown = list(_in_model(sung.syllables, drawn.syllables)) if sung else None
    numbers, end, last = [], 0, -1
    for each, place in zip(timed.notes, timed.places, strict=True):
        place, verse = shown[place] if shown else (place, 0)
        start, duration = round(each.start), round(each.duration)
        # Most notes follow the last at once, on the page and in time, so only the differences are written.
        fields = (
            each.note.midi + shift,
            duration,
            place - last - 1,
            start - end,
            0 if each.held else each.strokes,
            verse,
        )
        numbers.append(_shortened(",".join(map(str, fields))))
        end, last = start + duration, place
    play, stop, slower, faster, lower, higher = (
        f'<button type="button" value="{value}" aria-label="{label}">{face}</button>'
        for value, label, face in _BUTTONS
    )
    controls = (
        f'<div class="chant-controls" style="display:none" lang="en">{play}{stop}'
        f'<span>{slower}<output name="tempo">Tempo {DEFAULT_TEMPO}</output>{faster}</span>'
        f'<span>{lower}<output name="pitch">Pitch 0</output>{higher}</span></div>'
    )
    code = f'<script class="chant-once">{_compact(script())}</script>' * with_script
    return (
        f'<div class="chant-player" data-tempo="{DEFAULT_TEMPO}" data-notes="{" ".join(numbers)}">'
        f"{controls}{markup}{code}</div>\n"
    )


def _shortened(fields: str) -> str:
    """Leaves off the last fields where they are the usual ones."""
    for usual in ",0", ",1", ",0", ",0", ",4":
        if not fields.endswith(usual):
            break
        fields = fields.removesuffix(usual)
    return fields


def _compact(code: str) -> str:
    """One line with no comments, which no Markdown reader takes for paragraphs."""
    return " ".join(line.strip() for line in code.splitlines() if not line.strip().startswith("//"))


def _in_model(sung: Sequence[Syllable], model: Sequence[Syllable]) -> Iterator[tuple[int, int]]:
    """For each note of a psalm: the note of the model that stands for it, and which of the verses it is
    in.
    """
    starts = list(accumulate((len(_pitches(each)) for each in model), initial=0))
    own = {each.offset: at for at, each in reversed(list(enumerate(model))) if each.text and each.is_sung}
    # A later verse follows the model's last phrase of the same kind, from its end, as it was fitted.
    phrases = {bar.plain: members for members, bar in _phrases(model)}
    verses_shown, verse = (
        sum(map(has_double_bar, model)) - any(has_double_bar(each) and each.text for each in model),
        0,
    )
    for members, bar in _phrases(sung):
        places, rest = list[int](), list(phrases.get(bar.plain) or phrases[""])
        for syllable in (sung[at] for at in reversed(members)):
            alike = [at for at in rest if _pitches(model[at]) == _pitches(syllable)]
            place = own.get(syllable.offset, rest[-1]) if verse < verses_shown else (alike or rest)[-1]
            rest = [at for at in rest if at < place] or rest
            places[:0] = [
                min(starts[place] + at, starts[place + 1] - 1) for at in range(len(_pitches(syllable)))
            ]
        yield from ((place, max(verse + 1 - verses_shown, 0)) for place in places)
        verse += has_double_bar(bar)


def _phrases(syllables: Sequence[Syllable]) -> Iterator[tuple[list[int], Syllable]]:
    """The indices of the sung syllables up to each bar, and that bar's syllable."""
    members: list[int] = []
    for at, syllable in enumerate(syllables):
        if syllable.is_sung:
            members.append(at)
        elif members and has_bar(syllable):
            yield members, syllable
            members = []


def _pitches(syllable: Syllable) -> list[int]:
    return [note.pitch for note in syllable.notes()]
