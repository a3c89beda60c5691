"""Hands a book to Typst: its blocks as data, with the pictures and fonts that they need."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any, Literal

from lxml import etree

from ..model.diagnostics import ChantError
from ..output.appearance import Appearance
from ..output.painter import ends_of_words, parts
from ..output.paper import as_hex
from ..output.typst import Picture, TextFonts, pictures_of
from ..page import Page
from ..style import Style
from ..typefaces.installed import font_files
from .compiler import TypstError, compiled
from .design import Design
from .makeup import GAP, LEADING, LINE, Block, Measured, flow, made_up

TEMPLATE = Path(__file__).with_name("template.typ")
IMAGES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf")
LARGEST_IMAGE = 50_000_000
"""Bytes."""
LIST_INDENT, BETWEEN_COLUMNS = 1.8, 1.5
"""In ems."""
MOST_PROOFS = 4
SAFETY = 0.5
"""A page is planned this many points short, so that rounding cannot overfill it."""


class Press:
    """Gathers the files of one book, and prints it. Typst can read no others."""

    def __init__(self, design: Design, style: Style, font_size: float) -> None:
        self.design, self.font_size = design, font_size
        self.fonts = TextFonts(font_files(style.text_font), font_files(style.fallback_fonts))  # type: ignore[arg-type]
        self._colours = {"text_color": as_hex(style.text_color), "rubric_color": as_hex(style.rubric_color)}
        self._files: dict[str, bytes] = {}
        self._systems: list[Picture] = []

    def add_systems(self, page: Page, appearance: Appearance) -> list[dict[str, Any]]:
        """Returns the file of each system, its size in points, and what it starts in the middle of."""
        pictures = pictures_of(page, appearance)
        self._systems += pictures
        return [
            {"file": self._add(each.svg, ".svg"), "width": each.width, "height": each.height, **start}
            for each, start in zip(pictures, _starts(page), strict=True)
        ]

    def add_image(self, path: Path) -> tuple[str, str]:
        """Returns its name among the book's files, and its words.

        It is tried alone, so a bad one spoils no book.
        """
        if (suffix := path.suffix.lower()) not in IMAGES:
            raise ChantError("its kind cannot be printed; save it as PNG, JPEG or SVG")
        try:
            if path.stat().st_size > LARGEST_IMAGE or not path.is_file():
                raise ChantError(f"it is not a file of at most {LARGEST_IMAGE // 10**6} MB")
            content = path.read_bytes()
        except OSError as error:
            raise ChantError(f"it cannot be read: {error.strerror}") from None
        with _workshop(
            {"book.typ": f'#image("trial{suffix}")'.encode(), f"trial{suffix}": content}
        ) as folder:
            compiled(folder, "pdf")
        content, words = _in_fonts(content, self._families) if suffix == ".svg" else (content, "")
        return self._add(content, suffix), words

    def printed(self, content: Mapping[str, Any], kind: Literal["pdf", "svg", "png"]) -> list[bytes]:
        """Returns one PDF, or a picture of each page. `content` has the title and the blocks."""
        characters = set(json.dumps(content, ensure_ascii=False))
        fonts, made = self.fonts.files(self._systems, characters)
        data = {
            **self._settings(),
            **content,
            "fonts": {cut: [*own, *self._families] for cut, own in made.items()},
        }
        with _workshop({**self._files, **fonts, "book.typ": TEMPLATE.read_bytes()}) as folder:

            def run(task: str, blocks: Sequence[Block], measuring: bool = False) -> Any:
                (folder / "book.json").write_text(
                    json.dumps(data | {"blocks": blocks, "measuring": measuring})
                )
                return compiled(folder, task)

            blocks = [block | {"index": index} for index, block in enumerate(content["blocks"])]
            measures = [Measured(*each) for each in json.loads(run("<measure>", blocks, measuring=True))]
            for _ in range(MOST_PROOFS):
                planned = list(self._made_up(blocks, measures))
                if not _corrected(
                    measures, planned, json.loads(run("<proof>", planned)), LINE * self.font_size
                ):
                    break
            result = run(kind, planned)
        return [result] if isinstance(result, bytes) else result or []

    def _made_up(self, blocks: Sequence[Block], measures: Sequence[Measured]) -> Iterator[Block]:
        height = self.design.column_height() - SAFETY
        page = self.design.first_page + self.design.title_page + self.design.contents
        for is_break, alike in groupby(blocks, lambda block: block["kind"] == "page_break"):
            run = list(alike)
            own = [measures[block["index"]] for block in run]
            if is_break:
                yield from (block | {"space": 0, "new_page": False} for block in run)
                page += sum(block["blank"] for block in run)
                continue
            settings = made_up(run, own, height, self.font_size, page)
            page += settings[-1].page + 1
            numbered = [
                block | {"page": setting.page, "run": run[0]["index"]}
                for block, setting in zip(run, settings, strict=True)
            ]
            yield from flow(numbered, settings, own, self.font_size)

    @cached_property
    def _families(self) -> list[str]:
        """Typst has its own rules for the name of a file's family, so it is asked, a file at a time."""
        families = []
        for content in self.fonts.faces():
            with _workshop({"font.ttf": content}) as folder:
                families += compiled(folder, "families")
        return list(dict.fromkeys(families))

    def _settings(self) -> dict[str, Any]:
        return {
            **self._colours,
            "font_size": self.font_size,
            "page": self.design.page()._asdict(),
            "margins": self.design.page_margins()._asdict(),
            "column": {"width": self.design.column(), "height": self.design.column_height()},
            "ems": {
                "list_indent": LIST_INDENT,
                "between_columns": BETWEEN_COLUMNS,
                "leading": LEADING,
                "gap": GAP,
                "line": LINE,
            },
            "title_page": self.design.title_page,
            "contents": self.design.contents,
            "first_page": self.design.first_page,
        }

    def _add(self, content: bytes, suffix: str) -> str:
        name = f"{len(self._files)}{suffix}"
        self._files[name] = content
        return name


def _starts(page: Page) -> Iterator[dict[str, bool]]:
    """Tells of each system whether it starts inside a phrase, and inside a word."""
    for end in [0, *ends_of_words(page, parts(page))][:-1]:
        before = page.words[:end] if 0 < end < len(page.words) else ". "
        yield {"in_phrase": before.rstrip(" ")[-1].isalpha(), "in_word": not before.endswith(" ")}


def _corrected(measures: list[Measured], planned: Sequence[Block], pages: Sequence[int], line: float) -> bool:
    """Compares a proof with the plan. Where a page ran over, its last block is taken for a line taller."""
    found, last, offset = False, None, 0
    for block, page in zip([each for each in planned if each["kind"] != "page_break"], pages, strict=True):
        if not last or last["run"] != block["run"]:
            offset = page - block["page"]
        elif page - block["page"] > offset:
            offset, found = page - block["page"], True
            measures[last["index"]] = measures[last["index"]]._replace(
                notes=measures[last["index"]].notes + line
            )
        last = block
    return found


@contextmanager
def _workshop(files: Mapping[str, bytes]) -> Iterator[Path]:
    """A temporary folder with these files in it."""
    try:
        with TemporaryDirectory() as folder:
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
            yield Path(folder)
    except TypstError as error:
        raise ChantError(f"Typst cannot set it: {error}") from None
    except OSError as error:
        raise OSError(
            error.errno, f"{error.strerror}; a booklet is made in this temporary folder", gettempdir()
        ) from None


def _in_fonts(svg: bytes, families: Sequence[str]) -> tuple[bytes, str]:
    """Gives the words of an image the book's fonts after their own, or Typst would take our inkless one."""
    try:
        root = etree.fromstring(
            svg, etree.XMLParser(resolve_entities="internal", no_network=True, huge_tree=True)
        )
    except etree.XMLSyntaxError:  # it may be compressed
        return svg, ""
    if not (words := "".join(str(each) for text in root.iter("{*}text") for each in text.itertext())):
        return svg, ""
    ours = ", ".join(f"'{family}'" for family in families)

    def extended(css: str) -> str:
        return re.sub(r"(?<![\w-])(font(?:-family)?\s*:[^;}!]*)", lambda found: f"{found[1]}, {ours}", css)

    root.set("font-family", root.get("font-family") or "serif")
    for element in root.iter("{*}*"):
        if family := element.get("font-family"):
            element.set("font-family", f"{family}, {ours}")
        if style := element.get("style"):
            element.set("style", extended(style))
    for sheet in root.iter("{*}style"):
        sheet.text = extended(sheet.text or "")
    return etree.tostring(root), words
