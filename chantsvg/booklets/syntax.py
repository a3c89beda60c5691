"""Parses Markdown as a site does: CommonMark with tables, footnotes, admonitions, definitions and
attributes.
"""

import re
from typing import NamedTuple

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

MOST_COLUMNS = 32
DEEPEST = 100
"""The parser passes over what is nested more deeply."""
BOXES = ("div", "p", "center", "section", "article", "aside", "figure", "details", "blockquote")
_ELEMENTS = {*BOXES, *"""
    a abbr audio b big br button caption cite code dd del dl dt em figcaption font h1 h2 h3 h4 h5 h6 hr i
    iframe img ins kbd li mark ol pre q s script small source span strong style sub summary sup table tbody td
    th thead tr u ul video wbr
""".split()}  # fmt: skip  # noqa: SIM905
_PAIR = r"""([\w:-]+)=("[^"]*"|'[^']*'|[^\s"'>}]+)"""
_TAG = re.compile(
    rf"<(/?)([a-z][a-z0-9]*|[A-Z][A-Z0-9]*)((?:\s+(?:{_PAIR}|markdown|open|hidden|controls))*)\s*/?>"
)
ATTRIBUTE_LIST = rf"\{{:? *((?:(?:[.#][\w-]+|{_PAIR}) *)+)\}}"
"""Python-Markdown's, which may open with a colon, unlike those of mdit-py-plugins."""
_ADDRESS = re.compile(r"\[[^]]*\]:\s*(?:<|[#/.]|[a-z]+:\S|\S+[./]\w)")
_UNPRINTED = ("<!--", "<style", "<script")


class Attributes(NamedTuple):
    """What an attribute list or an HTML tag says of its element."""

    classes: frozenset[str] = frozenset()
    values: tuple[tuple[str, str], ...] = ()

    def get(self, name: str) -> str:
        return dict(self.values).get(name, "")


class Tag(NamedTuple):
    name: str
    closes: bool
    attributes: Attributes


def attributes_in(written: str) -> Attributes:
    """An alignment counts as a class, however it is written."""
    values = {name.lower(): value.strip("\"'") for name, value in re.findall(_PAIR, written)}
    bare = re.sub(_PAIR, "", written)
    if anchor := re.search(r"#([\w-]+)", bare):
        values["id"] = anchor[1]
    classes = {*re.findall(r"\.([\w-]+)", bare), *values.get("class", "").split(), values.get("align", "")}
    classes.update(re.findall(r"text-align: *(\w+)", values.get("style", "")))
    return Attributes(
        frozenset(
            {"centre": "center", "sc": "smallcaps", "small-caps": "smallcaps"}.get(each, each)
            for each in classes
        ),
        tuple(values.items()),
    )


def tag_in(written: str) -> Tag | None:
    """Words in angle brackets, such as <All kneel>, are no tag."""
    if not (found := _TAG.fullmatch(written.strip())) or (name := found[2].lower()) not in _ELEMENTS:
        return None
    return Tag(name, bool(found[1]), attributes_in(found[3] + " .center" * (name == "center")))


def _line_at(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _html(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A line that only opens or closes a box is a token, so the Markdown in the box is read.

    Other HTML is inline.
    """
    text = _line_at(state, line)
    if text.lower().startswith(_UNPRINTED):
        return rules_block.html_block(state, line, end, silent)
    if state.is_code_block(line) or not (tag := tag_in(text)) or tag.name not in BOXES:
        return False
    if not silent:
        token = state.push("box", "", 0)
        token.meta["tag"], token.map, state.line = tag, [line, line + 1], line + 1
    return True


def _link_definition(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """`[All]: Amen.` has the form of one, but no address."""
    return bool(_ADDRESS.match(_line_at(state, line))) and rules_block.reference(state, line, end, silent)


def _wide_table(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Takes the words of a table that has too many columns, before each row is filled up with empty cells."""
    rule = state.getLines(start + 1, min(start + 2, end), state.blkIndent, False).strip(" \t|")
    if rule.count("|") < MOST_COLUMNS or not re.fullmatch(r"[-:| \t]+", rule):
        return False
    if not silent:
        stop = next((line for line in range(start + 2, end) if state.isEmpty(line)), end)
        rows = (_line_at(state, line) for line in range(start, stop) if line != start + 1)
        token, state.line = state.push("wide_table", "", 0), stop
        token.content, token.map = " ".join(rows).replace("|", " "), [start, stop]
    return True


_MARKDOWN = MarkdownIt("commonmark", {"maxNesting": DEEPEST}).enable("table")
_MARKDOWN.use(admon_plugin).use(deflist_plugin).use(footnote_plugin, inline=False, move_to_end=False)
_MARKDOWN.block.ruler.at("html_block", _html, {"alt": ["paragraph", "reference", "blockquote", "list"]})
_MARKDOWN.block.ruler.before("table", "wide_table", _wide_table, {"alt": ["paragraph", "reference"]})
_MARKDOWN.block.ruler.at("reference", _link_definition)


def parsed(markdown: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_MARKDOWN.parse(markdown))


def inline_of(markdown: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_MARKDOWN.parseInline(markdown)).children[0]
