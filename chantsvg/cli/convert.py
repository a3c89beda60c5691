"""`chantsvg convert` writes chants in other notations."""

from argparse import ArgumentParser, Namespace
from functools import partial
from typing import Any

from ..api.request import READING, Request
from .arguments import add_options, add_sources, request_of
from .messages import UsageError
from .targets import Made, Plan, add_output, plan_of, write_all

SCORES = {
    **{f".{kind}": kind for kind in ("gabc", "mid", "wav", "volpiano", "mei", "musicxml")},
    **{".midi": "mid", ".xml": "musicxml"},
}
"""The kind of file for each suffix."""
SOUNDS = ("mid", "wav")


def add_arguments(command: ArgumentParser) -> None:
    add_sources(command)
    add_output(command, SCORES)
    add_tempo(command)
    command.add_argument(
        "--transpose",
        dest="semitones",
        type=_semitones,
        default=0,
        metavar="N",
        help="of MIDI, WAV and MusicXML, in semitones upwards; auto suits a sound to the voice",
    )
    names = *READING, "macros", "macro_file", "stack"
    add_options(command, "reading", [Request.options[name] for name in names])


def _semitones(text: str) -> int | str:
    return text if text == "auto" else int(text)


def add_tempo(command: ArgumentParser) -> None:
    command.add_argument("--tempo", type=float, metavar="N", help="of MIDI and WAV, in plain notes a minute")


def run(arguments: Namespace) -> int:
    request = request_of(arguments)
    plan = plan_of(arguments, SCORES, "; for a picture, use chantsvg render")
    if not (plan.kind or plan.single):
        raise UsageError("say what to write: give -o a name with a suffix, or the kind with --to")
    return write_scores(arguments, plan, request, arguments.semitones)


def write_scores(arguments: Namespace, plan: Plan, request: Request, semitones: Any) -> int:
    kind = plan.kind or "gabc"
    if arguments.tempo is not None and kind not in SOUNDS:
        raise UsageError("--tempo is for MIDI and WAV; give -o a name that ends in .mid or .wav")
    if semitones and kind not in (*SOUNDS, "musicxml"):
        raise UsageError(
            "--transpose is for MIDI, WAV and MusicXML; give -o a name with one of their suffixes"
        )
    return write_all(
        arguments, plan, kind, partial(_score, request, kind, arguments.tempo, semitones), request
    )


def _score(request: Request, kind: str, tempo: float | None, semitones: Any, data: bytes, name: str) -> Made:
    score = request.read(data, name)
    request.refuse_if_strict(score.diagnostics)
    score = score.stacked() if request.style.stack else score
    if kind in SOUNDS:
        return (score.to_midi if kind == "mid" else score.to_wav)(
            tempo=tempo, transpose=semitones
        ), score.diagnostics
    if kind == "volpiano":
        from ..formats.volpiano.writer import write_volpiano_file

        text, losses = write_volpiano_file(score)
        request.refuse_if_strict(losses)
        return text.encode(), score.diagnostics + losses
    if kind == "musicxml":
        text = score.to_musicxml(transpose=semitones)
    else:
        text = score.to_mei() if kind == "mei" else score.to_gabc()
    return text.encode(), score.diagnostics
