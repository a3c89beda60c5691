"""Compares `syllabify` with the divisions of the corpus.

Usage: check_syllables.py CORPUS [--show N]
"""

import argparse
import sys
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import chantsvg
from chantsvg.model.text import plain

Division = tuple[str, ...]


def sung_words(folder: Path) -> Iterator[Division]:
    """The letters of each word, as its transcriber divided them."""
    for path in sorted(folder.glob("*.gabc")):
        for word in chantsvg.load(path).words():
            letters = ["".join(filter(str.isalpha, plain(each.text))) for each in word.syllables]
            yield tuple(filter(None, letters))


def agrees(what: str, words: Counter[Division], wrong: list[Division], need: float, show: int) -> bool:
    misses = Counter({word: words[word] for word in wrong})
    for word, count in misses.most_common(show):
        print(f"  {count} × {'-'.join(word)}, not {'-'.join(chantsvg.syllabify(''.join(word)))}")
    share = 100 - 100 * misses.total() / words.total()
    print(f"{what}: {words.total() - misses.total()} of {words.total()} ({share:.2f}%, need {need:g}%)")
    return share >= need


def divided_otherwise(words: Counter[Division]) -> list[Division]:
    return [word for word in words if chantsvg.syllabify("".join(word)) != word]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--show", type=int, default=5)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", chantsvg.ChantWarning)

    sung = Counter(sung_words(arguments.corpus / "gregobase"))
    lines = (arguments.corpus / "syllables.txt").read_text(encoding="utf-8").split()
    listed = Counter(tuple(line.split("-")) for line in lines)
    wrong = divided_otherwise(listed)
    miscounted = [word for word in wrong if len(chantsvg.syllabify("".join(word))) != len(word)]
    results = [
        agrees("sung words divided alike", sung, divided_otherwise(sung), 99, arguments.show),
        agrees("listed words with the same count", listed, miscounted, 98, arguments.show),
        agrees("listed words divided alike", listed, wrong, 90, arguments.show),
    ]
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
