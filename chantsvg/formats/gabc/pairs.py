"""Checks that the marks which come in pairs, such as the two ends of a brace, have their partners."""

import re
from collections.abc import Hashable, Iterable, Iterator

from ...model.diagnostics import Fault
from ...model.marks import Edge, pair_key
from .scanner import Paired

_NEVER_ENDED = "this is never ended; add its partner with }"
_NEVER_STARTED = "this ends what was never started; add its partner with { before it"
_MISTYPED_END = r"\[[^\]]*[{}]\] is not understood"


def check_pairs(marks: Iterable[Paired], faults: list[Fault]) -> None:
    if unpaired := list(_unpaired(marks)):
        # A mistyped end of a pair is reported already, and its partner is no second fault.
        faults += unpaired[sum(bool(re.match(_MISTYPED_END, message)) for _, message in faults) :]


def _unpaired(marks: Iterable[Paired]) -> Iterator[Fault]:
    starts: dict[Hashable, int] = {}
    for offset, mark in marks:
        start = starts.pop(pair_key(mark), None)
        if mark.edge is Edge.START:
            starts[pair_key(mark)] = offset
            if start is not None:
                yield start, _NEVER_ENDED
        elif start is None:
            yield offset, _NEVER_STARTED
    yield from ((start, _NEVER_ENDED) for start in starts.values())
