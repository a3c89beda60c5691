"""What chants add to a MkDocs Material site: to its build, and to the weight of a page."""

import argparse
import gzip
import tempfile
from pathlib import Path
from statistics import median

from .processes import run_process

CHANTS, ON_A_PAGE, ROUNDS = 200, 20, 5
SETUPS = {
    "plug-in": "plugins: [search, chantsvg]",
    "plain extension": "markdown_extensions: [chantsvg]",
}
_RENDER = """
import sys, pathlib, warnings, chantsvg
warnings.simplefilter("ignore")
for file in pathlib.Path(sys.argv[1]).glob("*.gabc"):
    chantsvg.render(file, responsive=sys.argv[2] == "responsive")
"""


def build(folder: Path, setup: str, pages: list[str]) -> tuple[float, float]:
    """The seconds of a build, and the median kilobytes of its gzipped pages."""
    (folder / "mkdocs.yml").write_text(f"site_name: a\ntheme: material\n{setup}\n", encoding="utf-8")
    for number, page in enumerate(pages):
        (folder / f"docs/{number}.md").write_text(f"# Page {number}\n\n{page}", encoding="utf-8")
    seconds, _, _ = run_process("-m", "mkdocs", "build", "-q", "-f", folder / "mkdocs.yml")
    built = [(folder / f"site/{number}/index.html").read_bytes() for number in range(len(pages))]
    return seconds, median(len(gzip.compress(page)) / 1000 for page in built)


def report(folder: Path, setup: str, option: str) -> None:
    fences = [f"```gabc file={number}.gabc {option}\n```\n\n" for number in range(CHANTS)]
    pages = ["".join(fences[start : start + ON_A_PAGE]) for start in range(0, CHANTS, ON_A_PAGE)]
    ratios = []
    for _ in range(ROUNDS):
        (bare, _), (full, kilobytes) = (
            build(folder, SETUPS[setup], each) for each in ([""] * len(pages), pages)
        )
        rendering = run_process("-c", _RENDER, folder / "docs", option)[0] - run_process("-c", "")[0]
        ratios.append((full - bare) / rendering)
    print(
        f"{setup} {option}: {CHANTS} chants add {median(ratios):.2f} ({min(ratios):.2f} to "
        f"{max(ratios):.2f}) "
        f"times their rendering; a page of {ON_A_PAGE} is {kilobytes:.0f} KB gzipped"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sites", description=__doc__)
    parser.add_argument("folder", type=Path)
    files = sorted(parser.parse_args().folder.glob("*.gabc"))
    if len(files) < CHANTS:
        parser.error(f"give a folder of at least {CHANTS} .gabc files")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").mkdir()
        for number in range(CHANTS):
            Path(folder, f"docs/{number}.gabc").write_bytes(files[number * len(files) // CHANTS].read_bytes())
        for setup, option in ("plug-in", ""), ("plug-in", "responsive"), ("plain extension", ""):
            report(Path(folder), setup, option)


if __name__ == "__main__":
    main()
