"""Reads a book's files, and settles its options: the caller's stand over those of the front matter."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from os import fspath
from pathlib import Path
from typing import Any, NamedTuple

from markdown_it.tree import SyntaxTreeNode

from ..api.files import read_source
from ..api.options import from_text
from ..api.psalm import PSALM_OPTIONS, PsalmRequest
from ..api.request import Request
from ..formats.decoding import decode
from ..integrations.embedder import Embedder
from ..model.diagnostics import ChantError, Diagnostic, Fault
from ..style import File, Style, check_names
from .design import DESIGN_OPTIONS, Design
from .front_matter import Entry, read_front_matter
from .manuscript import count_chants
from .syntax import parsed

OF_EACH_FILE = ("title", "language")
"""The book's other options are taken from its first file."""


class Defaults(NamedTuple):
    """The options that hold for a file, unless a fence gives its own."""

    design: Design
    request: Request
    psalms: Mapping[str, Any]

    def updated(self, design: Mapping[str, Any], others: Mapping[str, Any]) -> "Defaults":
        psalms = {name: value for name, value in others.items() if name in PSALM_OPTIONS}
        PsalmRequest().updated(psalms)  # to refuse a wrong value here, and not at each psalm
        request = self.request.updated({name: value for name, value in others.items() if name not in psalms})
        return Defaults(replace(self.design, **design), request, {**self.psalms, **psalms})


class Markdown(NamedTuple):
    """One file of a book."""

    tree: SyntaxTreeNode
    chants: int
    defaults: Defaults
    embedder: Embedder
    diagnostics: tuple[Diagnostic, ...]


def read_sources(paths: Sequence[File], options: Mapping[str, Any]) -> list[Markdown]:
    """A later file starts from the options of the first."""
    check_names(options, [*DESIGN_OPTIONS, *PsalmRequest.options])
    design = {name: value for name, value in options.items() if name in DESIGN_OPTIONS}
    others = {name: value for name, value in options.items() if name not in design}
    given = Defaults(Design(), Request(Style(red_signs=True)), {}).updated(design, others)
    home = Path(paths[0]).parent.resolve()
    first = _read(paths[0], home, given, options.keys(), None)
    untitled = first.defaults._replace(design=replace(first.defaults.design, title=None))
    standing = options.keys() - {"title"}
    return [first, *(_read(path, home, untitled, standing, first.defaults.design) for path in paths[1:])]


def _read(path: File, home: Path, defaults: Defaults, given: Container[str], book: Design | None) -> Markdown:
    """`book` is the design that the first file has settled."""
    name, folder = fspath(path), Path(path).parent.resolve()
    source, faults = decode(
        read_source(path), name, defaults.request.encoding, "a booklet is made from Markdown", prose=True
    )
    front = read_front_matter(source.text)
    faults += front.faults
    root = home if folder.is_relative_to(home) else folder
    embedder = Embedder(
        defaults.request, name, source.text.split("\n"), name, root, folder, home="the book's folder"
    )
    # The paper comes first, since it decides which margins are possible.
    for entry in sorted(front.entries, key=lambda entry: entry.name != "paper"):
        if entry.name not in given or (entry.name in DESIGN_OPTIONS) != entry.of_book:
            defaults = _with_entry(defaults, entry, embedder, book, faults)
    embedder.request, embedder.psalm_defaults = defaults.request, defaults.psalms
    tree = parsed(front.body)
    return Markdown(tree, count_chants(tree), defaults, embedder, source.diagnose(faults))


def _with_entry(
    defaults: Defaults, entry: Entry, embedder: Embedder, book: Design | None, faults: list[Fault]
) -> Defaults:
    """An entry that is not possible is a fault, and the book is set without it."""
    values = [" ".join(entry.values)] if entry.name == "margins" else entry.values
    pairs = [(entry.name, value) for value in (["x".join(values)] if entry.name == "paper" else values)]
    try:
        if not entry.of_book:
            return defaults.updated({}, embedder.confined(PsalmRequest(), pairs))
        changed = defaults.updated(from_text(pairs, DESIGN_OPTIONS), {})
        if (
            book
            and entry.name not in OF_EACH_FILE
            and getattr(changed.design, entry.name) != getattr(book, entry.name)
        ):
            raise ChantError(
                f"{entry.name} holds for the whole book, so it is left out here; give it in the first file"
            )
        return changed
    except ChantError as error:
        faults.append((entry.offset, str(error)))
        return defaults
