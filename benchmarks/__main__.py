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
from pathlib import Path
from statistics import median

import chantsvg

from . import exsurge

WIDTH = 700
COLD_RUNS = 9
FOLDER_SIZES = (1000, 10_000)

Results = list[list[float] | None]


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
    ours = probe("each", sources)
    report_warm(ours, exsurge.run(chromium or "", arguments.exsurge, sources, WIDTH)[0] if peer else None)
    report_cold(
        usual, exsurge.run(chromium or "", arguments.exsurge, [usual_source], WIDTH)[1] if peer else None
    )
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


def report_warm(ours: Results, theirs: Results | None) -> None:
    pairs = [(our, their) for our, their in zip(ours, theirs or ours, strict=True) if our and their]
    for index, (name, unit, scale) in enumerate((("time a chant", "ms", 1), ("SVG size", "KB", 1000))):
        our, their = (median(pair[side][index] for pair in pairs) / scale for side in (0, 1))
        beside = f"; Exsurge {their:.1f} {unit}; ratio {our / their:.2f}" if theirs else ""
        print(f"Median {name}, over {len(pairs)} chants: {our:.1f} {unit}{beside}")


def report_cold(file: Path, their_seconds: float | None) -> None:
    compileall.compile_dir(Path(chantsvg.__file__).parent, quiet=1)  # as pip does when it installs
    script = "import sys, pathlib, chantsvg; chantsvg.render(pathlib.Path(sys.argv[1]))"
    runs = [run_process("-c", script, file) for _ in range(COLD_RUNS)]
    seconds, mebibytes = median(run[0] for run in runs), max(run[2] for run in runs)
    beside = (
        f"; Exsurge with Chromium {their_seconds:.2f} s; ratio {seconds / their_seconds:.2f}"
        if their_seconds
        else ""
    )
    print(f"One chant, cold process: {seconds:.2f} s, {mebibytes:.0f} MiB{beside}")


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
