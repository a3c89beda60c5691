"""Runs one piece of work over many files, on every core, with few of them in memory at a time."""

import os
import sys
import threading
from argparse import Namespace
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from .messages import FAILED, UsageError, counted, explained, say
from .sources import Found, name_of

LOT = 12
"""Files sent to a process at once. So few are done sooner without starting any."""
MOST_WORKERS_ON_WINDOWS = 61
PATIENCE = 0.5
"""Seconds before the progress bar shows."""


_ORPHANED = threading.Event()
_AT_WORK = threading.Lock()
"""Held while a file is made, so that a worker leaves no half-written one behind."""


class Task(NamedTuple):
    source: Found
    target: str = ""
    stamp: str = ""
    """What the target was last made from."""


class Outcome(NamedTuple):
    state: str
    """As the summary words it."""
    messages: Sequence[str] = ()
    failed: bool = False
    stamp: str = ""


Work = Callable[[Task], Outcome]


def outcomes(work: Work, tasks: Iterable[Task], jobs: int | None) -> Iterator[tuple[Task, Outcome]]:
    """In the order of the tasks."""
    if jobs is not None and jobs < 1:
        raise UsageError(f"--jobs {jobs} is not possible; give 1 or more")
    remaining = iter(tasks)
    lots = iter(lambda: list(islice(remaining, LOT)), [])
    first = list(islice(lots, _workers(jobs)))
    if len(first) > 1:
        yield from _in_parallel(work, chain(first, lots), len(first))
    else:
        for lot in chain(first, lots):
            yield from _do(work, lot)


def reported(results: Iterable[tuple[Task, Outcome]], found: Iterable[Found], arguments: Namespace) -> int:
    """Shows messages, progress and a summary, and gives the exit status. `found` is only counted."""
    states, status, bar = Counter[str](), 0, None
    for done, (_, outcome) in enumerate(results, 1):
        states[outcome.state] += 1
        status = FAILED if outcome.failed else status
        if done == 2 and sys.stderr.isatty() and not arguments.quiet:
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # its thread would make it unsafe to start processes
            bar = tqdm(total=sum(1 for _ in found), initial=1, unit=" files", delay=PATIENCE, leave=False)
        if bar is not None and outcome.messages:
            bar.clear()
        for message in outcome.messages:
            say(message)
        if bar is not None:
            bar.update()
    if bar is not None:
        bar.close()
    if not arguments.quiet and (states.total() > 1 or states["up to date"]):
        tally = ", ".join(f"{number:,} {state}" for state, number in states.most_common())
        say(f"{counted(states.total(), 'file')}: {tally}")
    return status


def _workers(jobs: int | None) -> int:
    wanted = jobs or _cores()
    return min(wanted, MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else wanted


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_parallel(work: Work, lots: Iterator[list[Task]], jobs: int) -> Iterator[tuple[Task, Outcome]]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    try:
        pending = deque(pool.submit(_do, work, lot) for lot in islice(lots, 3 * jobs))
        while pending:
            done = pending.popleft().result()
            pending.extend(pool.submit(_do, work, lot) for lot in islice(lots, 1))
            yield from done
    except BrokenExecutor:
        raise OSError("a worker process was killed, perhaps for lack of memory; try --jobs 1") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Ctrl-C stops the parent only, so each worker ends its file. A worker never outlives the parent."""
    import multiprocessing
    import signal

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            _ORPHANED.set()
            with _AT_WORK:
                os._exit(FAILED)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


def _do(work: Work, tasks: Sequence[Task]) -> list[tuple[Task, Outcome]]:
    return [(task, _attempt(work, task)) for task in tasks if not _ORPHANED.is_set()]


def _attempt(work: Work, task: Task) -> Outcome:
    if task.source.trouble:
        return Outcome("failed", [task.source.trouble], failed=True)
    try:
        with _AT_WORK:
            return work(task)
    except BrokenPipeError:
        raise
    except Exception as error:
        return Outcome("failed", [explained(error, name_of(task.source.path))], failed=True)
