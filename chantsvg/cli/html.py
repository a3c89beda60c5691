"""`chantsvg html` draws the code blocks of a built site."""

import re
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from functools import partial
from pathlib import Path

from ..api.files import write_whole
from ..api.options import Pairs, pairs_in
from ..api.request import Request
from ..integrations.built_pages import Block, blocks
from ..integrations.embedder import LANGUAGES, Embedder, among_options
from ..output.html import WebPage
from .arguments import add_batch, add_request, request_of
from .batch import Outcome, Task, outcomes, reported
from .messages import UsageError
from .sources import STANDARD, find, named

PAGES = (".html", ".htm")
# Few generators pass a fence's options on, so they stand in a gabc comment.
_OPTIONS = re.compile(r"\s*% *chantsvg:(.*)")


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument("sources", nargs="+", metavar="SITE", help="a folder of built pages, or one page")
    command.add_argument(
        "--shared-outlines",
        action=BooleanOptionalAction,
        default=True,
        help="define each outline once a page; turn it off for WeasyPrint",
    )
    add_batch(command)
    add_request(command)


def run(arguments: Namespace) -> int:
    request, sources = request_of(arguments), named(arguments.sources)
    if STANDARD in sources:
        raise UsageError("pages are changed in place, so name a folder or a file")
    results = outcomes(
        partial(_replace, request, arguments.shared_outlines), map(Task, find(sources, PAGES)), arguments.jobs
    )
    return reported(results, find(sources, PAGES), arguments)


def _options(block: Block, comment: str) -> Pairs:
    return [*among_options(block.language, block.attributes), *pairs_in(comment)]


def _replace(request: Request, shares_outlines: bool, task: Task) -> Outcome:
    """A block that cannot be drawn stays as it is."""
    path = Path(task.source.path)
    page = path.read_bytes()
    root = Path(task.source.folder or path.parent)
    embedder = Embedder(request, task.source.path, (), path.relative_to(root).as_posix(), root, path.parent)
    embedder.count = page.count(b'<div class="chant-block">')  # those of an earlier run have their ids
    embedder.salt += str(embedder.count or "")
    web_page, embedder.shares_outlines = WebPage(), shares_outlines
    pieces, messages, done, failed = list[bytes](), list[str](), 0, False
    for block in blocks(page) if any(name.encode() in page for name in LANGUAGES) else ():
        comment = _OPTIONS.match(block.text)
        text = "\n" * comment[0].count("\n") + block.text[comment.end() :] if comment else block.text
        options = partial(_options, block, comment[1] if comment else "")
        drawn = embedder.draw(block.language, text, options, block.line, block.line)
        messages += map(str, drawn.faults)
        if drawn.chant is None:
            failed = True
        else:
            # ASCII is right in whatever encoding the page has.
            pieces += page[done : block.start], web_page.add(drawn.html).encode("ascii", "xmlcharrefreplace")
            done = block.end
    if pieces:
        write_whole(path, b"".join([*pieces, page[done:]]))
    return Outcome("failed" if failed else "changed" if pieces else "with no chant to draw", messages, failed)
