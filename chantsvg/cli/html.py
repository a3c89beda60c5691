"""chantsvg html"""

import re
from argparse import Namespace
from functools import partial
from pathlib import Path

from ..api.files import write_whole
from ..api.options import from_line
from ..api.request import Request
from ..integrations.built import blocks
from ..integrations.embedding import Embedder
from .batch import Outcome, Task, outcomes, reported
from .reporting import UsageError
from .sources import STANDARD, find, named

PAGES = (".html", ".htm")
# Few generators pass a fence's options on, so they stand in a gabc comment.
_OPTIONS = re.compile(r"\s*% *chantsvg:(.*)")


def run(arguments: Namespace, request: Request) -> int:
    sources = named(arguments.sources)
    if STANDARD in sources:
        raise UsageError("pages are changed in place, so name a folder or a file")
    results = outcomes(partial(_replace, request), map(Task, find(sources, PAGES)), arguments.jobs)
    return reported(results, find(sources, PAGES), arguments)


def _replace(request: Request, task: Task) -> Outcome:
    """A block that cannot be drawn stays as it is."""
    path = Path(task.source.path)
    page = path.read_bytes()
    root = Path(task.source.folder or path.parent)
    embedder = Embedder(request, task.source.path, (), path.relative_to(root).as_posix(), root, path.parent)
    embedder.count = page.count(b'<div class="chant-block">')  # those of an earlier run have their ids
    pieces, messages, done, failed = list[bytes](), list[str](), 0, False
    for block in blocks(page) if b"gabc" in page else ():
        comment = _OPTIONS.match(block.text)
        text = "\n" * comment[0].count("\n") + block.text[comment.end() :] if comment else block.text
        drawn = embedder.draw(text, partial(from_line, comment[1] if comment else ""), block.line, block.line)
        messages += map(str, drawn.faults)
        if drawn.rendering is None:
            failed = True
        else:
            # ASCII is right in whatever encoding the page has.
            pieces += page[done : block.start], drawn.html().encode("ascii", "xmlcharrefreplace")
            done = block.end
    if pieces:
        write_whole(path, b"".join([*pieces, page[done:]]))
    return Outcome("failed" if failed else "changed" if pieces else "with no chant to draw", messages, failed)
