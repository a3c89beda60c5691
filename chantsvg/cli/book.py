"""`chantsvg book` sets Markdown files as a PDF booklet."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ..api.request import Request
from ..booklets.book import set_book
from ..booklets.design import DESIGN_OPTIONS, Design
from .arguments import add_options, add_request, options_given, request_of
from .messages import UsageError, as_usage, say
from .sources import STANDARD, named

NOT_FOR_PAPER = ("width", "responsive", "text", "source_map", "id_prefix", "crop", "player")


def add_arguments(command: ArgumentParser) -> None:
    add = command.add_argument
    add("sources", nargs="+", metavar="PAGE.md", help="the Markdown files, in the order of the book")
    add("-o", "--output", metavar="OUT.pdf", help="a file, or - (default: beside the first source)")
    add("-q", "--quiet", action="store_true", help="show no progress bar")
    add_options(command, "the book (these override the front matter)", DESIGN_OPTIONS.values())
    add_request(command, but=(*NOT_FOR_PAPER, *DESIGN_OPTIONS))


def book_options(arguments: Namespace) -> dict[str, Any]:
    """All that was given for the book and for its chants, once it is seen to be possible."""
    design = options_given(arguments, DESIGN_OPTIONS)
    with as_usage():
        Design(**design)
    request_of(arguments)
    return options_given(arguments, Request.options) | design


def run(arguments: Namespace) -> int:
    options, sources = book_options(arguments), named(arguments.sources)
    if STANDARD in sources:
        raise UsageError("a book reads the files of its own folder, so name its file")
    output = arguments.output or Path(sources[0]).with_suffix(".pdf")
    if output == STANDARD and sys.stdout.isatty():
        raise UsageError("PDF is not for a terminal; name a file with -o")
    if Path(output).suffix.lower() not in ("", ".pdf") or Path(output).is_dir():
        raise UsageError(f"-o {output} must name a file that ends in .pdf")
    book = set_book(sources, options, progress=not arguments.quiet)
    for diagnostic in book.diagnostics:
        say(str(diagnostic))
    if output == STANDARD:
        sys.stdout.buffer.write(book._pdf())
    else:
        Path(output).parent.mkdir(parents=True, exist_ok=True)
        book.save(output)
    return 0
