"""Sets words as people paste them: a breviary's psalter, English hymn words, and the tones of introits.

python tests/corpus/check_words.py CORPUS [--show N]
"""

import argparse
import sys
import warnings
from pathlib import Path

import chantsvg


def enough(what: str, wrong: list[str], total: int, need: float, show: int) -> bool:
    print(*(f"  {each}\n" for each in wrong[:show]), sep="", end="")
    share = 100 - 100 * len(wrong) / total
    print(f"{what}: {total - len(wrong)} of {total} ({share:.1f}%, need {need:g}%)")
    return share >= need


def psalter(folder: Path, need: float, show: int) -> bool:
    faults = [chantsvg.psalm(path, "1f").diagnostics for path in sorted(folder.glob("*.txt"))]
    wrong = [
        f"{each[0].file}: {'; '.join(fault.message[:70] for fault in each[:4])}" for each in faults if each
    ]
    return enough(f"{folder.name} psalms with no diagnostic", wrong, len(faults), need, show)


def english(path: Path, show: int) -> bool:
    words = path.read_text(encoding="utf-8").split()
    ours = {word: chantsvg.syllabify(word.replace("-", ""), language="English") for word in words}
    wrong = [
        f"{word}, not {'-'.join(parts)}" for word, parts in ours.items() if len(parts) != word.count("-") + 1
    ]
    return enough("English words with the same count", wrong, len(ours), 97, show)


def introits(corpus: Path, show: int) -> bool:
    wrong, total = [], 0
    for path in sorted(
        path for folder in ("gregobase", "books") for path in (corpus / folder).glob("*.gabc")
    ):
        if not (chant := chantsvg.load(path)).header("office-part") or not chant.header(
            "office-part"
        ).lower().startswith("intr"):
            continue
        total += 1
        try:
            psalm = chantsvg.psalm("Laudáte Dóminum * omnes gentes.", chant, doxology=True)
            if not psalm.tone.startswith("introit"):
                wrong.append(f"{path}: it gives {psalm.tone}")
        except chantsvg.ChantError as error:
            wrong.append(str(error).splitlines()[0])
    return enough("introits that give their tone", wrong, total, 95, show)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--show", type=int, default=5)
    corpus, show = vars(parser.parse_args()).values()
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    results = [
        psalter(corpus / "psalter/Latin", 97, show),
        psalter(corpus / "psalter/English", 85, show),
        english(corpus / "english-syllables.txt", show),
        introits(corpus, show),
    ]
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
