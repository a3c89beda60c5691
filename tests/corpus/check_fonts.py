"""Engraves the corpus with Gregorio's fonts, which must be where chantsvg looks for them.

    python tests/corpus/check_fonts.py SHARED_FOLDER

Every file with nabc must draw its neumes, clear of the notes and of each other, and few codes may be
left undrawn. The checker's geometry must hold with the neumes, and with greciliae for the notes.
"""

import argparse
import json
import sys
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import chantsvg
from chantsvg.layout.nabc.setter import NabcSetter
from chantsvg.model.marks import Nabc
from chantsvg.typefaces.installed import find_font

WIDTH = 700
MOST_UNDRAWN = 1.0
"""Percent of codes."""
GEOMETRY = (("nocturnale", None, 98.0), ("gregobase", "greciliae", 97.0))
"""A folder, the font of its notes, and the percent of its files that must be without fault."""


class Tally(NamedTuple):
    codes: int
    undrawn: int
    """Wholly or in part, or drawn as a plainer neume."""
    faults: list[str]


def prepare(tools: Path) -> None:
    sys.path.insert(0, str(tools))
    warnings.simplefilter("ignore", chantsvg.ChantWarning)


def tally(path: Path) -> Tally:
    from check_engraving import overlap
    from svg_ink import measure

    score, setter = chantsvg.load(path), NabcSetter(None, laon=False)
    codes = [each for syllable in score.syllables for each in syllable.music if isinstance(each, Nabc)]
    if not codes:
        return Tally(0, 0, [])
    ink, _ = measure(str(chantsvg.render(score, width=WIDTH)))
    drawn = Counter(group.data("nabc") for group in ink.all("nabc"))
    missing = Counter(each.code for each in codes) - drawn
    faulty = Counter(each.code for each in codes if setter.label(each, "nabc").faults)
    faults = [] if drawn else ["no neumes are drawn"]
    for number, system in enumerate(ink.all("system"), 1):
        groups = [group.box for group in system.all("nabc")]
        music = [each.box for each in system.all("note", "accidental", "episema", "ictus", "mora", "bar")]
        if any(overlap(group, box) > 0 for group in groups for box in music):
            faults.append(f"system {number}: neumes touch the notes")
        if any(overlap(*pair) > 0 for pair in pairwise(groups)):
            faults.append(f"system {number}: neumes touch each other")
    return Tally(len(codes), (missing | faulty).total(), [f"{path.name}: {fault}" for fault in faults])


def geometry(path: Path, font: str | None) -> list[str]:
    from check_engraving import check

    with patch.object(chantsvg, "render", partial(chantsvg.render, font=font)):
        faults = check((path, None), "geometry", WIDTH)
    return [f"{path.name}: {name}: {detail}" for name, detail in faults.items()]


def check_nabc(pool: ProcessPoolExecutor, corpus: Path) -> bool:
    paths = [path for path in sorted(corpus.rglob("*.gabc")) if b"nabc-lines" in path.read_bytes()]
    tallies = [each for each in pool.map(tally, paths, chunksize=8) if each.codes]
    codes, undrawn = sum(each.codes for each in tallies), sum(each.undrawn for each in tallies)
    faults = [fault for each in tallies for fault in each.faults]
    print(*faults, f"nabc: {len(tallies)} files, {len(faults)} faults", sep="\n")
    print(f"nabc: {undrawn} of {codes} codes not drawn in full (need under {MOST_UNDRAWN:g}%)")
    return not faults and 100 * undrawn < MOST_UNDRAWN * codes


def check_geometry(pool: ProcessPoolExecutor, folder: Path, font: str | None, need: float) -> bool:
    rows = (folder / "readings.jsonl").read_text(encoding="utf-8").splitlines()
    paths = [folder / json.loads(row)["file"] for row in rows]
    failures = [faults[0] for faults in pool.map(partial(geometry, font=font), paths, chunksize=8) if faults]
    clean = len(paths) - len(failures)
    share = 100 * clean / len(paths)
    summary = f"{clean} of {len(paths)} files without fault ({share:.1f}%, need {need:g}%)"
    print(*failures[:10], f"{folder.name} with {font or 'nabc'}: {summary}", sep="\n")
    return share >= need


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("shared", type=Path)
    shared = parser.parse_args().shared.resolve()
    if missing := [name for name in ("gregall", "greciliae") if not find_font(name)]:
        sys.exit(f"{' and '.join(missing)} not found; Debian's texlive-music has them")
    with ProcessPoolExecutor(initializer=prepare, initargs=(shared / "tools",)) as pool:
        passed = [check_nabc(pool, shared / "corpus")]
        passed += [check_geometry(pool, shared / "corpus" / name, *rest) for name, *rest in GEOMETRY]
    return not all(passed)


if __name__ == "__main__":
    sys.exit(main())
