"""Folds every hymn of some folders, and checks that no syllable is lost and none has other notes.

    python tests/corpus/check_stacking.py FOLDER... [--all] [--need COUNT]

Sung in turn, the folded hymn must give the syllables of the original, in order, each with the same
pitches. That must hold too after it has been written as gabc and read again. Gregorio, if it is
installed, must accept each verse of a hymn that it accepts whole.
"""

import argparse
import re
import shutil
import subprocess
import sys
import warnings
from io import BytesIO
from pathlib import Path

import mido

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import chantsvg
from chantsvg import ChantError, Score


def performance(score: Score) -> list[tuple[str, list[int]]]:
    """Each sung syllable with its keys, as a MIDI player finds them."""
    sung: list[tuple[str, list[int]]] = [("", [])]
    for message in mido.MidiFile(file=BytesIO(score.to_midi()), charset="utf-8").tracks[0]:
        if message.type == "lyrics":
            sung.append((message.text, []))
        elif message.type == "note_on":
            sung[-1][1].append(message.note)
    return sung


def texts(score: Score) -> list[str]:
    """All that stands under the staff, sung or not, but for the dashes that carry a syllable on."""
    cells = ("".join(run.text for run in verse.text) for each in score.syllables for verse in each.verses)
    return sorted(text for text in cells if text not in ("", "–"))


def verses(score: Score) -> int:
    return max(len(syllable.verses) for syllable in score.syllables)


def gregorio_accepts(gabc: bytes) -> bool:
    run = subprocess.run(["gregorio", "-S", "-s"], input=gabc, capture_output=True, check=False)
    return not run.returncode and b"error" not in run.stderr


def fault(path: Path, score: Score, folded: Score) -> str | None:
    for form, each in ("folded", folded), ("written and read", chantsvg.parse(folded.to_gabc())):
        if texts(each) != texts(score):
            return f"{form}, it has other syllables"
        if performance(each) != performance(score):
            return f"{form}, it is sung otherwise"
    if shutil.which("gregorio") and gregorio_accepts(path.read_bytes()):
        for number in range(1, verses(folded) + 1):
            if not gregorio_accepts(folded.verse(number).to_gabc().encode()):
                return f"Gregorio rejects verse {number}"
    return None


def check(folder: Path, everything: bool, need: int) -> bool:
    total = folds = faults = 0
    for path in sorted(folder.glob("*.gabc")):
        if not (everything or re.search(rb"(?i)office-part: *hymn", path.read_bytes())):
            continue
        try:
            score = chantsvg.load(path)
        except ChantError:
            continue
        folded = score.stacked()
        total, folds = total + 1, folds + (folded != score)
        if folded == score:
            if not everything:
                print(f"{path.name}: stays written out")
        elif found := fault(path, score, folded):
            print(f"{path.name}: FAULT: {found}")
            faults += 1
    print(f"{folder}: {folds} of {total} fold; {faults} lose or change something")
    return folds >= need and not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--all", action="store_true", help="try every chant, not only the hymns")
    parser.add_argument("--need", type=int, default=1, metavar="COUNT", help="how many of a folder must fold")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    results = [check(folder, options.all, options.need) for folder in options.folders]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
