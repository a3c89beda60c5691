"""Reads what stands inside a paragraph: words with their emphasis, links, line breaks and images."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from ..formats.typography import with_versicle_signs
from ..integrations.embedder import Embedder
from ..languages.latin import syllabify
from ..model.diagnostics import ChantError, Diagnostic
from ..transform.printing import SIGNS
from .syntax import ATTRIBUTE_LIST, BOXES, Attributes, attributes_in, tag_in
from .typesetting import Press

Span = dict[str, Any]
"""A `text` with its looks, an `image`, a `line_break`, a `footnote`, or the `page_of` a heading."""
Looks = Mapping[str, object]

_WEB = re.compile(r"(?i)(?:https?://|mailto:)\S{1,2000}")
_CELL_WALL = re.compile(r"(?<!\\)\|")
_LOOKS = {
    "em": "italic", "i": "italic", "cite": "italic", "strong": "bold", "b": "bold", "small": "small",
    "sup": "raised",
    "sub": "lowered", "u": "underlined", "rubric": "red", "red": "red", "smallcaps": "smallcaps",
}  # fmt: skip
"""The look that each element or class gives."""
_WITH_NO_LOOK = ("span", "a", "abbr", "code", "wbr", *BOXES)


class Line(NamedTuple):
    """The content of a paragraph, a heading or a cell, and the attributes that are written at its end
    or round it.
    """

    spans: list[Span]
    attributes: Attributes


def looks_of(names: frozenset[str]) -> dict[str, object]:
    return {_LOOKS[name]: True for name in names & _LOOKS.keys()}


def divisible(spans: list[Span], language: str) -> list[Span]:
    """Gives Latin words soft hyphens between their syllables, since Typst's patterns do not know the
    accents.
    """

    def divided(word: re.Match[str]) -> str:
        return re.sub("^(.)\xad|\xad(?=.{1,2}$)", r"\1", "\xad".join(syllabify(word[0])))

    if language != "la":
        return spans
    return [
        span | {"text": re.sub(r"[^\W\d_]{6,40}", divided, span["text"])} if span.get("prose") else span
        for span in spans
    ]


class InlineReader:
    """Reads for one file, and gathers that file's faults."""

    def __init__(self, embedder: Embedder, press: Press, diagnostics: list[Diagnostic]) -> None:
        self._embedder, self._press, self._diagnostics = embedder, press, diagnostics
        self._line = 1
        self.file = embedder.name
        self._lacking: set[str] = set()
        self._in_tags: list[tuple[str, Looks]] = []
        self._around = Attributes()
        self.footnote: Callable[[str], Span] = lambda label: {}
        """Gives the span for a footnote's mark."""

    def report(self, line: int, message: str) -> None:
        self._diagnostics.append(Diagnostic(line, 1, message, self._embedder.name))

    def line(self, inline: SyntaxTreeNode, line: int) -> Line:
        outer = self._line, self._in_tags, self._around  # a footnote is read in the middle of its paragraph
        self._line, self._in_tags, self._around = line, [], Attributes()
        nodes = list(inline.children)
        ending = (
            re.search(rf"(?:^| ){ATTRIBUTE_LIST} *$", nodes[-1].content)
            if nodes and nodes[-1].type == "text"
            else None
        )
        if ending and (
            ending[0][0] == " " or len(nodes) == 1 or nodes[-2].type in ("softbreak", "hardbreak")
        ):
            self._around, rest = attributes_in(ending[1]), nodes[-1].content[: ending.start()]
            spans = [*self._spans(nodes[: -1 if rest else -2], {}), *self._words(rest, {})]
        else:
            spans = list(self._spans(nodes, {}))
        for before, span in pairwise(spans):  # a versicle's sign stays with its first word
            if before.get("text", "").endswith(("℣", "℟", "℣.", "℟.")) and "text" in span:
                span["text"] = re.sub("^ ", "\xa0", span["text"])
        result = Line(spans, self._around)
        self._line, self._in_tags, self._around = outer
        return result

    def span(self, text: str, line: int, **looks: object) -> Span:
        text = unicodedata.normalize("NFC", text.expandtabs(4))
        if lacking := [
            each
            for each in dict.fromkeys(text)
            if each not in self._lacking and self._press.fonts.lacks(each)
        ]:
            self._lacking.update(lacking)
            named = ", ".join(f"{each!r} (U+{ord(each):04X})" for each in lacking[:5]) + ", …" * (
                len(lacking) > 5
            )
            self.report(line, f"no font has {named}; name one that does with fallback_fonts")
        return {"text": text, **looks}

    def check_row(self, line: int, columns: int) -> None:
        """Markdown drops the cells that the head of a table has no column for."""
        row = self._embedder.lines[line - 1].strip(" \t>").removeprefix("|")
        if rest := " ".join(_CELL_WALL.split(row)[columns:]).strip():
            self.report(
                line, f'this row has over {columns} cells, and "{rest}" is left out; write a stroke as \\|'
            )

    def _spans(self, nodes: Sequence[SyntaxTreeNode], looks: Looks) -> Iterator[Span]:
        taken = 0  # the length of an attribute list that opens this text, and belongs to the node before
        for node, after in zip(nodes, [*nodes[1:], None], strict=False):
            may_have_list = (
                node.type in ("em", "strong", "link", "image", "code_inline")
                and after
                and after.type == "text"
            )
            listed = re.match(ATTRIBUTE_LIST, after.content) if may_have_list and after else None
            attributes = attributes_in(listed[1]) if listed else Attributes()
            tagged = {name: value for _, each in self._in_tags for name, value in each.items()}
            own = {**looks, **tagged, **looks_of(attributes.classes | {node.type})}
            match node.type:
                case "em" | "strong":
                    yield from self._spans(node.children, own)
                case "link":
                    yield from self._link(node, attributes, own)
                case "softbreak" | "hardbreak":
                    yield (
                        {"line_break": True}
                        if node.type == "hardbreak"
                        else self.span(" ", self._line, **own)
                    )
                    self._line += 1
                case "image":
                    yield self._image(str(node.attrs["src"]), node.content, own)
                case "html_inline":
                    yield from self._html(node.content, own)
                case "footnote_ref":
                    yield self.footnote(node.meta["label"])
                case "text":
                    yield from self._words(node.content[taken:], own)
                case _ if node.content:
                    yield self.span(node.content, self._line, **own)
            taken = listed.end() if listed else 0

    def _words(self, text: str, looks: Looks) -> Iterator[Span]:
        """Typst curls the quotes of `prose`, as its language has them."""
        text = re.sub(r"(?<!-)-{2,3}(?!-)", lambda dash: "–—"[len(dash[0]) - 2], with_versicle_signs(text))
        text = re.sub(r"(?<=[℣℟]) |(?<=[℣℟]\.) ", "\xa0", text)
        for index, part in enumerate(
            re.split(SIGNS, text) if self._embedder.request.style.red_signs else [text]
        ):
            if part:
                yield self.span(
                    part, self._line, **{**looks, "prose": True, **({"red": True} if index % 2 else {})}
                )

    def _link(self, node: SyntaxTreeNode, attributes: Attributes, looks: Looks) -> Iterator[Span]:
        address = str(node.attrs["href"])
        yield from self._spans(node.children, {**looks, "link": address if _WEB.fullmatch(address) else None})
        if "page" in attributes.classes:
            anchor, place = unquote(address.rpartition("#")[2]), (self._embedder.name, self._line)
            yield {**looks, "page_of": anchor, "place": place}

    def _html(self, written: str, looks: Looks) -> Iterator[Span]:
        if written.startswith("<!--"):
            return
        if not (tag := tag_in(written)):
            self.report(
                self._line,
                f"{written!r:.40} is printed as it is typed, but a web page hides it; write \\< for <",
            )
            yield self.span(written, self._line, **looks)
        elif tag.name == "br":
            yield {"line_break": True}
        elif tag.name == "img":
            yield self._image(tag.attributes.get("src"), tag.attributes.get("alt"), looks)
        elif tag.name not in (*_LOOKS, *_WITH_NO_LOOK):
            if not tag.closes:
                self.report(
                    self._line, "HTML is not set in a booklet, so only its words are printed; use Markdown"
                )
            yield self.span(" ", self._line)
        elif tag.closes:
            opened = [at for at, (name, _) in enumerate(self._in_tags) if name == tag.name]
            del self._in_tags[opened[-1] if opened else len(self._in_tags) :]
            yield from [self.span(" ", self._line)] * (tag.name in BOXES)
        elif tag.name in BOXES:
            self._around = tag.attributes
        else:
            self._in_tags.append((tag.name, looks_of(tag.attributes.classes | {tag.name})))

    def _image(self, address: str, alt: str, looks: Looks) -> Span:
        written = unquote(address)
        try:
            if re.match(r"(?i)[a-z][a-z+.-]+:|//", written):
                raise ChantError("it is not a file; save it in the book's folder")
            name, words = self._press.add_image(self._embedder.path(written))
            self.span(words, self._line)  # a font may lack a letter
            return {"image": name, "alt": alt}
        except ChantError as error:
            self.report(self._line, f"the image {written!r:.80} is left out: {error}")
            return self.span(alt, self._line, **looks)
