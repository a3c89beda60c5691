"""`chantsvg psalm` sets texts to a tone."""

from argparse import ArgumentParser, Namespace
from functools import partial

from ..api.psalm import PSALM_OPTIONS, PsalmRequest
from ..api.saving import PICTURES
from .arguments import add_options, add_request, add_sources, options_given
from .convert import SCORES, add_tempo, write_scores
from .messages import as_usage
from .render import add_printing, write_pictures
from .targets import Made, add_output, plan_of, write_all

KINDS = PICTURES | SCORES | {".md": "md"}


def add_arguments(command: ArgumentParser) -> None:
    add_sources(command, "TEXT")
    add_output(command, KINDS)
    add_printing(command)
    add_tempo(command)
    add_options(command, "psalmody", PSALM_OPTIONS.values())
    add_request(command, but=("format", "tune", "words", "stack"))


def run(arguments: Namespace) -> int:
    with as_usage():
        request = PsalmRequest().updated(options_given(arguments, PsalmRequest.options))
        request.psalm("Amen * amen", "")  # a wrong tone is told once, and not for every file
    plan = plan_of(arguments, KINDS)
    if plan.kind == "md":
        return write_all(arguments, plan, "md", partial(_pointed, request), request)
    if plan.kind in SCORES.values():
        return write_scores(arguments, plan, request, request.style.transpose)
    return write_pictures(arguments, plan, request)


def _pointed(request: PsalmRequest, data: bytes, name: str) -> Made:
    psalm = request.psalm(data, name)
    request.refuse_if_strict(psalm.diagnostics)
    return psalm.to_markdown().encode(), psalm.diagnostics
