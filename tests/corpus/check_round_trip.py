"""Writes every gabc file of some folders as gabc again, and checks that nothing changed.

    python tests/corpus/check_round_trip.py FOLDER... [--gregorio PERCENT]

Each written file must be read as an equal score and engraved as the same SVG. With --gregorio,
Gregorio must also find in it the notes, neumes, signs and bars that it finds in the original.
"""

import argparse
import re
import subprocess
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import chantsvg
from chantsvg import ChantError, Score

# The fields of Gregorio's dump that say what is sung.
MUSIC = re.compile(
    r"^ +(glyph_type|pitch|shape|bar|signs|liquescentia|clef|\w+ hepisema size) {2,}(.*)", re.M
)


def difference(score: Score, written: str) -> str | None:
    again = chantsvg.parse(written)
    if again != score:
        pairs = zip(score.syllables, again.syllables, strict=False)
        offset = next((old.offset for old, new in pairs if old != new), 0)
        return f"the score differs from line {score.source.locate(offset)[0]}"
    return None if chantsvg.render(again) == chantsvg.render(score) else "the SVG differs"


def gregorio_reading(gabc: bytes) -> list[tuple[str, str]] | None:
    """None where Gregorio reports an error."""
    run = subprocess.run(["gregorio", "-F", "dump", "-S", "-s"], input=gabc, capture_output=True, check=False)
    if run.returncode or b"error" in run.stderr:
        return None
    return MUSIC.findall(run.stdout.decode(errors="replace"))


def scores(folder: Path) -> Iterator[tuple[Path, Score]]:
    for path in sorted(folder.glob("*.gabc")):
        try:
            yield path, chantsvg.load(path)
        except ChantError as error:
            print(f"skipped {str(error).splitlines()[0]}")


def check(folder: Path, need: float | None) -> bool:
    total = same = accepted = agreed = 0
    for path, score in scores(folder):
        total += 1
        written = score.to_gabc()
        if fault := difference(score, written):
            print(f"{path}: {fault}")
        same += not fault
        if need is not None and (original := gregorio_reading(path.read_bytes())) is not None:
            reading = gregorio_reading(written.encode())
            accepted, agreed = accepted + 1, agreed + (reading == original)
            if reading != original:
                print(f"{path}: Gregorio {'rejects it' if reading is None else 'reads it differently'}")
    print(f"{folder}: {same} of {total} are unchanged")
    if need is not None:
        print(f"{folder}: Gregorio reads {agreed} of the {accepted} that it accepts as before")
    return 0 < same == total and 100 * agreed >= (need or 0) * accepted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--gregorio", type=float, metavar="PERCENT", help="the share that must agree")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    results = [check(folder, options.gregorio) for folder in options.folders]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
