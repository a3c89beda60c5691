"""The measurements of chantsvg. Each runs in a process of its own, so none profits from another's caches."""

import json
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable

import chantsvg


def each(sources: list[str], width: int) -> list[list[float] | None]:
    """The milliseconds and bytes of each chant, rendered once."""
    results: list[list[float] | None] = []
    for source in sources:
        start = time.perf_counter()
        try:
            svg = chantsvg.render(source, width=width)
        except chantsvg.ChantError:
            results.append(None)
        else:
            results.append([1000 * (time.perf_counter() - start), len(svg.encode())])
    return results


def growth(sources: list[str], width: int) -> list[list[float] | None]:
    """The least milliseconds and the peak bytes of each chant, once its fonts and shapes are known."""
    results: list[list[float] | None] = []
    for source in sources:
        milliseconds = min(result[0] for result in each([source] * 7, width) if result)
        tracemalloc.start()
        chantsvg.render(source, width=width)
        results.append([milliseconds, tracemalloc.get_traced_memory()[1]])
        tracemalloc.stop()
    return results


PROBES: dict[str, Callable[[list[str], int], object]] = {"each": each, "growth": growth}

if __name__ == "__main__":
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    json.dump(PROBES[sys.argv[1]](*json.load(sys.stdin)), sys.stdout)
