"""`chantsvg psalm` sets texts to a tone. `chantsvg recite` is the same command with other tones."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from functools import partial

from ..api.options import Option
from ..api.psalm import PSALM_OPTIONS, PsalmRequest
from ..api.recite import RECITATION_OPTIONS, RecitationRequest
from ..api.saving import PICTURES
from ..psalmody.tone_names import tone_names
from .arguments import add_options, add_request, add_sources, options_given
from .convert import SCORES, add_tempo, write_scores
from .messages import as_usage
from .render import add_printing, write_pictures
from .targets import Made, add_output, plan_of, write_all


def _kinds(is_psalm: bool) -> Mapping[str, str]:
    return PICTURES | SCORES | ({".md": "md"} if is_psalm else {})


def add_arguments(command: ArgumentParser) -> None:
    is_psalm = command.prog.endswith("psalm")
    options: Mapping[str, Option] = PSALM_OPTIONS if is_psalm else RECITATION_OPTIONS
    add_sources(command, "TEXT")
    add_output(command, _kinds(is_psalm))
    add_options(
        command, "setting the words", options.values(), f"The tones are: {', '.join(tone_names(is_psalm))}."
    )
    add_printing(command)
    add_tempo(command)
    add_request(command, but=("format", "tune", "words", "stack"))


def run(arguments: Namespace) -> int:
    blank = PsalmRequest() if arguments.command == "psalm" else RecitationRequest()
    with as_usage():
        request = blank.updated(options_given(arguments, blank.options))
        request.work("Amen * amen", "")  # a wrong tone is told once, and not for every file
    plan = plan_of(arguments, _kinds(arguments.command == "psalm"))
    if plan.kind == "md" and isinstance(request, PsalmRequest):
        return write_all(arguments, plan, "md", partial(_pointed, request), request)
    if plan.kind in SCORES.values():
        return write_scores(arguments, plan, request, request.style.transpose)
    return write_pictures(arguments, plan, request)


def _pointed(request: PsalmRequest, data: bytes, name: str) -> Made:
    psalm = request.psalm(data, name)
    request.refuse_if_strict(psalm.diagnostics)
    return psalm.to_markdown().encode(), psalm.diagnostics
