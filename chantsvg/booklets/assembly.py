"""Puts the files of a book together, as the data that the template sets."""

from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from itertools import count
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
    blocks: list[Block] = []
    diagnostics: list[Diagnostic] = []
    for file in files:
        faults = list(file.diagnostics)
        inlines, own = InlineReader(file.embedder, press, faults), file.defaults.design
        chants = ChantSetter(file.embedder, inlines, press, faults, done)
        part = Manuscript(inlines, chants, press).blocks(file.tree, own.language_code())
        title = inlines.span(" ".join(filter(None, (own.title, own.subtitle))), 1)  # a font may lack a letter
        if file is not files[0]:
            blocks.append({"kind": "page_break", "blank": False})
            if own.title and not (part and _is_title(part[0])):
                blocks.append(
                    {"kind": "heading", "level": 1, "spans": [title | {"text": own.title}], "id": ""}
                )
        blocks += part
        diagnostics += sorted(
            faults, key=lambda fault: (fault.file != file.embedder.name, fault.file, fault.line)
        )
        for each in [*file.embedder.files, *map(Path, file.defaults.request.files())]:
            watch(each)
    diagnostics += _with_anchors(blocks)
    return Assembled(press, _titled(design, blocks), tuple(dict.fromkeys(diagnostics)))


def _with_anchors(blocks: list[Block]) -> Iterator[Diagnostic]:
    """Gives each heading an anchor of its own, and reports a link that leads to none."""
    anchors: set[str] = set()
    for heading in (each for each in _parts_of(blocks) if each.get("kind") == "heading"):
        names = (f"{heading['id']}_{number}" if number else heading["id"] or "_" for number in count())
        heading["id"] = next(name for name in names if name not in anchors)
        anchors.add(heading["id"])
    for link in (each for each in _parts_of(blocks) if "page_of" in each):
        if (wanted := link["page_of"]) not in anchors:
            (file, line), close = link["place"], get_close_matches(wanted, anchors, 1)
            advice = f"did you mean #{close[0]}?" if close else "give the heading one, as in ## Hymn {#hymn}"
            link["page_of"] = None
            yield Diagnostic(
                line, 1, f"no heading has the anchor #{wanted[:40]}, so no page is printed; {advice}", file
            )


def _parts_of(value: object) -> Iterator[dict[str, Any]]:
    """Every block and span, at any depth."""
    if isinstance(value, dict):
        yield value
    for each in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _parts_of(each)


def _titled(design: Design, blocks: list[Block]) -> dict[str, Any]:
    """A book that opens with its only heading of the first level has that for a title, and prints it once."""
    opening = blocks[0] if blocks and _is_title(blocks[0]) else None
    heading = opening and "".join(span.get("text", "") for span in opening["spans"])
    title, shows_title, anchor = design.title or heading, bool(design.title or design.subtitle), " title"
    is_plain = opening and all("text" in span or "line_break" in span for span in opening["spans"])
    if opening and is_plain and heading == title and sum(map(_is_title, blocks)) == 1:
        blocks, shows_title, anchor = blocks[1:], True, opening["id"]
    if shows_title and not (design.title_page or design.contents):
        blocks = [{"kind": "title"}, *blocks]
    content = {
        "title": title,
        "subtitle": design.subtitle,
        "shows_title": shows_title,
        "title_anchor": anchor,
    }
    return content | {"language": design.language_code(), "blocks": blocks}


def _is_title(block: Block) -> bool:
    return (block["kind"], block.get("level")) == ("heading", 1)
