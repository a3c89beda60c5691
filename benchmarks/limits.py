"""Shows the limits under a cap on memory. Each case runs in a process of its own, on Linux.

    python -m benchmarks.limits [CASE...]

What is past a limit, or has no chant, must be refused within 3 s of CPU time. The rest must render.
"""

import argparse
import random
import resource
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from itertools import count, islice
from pathlib import Path

import chantsvg
from chantsvg.formats.limits import MOST_CHARACTERS, MOST_NOTES

CAP = 1 << 30
"""Bytes of address space."""
MOST_SECONDS_TO_REFUSE = 3

ABC, GCNT, NABC = "X:1\nK:C Doh4\n", 'Name = "a"\nClef = "7c"\nText = "', "nabc-lines: 1;\n%%\n(c4)"
chance = random.Random(1)


def filled(unit: str, start: str = "", end: str = "") -> str:
    """As many of a unit as the limit of characters allows."""
    return start + unit * ((MOST_CHARACTERS - len(start + end)) // len(unit)) + end


def varied(unit: Callable[[], str], start: str = "(c4)", most: int = MOST_CHARACTERS) -> str:
    """Units that hardly ever repeat, so that no cache helps."""

    def units() -> Iterator[str]:
        size = len(start)
        while (size := size + len(each := unit())) <= MOST_CHARACTERS:
            yield each

    return start + "".join(islice(units(), most))


def some(choices: str | list[str], number: int) -> str:
    return "".join(chance.choices(choices, k=number))


def notes(number: int) -> str:
    return some([pitch + sign for pitch in "cdefghijk" for sign in ("", *"._'vw~o")], number)


def word(letters: int) -> str:
    return some("abcdefghilmnopqrstuv", letters)


numbers = count()

REFUSED: dict[str, Callable[[], str]] = {
    "too-many-notes": lambda: varied(lambda: f" {word(4)}({notes(8)})"),
    "one-note-too-many": lambda: "(c4)" + "(g)" * (MOST_NOTES + 1),
    "too-many-in-pairs": lambda: varied(lambda: f"({notes(2)})"),
    "too-many-in-abc": lambda: filled("G\n", ABC),
    "too-many-in-gcnt": lambda: filled("(5)", GCNT, '"'),
    "too-many-in-volpiano": lambda: filled("g--", "1---"),
    "psalm": lambda: varied(lambda: f"Laudáte {word(3)} ómnia * et ea {word(2)}\n", ""),
    "psalm-of-short-verses": lambda: filled("a * a\n"),
    "recitation": lambda: filled("Laudáte Dóminum, omnes gentes. "),
    "table": lambda: "|a" * 330 + "|\n" + "|-" * 330 + "|\n" + "|a\n" * 200,
    "verses-to-musicxml": lambda: "(c4)" + "|".join(["la"] * 3000) + "(g)" + " la|la(g)" * 2300,
    "stack": lambda: varied(lambda: f" la({some('fg', 1)})" * 2 + f" la({notes(1)}) (::)", most=4000),
    "open-parentheses": lambda: filled("("),
    "open-words": lambda: varied(lambda: f"({word(6)}", ""),
    "empty-parentheses": lambda: filled("a()"),
    "blank-parentheses": lambda: filled("( )"),
    "unknown-marks": lambda: varied(lambda: f"([a{next(numbers)}])", ""),
    "off-the-staff": lambda: filled("(no)"),
    "prose": lambda: filled("no chant here\n"),
    "no-headers": lambda: filled("x\n", end="%%\n"),
    "abc-prose": lambda: varied(lambda: f"words {word(4)}\n", ABC),
    "abc-rests": lambda: filled("z|\n", ABC),
    "abc-empty-tunes": lambda: filled("X:1\n"),
    "gcnt-no-notes": lambda: filled("a()", GCNT, '"'),
    "gcnt-no-text": lambda: filled("x(5)\n", 'Clef = "7c"\n'),
    "volpiano-no-notes": lambda: filled("3---", "1---"),
}
RENDERED: dict[str, Callable[[], str]] = {
    "melismas": lambda: varied(lambda: f" {word(4)}({notes(8)})", most=MOST_NOTES // 8),
    "syllables": lambda: varied(lambda: f"{word(1)}({some('cdefghijk', 1)})", "(c4)ǽ(g)"),
    "bars": lambda: filled(",", "(c4)a(g", ")"),
    "line-breaks": lambda: "(c4)" + "(gzgzgz)" * (MOST_NOTES // 3),
    "words": lambda: varied(lambda: f" {word(30)}(g)"),
    "nabc": lambda: varied(lambda: f"a(g|{some(['vi', 'ta', 'pe', 'cl', 'to', 'po'], 10)})", NABC),
    "abc": lambda: varied(
        lambda: f"{' '.join(some('DEFGABcd', 3) for _ in range(10))}\n", ABC, MOST_NOTES // 30
    ),
    "gcnt": lambda: filled("a(5)(6)(5)", GCNT, '"'),
    "volpiano": lambda: varied(lambda: some("defghjkl", 2) + "---", "1---", MOST_NOTES // 2),
}


def output(name: str, source: str) -> str:
    match name.partition("-")[0]:
        case "psalm":
            return chantsvg.render(chantsvg.psalm(source, "8G", layout="full"))
        case "recitation":
            return chantsvg.render(chantsvg.recite(source, "gospel"))
        case "verses":
            return chantsvg.parse(source).to_musicxml()
        case "table":
            with tempfile.TemporaryDirectory() as folder:
                (path := Path(folder, "a.md")).write_text(source, encoding="utf-8")
                return repr(chantsvg.book(path, strict=True))
    return chantsvg.render(source, stack=name == "stack")


def run(name: str) -> bool:
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    source = (REFUSED | RENDERED)[name]()
    start = time.process_time()
    try:
        outcome, refused = f"{len(output(name, source)):,} characters", False
    except chantsvg.ChantError as error:
        outcome, refused = error.diagnostics[-1].message[:50] if error.diagnostics else str(error), True
    seconds = time.process_time() - start
    mebibytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    passed = not refused if name in RENDERED else refused and seconds <= MOST_SECONDS_TO_REFUSE
    print(f"{name:22} {seconds:6.1f} s {mebibytes:5} MiB  {'ok' if passed else 'FAILED':7}{outcome}")
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.limits", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(REFUSED | RENDERED)}")
    parser.add_argument("--refusals", action="store_true", help="leave out the slow cases, which render")
    arguments = parser.parse_args()
    cases = arguments.cases or [*REFUSED, *(() if arguments.refusals else RENDERED)]
    if unknown := set(cases) - set(REFUSED | RENDERED):
        parser.error(f"there is no case {', '.join(unknown)}")
    if len(cases) == 1:
        return 0 if run(*cases) else 1
    results = [
        subprocess.run([sys.executable, "-m", "benchmarks.limits", name], check=False) for name in cases
    ]
    return 1 if any(result.returncode for result in results) else 0


if __name__ == "__main__":
    sys.exit(main())
