"""chantsvg render"""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from ..api.files import is_stream, write_whole
from ..api.request import Request
from ..api.saving import Printing, kind_of, require_extra
from . import ledger
from .batch import Outcome, Task, outcomes, reported
from .reporting import UsageError, as_usage
from .sources import STANDARD, Found, find, name_of, named, read


def run(arguments: Namespace, request: Request) -> int:
    sources = named(arguments.sources)
    output = arguments.output or (STANDARD if sources == [STANDARD] else None)
    single = _is_single(output, sources)
    with as_usage():
        printing = Printing(arguments.dpi, arguments.background, arguments.paper)
        kind = arguments.to or (kind_of(output) if output and single and output != STANDARD else None)
    if kind:
        require_extra(kind)
    if output == STANDARD:
        if kind in ("png", "pdf") and sys.stdout.isatty():
            raise UsageError(f"{kind.upper()} is not for a terminal; name a file with -o")
        work = partial(_print, request, kind, printing)
        return reported(outcomes(work, map(Task, find(sources)), 1), (), arguments)
    kind = kind or ("html" if request.style.responsive else "svg")
    work = partial(_write, request, kind, printing, ledger.recipe(request, kind, printing))
    tasks = [Task(Found(sources[0]), output)] if output and single else _tasks(find(sources), output, kind)
    with ledger.opened() as record:
        if not arguments.force:
            tasks = (task._replace(stamp=record.recall(task.target)) for task in tasks)
        return reported(_recorded(outcomes(work, tasks, arguments.jobs), record), find(sources), arguments)


def _is_single(output: str | None, sources: Sequence[str]) -> bool:
    """Whether the output is one file or stream, and not a folder."""
    if output is None:
        return False
    path, several = Path(output), len(sources) > 1 or Path(sources[0]).is_dir()
    if output != STANDARD and (output.endswith(("/", os.sep)) or path.is_dir()):
        single = False
    elif several:
        single = (
            output == STANDARD or path.exists() or path.suffix.lower() in (".svg", ".html", ".png", ".pdf")
        )
    else:
        single = output == STANDARD or path.exists() or bool(path.suffix)
    if single and several:
        raise UsageError(f"-o {output} can hold one chant only; for several, name a folder")
    if not single and sources == [STANDARD]:
        raise UsageError(f"standard input has no name to take into the folder {output}; name a file with -o")
    return single


def _tasks(sources: Iterable[Found], folder: str | None, kind: str) -> Iterable[Task]:
    taken: set[int] = set()  # hashes, which are far smaller than paths
    for source in sources:
        if source.trouble:
            yield Task(source)
            continue
        path = Path(source.path)
        if folder:
            path = Path(folder, path.relative_to(source.folder) if source.folder else path.name)
        target = str(path.with_suffix(f".{kind}"))
        if hash(target) in taken:
            trouble = f"{source.path}: another source is already written to {target}; rename one of them"
            source = source._replace(trouble=trouble)
        taken.add(hash(target))
        yield Task(source, target)


def _recorded(
    results: Iterable[tuple[Task, Outcome]], record: ledger.Ledger
) -> Iterator[tuple[Task, Outcome]]:
    for task, outcome in results:
        if outcome.stamp:
            record.remember(task.target, outcome.stamp)
        yield task, outcome


def _print(request: Request, kind: str | None, printing: Printing, task: Task) -> Outcome:
    """With no kind, responsive HTML comes bare, to be pasted into a page."""
    rendering = request.render(request.read(read(task.source.path), name_of(task.source.path)))
    sys.stdout.buffer.write(rendering._as(kind, printing) if kind else rendering.encode())
    return Outcome("written", [str(each) for each in rendering.diagnostics])


def _write(request: Request, kind: str, printing: Printing, recipe: bytes, task: Task) -> Outcome:
    source, target = task.source.path, Path(task.target)
    data = read(source)
    if not is_stream(target) and task.stamp == ledger.stamp(recipe, source, data, task.target):
        return Outcome("up to date")
    if source != STANDARD and target.is_file() and target.samefile(source):
        return Outcome("failed", [f"{source}: the picture would replace its source; use -o"], failed=True)
    rendering = request.render(request.read(data, name_of(source)))
    content = rendering._as(kind, printing)
    target.parent.mkdir(parents=True, exist_ok=True)
    write_whole(target, content)
    if rendering.diagnostics:  # it gets no stamp, so that every run tells of them
        return Outcome("written with faults", [str(each) for each in rendering.diagnostics])
    return Outcome("written", stamp=ledger.stamp(recipe, source, data, task.target))
