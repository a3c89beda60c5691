"""Hands a book to Typst: its blocks as data, with the pictures and fonts that they need."""

import json
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import typst

from ..model.diagnostics import ChantError
from ..output.appearance import Appearance
from ..output.paper import as_hex
from ..output.typst import Picture, TextFonts, pictures_of
from ..page import Page
from ..style import Style
from .design import Design

TEMPLATE = Path(__file__).with_name("template.typ")
IMAGES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf")
LARGEST_IMAGE = 50_000_000
"""Bytes."""
LIST_INDENT = 1.8
"""In ems."""


class Press:
    """Gathers the files of one book, and prints it. Typst can read no others."""

    def __init__(self, design: Design, style: Style, font_size: float) -> None:
        self.design, self.font_size = design, font_size
        self.fonts = TextFonts([*map(Path, style.text_font)], [*map(Path, style.fallback_fonts)])  # type: ignore[arg-type]
        self._colours = {"text_color": as_hex(style.text_color), "rubric_color": as_hex(style.rubric_color)}
        self._files: dict[str, bytes] = {}
        self._systems: list[Picture] = []

    def add_systems(self, page: Page, appearance: Appearance) -> list[dict[str, Any]]:
        """Returns the file of each system, with its size in points."""
        pictures = pictures_of(page, appearance)
        self._systems += pictures
        return [
            {"file": self._add(each.svg, ".svg"), "width": each.width, "height": each.height}
            for each in pictures
        ]

    def add_image(self, path: Path) -> str:
        """Returns its name among the book's files. It is tried alone, so that a bad one spoils no book."""
        if (suffix := path.suffix.lower()) not in IMAGES:
            raise ChantError("its kind cannot be printed; save it as PNG, JPEG or SVG")
        try:
            if path.stat().st_size > LARGEST_IMAGE or not path.is_file():
                raise ChantError(f"it is not a file of at most {LARGEST_IMAGE // 10**6} MB")
            content = path.read_bytes()
        except OSError as error:
            raise ChantError(f"it cannot be read: {error.strerror}") from None
        with TemporaryDirectory() as folder:
            _compiled(
                Path(folder),
                {"book.typ": f'#image("trial{suffix}")'.encode(), f"trial{suffix}": content},
                "pdf",
            )
        return self._add(content, suffix)

    def printed(self, content: Mapping[str, Any], kind: Literal["pdf", "svg"]) -> list[bytes]:
        """Returns one PDF, or an SVG for each page. `content` has the title and the parts."""
        with TemporaryDirectory() as name:
            folder = Path(name)
            data = {**self._settings(), "fonts": self.fonts.install(folder, self._systems), **content}
            files = {
                **self._files,
                "book.json": json.dumps(data).encode(),
                "book.typ": TEMPLATE.read_bytes(),
            }
            return _compiled(folder, files, kind)

    def _settings(self) -> dict[str, Any]:
        return {
            **self._colours,
            "font_size": self.font_size,
            "page": self.design.page()._asdict(),
            "margins": self.design.page_margins()._asdict(),
            "column": {"width": self.design.column(), "height": self.design.column_height()},
            "list_indent": LIST_INDENT,
            "title_page": self.design.title_page,
            "contents": self.design.contents,
        }

    def _add(self, content: bytes, suffix: str) -> str:
        name = f"{len(self._files)}{suffix}"
        self._files[name] = content
        return name


def _compiled(folder: Path, files: Mapping[str, bytes], kind: Literal["pdf", "svg"]) -> list[bytes]:
    for name, content in files.items():
        (folder / name).write_bytes(content)
    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
    try:
        result = typst.Compiler(folder / "book.typ", root=folder, font_paths=fonts).compile(format=kind)
    except typst.TypstError as error:
        raise ChantError(f"Typst cannot set it: {error.message.replace(str(folder), '')}") from None
    return [result] if isinstance(result, bytes) else result or []
