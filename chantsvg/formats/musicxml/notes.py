"""Writes one note in MusicXML. A plain note is a stemless quarter."""

from ...model.elements import Alteration
from ...model.notes import Liquescence, Shape
from ...model.pitch import step_and_octave
from ...model.text import Look, Text, plain
from ..xml_tree import Node, add
from .measures import Tone

DIVISIONS = 2
"""The units of duration in a quarter note."""

_ALTERS = {Alteration.FLAT: -1, Alteration.SHARP: 1}
_SYLLABIC = {(True, True): "single", (True, False): "begin", (False, False): "middle", (False, True): "end"}
"""By whether a syllable starts its word, and whether it ends it."""


def duration(tone: Tone) -> int:
    return DIVISIONS * 3 // 2 if tone.dotted else DIVISIONS


def add_note(measure: Node, tone: Tone, shows_accidental: bool) -> None:
    node, note = add(measure, "note"), tone.note
    pitch = add(node, "pitch")
    step, octave = step_and_octave(tone.pitch.degree)
    add(pitch, "step", step)
    if alter := _ALTERS.get(tone.pitch.alteration):
        add(pitch, "alter", alter)
    add(pitch, "octave", octave)
    add(node, "duration", duration(tone))
    add(node, "voice", 1 + tone.overlaid)
    is_small = note.debilis or note.liquescence is Liquescence.DEMINUTUS
    add(node, "type", "quarter", size="cue" if is_small else None)
    if tone.dotted:
        add(node, "dot")
    if shows_accidental:
        add(node, "accidental", tone.pitch.alteration.value)
    add(node, "stem", "none")
    if note.cavum:
        add(node, "notehead", "normal", filled="no")
    elif note.shape is Shape.QUILISMA:
        add(node, "notehead", "other", smufl="medRenQuilismaCMN")
    if tone.slur or tone.breath or note.episemata:
        _add_notations(add(node, "notations"), tone)
    for number, (text, starts, ends) in tone.lyrics.items():
        lyric = add(node, "lyric", number=number)
        add(lyric, "syllabic", _SYLLABIC[starts, ends])
        add_words(lyric, "text", text)


def _add_notations(notations: Node, tone: Tone) -> None:
    if tone.slur:
        side = "below" if tone.overlaid else "above"
        add(
            notations,
            "slur",
            type=tone.slur,
            number=1 + tone.overlaid,
            placement=side if tone.slur == "start" else None,
        )
    if tone.breath or tone.note.episemata:
        articulations = add(notations, "articulations")
        if tone.note.episemata:
            add(articulations, "tenuto", placement="above")
        if tone.breath:
            add(articulations, "breath-mark", "comma", placement="above")


def add_words(parent: Node, tag: str, text: Text) -> None:
    """MusicXML has one style for a whole syllable, so it is italic or bold only if all its letters are."""
    lettered = [run for run in text if any(map(str.isalpha, run.text))] or text

    def if_all(look: Look, value: str) -> str | None:
        return value if all(run.look & look for run in lettered) else None

    style = {"font-style": if_all(Look.ITALIC, "italic"), "font-weight": if_all(Look.BOLD, "bold")}
    add(parent, tag, plain(text), **style)
