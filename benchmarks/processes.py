"""Runs Python in a new process, and measures it."""

import os
import subprocess
import sys
import time
from pathlib import Path


def run_process(*arguments: str | Path, **variables: str) -> tuple[float, float, float]:
    """Returns its seconds, its processor seconds, and the MiB of its largest process."""
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | variables,
    ) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"python {' '.join(map(str, arguments))} failed")
    mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, mebibytes
