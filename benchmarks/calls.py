"""Counts the Python calls of a warm render for each syllable, by pass. Noise does not move them."""

import argparse
import cProfile
import pstats
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import chantsvg

PASSES = {
    "Reading": ("formats", "model"),
    "Drawing notes and words": ("layout/notation", "layout/text", "layout/engraver.py", "typefaces"),
    "Spacing and breaking": ("layout/lines",),
    "Stacking": ("layout", "page.py"),
    "Painting": ("output",),
}


def pass_of(file: str) -> str:
    module = Path(file).as_posix().rpartition("/chantsvg/")[2]
    return next((name for name, rooms in PASSES.items() if module.startswith(rooms)), "Other")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.calls", description=__doc__)
    parser.add_argument("folder", type=Path)
    sources = [file.read_bytes() for file in sorted(parser.parse_args().folder.glob("*.gabc"))]
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    with cProfile.Profile(builtins=False) as profile:
        for source in sources:
            chantsvg.render(source)
    syllables = sum(len(chantsvg.parse(source).syllables) for source in sources)
    report: Any = pstats.Stats(profile)
    calls = Counter[str]()
    for (file, _, _), (_, count, *_) in report.stats.items():
        calls[pass_of(file)] += count
    for name in *PASSES, "Other":
        print(f"{name:26}{calls[name] / syllables:6.1f}")
    print(f"{'Calls for each syllable':26}{calls.total() / syllables:6.1f}")


if __name__ == "__main__":
    main()
