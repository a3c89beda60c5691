"""Puts the files of a book together, as the data that the template sets."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..model.diagnostics import ChantError, Diagnostic
from ..output.appearance import OutputError
from ..style import File
from ..typefaces.face import FontError
from .chants import ChantSetter, lyric_size
from .design import Design
from .inlines import InlineReader
from .manuscript import Block, Manuscript
from .sources import Markdown
from .typesetting import Press


class Assembled(NamedTuple):
    press: Press
    content: dict[str, Any]
    diagnostics: tuple[Diagnostic, ...]


def assembled(
    files: Sequence[Markdown], done: Callable[[], object], watch: Callable[[File], object]
) -> Assembled:
    """`done` is called for each chant, and `watch` with each file that the book depends on."""
    design, style = files[0].defaults.design, files[0].defaults.request.style
    try:
        press = Press(design, style, design.font_size or lyric_size(style) or design.default_font_size())
    except (FontError, OutputError) as error:
        raise ChantError(str(error)) from None
    parts: list[dict[str, Any]] = []
    diagnostics: list[Diagnostic] = []
    for file in files:
        faults = list(file.diagnostics)
        inlines = InlineReader(file.embedder, press, faults)
        blocks = Manuscript(inlines, ChantSetter(file.embedder, inlines, press, faults, done)).blocks(
            file.tree
        )
        own = file.defaults.design
        title = inlines.span(" ".join(filter(None, (own.title, own.subtitle))), 1)  # a font may lack a letter
        if parts and own.title and not _is_title(blocks[0] if blocks else None):
            blocks.insert(0, {"kind": "heading", "level": 1, "spans": [title | {"text": own.title}]})
        language, region = own.language_and_region()
        parts.append({"language": language, "region": region, "blocks": blocks})
        diagnostics += sorted(
            faults, key=lambda fault: (fault.file != file.embedder.name, fault.file, fault.line)
        )
        for each in [*file.embedder.files, *map(Path, file.defaults.request.files())]:
            watch(each)
    return Assembled(press, _titled(design, parts), tuple(dict.fromkeys(diagnostics)))


def _titled(design: Design, parts: list[dict[str, Any]]) -> dict[str, Any]:
    """A book that opens with its only heading of the first level has that for a title, and prints it once."""
    blocks = parts[0]["blocks"]
    heading = (
        "".join(span.get("text", "") for span in blocks[0]["spans"])
        if blocks and _is_title(blocks[0])
        else None
    )
    title, shows_title = design.title or heading, bool(design.title or design.subtitle)
    if (
        heading
        and heading == title
        and sum(_is_title(block) for part in parts for block in part["blocks"]) == 1
    ):
        parts, shows_title = [parts[0] | {"blocks": blocks[1:]}, *parts[1:]], True
    return {"title": title, "subtitle": design.subtitle, "shows_title": shows_title, "parts": parts}


def _is_title(block: Block | None) -> bool:
    return block is not None and block["kind"] == "heading" and block["level"] == 1
