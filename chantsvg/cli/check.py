"""`chantsvg check` reports the faults of chants and booklets."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from ..api.loading import read_every
from ..api.pages import Work
from ..api.request import Request
from ..model.diagnostics import Diagnostic
from .arguments import add_request, add_sources, options_given, request_of
from .batch import Outcome, Task, outcomes, reported
from .sources import find, is_booklet, name_of, named, read


def add_arguments(command: ArgumentParser) -> None:
    add_sources(command)
    add_request(command)


def run(arguments: Namespace) -> int:
    request, sources = request_of(arguments), named(arguments.sources)
    options = options_given(arguments, Request.options) | {
        "strict": False,
        "responsive": False,
        "player": False,
    }
    work = partial(_check, request.updated(options), options)
    return reported(outcomes(work, map(Task, find(sources)), arguments.jobs), find(sources), arguments)


def _check(request: Request, options: Mapping[str, Any], task: Task) -> Outcome:
    source = task.source.path
    found = _of_booklet(options, source) if is_booklet(source) else _of_chants(request, source)
    faults = list(dict.fromkeys(map(str, found)))
    return Outcome("with faults" if faults else "sound", faults, failed=bool(faults))


def _of_booklet(options: Mapping[str, Any], source: str) -> Sequence[Diagnostic]:
    from ..booklets.book import set_book

    return set_book([source], options, progress=False).diagnostics


def _of_chants(request: Request, source: str) -> Sequence[Diagnostic]:
    """Each tune is engraved too: only then is it known that a font lacks a letter."""
    data, name = read(source), name_of(source)
    if request.tune is None:
        scores = read_every(data, name, request.format, request.encoding, **request.reading())
    else:
        scores = (request.read(data, name),)
    return [each for score in scores for each in request.draw(Work(score)).diagnostics]
