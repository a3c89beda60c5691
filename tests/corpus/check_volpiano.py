"""Holds our reading and writing of Volpiano to music21's reading.

    python tests/corpus/check_volpiano.py CORPUS --need PERCENT

Every melody of CORPUS/volpiano.jsonl must engrave with all its notes and words, and PERCENT of them with
music21's pitches. In what we write for every tenth file of CORPUS/gregobase, music21 must find our pitches.
"""

import argparse
import json
import re
import sys
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from music21 import volpiano

import chantsvg
from chantsvg import ChantError, Score
from chantsvg.model.notes import pitch_letter
from chantsvg.model.text import plain


def their_pitches(melody: str) -> list[int]:
    return [note.pitch.midi for note in volpiano.toPart(melody).recurse().notes]


def our_pitches(score: Score) -> list[int]:
    return [note.midi for note in score.sung_notes() if not note.overlaid]


def letters(text: str) -> str:
    return "".join(filter(str.isalpha, text)).replace("Euouae", "")


def what_is_lost(score: Score, words: str) -> str | None:
    drawn = re.findall('class="note"[^>]* data-pitch="([a-p]+)"', chantsvg.render(score))
    if "".join(drawn) != "".join(pitch_letter(note.pitch) for note in score.notes()):
        return "other notes are drawn than were read"
    if letters("".join(plain(syllable.text) for syllable in score.syllables)) != letters(words):
        return "the words are changed"
    if our_pitches(chantsvg.parse(score.to_volpiano())) != our_pitches(score):
        return "its pitches change when it is written as Volpiano"
    return None if chantsvg.parse(score.to_gabc()).syllables == score.syllables else "it changes as gabc"


def check_reading(path: Path, need: float) -> bool:
    records = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    whole = agreed = matched = 0
    for record in records:
        score = chantsvg.parse(record["volpiano"], words=record["text"])
        if loss := what_is_lost(score, record["text"]):
            print(f"{record['id']}: {loss}")
        if not (agrees := our_pitches(score) == their_pitches(record["volpiano"])):
            print(f"{record['id']}: music21 reads other pitches")
        whole, agreed, matched = whole + (not loss), agreed + agrees, matched + (not score.diagnostics)
    print(f"{path}: of {len(records)}, {whole} engrave whole, and {agreed} have music21's pitches")
    print(f"{path}: in {matched}, the words fit the melody with no diagnostic")
    sound = sum(
        not chantsvg.parse(each["volpiano"], words=each["manuscript"]).diagnostics for each in records
    )
    print(
        f"{path}: so do the manuscript's own words in {sound} ({100 * sound / len(records):.1f}%, need 80%)"
    )
    return (
        100 * sound >= 80 * len(records) and 0 < whole == len(records) and 100 * agreed >= need * len(records)
    )


def check_writing(folder: Path) -> bool:
    """A pitch may differ only where a warning has said that Volpiano cannot hold it."""
    total = agreed = warned = 0
    for path in sorted(folder.glob("*.gabc"))[::10]:
        try:
            score = chantsvg.load(path)
        except ChantError as error:
            print(f"skipped {str(error).splitlines()[0]}")
            continue
        with warnings.catch_warnings(record=True, action="always") as losses:
            melody = score.to_volpiano()
        total += 1
        if their_pitches(melody) == our_pitches(score):
            agreed += 1
        else:
            warned += bool(losses)
            print(losses[0].message if losses else f"{path}: music21 reads other pitches")
    print(f"{folder}: music21 finds our pitches in {agreed} of {total}; {warned} more gave a warning")
    return agreed > 0 and agreed + warned == total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--need", type=float, default=100, metavar="PERCENT")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    read = check_reading(options.corpus / "volpiano.jsonl", options.need)
    written = check_writing(options.corpus / "gregobase")
    return 0 if read and written else 1


if __name__ == "__main__":
    sys.exit(main())
