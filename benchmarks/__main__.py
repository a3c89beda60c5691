"""Measures chantsvg, Exsurge and Verovio in one run, on a folder of gabc."""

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
from collections.abc import Callable, Mapping
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import median

import chantsvg

from . import exsurge
from .processes import run_process

WIDTH = 700
ROUNDS = 7
"""The engravers take turns, each time in a new process, so that a busy moment favours none."""
COLD_ROUNDS = 21
FOLDER_SIZES = (1000, 3000, 10_000)

Results = list[list[float] | None]
Peer = Callable[[list[str]], tuple[Results, float]]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--exsurge", type=Path, help="the path of Exsurge's dist/exsurge.min.js")
    parser.add_argument("--chromium", default="chromium")
    parser.add_argument("--older", type=Path, help="an older checkout, to compare the cold command with")
    parser.add_argument("--quick", action="store_true", help="leave out the run over 10,000 files")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.gabc"))
    if not files:
        parser.error(f"{arguments.folder} has no .gabc files")
    if arguments.older and not (arguments.older / "chantsvg/__main__.py").is_file():
        parser.error(f"{arguments.older} is not a checkout of chantsvg")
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
    peers: dict[str, Callable[[list[str]], Results]] = {}
    if run_peer:
        peers["Exsurge"] = lambda sources: run_peer(sources)[0]
    if find_spec("verovio"):
        peers["Verovio"] = partial(probe, "verovio")
    else:
        print("Verovio is absent: run pip install verovio")
    report_warm(sources, peers)
    report_responsive(sources)
    report_sound(sources[::20])
    report_cold(usual, usual_source, run_peer)
    if arguments.older:
        report_command(usual, arguments.older)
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


def compared(rounds: list[tuple[float, float | None]], unit: str, digits: int, peer: str) -> str:
    """The medians of our figures and of the peer's, and of their ratio in each round."""

    def spread(figures: list[float], digits: int, unit: str = "") -> str:
        least, middle, most = (f"{pick(figures):.{digits}f}" for pick in (min, median, max))
        return f"{middle}{unit}" + f" ({least} to {most})" * (least != most)

    text = spread([ours for ours, _ in rounds], digits, f" {unit}")
    if paired := [(ours, theirs) for ours, theirs in rounds if theirs]:
        text += f"; {peer} {spread([theirs for _, theirs in paired], digits, f' {unit}')}"
        text += f"; ratio {spread([ours / theirs for ours, theirs in paired], 2)}"
    return text


def report_warm(sources: list[str], peers: Mapping[str, Callable[[list[str]], Results]]) -> None:
    """Each peer is compared on the chants that both can draw."""
    rounds = [
        (probe("each", sources), {name: run(sources) for name, run in peers.items()}) for _ in range(ROUNDS)
    ]
    for name in peers or [""]:
        times, sizes = [], []
        for ours, others in rounds:
            theirs = others.get(name, ours)
            pairs = [(*our, *their) for our, their in zip(ours, theirs, strict=True) if our and their]
            our_time, our_size, their_time, their_size = map(median, zip(*pairs, strict=True))
            times.append((our_time, their_time if name else None))
            sizes.append((our_size / 1000, their_size / 1000 if name else None))
        print(f"Median time a chant, over {len(pairs)} chants: {compared(times, 'ms', 1, name)}")
        print(f"Median SVG size: {compared(sizes, 'KB', 1, name)}")


def report_responsive(sources: list[str]) -> None:
    def time_of(name: str) -> float:
        return median(result[0] for result in probe(name, sources) if result)

    rounds: list[tuple[float, float | None]] = [
        (time_of("responsive"), time_of("each")) for _ in range(ROUNDS)
    ]
    print(f"Median time of a responsive chant: {compared(rounds, 'ms', 1, 'plain')}")


def report_sound(sources: list[str]) -> None:
    shares = [making / playing for making, playing in filter(None, probe("wav", sources))]
    print(
        f"Making a WAV, as a share of its playing time: {median(shares):.4f}, and at most {max(shares):.4f}"
    )


def report_cold(file: Path, source: str, peer: Peer | None) -> None:
    compileall.compile_dir(Path(chantsvg.__file__).parent, quiet=1)  # as pip does when it installs
    script = "import sys, pathlib, chantsvg; chantsvg.render(pathlib.Path(sys.argv[1]))"
    runs = [(run_process("-c", script, file), peer([source])[1] if peer else None) for _ in range(ROUNDS)]
    seconds = compared([(ours[0], theirs) for ours, theirs in runs], "s", 2, "Exsurge")
    print(f"One chant, cold process: {max(ours[2] for ours, _ in runs):.0f} MiB, {seconds}")


def report_command(file: Path, older: Path) -> None:
    """Each run has an empty cache and an empty folder to write in, as a first run has."""

    def run(checkout: Path) -> tuple[float, float, float]:
        with tempfile.TemporaryDirectory() as folder:
            command = "-P", "-m", "chantsvg", "render", file, "-o", (output := Path(folder, "a.svg"))
            figures = run_process(*command, PYTHONPATH=str(checkout), XDG_CACHE_HOME=folder)
            if not output.exists():
                raise SystemExit(f"{checkout} did not render {file}")
        return figures

    checkouts = Path(chantsvg.__file__).parent.parent, older
    for checkout in checkouts:
        compileall.compile_dir(checkout / "chantsvg", quiet=1)
    runs = [[run(checkout) for checkout in checkouts] for _ in range(COLD_ROUNDS)]
    for index, clock in enumerate(("time", "processor time")):
        rounds: list[tuple[float, float | None]] = [(ours[index], theirs[index]) for ours, theirs in runs]
        print(f"chantsvg render, cold, {clock}: {compared(rounds, 's', 2, 'older')}")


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
