"""Fuzzes a notation through to SVG, guided by coverage.

    pip install atheris
    python tests/fuzz.py gabc WORK_FOLDER [SAMPLE_FOLDER...] -max_total_time=600

The format is gabc, gcnt, abc or auto. WORK_FOLDER keeps the inputs that reached new code; files in a
SAMPLE_FOLDER are starting points. Other arguments are libFuzzer's. An input that fails is saved as
crash-… or timeout-…; give that file in place of the folders to run it again.
"""

import pkgutil
import random
import sys
import warnings
from importlib import import_module
from pathlib import Path
from typing import Any
from zlib import crc32

import atheris

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

with atheris.instrument_imports(include=["chantsvg"]):
    import chantsvg

    # The package loads its parts on first use, which would be too late to instrument them.
    for module in pkgutil.walk_packages(chantsvg.__path__, "chantsvg."):
        if module.name.split(".")[1] in ("api", "formats", "layout", "svg"):
            import_module(module.name)

from promises import assert_drawn_once, assert_inert

OPTIONS = {
    "width": (1, 40, 120, 250, 400, 700, 5000),
    "staff_size": (4, 12, 30),
    "lyric_size": (5, 18, 60),
    "spacing": (0.5, 3),
    "initial": (0, 1, 2),
    "titles": (True,),
    "last_line": ("justified", "full"),
    "custos": (False,),
    "centering": ("syllable", "firstletter"),
    "source_map": (True,),
    "notation": ("square", "square", "modern"),
    "text": ("outline",) * 9 + ("live",),  # embedding a font is slow
}
# Coverage does not see inside a regular expression, so the fuzzer is told the words.
WORDS = r"""
    (c4) (f3) (cb3) c1@c4 (::) (;) (,) (:?) `0 ^ ;3 ,_ ,? z0 Z- z+ g+ // /0 /! /[-2] /[30] @[ [[ ]] {g} !/
    gvv gsss gwh gWh gqh fgOh ghg___ -ghg~ hghg GFE G1 go1 gr0 gR g= gr1 gr8 g.. g'1 g_503 gx? gX gY g##
    [ob:1;6mm] [ocba:1{] [ocba:0}] [ub:0{] [ub:1}] [oslur:2{] [oslur:1}] [uslur:1;5mm,2mm] [ll:1] [hl:0]
    [oll:1{1] [oll:}] [ull:1;5mm] [ull:0] [oh:h{] [oh}] [uh:-1mm] [cs:t] [cn:po] [alt:a] [ev:\dag] [nm1]
    [shape:stroke] [nocustos] <nlba> </nlba> <eu> </eu> <i> </i> <sc> <ul> <tt> <c> <e> </e> <clear> <pr:0.5>
    <sp>V/</sp> <sp>A/</sp> <sp>-</sp> <sp>x</sp> <v>\hspace{-9mm}</v> <alt>a</alt> [a] [/] {} |vi| %% ǽ ✠ 漢
    name: mode: annotation: commentary: language: staff-lines:2; staff-lines:5; nabc-lines:1; def-m1:
    oriscus-orientation:legacy; Clef= Text= X:1 K:C w:
""".split()  # noqa: SIM905


def options_for(data: bytes) -> dict[str, Any]:
    """They follow from the input, so that a saved input fails again and any sample file is a seed."""
    chance = random.Random(crc32(data))
    return {name: chance.choice(values) for name, values in OPTIONS.items() if chance.random() < 0.5}


def check(data: bytes, format: str | None) -> None:
    options = options_for(data)
    try:
        score = chantsvg.parse(data, format=format)
        svg = chantsvg.render(score, **options)
        assert_inert(svg)
        assert_drawn_once(score, svg)
    except chantsvg.ChantError:
        pass
    except Exception:
        print(f"options: {options}", file=sys.stderr)
        raise


def mutate(data: bytes, most: int, seed: int) -> bytes:
    chance = random.Random(seed)
    if chance.random() < 0.6:
        return atheris.Mutate(data, most)
    place = chance.randint(0, len(data))
    return (data[:place] + chance.choice(WORDS).encode() + data[place:])[:most]


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in ("gabc", "gcnt", "abc", "auto"):
        sys.exit(__doc__)
    format = None if sys.argv[1] == "auto" else sys.argv[1]
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    arguments = [sys.argv[0], "-max_len=600", "-timeout=20", *sys.argv[2:]]
    atheris.Setup(arguments, lambda data: check(data, format), custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
