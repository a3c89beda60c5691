"""Makes a file from each source: decides where it goes, and skips what is up to date."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..api.files import Identity, another_name, check_target, identities, is_stream, read_source, write_whole
from ..api.request import CHANTS, Request
from ..model.diagnostics import ChantError, Diagnostic
from . import ledger
from .batch import Outcome, Task, outcomes, reported
from .messages import UsageError
from .sources import STANDARD, Found, find, name_of, named, read

SOURCE_KINDS = ("gabc", "md", "volpiano")
"""People write these kinds of file by hand."""

Made = tuple[bytes, Sequence[Diagnostic]]
Make = Callable[[bytes, str], Made]
"""Takes the content and the name of a source."""


class Plan(NamedTuple):
    """What a command is to read, and where it is to write."""

    sources: Sequence[str]
    output: str | None
    single: bool
    """The output is one file or stream, and not a folder."""
    kind: str | None
    """The kind of file, if --to or a suffix tells."""


def add_output(command: ArgumentParser, kinds: Mapping[str, str]) -> None:
    command.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="a file, a folder, or - for standard output (default: beside the source)",
    )
    choices = list(dict.fromkeys(kinds.values()))
    command.add_argument(
        "--to", choices=choices, type=str.lower, help="the kind of file, where no suffix tells"
    )


def plan_of(arguments: Namespace, kinds: Mapping[str, str], advice: str = "") -> Plan:
    """`kinds` gives the kind of file for each suffix that the command can write."""
    sources = named(arguments.sources)
    output = arguments.output or (STANDARD if sources == [STANDARD] else None)
    suffix = Path(output or "").suffix.lower()
    single = output is not None and _is_single(output, sources, suffix in kinds)
    if single and suffix and suffix not in kinds and not arguments.to:
        *others, last = (f".{kind}" for kind in dict.fromkeys(kinds.values()))
        raise UsageError(f"{output}: {suffix} cannot be written; use {', '.join(others)} or {last}{advice}")
    kind = arguments.to or (kinds.get(suffix) if single else None)
    if output == STANDARD and kind in ("png", "pdf", "mid", "wav") and sys.stdout.isatty():
        raise UsageError(f"{kind.upper()} is not for a terminal; name a file with -o")
    return Plan(sources, output, single, kind)


def write_all(
    arguments: Namespace, plan: Plan, kind: str, make: Make, request: Request, recipe: bytes | None = None
) -> int:
    """`recipe` stands for all that `make` depends on besides the source. With none, nothing is skipped."""
    found = list(find(plan.sources, request.suffixes))
    if plan.output == STANDARD:
        return reported(outcomes(partial(_print, make), map(Task, found), 1), (), arguments)
    with ledger.opened() as record:
        tasks = _tasks(found, plan, kind)
        # A chant that is named as its own target is tidied in place.
        in_place = plan.single and kind == "gabc" and request.suffixes == CHANTS
        sources = [] if in_place else [task.source.path for task in tasks if task.source.path != STANDARD]
        read = identities([*sources, *request.files()])
        guards_sources = not plan.single and kind in SOURCE_KINDS
        tasks = [_guarded(task, read, make if guards_sources else None, record) for task in tasks]
        if recipe and not arguments.force:
            tasks = [task._replace(stamp=record.recall(task.target)) for task in tasks]
        results = outcomes(partial(_write, make, recipe), tasks, arguments.jobs)
        return reported(_remembered(results, record), (task.source for task in tasks), arguments)


def _is_single(output: str, sources: Sequence[str], known_suffix: bool) -> bool:
    path, several = Path(output), len(sources) > 1 or Path(sources[0]).is_dir()
    if output != STANDARD and (output.endswith(("/", os.sep)) or path.is_dir()):
        single = False
    else:
        single = output == STANDARD or path.exists() or (known_suffix if several else bool(path.suffix))
    if single and several:
        raise UsageError(f"-o {output} can hold one chant only; for several, name a folder")
    if not single and sources == [STANDARD]:
        raise UsageError(f"standard input has no name to take into the folder {output}; name a file with -o")
    return single


def _tasks(sources: Iterable[Found], plan: Plan, kind: str) -> list[Task]:
    """Works out every target. A file in a folder that is of the wanted kind already is its own result."""
    tasks, taken = [], set()
    for source in sources:
        if source.trouble or plan.single:
            tasks.append(Task(source, plan.output or ""))
            continue
        path = Path(source.path)
        if plan.output:
            path = Path(plan.output, path.relative_to(source.folder) if source.folder else path.name)
        target = str(path.with_suffix(f".{kind}"))
        if source.folder and target == source.path:
            continue
        if target in taken:
            trouble = f"{source.path}: another source is already written to {target}; rename one of them"
            source = source._replace(trouble=trouble)
        taken.add(target)
        tasks.append(Task(source, target))
    if not tasks:
        raise UsageError(f"each of these files is {kind} already; to write copies, name a folder with -o")
    return tasks


def _guarded(task: Task, read: frozenset[Identity], make: Make | None, record: ledger.Ledger) -> Task:
    """Refuses a task that would replace a file that is `read`, or, if it may `make` sources, a user's own."""
    source, target = task.source.path, task.target
    try:
        if not task.source.trouble:
            check_target(target, read)
        if make and identities([target]) and not task.source.trouble:
            there = read_source(target)
            if (
                record.recall(target) != ledger.content_stamp(there)
                and there != make(read_source(source), source)[0]
            ):
                raise ChantError(
                    f"{target}: chantsvg did not write this file, so {source} is not written over it; "
                    f"give -o {another_name(target)} to keep both, or -o {target} to replace it"
                )
    except ChantError as error:
        return task._replace(source=task.source._replace(trouble=str(error)))
    return task


def _remembered(
    results: Iterable[tuple[Task, Outcome]], record: ledger.Ledger
) -> Iterator[tuple[Task, Outcome]]:
    for task, outcome in results:
        if outcome.stamp:
            record.remember(task.target, outcome.stamp)
        yield task, outcome


def _print(make: Make, task: Task) -> Outcome:
    content, diagnostics = make(read(task.source.path), name_of(task.source.path))
    sys.stdout.buffer.write(content)
    return Outcome("written", [str(each) for each in diagnostics])


def _write(make: Make, recipe: bytes | None, task: Task) -> Outcome:
    source, target = task.source.path, Path(task.target)
    data = read(source)
    if recipe and not is_stream(target) and task.stamp == ledger.stamp(recipe, source, data, task.target):
        return Outcome("up to date")
    content, diagnostics = make(data, name_of(source))
    target.parent.mkdir(parents=True, exist_ok=True)
    write_whole(target, content)
    # A picture with faults gets no stamp, so that every run tells of them.
    stamp = (
        ledger.content_stamp(content)
        if not recipe
        else ""
        if diagnostics
        else ledger.stamp(recipe, source, data, task.target)
    )
    return Outcome(
        "written with faults" if diagnostics else "written", [str(each) for each in diagnostics], stamp=stamp
    )
