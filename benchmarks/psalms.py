"""Times a psalm of 176 verses, the length of the longest, against psalms of 16.

python -m benchmarks.psalms TEXT     a text of 176 verses or more, one a line
"""

import argparse
import time
import warnings
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import chantsvg
from chantsvg.psalmody.pointing import Layout

LONG, SHORT = 176, 16
ROUNDS = 9
LAYOUTS: tuple[Layout, ...] = ("pointed", "full", "stacked")


def seconds(verses: Sequence[str], length: int, layout: Layout) -> float:
    """The processor time that it takes to set and draw all the verses, as psalms of this length."""
    start = time.process_time()
    for first in range(0, len(verses), length):
        chantsvg.render(chantsvg.psalm("\n".join(verses[first : first + length]), "8G", layout=layout))
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.psalms", description=__doc__)
    parser.add_argument("text", type=Path)
    verses = parser.parse_args().text.read_text(encoding="utf-8-sig").splitlines()[:LONG]
    if len(verses) < LONG:
        parser.error(f"the text has {len(verses)} lines, and {LONG} are needed")
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    for layout in LAYOUTS:
        rounds = [(seconds(verses, LONG, layout), seconds(verses, SHORT, layout)) for _ in range(ROUNDS)]
        whole, ratio = median(long for long, _ in rounds), median(long / short for long, short in rounds)
        print(f"{layout}: {LONG} verses in {whole * 1000:.0f} ms, {ratio:.2f} times proportional to {SHORT}")


if __name__ == "__main__":
    main()
