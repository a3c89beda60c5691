"""Measures chantsvg and Exsurge in one run, on a folder of gabc."""

import argparse
import compileall
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import chantsvg

from . import exsurge

WIDTH = 700
ROUNDS = 7
"""The two take turns, each time in a new process, so that a busy moment favours neither."""
FOLDER_SIZES = (1000, 3000, 10_000)

Results = list[list[float] | None]
Peer = Callable[[list[str]], tuple[Results, float]]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--exsurge", type=Path, help="the path of Exsurge's dist/exsurge.min.js")
    parser.add_argument("--chromium", default="chromium")
    parser.add_argument("--quick", action="store_true", help="leave out the run over 10,000 files")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.gabc"))
    if not files:
        parser.error(f"{arguments.folder} has no .gabc files")
    sources = [file.read_text(encoding="utf-8-sig") for file in files]
    usual = sorted(files, key=lambda file: file.stat().st_size)[len(files) // 2]
    usual_source = sources[files.index(usual)]
    print(
        f"{len(files)} chants; Python {platform.python_version()}; "
        f"{os.cpu_count()} cores, {platform.machine()}"
    )

    chromium = shutil.which(arguments.chromium)
    peer = chromium and arguments.exsurge and arguments.exsurge.is_file()
    if not peer:
        print(f"Exsurge is absent: {'give --exsurge FILE' if chromium else 'Chromium was not found'}")
    run_peer = partial(exsurge.run, chromium or "", arguments.exsurge, width=WIDTH) if peer else None
    report_warm(sources, run_peer)
    report_cold(usual, usual_source, run_peer)
    report_growth(usual_source)
    if not arguments.quick:
        report_folder(files)


def probe(name: str, sources: list[str]) -> Results:
    command = [sys.executable, "-m", "benchmarks.probes", name]
    done = subprocess.run(
        command, input=json.dumps([sources, WIDTH]), stdout=subprocess.PIPE, text=True, check=True
    )
    results: Results = json.loads(done.stdout)
    return results


def run_process(*arguments: str | Path) -> tuple[float, float, float]:
    """Its seconds, its processor seconds, and the MiB of its largest process."""
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"python {' '.join(map(str, arguments))} failed")
    mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, mebibytes


def compared(rounds: list[tuple[float, float | None]], unit: str, digits: int) -> str:
    """The medians of our figures and of the peer's, and of their ratio in each round."""

    def spread(figures: list[float], digits: int, unit: str = "") -> str:
        least, middle, most = (f"{pick(figures):.{digits}f}" for pick in (min, median, max))
        return f"{middle}{unit}" + f" ({least} to {most})" * (least != most)

    text = spread([ours for ours, _ in rounds], digits, f" {unit}")
    if paired := [(ours, theirs) for ours, theirs in rounds if theirs]:
        text += f"; Exsurge {spread([theirs for _, theirs in paired], digits, f' {unit}')}"
        text += f"; ratio {spread([ours / theirs for ours, theirs in paired], 2)}"
    return text


def report_warm(sources: list[str], peer: Peer | None) -> None:
    times, sizes = [], []
    for _ in range(ROUNDS):
        ours = probe("each", sources)
        theirs = peer(sources)[0] if peer else ours
        pairs = [(*our, *their) for our, their in zip(ours, theirs, strict=True) if our and their]
        our_time, our_size, their_time, their_size = map(median, zip(*pairs, strict=True))
        times.append((our_time, their_time if peer else None))
        sizes.append((our_size / 1000, their_size / 1000 if peer else None))
    print(f"Median time a chant, over {len(pairs)} chants: {compared(times, 'ms', 1)}")
    print(f"Median SVG size: {compared(sizes, 'KB', 1)}")


def report_cold(file: Path, source: str, peer: Peer | None) -> None:
    compileall.compile_dir(Path(chantsvg.__file__).parent, quiet=1)  # as pip does when it installs
    script = "import sys, pathlib, chantsvg; chantsvg.render(pathlib.Path(sys.argv[1]))"
    runs = [(run_process("-c", script, file), peer([source])[1] if peer else None) for _ in range(ROUNDS)]
    seconds = compared([(ours[0], theirs) for ours, theirs in runs], "s", 2)
    print(f"One chant, cold process: {max(ours[2] for ours, _ in runs):.0f} MiB, {seconds}")


def report_growth(source: str) -> None:
    body = source.split("%%", 1)[-1]
    notes = "/".join(re.findall(r"\(([a-mA-M][a-mA-Mvw~'_./!]*)\)", body))
    for name, sources in (
        ("a chant", [body * times for times in (1, 10, 100)]),
        ("one melisma", [f"(c4) A({'/'.join([notes] * times)}) (::)" for times in (1, 10, 100)]),
    ):
        usual, *longer = (result for result in probe("growth", sources) if result)
        for times, result in zip((10, 100), longer, strict=True):
            time_ratio, memory_ratio = (result[index] / usual[index] / times for index in (0, 1))
            print(
                f"{times} times {name}: time {time_ratio:.2f} and memory {memory_ratio:.2f} of proportional"
            )


def report_folder(files: list[Path]) -> None:
    for count in FOLDER_SIZES:
        with tempfile.TemporaryDirectory() as folder:
            (chants := Path(folder, "chants")).mkdir()
            for number in range(count):
                shutil.copyfile(files[number % len(files)], chants / f"{number}.gabc")
            seconds, busy, mebibytes = run_process(
                "-m", "chantsvg", "render", chants, "-o", Path(folder, "out")
            )
            written = len(list(Path(folder, "out").glob("*.svg")))
        print(
            f"A folder: {written} files in {seconds:.1f} s, "
            f"{busy / seconds:.1f} cores busy, {mebibytes:.0f} MiB"
        )


if __name__ == "__main__":
    main()
