"""Turns the Markdown of one file into the blocks that the template sets."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from markdown_it.tree import SyntaxTreeNode

from ..integrations.fences import fences, language_and_options
from ..languages.codes import language_code
from ..languages.naming import LATIN, language_of
from .chants import ChantSetter
from .inlines import InlineReader, Looks, Span, divisible, looks_of
from .syntax import DEEPEST, MOST_COLUMNS, Attributes, inline_of
from .typesetting import BETWEEN_COLUMNS, LIST_INDENT, Press

Block = dict[str, Any]
"""Its `kind` says which other keys it has; template.typ has a branch for each."""

MOST_EMPTY_CELLS = 2000

_UNPRINTED = re.compile(r"(?is)<!--.*?(?:-->|\Z)|<(style|script)\b.*?(?:</\1\s*>|\Z)")
_ROW = re.compile(r"\|.*\|.*\| *$", re.M)
_CLEF = re.compile(r"\([cf]b?[1-5]\)")


class Place(NamedTuple):
    """What a block takes from those round it."""

    width: float
    """The room for it, in points."""
    language: str
    classes: frozenset[str] = frozenset()
    is_nested: bool = False


class Manuscript:
    def __init__(self, inlines: InlineReader, chants: ChantSetter, press: Press) -> None:
        self._inlines, self._chants, self._press = inlines, chants, press
        self._notes: dict[str, SyntaxTreeNode] = {}
        self._cited: set[str] = set()
        self._uncited: set[str] = set()

    def blocks(self, root: SyntaxTreeNode, language: str) -> list[Block]:
        place = Place(self._press.design.column(), language)
        for node in root.walk():
            if node.type == "footnote_reference":
                self._notes.setdefault(node.meta["label"], node)
            elif not node.is_root and node.level >= DEEPEST - 1:
                self._inlines.report(
                    _line_of(node), f"what is nested over {DEEPEST} deep is left out; flatten it"
                )
        self._inlines.footnote = lambda label: self._footnote(label, place)
        blocks = list(self._blocks(iter(root.children), place))
        for node in root.walk():  # a site prints even the notes that nothing cites
            if node.type == "footnote_reference" and (
                node.meta["label"] not in self._cited or node is not self._notes[node.meta["label"]]
            ):
                self._uncited.add(node.meta["label"])
                blocks += self._blocks(iter(node.children), place._replace(classes=frozenset(["small"])))
        return blocks

    def _footnote(self, label: str, place: Place) -> Span:
        name = f"{self._inlines.file} {label}"
        if label in self._uncited and label not in self._cited:  # only such a note cites it
            return {"text": label, "raised": True}
        if label in self._cited:
            return {"footnote": None, "name": name}
        self._cited.add(label)
        return {
            "footnote": list(self._blocks(iter(self._notes[label].children), place._replace(is_nested=True))),
            "name": name,
        }

    def _blocks(self, nodes: Iterator[SyntaxTreeNode], place: Place, depth: int = 0) -> Iterator[Block]:
        """Inside a box of HTML, it reads up to the line that closes that."""
        for node in nodes:
            line = _line_of(node)
            match node.type:
                case "heading":
                    spans, attributes = self._inlines.line(node.children[0], line)
                    yield {
                        "kind": "heading",
                        "level": int(node.tag[1]),
                        "spans": spans,
                        "id": attributes.get("id") or _slug(spans),
                    }
                case "paragraph":
                    yield from self._paragraph(node.children[0], line, place)
                case "wide_table":
                    yield from self._too_large(node.content, line, place)
                case "blockquote":
                    yield from self._blocks(
                        iter(node.children), place._replace(classes=place.classes | {"rubric"})
                    )
                case "bullet_list" | "ordered_list":
                    for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
                        marker = f"{number}." if node.type == "ordered_list" else "•"
                        yield {
                            "kind": "item",
                            "marker": marker,
                            "blocks": self._indented(item.children, place),
                        }
                case "dl":
                    yield from self._blocks(iter(node.children), place)
                case "dt" | "admonition_title":
                    yield from (
                        each | {"leads": True}
                        for each in self._paragraph(node.children[0], line, place, {"bold": True})
                    )
                case "dd":
                    yield {"kind": "item", "marker": "", "blocks": self._indented(node.children, place)}
                case "admonition":
                    yield {"kind": "admonition", "blocks": self._indented(node.children, place)}
                case "table":
                    yield from self._table(node, place)
                case "hr":
                    after_rule = bool(node.previous_sibling and node.previous_sibling.type == "hr")
                    yield {"kind": "rule" if place.is_nested else "page_break", "blank": after_rule}
                case "fence" if named := language_and_options(node.info):
                    yield from self._chants.blocks(*named, node.content, line, place.width)
                case "box" if node.meta["tag"].closes:
                    if depth:
                        return
                case "box" if depth < DEEPEST:
                    yield from self._box(nodes, node.meta["tag"].attributes, place, depth + 1)
                case "html_block":
                    yield from self._paragraph(
                        inline_of(_UNPRINTED.sub("", node.content).strip()), line, place
                    )
                case "fence" | "code_block":
                    yield self._verbatim(node, line)

    def _indented(self, nodes: Iterable[SyntaxTreeNode], place: Place) -> list[Block]:
        width = max(place.width - LIST_INDENT * self._press.font_size, self._press.font_size)
        return list(self._blocks(iter(nodes), place._replace(width=width, is_nested=True)))

    def _box(
        self, nodes: Iterator[SyntaxTreeNode], attributes: Attributes, place: Place, depth: int
    ) -> Iterator[Block]:
        has_columns = "columns" in attributes.classes - place.classes and not place.is_nested
        place = _within(place, attributes)
        if has_columns:
            place = place._replace(width=(place.width - BETWEEN_COLUMNS * self._press.font_size) / 2)
        return (
            block | {"in_columns": True} if has_columns else block
            for block in self._blocks(nodes, place, depth)
        )

    def _paragraph(
        self, inline: SyntaxTreeNode, line: int, place: Place, looks: Looks | None = None
    ) -> Iterator[Block]:
        if _ROW.match(inline.content):
            self._inlines.report(line, "this is no table without a row such as |---|---| under its first")
        spans, attributes = self._inlines.line(inline, line)
        place = _within(place, attributes)
        shared = (
            looks_of(place.classes)
            | ({"italic": True} if "rubric" in place.classes else {})
            | dict(looks or {})
        )
        if len(spans) == 1 and "image" in spans[0]:
            yield {"kind": "picture", **spans[0]}
        elif any(span.get("text", "?").strip() for span in spans):
            # Emphasis in a rubric is upright.
            spans = [
                span | shared | ({"italic": False} if span.get("italic") and shared.get("italic") else {})
                for span in spans
            ]
            yield {
                "kind": "rubric" if "rubric" in place.classes else "paragraph",
                "spans": divisible(spans, place.language),
                "language": place.language,
                "align": next((side for side in ("right", "center") if side in place.classes), "justify"),
                "dropcap": "dropcap" in attributes.classes,
            }

    def _too_large(self, cells: str, line: int, place: Place) -> Iterator[Block]:
        limit = f"{MOST_COLUMNS} columns and {MOST_EMPTY_CELLS:,} empty cells"
        self._inlines.report(
            line, f"this table is over the limit of {limit}, so its cells are printed in a row"
        )
        yield from self._paragraph(inline_of(cells), line, place)

    def _table(self, node: SyntaxTreeNode, place: Place) -> Iterator[Block]:
        """Each row is a block, so that a page can end after it."""
        head, *body = rows = [row for part in node.children for row in part.children]
        for row in body:
            self._inlines.check_row(_line_of(row), len(head.children))
        cells = [[cell.children[0] for cell in row.children] for row in rows]
        if sum(not cell.content for row in cells for cell in row) > MOST_EMPTY_CELLS:
            words = " ".join(cell.content for row in cells for cell in row)
            yield from self._too_large(words, _line_of(node), place)
            return
        lines = [
            [self._inlines.line(cell, _line_of(row)) for cell in own]
            for row, own in zip(rows, cells, strict=True)
        ]
        languages = [
            language_code(
                title.attributes.get("lang")
                or _language_of_column([row[at].content for row in cells[1:]], place.language)
            )
            for at, title in enumerate(lines[0])
        ]
        aligns = [str(cell.attrs.get("style", "justify")).rpartition(":")[2] for cell in head.children]
        for number, line in enumerate(lines):
            if number or any(cell.spans for cell in line):
                shared = looks_of(place.classes) | ({} if number else {"smallcaps": True})
                own = [
                    {
                        "spans": divisible([span | shared for span in cell.spans], language),
                        "language": language,
                        "align": align,
                        "dropcap": "dropcap" in cell.attributes.classes,
                    }
                    for cell, language, align in zip(line, languages, aligns, strict=True)
                ]
                has_rule = self._press.design.column_rule and "no-rule" not in place.classes
                yield {
                    "kind": "row",
                    "cells": own,
                    "has_rule": has_rule,
                    "leads": not number,
                    "table": _line_of(node),
                }

    def _verbatim(self, node: SyntaxTreeNode, line: int) -> Block:
        if node.type == "code_block" and next(fences(node.content.split("\n")), None):
            self._inlines.report(
                line, "this chant is indented, so it is printed as code; start it at the margin"
            )
        elif _CLEF.search(node.content) and node.info.strip() != "text":
            self._inlines.report(
                line,
                "this chant is printed as code; open its fence with ```gabc, or with ```text to keep it so",
            )
        elif node.info.strip() and not re.fullmatch(r"[a-z0-9+-]+(?: .*=.*)?", node.info.strip()):
            self._inlines.report(
                line, f'"{node.info.strip()}" stands on the line of a fence, and is left out; move it down'
            )
        return {"kind": "verbatim", "text": self._inlines.span(node.content.rstrip("\n"), line)["text"]}


def count_chants(root: SyntaxTreeNode) -> int:
    return sum(node.type == "fence" and bool(language_and_options(node.info)) for node in root.walk())


def _line_of(node: SyntaxTreeNode) -> int:
    return (
        node.map[0] + 1
        if node.map
        else _line_of(node.parent)
        if node.parent and not node.parent.is_root
        else 1
    )


def _within(place: Place, attributes: Attributes) -> Place:
    language = language_code(attributes.get("lang")) if attributes.get("lang") else place.language
    return place._replace(classes=place.classes | attributes.classes, language=language)


def _language_of_column(cells: list[str], language: str) -> str:
    """Latin and English are known by their words. Any other column is in the language of the book."""
    found = language_of(re.findall(r"[^\W\d_]+", " ".join(cells)))
    return (
        found
        if found == LATIN or (found and language in ("", "la"))
        else language
        if language not in ("", "la")
        else "und"
    )


def _slug(spans: list[Span]) -> str:
    """The anchor that MkDocs gives a heading."""
    text = unicodedata.normalize("NFKD", "".join(span.get("text", "") for span in spans)).encode(
        "ascii", "ignore"
    )
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", text.decode()).strip().lower())
