"""Fuzzes nabc through to SVG, guided by coverage. It needs Gregorio's three neume fonts.

    pip install atheris
    python tests/fuzz_nabc.py WORK_FOLDER -max_total_time=600

The arguments are libFuzzer's, as for fuzz.py.
"""

import random
import sys
import warnings
from pathlib import Path
from zlib import crc32

import atheris

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

with atheris.instrument_imports(include=["chantsvg"]):
    import chantsvg
    import chantsvg.layout.nabc.setter
    from chantsvg.layout.nabc.parser import Base, Dot, Modifier, Place, Skip, parse_nabc
    from chantsvg.typefaces.installed import find_font

from promises import assert_drawn_once, assert_inert, tree, with_class

FONTS = ("gregall", "gresgmodern", "grelaon")
CHANTS = ("(c4) A(g|{0}) b(hk|{0}|fe|vi) (::)", "(c4) A(|{0}) b(e[cn:{0}]f) (,|{0})", "(c4) A(m[cn:{0}]|{0})")
# Coverage does not see inside a regular expression, so the fuzzer is told the words.
WORDS = [
    *Base,
    *Modifier,
    *Skip,
    *"!1239",
    *(f"h{pitch}" for pitch in "afgnp"),
    *(f"{side}{dot}{count}" for side in ("pp", "su") for dot in Dot for count in (1, 2, 9)),
    *(f"{letter}{place}" for letter in ("lsc", "lsa", "lssimul", "lseq-", "ltsr") for place in Place),
]


def check(data: bytes) -> None:
    text, chance = data.decode(errors="replace"), random.Random(crc32(data))
    parse_nabc(text)
    # The rest would end the code, or be refused by the gabc reader as no text at all.
    code = "".join([each for each in text if each.isprintable() and each not in "()[]|% \ufffd"])
    score = chantsvg.parse("nabc-lines: 1;\n%%\n" + chance.choice(CHANTS).format(code), format="gabc")
    svg = chantsvg.render(score, nabc_font=chance.choice((None, *FONTS)), width=chance.choice((60, 700)))
    assert_inert(svg)
    assert_drawn_once(score, svg)
    if code.isascii() and code.strip("/`"):
        assert with_class(tree(svg), "nabc") or svg.diagnostics, "neither drawn nor reported"


def mutate(data: bytes, most: int, seed: int) -> bytes:
    chance = random.Random(seed)
    if chance.random() < 0.3:
        return atheris.Mutate(data, most)
    place = chance.choice((len(data), chance.randint(0, len(data))))
    return (data[:place] + chance.choice(WORDS).encode() + data[place:])[:most]


def main() -> None:
    if not all(map(find_font, FONTS)):
        sys.exit(__doc__)
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    atheris.Setup([sys.argv[0], "-max_len=200", "-timeout=20", *sys.argv[1:]], check, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
