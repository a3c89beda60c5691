"""Measures a booklet against one pass of LuaLaTeX over the same chants, and its growth with its length."""

import argparse
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from .processes import run_process

CHANTS, MANY = 20, 200
ROUNDS = 3
DOCUMENT = r"""\documentclass[11pt]{article}
\usepackage[a5paper,margin=15mm]{geometry}
\usepackage{fontspec}
\setmainfont{EBGaramond12-Regular.otf}[ItalicFont=EBGaramond12-Italic.otf]
\usepackage[nevercompile]{gregoriotex}
\begin{document}
%s
\end{document}
"""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.booklets", description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of gabc files")
    files = sorted(parser.parse_args().folder.glob("*.gabc"))
    if len(files) < MANY:
        parser.error(f"the folder must have {MANY} .gabc files")
    many = files[:: len(files) // MANY][:MANY]
    few = many[:: MANY // CHANTS]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file in many:
            shutil.copy(file, folder)
        (seconds, memory), (long_seconds, long_memory) = (booklet(folder, each) for each in (few, many))
        print(f"{CHANTS} chants: {seconds:.2f} s, {memory:.0f} MiB")
        times = sum(file.stat().st_size for file in many) / sum(file.stat().st_size for file in few)
        print(
            f"{MANY} chants, {times:.1f} times the gabc: {long_seconds:.1f} s, {long_memory:.0f} MiB; "
            f"time {long_seconds / seconds / times:.2f} "
            f"and memory {long_memory / memory / times:.2f} of proportional"
        )
        if shutil.which("lualatex") and shutil.which("gregorio"):
            theirs = lualatex(folder, few)
            print(f"One pass of LuaLaTeX over the {CHANTS}: {theirs:.1f} s; ratio {seconds / theirs:.3f}")
        else:
            print("LuaLaTeX or Gregorio is absent")


def booklet(folder: Path, files: list[Path]) -> tuple[float, float]:
    """The median seconds and MiB of the whole command, from a cold start."""
    source = folder / "book.md"
    source.write_text("".join(f"## {file.stem}\n\n```gabc file={file.name}\n```\n\n" for file in files))
    runs = [run_process("-m", "chantsvg", "book", source) for _ in range(ROUNDS)]
    source.with_suffix(".pdf").unlink()  # it fails if the command did
    return median(run[0] for run in runs), median(run[2] for run in runs)


def lualatex(folder: Path, files: list[Path]) -> float:
    """Gregorio's own run and the filling of TeX's font cache are not counted."""

    def one_pass(chants: list[Path]) -> float:
        scores = "\n".join(rf"\section*{{{file.stem}}}\gregorioscore{{{file.stem}.gtex}}" for file in chants)
        (folder / "peer.tex").write_text(DOCUMENT % scores)
        start = time.perf_counter()
        subprocess.run(["lualatex", "-interaction=batchmode", "peer"], cwd=folder, capture_output=True)
        (folder / "peer.pdf").unlink()
        return time.perf_counter() - start

    for file in files:
        subprocess.run(["gregorio", file.name], cwd=folder, capture_output=True)
    one_pass(files[:1])
    return one_pass(files)


if __name__ == "__main__":
    main()
