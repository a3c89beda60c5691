"""Writes gabc files as MEI and MusicXML, and has other programs read them.

    python tests/corpus/check_exchange.py SCHEMAS FOLDER... [--step N]

Both must be valid against their schemas. Verovio must read every note of the MEI at its pitch,
and draw it. music21 must find the sung pitches in the MusicXML, also transposed, and Verovio must
draw every note of it. A hymn is tried folded too.
"""

import argparse
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import music21
import verovio
from lxml import etree

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import chantsvg
from chantsvg import Score

MEI = "{http://www.music-encoding.org/ns/mei}"
SEMITONES = dict(zip("cdefgab", (0, 2, 4, 5, 7, 9, 11), strict=True))


def read_by_verovio(document: str) -> verovio.toolkit:
    toolkit = verovio.toolkit()
    toolkit.setOptions({"breaks": "none", "header": "none", "footer": "none"})
    toolkit.loadData(document)
    return toolkit


def drawn(toolkit: verovio.toolkit, kind: str) -> int:
    pages = (toolkit.renderToSVG(page + 1) for page in range(toolkit.getPageCount()))
    return sum(len(etree.fromstring(page.encode()).xpath(f"//*[{has_class(kind)}]")) for page in pages)


def has_class(name: str) -> str:
    return f"contains(concat(' ', @class, ' '), ' {name} ')"


def mei_faults(score: Score, schema: etree.RelaxNG) -> Iterator[str]:
    document, sung = score.to_mei(), score.sung_notes()
    root = etree.fromstring(document.encode())
    if not schema.validate(root):
        yield f"the MEI is not valid: {schema.error_log[0].message}"
    shifts = {None: 0, "f": -1, "s": 1}
    keys = [
        12 * (int(each.attrib["oct"]) + 2) + SEMITONES[each.attrib["pname"]] + shifts[each.get("accid.ges")]
        for each in root.iter(f"{MEI}nc")
    ]
    if keys != [note.midi for note in sung]:
        yield "the MEI has other pitches"
    toolkit = read_by_verovio(document)
    again = etree.fromstring(toolkit.getMEI().encode()).iter(f"{MEI}nc")
    if [(each.get("pname"), each.get("oct")) for each in again] != [
        (n.step.lower(), str(n.octave - 1)) for n in sung
    ]:
        yield "Verovio reads other notes in the MEI"
    if (count := drawn(toolkit, "nc")) != len(sung):
        yield f"Verovio draws {count} of the MEI's {len(sung)} notes"


def musicxml_faults(score: Score, schema: etree.XMLSchema, transpose: int) -> Iterator[str]:
    document, sung = score.to_musicxml(transpose=transpose), score.sung_notes()
    if not schema.validate(etree.fromstring(document.encode())):
        yield f"the MusicXML is not valid: {schema.error_log[0].message}"
    found = [
        note.pitch.midi for note in music21.converter.parseData(document, format="musicxml").flatten().notes
    ]
    wanted = [note.midi + transpose for note in sung]
    # Two voices that sound together have no order.
    if sorted(found) != sorted(wanted) if any(note.overlaid for note in sung) else found != wanted:
        yield f"music21 reads other pitches in the MusicXML, transposed by {transpose}"
    if not transpose and (count := drawn(read_by_verovio(document), "note")) != len(sung):
        yield f"Verovio draws {count} of the MusicXML's {len(sung)} notes"


def check(folder: Path, step: int, mei: etree.RelaxNG, musicxml: etree.XMLSchema) -> bool:
    paths = sorted(folder.glob("*.gabc"))[::step]
    passed = notes = 0
    for number, path in enumerate(paths):
        score = chantsvg.load(path)
        faults = []
        for each in dict.fromkeys([score, score.stacked()]):
            faults += [*mei_faults(each, mei), *musicxml_faults(each, musicxml, 0)]
        faults += musicxml_faults(score, musicxml, number % 12 - 6 or 6)
        for fault in faults:
            print(f"{path.name}: {fault}")
        passed, notes = passed + (not faults), notes + len(score.sung_notes())
    print(f"{folder}: {passed} of {len(paths)} files pass, with {notes} notes")
    return 0 < passed == len(paths)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("schemas", type=Path, help="the folder of mei-Neumes.rng and musicxml.xsd")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--step", type=int, default=10, metavar="N", help="take every Nth file")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    verovio.enableLog(verovio.LOG_OFF)
    mei = etree.RelaxNG(file=str(options.schemas / "mei-Neumes.rng"))
    musicxml = etree.XMLSchema(file=str(options.schemas / "musicxml.xsd"))
    results = [check(folder, options.step, mei, musicxml) for folder in options.folders]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
