"""Turns the Markdown of one file into the blocks that the template sets."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from ..integrations.fences import fences, language_and_options
from .chants import ChantSetter
from .inlines import InlineReader
from .typesetting import LIST_INDENT

Block = dict[str, Any]
"""Its `kind` says which other keys it has; template.typ has a branch for each."""

SHORT_CELL = 200
"""A table's cell of fewer letters is never parted by a page break."""

_MARKDOWN = MarkdownIt("commonmark", {"maxNesting": 100}).enable("table")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)
_ROW = re.compile(r"\|.*\|.*\| *$", re.M)
_CLEF = re.compile(r"\([cf]b?[1-5]\)")
_TAG = re.compile(r"</?[A-Za-z][^<>]*>")


class Manuscript:
    def __init__(self, inlines: InlineReader, chants: ChantSetter) -> None:
        self._inlines, self._chants = inlines, chants

    def blocks(self, root: SyntaxTreeNode) -> list[Block]:
        return list(self._blocks(root.children, 0, False))

    def _blocks(self, nodes: Iterable[SyntaxTreeNode], indent: float, rubric: bool) -> Iterator[Block]:
        for node in nodes:
            line = node.map[0] + 1 if node.map else 1
            match node.type:
                case "heading":
                    yield {"kind": "heading", "level": int(node.tag[1]), "spans": self._spans(node, line)}
                case "paragraph":
                    if _ROW.match(node.children[0].content):
                        self._inlines.report(
                            line, "this is no table without a row such as |---|---| under its first"
                        )
                    yield _paragraph(self._spans(node, line), rubric)
                case "blockquote":
                    yield from self._blocks(node.children, indent, True)
                case "bullet_list" | "ordered_list":
                    yield self._list(node, indent, rubric)
                case "table":
                    yield self._table(node)
                case "hr":
                    after_rule = bool(node.previous_sibling and node.previous_sibling.type == "hr")
                    yield {"kind": "rule" if indent else "page_break", "blank": after_rule}
                case "fence" if named := language_and_options(node.info):
                    yield from self._chants.blocks(*named, node.content, line, indent)
                case "html_block":
                    yield from self._html(node.content, line, rubric)
                case _:
                    yield self._verbatim(node, line)

    def _spans(self, node: SyntaxTreeNode, line: int) -> list[dict[str, Any]]:
        return self._inlines.spans(node.children[0], line)

    def _list(self, node: SyntaxTreeNode, indent: float, rubric: bool) -> Block:
        items = [
            {
                "marker": f"{number}." if node.type == "ordered_list" else "•",
                "blocks": list(self._blocks(item.children, indent + LIST_INDENT, rubric)),
            }
            for number, item in enumerate(node.children, int(node.attrs.get("start", 1)))
        ]
        return {"kind": "list", "items": items}

    def _table(self, node: SyntaxTreeNode) -> Block:
        head, *body = (row for part in node.children for row in part.children)
        for row in body:
            self._inlines.check_row(row.map[0] + 1 if row.map else 1, len(head.children))
        titles = list(self._cells(head))
        return {
            "kind": "table",
            "aligns": [str(cell.attrs.get("style", "left")).rpartition(":")[2] for cell in head.children],
            "head": [cell["spans"] for cell in titles] if any(cell["spans"] for cell in titles) else [],
            "cells": [cell for row in body for cell in self._cells(row)],
        }

    def _cells(self, row: SyntaxTreeNode) -> Iterator[dict[str, Any]]:
        short = all(len(cell.children[0].content) < SHORT_CELL for cell in row.children)
        for cell in row.children:
            yield {"spans": self._spans(cell, row.map[0] + 1 if row.map else 1), "short": short}

    def _html(self, html: str, line: int, rubric: bool) -> Iterator[Block]:
        if not (rest := _COMMENT.sub("", html).strip()):
            return
        self._inlines.report(
            line, "HTML is not set in a booklet, so only its words are printed; use Markdown"
        )
        if words := " ".join(_TAG.sub(" ", rest).split()):
            yield _paragraph([self._inlines.span(words, line)], rubric)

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
        return {"kind": "verbatim", "text": self._inlines.span(node.content.rstrip("\n"), line)["text"]}


def parsed(markdown: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_MARKDOWN.parse(markdown))


def count_chants(root: SyntaxTreeNode) -> int:
    return sum(node.type == "fence" and bool(language_and_options(node.info)) for node in root.walk())


def _paragraph(spans: list[dict[str, Any]], rubric: bool) -> Block:
    if len(spans) == 1 and "image" in spans[0]:
        return {"kind": "picture", **spans[0]}
    return {"kind": "rubric" if rubric else "paragraph", "spans": spans}
