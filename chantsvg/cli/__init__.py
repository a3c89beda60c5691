"""The command line. Each command is a module with `add_arguments` and `run`, loaded on demand."""

import gc
from collections.abc import Sequence

OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""Python looks for garbage after every 700 new objects, but all that a start creates is there to stay."""


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status. Without `argv`, the command has the process to itself."""
    if argv is None:
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    from .running import run  # only now, since loading makes most of those objects

    status = run(argv)
    if argv is None:
        gc.freeze()  # or Python would search them all once more as it exits
    return status
