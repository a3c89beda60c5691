"""Checks files as people save and mistype them, and that no real chant ends in a traceback.

    python tests/corpus/check_inputs.py INPUTS [CORPUS_FOLDER...]

INPUTS holds clean.gabc; same/, whose files must give its very SVG; and faulty/, whose files must
each give one diagnostic, be drawn as far as they can be, and be refused under strict=True.
"""

import argparse
import sys
import traceback
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import chantsvg


class Expected(NamedTuple):
    line: int
    named: tuple[str, ...]
    lost_notes: int = 0
    more_lyrics: tuple[str, ...] = ()


FAULTY = {
    "unclosed-notes": Expected(4, ("(", "never closed")),
    "unknown-note": Expected(4, ("u is not",), lost_notes=1),
    "no-such-clef": Expected(4, ("c7", "1 to 4")),
    "pitch-off-staff": Expected(4, ("pitch p", "staff-lines"), lost_notes=1),
    "unclosed-style": Expected(4, ("<i>",)),
    "unknown-tag": Expected(4, ("<red>",)),
    "text-without-notes": Expected(6, ("Amen",), more_lyrics=("Amen",)),
    "second-voice": Expected(4, ("&", "{…}")),
    "no-clef": Expected(4, ("clef", "c3")),
}


def drawn(svg: str, role: str, attribute: str) -> list[str]:
    elements = ElementTree.fromstring(svg).iter()
    return [each.get(attribute, "") for each in elements if role in each.get("class", "").split()]


def is_part_of(part: str, whole: str) -> bool:
    rest = iter(whole)
    return all(letter in rest for letter in part)


def faulty_faults(path: Path, clean: str) -> Iterator[str]:
    expected, svg = FAULTY[path.stem], chantsvg.render(path)
    found = [(each.line, all(name in each.message for name in expected.named)) for each in svg.diagnostics]
    if found != [(expected.line, True)]:
        yield f"wanted one diagnostic on line {expected.line} naming {expected.named}: {svg.diagnostics}"
    notes, all_notes = ("".join(drawn(each, "note", "data-pitch")) for each in (svg, clean))
    if not is_part_of(notes, all_notes) or len(notes) != len(all_notes) - expected.lost_notes:
        yield f"the notes drawn are {notes}, of {all_notes}"
    lyrics, all_lyrics = (drawn(each, "lyric", "data-text") for each in (svg, clean))
    if lyrics != [*all_lyrics, *expected.more_lyrics]:
        yield f"the lyrics drawn are {lyrics}"
    try:
        chantsvg.render(path, strict=True)
    except chantsvg.ChantError:
        return
    yield "strict=True accepts it"


def input_faults(folder: Path) -> Iterator[str]:
    clean = chantsvg.render(folder / "clean.gabc", strict=True)
    same, faulty = (sorted((folder / kind).glob("*.gabc")) for kind in ("same", "faulty"))
    if not same or {path.stem for path in faulty} != set(FAULTY):
        yield f"{folder}: same/ is empty, or faulty/ does not hold the files listed in this script"
        return
    yield from (f"{path}: the SVG differs" for path in same if chantsvg.render(path) != clean)
    yield from (f"{path}: {fault}" for path in faulty for fault in faulty_faults(path, clean))
    print(f"{folder}: checked {len(same)} equal and {len(faulty)} faulty files")


def corpus_faults(folder: Path) -> Iterator[str]:
    paths = sorted(folder.rglob("*.gabc"))
    if not paths:
        yield f"{folder}: there are no gabc files"
    for path in paths:
        try:
            ElementTree.fromstring(chantsvg.render(path))
        except chantsvg.ChantError as error:
            print(f"refused {str(error).splitlines()[0]}")
        except Exception:
            yield f"{path}: {traceback.format_exc(limit=-2)}"
    print(f"{folder}: checked {len(paths)} files")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("inputs", type=Path)
    parser.add_argument("corpus", nargs="*", type=Path)
    options = parser.parse_args()
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    faults = [*input_faults(options.inputs)]
    for folder in options.corpus:
        faults += corpus_faults(folder)
    print(*faults, f"{len(faults)} faults", sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
