"""chantsvg check"""

from argparse import ArgumentParser, Namespace
from functools import partial

from ..api.request import Request
from ..api.score import read_every
from .arguments import add_request, add_sources, request_of
from .batch import Outcome, Task, outcomes, reported
from .sources import find, name_of, named, read


def add_arguments(command: ArgumentParser) -> None:
    add_sources(command)
    add_request(command)


def run(arguments: Namespace) -> int:
    request, sources = request_of(arguments), named(arguments.sources)
    work = partial(_check, request.updated({"strict": False, "responsive": False}))
    return reported(outcomes(work, map(Task, find(sources)), arguments.jobs), find(sources), arguments)


def _check(request: Request, task: Task) -> Outcome:
    """Each tune is engraved too: only then is it known that a font lacks a letter."""
    data, name = read(task.source.path), name_of(task.source.path)
    if request.tune is None:
        scores = read_every(data, name, request.format, request.encoding, **request.reading())
    else:
        scores = (request.read(data, name),)
    faults = dict.fromkeys(str(each) for score in scores for each in request.draw(score).diagnostics)
    return Outcome("with faults" if faults else "sound", list(faults), failed=bool(faults))
