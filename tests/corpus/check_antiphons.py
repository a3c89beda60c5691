"""Counts the antiphons whose psalm ending is recognised, and checks that the psalm then ends as their Euouae.

Usage: check_antiphons.py FOLDER...
"""

import sys
import warnings
from pathlib import Path

import chantsvg
from chantsvg.psalmody.antiphons import euouae_of

LAST_VERSE = "Sicut erat in princípio, * et in sǽcula sæculórum. Amen."
LEAST_RECOGNISED = 90
"""Percent of the antiphons that have a Euouae."""


def main() -> int:
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    recognised = unknown = wrong = 0
    for path in sorted(path for folder in sys.argv[1:] for path in Path(folder).glob("*.gabc")):
        score = chantsvg.load(path)
        if not (score.header("office-part") or "").lower().startswith("an") or not (
            euouae := euouae_of(score)
        ):
            continue
        try:
            sung = chantsvg.psalm(LAST_VERSE, score).to_score().sung_notes()
        except chantsvg.ChantError as error:
            unknown += 1
            print(f"  {str(error).splitlines()[0]}")
            continue
        recognised += 1
        if [note.name for note in sung[-len(euouae) :]] != [note.name for note in euouae]:
            wrong += 1
            print(f"  {path}: the psalm does not end as the Euouae")
    total = recognised + unknown
    share = 100 * recognised / total
    print(f"{recognised} of {total} endings are recognised ({share:.1f}%); {wrong} are set wrong")
    return bool(wrong) or share < LEAST_RECOGNISED


if __name__ == "__main__":
    sys.exit(main())
