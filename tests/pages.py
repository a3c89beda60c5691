"""Chants and checks that the tests of web pages share."""

import re
from pathlib import Path
from typing import Any

from lxml import html
from tools import ROOT

EXAMPLES = ROOT / "examples"
AMEN = "(c4) A(g)men.(gh) (::)"
PSALM = "Laudáte Dóminum, omnes gentes: * laudáte eum, omnes pópuli.\nLauda, Sion, * Deum tuum."
FAULTY = "(c4) A(g)men.(gu) (::)"
FAULT_COLUMN = FAULTY.index("u") + 1
HOSTILE = (
    "name: </title><script>alert(1)</script>;\n%%\n(c4) A(g) <v><img src=x onerror=alert(1)></v>(h) <img>(g)"
)


def written(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def parsed(page: str | Path) -> Any:
    return html.document_fromstring(page.read_text(encoding="utf-8") if isinstance(page, Path) else str(page))


def scores(page: str | Path) -> list[Any]:
    """The pictures of a page, once it is seen that its ids are distinct and that each outline is there."""
    tree = parsed(page)
    ids = tree.xpath("//@id")
    assert len(ids) == len(set(ids))
    links = tree.xpath("//use/@*[name()='xlink:href' or name()='href']")
    assert len(links) == len(tree.xpath("//use")) and {link.removeprefix("#") for link in links} <= set(ids)
    assert not re.search(r"chantsvg\w+fence", tree.text_content())
    return tree.xpath("//svg[@role='img'][@class='chant'] | //*[@class='chant-responsive'][*[@role='img']]")


def assert_only_text(page: str) -> None:
    assert not parsed(page).xpath("//script | //img | //@onerror")


def shown(page: Any) -> list[dict[str, float]]:
    """In a browser: each picture that can be seen, once it is seen that nothing scrolls sideways."""
    assert page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
    return page.evaluate(
        """[...document.querySelectorAll("svg.chant")].filter(svg => svg.checkVisibility()).map(svg => ({
            scale: svg.getBoundingClientRect().width / svg.getAttribute("width"),
            systems: svg.querySelectorAll(".system").length,
            note: svg.querySelector(".note").getBoundingClientRect().width,
            ink: +getComputedStyle(svg.querySelector(".note")).fill.match(/[\\d.]+/)[0],
        }))"""
    )


def ink_of(markup: str) -> list[tuple[str, ...]]:
    """The outlines of the first picture with their places, whatever their ids."""
    tree = parsed(markup)
    outlines = {f"#{path.get('id')}": path.get("d") for path in tree.iterfind(".//defs/path")}
    uses = tree.xpath("(//svg[@class='chant'])[1]//use")
    assert uses
    return [(outlines[use.get("xlink:href")], use.get("x"), use.get("y")) for use in uses]
