"""The approved pictures: those of the examples, of the manual's fences, and of gabc's constructs.

python -m docs.pictures            writes build/review.html, with each changed picture, old and new
python -m docs.pictures --renew    approves the new ones
"""

import argparse
import html
import re
from pathlib import Path
from typing import Any

import chantsvg
from chantsvg.api.options import pairs_in
from chantsvg.api.request import Request
from chantsvg.integrations.embedder import Embedder

ROOT = Path(__file__).parent.parent
IMAGES = ROOT / "docs/images"
REVIEW = ROOT / "build/review.html"
STAFF_SIZE = 14
VARIANTS: dict[str, tuple[str, dict[str, Any]]] = {
    "puer-natus-red": ("puer-natus", {"titles": True, "staff_color": "#c02020", "initial_color": "#c02020"}),
    "puer-natus-modern": ("puer-natus", {"notation": "modern", "transpose": -2}),
    "veni-creator-stacked-modern": ("veni-creator-stacked", {"notation": "modern", "initial": 0}),
    "salve-regina-narrow": ("salve-regina", {"width": 360, "initial": 2}),
}

_ROW = re.compile(r"(?m)^\| (.*?`) \|.*\]\(images/(gabc/[\w-]+)\.svg\) \|$")
_FENCE = re.compile(
    r"```(gabc|psalm|recite)(.*)\n((?:[^`].*\n)*)```\n(?:````\n)?\n!\[.*\]\(images/(fences/[\w-]+)\.svg\)"
)
_CODE = re.compile(r"(``?) ?(.+?) ?\1(?!`)")


def pictures() -> dict[Path, str]:
    examples = {path.stem: (path.stem, dict[str, Any]()) for path in sorted(ROOT.glob("examples/*.gabc"))}
    drawn: dict[str, str] = {
        name: chantsvg.render(ROOT / f"examples/{stem}.gabc", strict=True, **options)
        for name, (stem, options) in (examples | VARIANTS).items()
    }
    drawn |= _psalms() | _fences()
    tables = "".join((ROOT / f"docs/{page}.md").read_text(encoding="utf-8") for page in ("gabc", "words"))
    for cell, name in _ROW.findall(tables):
        drawn[name] = _construct("\n".join(code for _, code in _CODE.findall(cell)))
    # On paper, so that they can be read on a dark page.
    return {
        IMAGES / f"{name}.svg": svg.replace('style="', 'style="background:#fff;', 1)
        for name, svg in drawn.items()
    }


def _psalms() -> dict[str, str]:
    short = chantsvg.psalm(ROOT / "examples/psalm-116.txt", "8G", doxology=True, strict=True)
    canticle = chantsvg.psalm(
        ROOT / "examples/magnificat.txt", "8G", solemn=True, intonation="every", strict=True
    )
    return {
        "psalm-116": chantsvg.render(short),
        "psalm-116-full": chantsvg.render(short.to_score()),
        "psalm-116-stacked": chantsvg.render(short.to_score(stacked=True)),
        "magnificat": chantsvg.render(canticle),
    }


def _fences() -> dict[str, str]:
    """The picture of each fence that has one under it."""
    manual = "".join(page.read_text(encoding="utf-8") for page in sorted(ROOT.glob("docs/*.md")))
    return {
        name: Embedder(Request(strict=True), name, (), name, ROOT)
        .chant(language, text, pairs_in(options))
        .render()
        for language, options, text, name in _FENCE.findall(manual)
    }


def _construct(code: str) -> str:
    """As narrow as it can be without breaking a line."""
    headed = "%%" in code
    source = code if headed or re.match(r"\([cf]b?\d", code) else f"(c4) {code}"

    def at(width: int) -> str:
        options: dict[str, Any] = {"initial": int(bool(re.search("mode|annotation", code))), "titles": headed}
        return chantsvg.render(source, strict=True, width=width, staff_size=STAFF_SIZE, **options)

    systems = at(900).count('"system"')
    return next(svg for width in range(200, 901, 25) if (svg := at(width)).count('"system"') == systems)


def changed() -> dict[Path, str]:
    return {
        path: svg
        for path, svg in pictures().items()
        if not path.exists() or path.read_bytes() != svg.encode()
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--renew", action="store_true")
    renew, page = parser.parse_args().renew, '<!doctype html><meta charset="utf-8"><title>Review</title>'
    new = changed()
    for path, svg in new.items():
        old = path.read_text(encoding="utf-8") if path.exists() else ""
        page += f"<h2>{html.escape(path.name)}</h2><p>Approved</p>{old}<p>Now</p>{svg}"
        if renew:
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(svg.encode())
    REVIEW.parent.mkdir(exist_ok=True)
    REVIEW.write_text(page, encoding="utf-8")
    print(f"{len(new)} pictures {'renewed' if renew else 'differ'}; see {REVIEW}")


if __name__ == "__main__":
    main()
