"""Reads the options at the top of a Markdown file: YAML between two rules, or lines of metadata."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

import yaml

from ..api.psalm import PsalmRequest
from ..model.diagnostics import Fault
from .design import DESIGN_OPTIONS

SECTION = "chantsvg"
"""The key under which `language` is the chants' own, and no site generator takes a name for one of its."""
LIKENESS = 0.8
_YAML = re.compile(r"---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)")
_KEY = r"[\w\"'-]+ *:(?:[ \t].*)?\n"
_METADATA = re.compile(r"(?:[\w-]+:.*\n(?: {4,}\S.*\n)*)+(?:[ \t]*\n|\Z)")
"""The lines that Pelican and MkDocs read at the top of a file, with no rules round them."""
_SURE_KEYS = r"(?im)^[\"']?(?:%s|date|author|slug|tags|layout|template|description|permalink)[\"']? *:"
_NULLS = ("", "~", "null", "Null", "NULL")
_OF_SITES = ("layout", "name", "format", "words", "text", "type", "translation", "section")
"""Site generators give these another meaning."""
_OTHER_NAMES = {"lang": "language", "papersize": "paper"}


class Entry(NamedTuple):
    """One option, with each of its values as text."""

    name: str
    values: list[str]
    offset: int
    of_book: bool


class FrontMatter(NamedTuple):
    entries: list[Entry]
    faults: list[Fault]
    body: str
    """The text with empty lines in the front matter's place, so that the others keep their numbers."""


def read_front_matter(text: str) -> FrontMatter:
    """A key that is not ours may be the site generator's, so only a near miss is a fault."""
    known = [*DESIGN_OPTIONS, *PsalmRequest.options]
    found = _YAML.match(text) or _METADATA.match(text)
    if not (found and _is_front_matter(found, known)):
        return FrontMatter([], [], text)
    result = FrontMatter([], [], "\n" * found[0].count("\n") + text[found.end() :])
    start = found.start(1) if found.re is _YAML else 0
    try:
        # As nodes, values stay text and keep their place: "language: no" is Norwegian.
        root = yaml.compose(found[1], yaml.BaseLoader) if found.re is _YAML else _as_nodes(found[0])
    except (yaml.YAMLError, RecursionError) as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "it cannot be read")
        advice = "put a value that holds a colon in quotation marks"
        result.faults.append(
            (start + (mark.index if mark else 0), f"in the front matter, {problem}; {advice}")
        )
        return result
    for key, value, in_section in _pairs(root):
        name, offset = str(key.value).lower().replace("-", "_"), start + key.start_mark.index
        name = _OTHER_NAMES.get(name, name)
        is_null = isinstance(value, yaml.ScalarNode) and not value.style and value.value in _NULLS
        if is_null or (name in _OF_SITES and not in_section):
            continue
        if name in known:
            of_book = name in DESIGN_OPTIONS and not (in_section and name in PsalmRequest.options)
            result.entries.append(Entry(name, _texts(value), offset, of_book))
        elif close := get_close_matches(name, known, 1, LIKENESS):
            result.faults.append((offset, f"there is no option {name[:40]}; did you mean {close[0]}?"))
        elif in_section:
            result.faults.append((offset, f"there is no option {name[:40]}"))
    return result


def _is_front_matter(found: re.Match[str], known: list[str]) -> bool:
    """Two rules may also be page breaks, and `All: Amen.` may open a booklet.

    A key that sites use tells them apart.
    """
    if found.re is _METADATA:
        return bool(re.search(_SURE_KEYS % "title|subtitle|paper|lang", found[0]))
    is_plainly_yaml = not found[1] or re.match(rf"(?:#.*\n)*{_KEY}", found[1])
    return bool(is_plainly_yaml or re.search(_SURE_KEYS % "|".join([*known, SECTION]), found[1]))


def _as_nodes(metadata: str) -> yaml.Node:
    pairs = [
        (
            yaml.ScalarNode("", found[1], yaml.Mark("", found.start(), 0, 0, None, 0)),
            yaml.ScalarNode("", " ".join(found[2].split())),
        )
        for found in re.finditer(r"(?m)^([\w-]+):(.*(?:\n {4}.*)*)", metadata)
    ]
    return yaml.MappingNode("", pairs)


def _pairs(root: yaml.Node | None) -> Iterator[tuple[yaml.Node, yaml.Node, bool]]:
    for key, value in root.value if isinstance(root, yaml.MappingNode) else ():
        if key.value == SECTION and isinstance(value, yaml.MappingNode):
            yield from ((name, each, True) for name, each in value.value if isinstance(name.value, str))
        elif isinstance(key.value, str):
            yield key, value, False


def _texts(node: yaml.Node) -> list[str]:
    if isinstance(node, yaml.MappingNode):
        return [f"{_scalar(name)}={_scalar(value)}" for name, value in node.value]
    return [_scalar(each) for each in (node.value if isinstance(node, yaml.SequenceNode) else [node])]


def _scalar(node: yaml.Node) -> str:
    return node.value.strip() if isinstance(node.value, str) else "[…]"
