"""Sets every gabc file of some folders in modern notation, in all twelve keys, and reads it at sight.

    python tests/corpus/check_modern.py FOLDER... [--every N]

The pitches that the ink shows must be the sung ones, raised by the transposition. In one key,
which differs from file to file, no sign may touch another, and no slur may touch a sign.
"""

import argparse
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from sight_reading import collisions, pitches, staves  # type: ignore[import-not-found]

import chantsvg
from chantsvg import ChantError, Score

TRANSPOSITIONS = range(-6, 6)
WIDTHS = (700, 360)


def faults(score: Score, number: int) -> Iterator[str]:
    sung = score.sung_notes()
    for turn, semitones in enumerate(TRANSPOSITIONS, number):
        page = staves(score, transpose=semitones, width=WIDTHS[turn % len(WIDTHS)])
        expected = [note.midi + semitones for note in sung]
        if not pitches(page, True) == pitches(page, False) == expected:
            yield f"transpose={semitones}: a wrong note"
        # Two voices may share a place.
        if turn % len(TRANSPOSITIONS) == 0 and not any(note.overlaid for note in sung):
            yield from (f"transpose={semitones}: {collision}" for collision in collisions(page))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--every", type=int, default=1)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    paths = sorted(path for folder in arguments.folders for path in folder.glob("*.gabc"))[:: arguments.every]
    read = failed = 0
    for number, path in enumerate(paths):
        try:
            score = chantsvg.load(path)
        except ChantError:
            continue
        read += 1
        if found := list(faults(score, number)):
            failed += 1
            print(f"{path}: {found[0]}, and {len(found) - 1} more")
    print(f"{read - failed} of {read} chants are right in {len(TRANSPOSITIONS)} keys")
    return bool(failed or not read)


if __name__ == "__main__":
    sys.exit(main())
